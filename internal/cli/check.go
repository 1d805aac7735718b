package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"axislife.dev/axislife/internal/checking"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/internal/input/sheet"
)

func checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check PATH...",
		Short: "Validate and assess manifests without a server",
		Long: `Validate and assess manifests with the schema and the engine of the operator.
PATH is a file, a folder or - for standard input. Other kinds are skipped.
There is no ledger here, so all travel is charged at the present load.

The exit code is 0; 1 if an axis is Critical or cannot be assessed; 2 if input
cannot be read. An unrated axis or an open question does not change it.`,
		Example: "  axislife check cells/\n  kubectl kustomize overlays/packing | axislife check - -o json",
		Args:    needs(cobra.MinimumNArgs(1)),
	}
	format := outputFlag(cmd, axisFormats...)
	at := cmd.Flags().String("now", "", "assess as at this `time`, such as 2026-03-01T06:00:00Z")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		now := time.Now()
		if *at != "" {
			var err error
			if now, err = sheet.ParseTime(*at, "", time.UTC); err != nil {
				return fmt.Errorf("--now: %w", err)
			}
		}
		setGCPercent(gcForBatch)
		documents, code := readAxes(cmd, manifest.Reader{}, paths)
		axes := checking.Assess(documents, now)
		if slices.ContainsFunc(axes, checking.Fails) {
			code = max(code, exitFindings)
		}
		if err := buffered(cmd.OutOrStdout(), func(w io.Writer) error {
			err := printAxes(w, *format, axes, now)
			if *format == "table" {
				printFindings(w, checking.Findings(documents))
			}
			return err
		}); err != nil {
			return err
		}
		return exit(code)
	}
	return cmd
}

// warnOfNotes prints the reader's notes, for a command that shows no status.
func warnOfNotes(cmd *cobra.Command, d manifest.Document) {
	for _, note := range d.Notes {
		say(cmd.ErrOrStderr(), "%s:%d: %s: warning: %s", d.File, d.Line, d.Object.GetName(), note)
	}
}

// readAxes returns the axes in paths, even faulty ones. It prints every fault,
// and returns the exit code that those call for.
func readAxes(cmd *cobra.Command, reader manifest.Reader, paths []string) (axes []checking.Document, code int) {
	reader.Stdin = cmd.InOrStdin()
	in := checking.Gather(reader.Read(paths...))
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
	return in.Axes, code
}

func printFindings(w io.Writer, findings []checking.Finding) {
	if len(findings) > 0 {
		say(w, "")
	}
	for _, f := range findings {
		say(w, "%s: %s: %s", f.Where, f.Kind, f.Text)
	}
}
