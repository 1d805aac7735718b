package cli

import (
	"cmp"
	"fmt"
	"io"

	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/internal/input/manifest"
)

func reportRestore(w io.Writer, restored fleet.Restored, succeeded bool) {
	reportDifferences(w, restored)
	for _, name := range restored.Joined {
		say(w, "Joined the ledger of %s with the saved one.", name)
	}
	say(w, "Restored %d of %d objects.", restored.Written, restored.Objects)
	if restored.Written == restored.Objects || !succeeded {
		return
	}
	say(w, "The server had the others.")
	// An axis may be back that was moved or deleted on purpose.
	if len(restored.NewAxes) > 0 {
		say(w, "These axes are back: %s. If one has been moved since the backup, move it again.", figure.List(restored.NewAxes))
	}
}

func reportDifferences(w io.Writer, restored fleet.Restored) {
	const mostFields = 5
	for _, d := range restored.Differences {
		say(w, "%s differs:", d.Object)
		for _, field := range d.Fields[:min(len(d.Fields), mostFields)] {
			say(w, "  %s", describeField(field))
		}
		if len(d.Fields) > mostFields {
			say(w, "  and %d more fields", len(d.Fields)-mostFields)
		}
	}
	switch {
	case restored.SpecsTaken > 0:
		say(w, "Took the backup's spec for %d of these.", restored.SpecsTaken)
	case len(restored.Differences) > 0:
		say(w, "The server's specs are kept. To take the backup's, restore with --take-specs.")
	}
}

func describeField(field manifest.Difference) string {
	const unset = "not set"
	return fmt.Sprintf("%s: %.60s on the server, %.60s in the backup", field.Path, cmp.Or(field.Before, unset), cmp.Or(field.After, unset))
}
