package cli

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"axislife.dev/axislife/internal/importing"
	"axislife.dev/axislife/internal/input/sheet"
)

func importCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "import FILE",
		Short: "Turn a spreadsheet of axes into manifests",
		Long: `Turn a CSV or xlsx file with one axis in each row into manifests.
A blank position, acceleration or span is guessed. An axis that lacks another
figure, or whose product is not built in, is unrated.
If any row is bad, each bad row is named and nothing is written.`,
		Example: `  axislife import --template > axes.csv
  axislife import axes.csv | axislife check -
  axislife import axes.xlsx --output-dir cells/ --column "Typ=modelCode"`,
		Args: needs(cobra.MaximumNArgs(1)),
	}
	options := sheetFlags(cmd)
	template := cmd.Flags().Bool("template", false, "print a sheet to start from")
	dir := cmd.Flags().StringP("output-dir", "d", "", "update the manifests under `DIR`, and write DIR/NAMESPACE/NAME.yaml for each new axis")
	force := cmd.Flags().Bool("force", false, "replace manifests in that folder that differ")
	dryRun := cmd.Flags().Bool("dry-run", false, "show what would change in that folder, and write nothing")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *template == (len(args) == 1) {
			return errors.New("give either a FILE or --template, which prints to standard output")
		}
		if *template {
			_, err := io.WriteString(cmd.OutOrStdout(), sheet.Template)
			return err
		}
		file, err := options.open(cmd, args[0])
		if err != nil {
			return err
		}
		read, err := importing.Read(file, *options.Options)
		if err != nil {
			return err
		}
		warn(cmd, read.Warnings)
		if err := options.save(cmd); err != nil {
			return err
		}
		if *dir == "" {
			return printManifests(cmd, read)
		}
		plan, err := read.Plan(*dir)
		if err != nil {
			return err
		}
		if *dryRun {
			printColumns(cmd.ErrOrStderr(), read.Columns)
			sumUp(cmd, plan.Gaps, plan.Warnings)
			printPlan(cmd.OutOrStdout(), plan)
			return nil
		}
		if err := plan.Write(*force); err != nil {
			return err
		}
		sumUp(cmd, plan.Gaps, plan.Warnings)
		say(cmd.ErrOrStderr(), "Wrote %d manifests under %s.", plan.Axes, *dir)
		return nil
	}
	return cmd
}

func sumUp(cmd *cobra.Command, gaps importing.Gaps, warnings []string) {
	warn(cmd, warnings)
	for _, line := range gaps.Lines() {
		say(cmd.ErrOrStderr(), "%s", line)
	}
}

func printManifests(cmd *cobra.Command, read *importing.Import) error {
	gaps, warnings, err := read.Print(cmd.OutOrStdout())
	if err != nil {
		return err
	}
	sumUp(cmd, gaps, warnings)
	return nil
}

// printPlan names the files that would be new, and shows how the others would change.
func printPlan(w io.Writer, plan *importing.Plan) {
	for _, f := range plan.Files {
		if f.Old == nil {
			say(w, "new: %s", f.Path)
			continue
		}
		for _, line := range f.Diff() {
			say(w, "%s", line)
		}
	}
	same := plan.Axes - plan.New - len(plan.Changed)
	say(w, "%d new, %d changed, which needs --force, and %d the same. That was a dry run: nothing is written.", plan.New, len(plan.Changed), same)
}
