package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"axislife.dev/axislife/internal/checking"
	"axislife.dev/axislife/internal/input/manifest"
)

// warnOfNotes prints the reader's notes, for a command that shows no status.
func warnOfNotes(cmd *cobra.Command, d manifest.Document) {
	for _, note := range d.Notes {
		say(cmd.ErrOrStderr(), "%s:%d: %s: warning: %s", d.File, d.Line, d.Object.GetName(), note)
	}
}

// readInput returns what is in paths, even if it is faulty. It prints every fault,
// and returns the exit code that those call for.
func readInput(cmd *cobra.Command, reader manifest.Reader, paths []string) (in checking.Input, code int) {
	reader.Stdin = cmd.InOrStdin()
	in = checking.Gather(reader.Read(paths...))
	for _, complaint := range in.Complaints {
		say(cmd.ErrOrStderr(), "%s", complaint)
	}
	switch {
	case in.Unreadable:
		code = exitTrouble
	case in.Faulty:
		code = exitFindings
	case len(in.Axes) == 0:
		say(cmd.ErrOrStderr(), "axislife: no Axis is found in %s; a folder is searched for .yaml, .yml and .json", strings.Join(paths, ", "))
		code = exitTrouble
	}
	return in, code
}
