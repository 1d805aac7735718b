package fleet

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/sheet"
)

// Tally is what became of a sheet.
type Tally struct {
	Axes                  int
	Readings, Work, Known int      // Work includes commissionings
	Doubts                []string // rows that are held, or that have another reading held
	Unlisted              int      // more rows that are held
	Remarks               []string // rows that do not count, or that may repeat another
	Corrected             []string // earlier work that a corrected row has taken back
	Changes               []Change
	Raised                []Asked
}

// maxListedFacts bounds the rows of one axis that are spelled out.
const maxListedFacts = 500

// Change is an axis that a sheet adds to.
type Change struct {
	Axis  *v1alpha1.Axis // with its status before
	After v1alpha1.AxisStatus
	Facts []string
}

// DryRun returns a client whose writes the server checks, but does not make.
func (c Client) DryRun() Client { return Client{client.NewDryRunClient(c.Client)} }

// recordAll enters the facts of a sheet.
func (c Client) recordAll(ctx context.Context, l Load, all []sheet.Series, ofOthers map[string]bool, now time.Time) (tally Tally, err error) {
	var failed []error
	by, file, log := l.By, l.File.Name, newWorkLog(all, l.Options.Timezone, now)
	log.Name, log.Repeats = c.logName(ctx, log, all)
	by.Once, log.ofOthers = log.Name, ofOthers
	earlier, err := c.earlierWork(ctx, log, all)
	if err != nil {
		return tally, err
	}
	for _, s := range all {
		var one Tally
		var change Change
		var asked map[string]bool
		if len(s.Facts) > 0 {
			tally.Axes++
		}
		status, wrote, err := c.Edit(ctx, s.Axis, now, func(v View) error {
			asked = v.asked()
			corrected := correctedBy(v, func() { one, change.Facts = load(v, by, s, file, log) })
			one.Corrected = corrected
			change.Axis = v.Axis
			return nil
		})
		if err != nil {
			failed = append(failed, fmt.Errorf("%s: %w; its rows are not entered", s.Axis, err))
			continue
		}
		if change.After = status; !wrote { // it had them, and has thinned them out
			one.Readings, one.Work, one.Known = 0, 0, one.Known+one.Readings+one.Work
		} else if len(change.Facts) > 0 {
			tally.Changes = append(tally.Changes, change)
		}
		for _, q := range raised(&status, asked) {
			tally.Raised = append(tally.Raised, Asked{change.Axis, q})
		}
		tally.Readings, tally.Work, tally.Known = tally.Readings+one.Readings, tally.Work+one.Work, tally.Known+one.Known
		tally.Unlisted, tally.Corrected = tally.Unlisted+one.Unlisted, append(tally.Corrected, one.Corrected...)
		tally.Doubts, tally.Remarks = append(tally.Doubts, one.Doubts...), append(tally.Remarks, one.Remarks...)
	}
	err = c.withdrawUnnamed(ctx, by, log, log.unnamed(earlier, all), &tally, now)
	if tally.Axes+len(tally.Raised)+len(tally.Corrected) == 0 {
		failed = append(failed, fmt.Errorf("%s: has nothing to record", file))
	}
	return tally, errors.Join(append(failed, err)...)
}

func load(v View, by ledger.Author, s sheet.Series, file string, log *workLog) (t Tally, added []string) {
	entries, isNew := v.Load(by, s.Facts, log.about(s))
	log.note(entries, isNew)
	doubts, record := entry.NewDoubts(v.Book, v.Axis), fmt.Sprintf("axislife record %s -n %s", s.Axis.Name, s.Axis.Namespace)
	for i, e := range entries {
		row := func() string { return fmt.Sprintf("%s: row %d: %s: %s", file, s.Rows[i], s.Axis.Name, e.Fact) }
		if isNew[i] && len(added) < maxListedFacts {
			added = append(added, e.String()+partsOf(e))
		}
		if e.Verdict == replay.Held && len(t.Doubts) >= maxListedFacts {
			t.Unlisted++
			continue
		}
		void := !e.Stands() || e.Verdict == replay.Corrected || e.Verdict == replay.Former
		switch doubt := doubts.About(e); {
		case e.Verdict == replay.Held:
			t.Doubts = append(t.Doubts, fmt.Sprintf("%s is held. %s", row(), doubt))
		case doubt != nil && isNew[i]:
			t.Doubts = append(t.Doubts, fmt.Sprintf("%s counts, but is in doubt. %s", row(), doubt))
		case void:
			t.Remarks = append(t.Remarks, fmt.Sprintf("%s was %s and does not count; if it is right after all, %s", row(), fate(e), enterAgain(e, record)))
			t.Known++
		case !isNew[i]:
			t.Known++
		case e.Kind == journal.Reading:
			t.Readings++
		default:
			t.Work++
		}
	}
	return t, added
}

// enterAgain says how to enter a row by hand, given the start of the command.
func enterAgain(e *replay.Entry, record string) string {
	var flag string
	switch e.Kind {
	case journal.Reading:
		flag = fmt.Sprintf("--total-%s %s", e.Meter.Unit(), figure.Plain(e.Value))
	case journal.Replaced, journal.Failed:
		flag = fmt.Sprintf("--%s=%s", e.Kind, strings.ReplaceAll(e.Parts.String(), " ", ","))
	case journal.Lubricated:
		flag = "--lubricated"
	default:
		return "put it in the axis's commissionedAt"
	}
	return fmt.Sprintf("run: %s %s --at %s", record, flag, figure.Stamp(e.At))
}

func fate(e *replay.Entry) string {
	if e.Verdict == replay.Former {
		return "given for the machine before"
	}
	return string(e.Verdict)
}

func partsOf(e *replay.Entry) (text string) {
	for _, c := range wear.Components {
		if e.Parts[c] {
			text += ", " + strings.ToLower(c.String())
		}
	}
	return strings.Replace(text, ",", ":", 1)
}
