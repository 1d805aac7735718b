package cli

import (
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"axislife.dev/axislife/internal/checking"
	"axislife.dev/axislife/internal/engine/explain"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/input/manifest"
)

// named keeps the axes that have a name or a display name, or all for "".
func named(documents []checking.Document, name string) []checking.Document {
	return slices.DeleteFunc(documents, func(d checking.Document) bool { return name != "" && d.Axis.Name != name && d.Axis.Title() != name })
}

// eachAxis runs a report on every sound axis in paths, or on the one that --name
// picks. A report returns false for a finding.
func eachAxis(cmd *cobra.Command, reader manifest.Reader, report func(io.Writer, checking.Document) bool) func(*cobra.Command, []string) error {
	name := cmd.Flags().String("name", "", "take only the axis with this name")
	return func(cmd *cobra.Command, paths []string) error {
		documents, code := readAxes(cmd, reader, paths)
		if documents = named(documents, *name); len(documents) == 0 && *name != "" {
			return fmt.Errorf("no axis is named %q; axislife check lists them", *name)
		}
		if err := buffered(cmd.OutOrStdout(), func(w io.Writer) error {
			for i, d := range slices.DeleteFunc(documents, func(d checking.Document) bool { return len(d.Faults) > 0 }) {
				if i > 0 {
					say(w, "")
				}
				warnOfNotes(cmd, d.Document)
				if !report(w, d) {
					code = max(code, exitFindings)
				}
			}
			return nil
		}); err != nil {
			return err
		}
		return exit(code)
	}
}

func explainCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "explain PATH...",
		Short:   "Print the calculation sheet, step by step",
		Long:    "Print a sheet for each axis that a colleague can check with a calculator.\nThe exit code is 1 if an axis cannot be assessed.",
		Example: "  axislife explain lift.yaml\n  kubectl get axis lift -o yaml | axislife explain - -o markdown",
		Args:    needs(cobra.MinimumNArgs(1)),
	}
	format := outputFlag(cmd, "text", "markdown", "md")
	cmd.RunE = eachAxis(cmd, manifest.Reader{}, func(w io.Writer, d checking.Document) bool {
		s, problem := sizing.Of(&d.Axis.Spec)
		if problem != nil {
			say(cmd.ErrOrStderr(), "%s: %s", d.Where(), problem.Message())
			return d.Axis.Spec.Unrated
		}
		render := explain.Sheet.Markdown
		if *format == "text" {
			render = explain.Sheet.Text
		}
		_, _ = io.WriteString(w, render(explain.Of(d.Axis, s))) // the buffer keeps the error
		return true
	})
	return cmd
}
