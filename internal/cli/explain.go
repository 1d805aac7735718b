package cli

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/checking"
	"axislife.dev/axislife/internal/engine/explain"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/internal/input/textfile"
)

// named keeps the axes that have a name or a display name, or all for "".
func named(documents []checking.Document, name string) []checking.Document {
	return slices.DeleteFunc(documents, func(d checking.Document) bool { return name != "" && d.Axis.Name != name && d.Axis.Title() != name })
}

// report prints something about an axis, and returns false for a finding.
type report func(io.Writer, checking.Document) bool

// eachAxis runs a report on every sound axis in paths, or on the one that --name picks.
func eachAxis(cmd *cobra.Command, reader manifest.Reader, print report) func(*cobra.Command, []string) error {
	name := cmd.Flags().String("name", "", "take only the axis with this name")
	return func(cmd *cobra.Command, paths []string) error {
		in, code := readInput(cmd, reader, paths)
		documents := named(in.Axes, *name)
		if len(documents) == 0 && *name != "" {
			return fmt.Errorf("no axis is named %q; axislife check lists them", *name)
		}
		return print.on(cmd, slices.DeleteFunc(documents, func(d checking.Document) bool { return len(d.Faults) > 0 }), code)
	}
}

// on takes the exit code so far.
func (r report) on(cmd *cobra.Command, documents []checking.Document, code int) error {
	if err := buffered(cmd.OutOrStdout(), func(w io.Writer) error {
		for i, d := range documents {
			if i > 0 {
				say(w, "")
			}
			warnOfNotes(cmd, d.Document)
			if !r(w, d) {
				code = max(code, exitFindings)
			}
		}
		return nil
	}); err != nil {
		return err
	}
	return exit(code)
}

func explainCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "explain (PATH... | AXIS)",
		Short: "Print the calculation sheet, step by step",
		Long: `Print a sheet for each axis that a colleague can check with a calculator.
A name that is no file is an axis on the server. Its health then comes first.
The exit code is 1 if an axis cannot be assessed.`,
		Example: "  axislife explain lift.yaml -o markdown\n  axislife explain lift -n line-1",
		Args:    needs(cobra.MinimumNArgs(1)),
	}
	format, server := outputFlag(cmd, "text", "markdown", "md"), serverFlags(cmd)
	printSheet := func(w io.Writer, d checking.Document) bool {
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
	}
	ofFiles := eachAxis(cmd, manifest.Reader{}, printSheet)
	cmd.ValidArgsFunction = func(cmd *cobra.Command, _ []string, start string) ([]cobra.Completion, cobra.ShellCompDirective) {
		return server.axisNames(cmd.Context(), start), cobra.ShellCompDirectiveDefault
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) > 1 || !namesLiveAxis(cmd, args[0]) {
			return ofFiles(cmd, args)
		}
		c, key, err := server.reach(cmd.Context(), args[0])
		var axis *v1alpha1.Axis
		var behind bool
		if err == nil {
			axis, behind, err = c.Present(cmd.Context(), key, time.Now())
		}
		if err != nil {
			return fmt.Errorf("%s is no file, and %w", args[0], err)
		}
		return report(func(w io.Writer, d checking.Document) bool {
			printHealth(w, axis, behind, *format != "text")
			return printSheet(w, d)
		}).on(cmd, []checking.Document{{Axis: axis}}, 0)
	}
	return cmd
}

// namesLiveAxis reports whether an argument is meant for the server. With -n it is, even if a folder has that name.
func namesLiveAxis(cmd *cobra.Command, arg string) bool {
	name := axisKey("", arg).Name
	looksLikePath := arg == textfile.Stdin || strings.ContainsAny(name, `/\`) || manifest.HasEnding(name)
	_, err := os.Stat(arg)
	return !looksLikePath && (err != nil || cmd.Flags().Changed("namespace"))
}

// printHealth gives where an axis stands, and what to do.
func printHealth(w io.Writer, axis *v1alpha1.Axis, operatorBehind, asMarkdown bool) {
	status := &axis.Status
	lines := []string{fmt.Sprintf("%s/%s: %s", axis.Namespace, axis.Name, standing(status))}
	if operatorBehind {
		lines = append(lines, "The operator has not caught up with this, so kubectl and the alerts may show something else.")
	}
	for _, finding := range (checking.Document{Axis: axis}).Findings() {
		lines = append(lines, finding.Kind+": "+finding.Text)
	}
	for _, line := range lines {
		if asMarkdown {
			line = "- " + figure.Markdown(line)
		}
		say(w, "%s", line)
	}
	say(w, "")
}
