package cli

import (
	"errors"
	"io"
	"time"

	"github.com/spf13/cobra"

	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/internal/input/sheet"
)

// zoneFlag is a time zone by name.
type zoneFlag struct{ zone **time.Location }

func (z zoneFlag) String() string { return (*z.zone).String() }
func (z zoneFlag) Type() string   { return "zone" }

func (z zoneFlag) Set(name string) error {
	zone, err := time.LoadLocation(name)
	if err != nil {
		return errors.New("write UTC, or a name such as Europe/Berlin")
	}
	*z.zone = zone
	return nil
}

// timeFlags adds the flags that say how to read a time.
func timeFlags(cmd *cobra.Command) *sheet.Options {
	o, flags := &sheet.Options{Timezone: time.Local}, cmd.Flags()
	flags.Var(oneOf(&o.DateOrder, "dmy", "mdy"), "date-order", "day or month first, where 03/04/2026 leaves it open")
	flags.Var(zoneFlag{&o.Timezone}, "timezone", "the zone of times that name none")
	return o
}

func sheetFlags(cmd *cobra.Command) *sheet.Options {
	o, flags := timeFlags(cmd), cmd.Flags()
	flags.Var(oneOf(&o.Decimal, "point", "comma"), "decimal", "the decimal mark, where 1,200 leaves it open")
	flags.StringVar(&o.Encoding, "encoding", "", "the code page of a file that is not Unicode (default windows-1252)")
	flags.StringVar(&o.Sheet, "sheet", "", "the sheet of a workbook (default the first with a header)")
	return o
}

func warn(cmd *cobra.Command, warnings []string) {
	for _, warning := range warnings {
		say(cmd.ErrOrStderr(), "warning: %s", warning)
	}
}

func importCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "import FILE",
		Short: "Turn a spreadsheet of axes into manifests",
		Long: `Turn a CSV or xlsx file with one axis in each row into manifests.
If any row is bad, each bad row is named and nothing is written.`,
		Example: "  axislife import --template > axes.csv\n  axislife import axes.csv | axislife check -\n  axislife import axes.xlsx --output-dir cells/",
		Args:    needs(cobra.MaximumNArgs(1)),
	}
	options := sheetFlags(cmd)
	template := cmd.Flags().Bool("template", false, "print a sheet to start from")
	dir := cmd.Flags().StringP("output-dir", "d", "", "write `DIR`/NAMESPACE/NAME.yaml for each axis, not standard output")
	force := cmd.Flags().Bool("force", false, "replace files in that folder that differ")
	dryRun := cmd.Flags().Bool("dry-run", false, "show what would change in that folder, and write nothing")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *template == (len(args) == 1) {
			return errors.New("give either a FILE or --template, which prints to standard output")
		}
		if *template {
			_, err := io.WriteString(cmd.OutOrStdout(), sheet.Template)
			return err
		}
		axes, warnings, err := sheet.Axes(args[0], cmd.InOrStdin(), *options)
		if err != nil {
			return err
		}
		warn(cmd, warnings)
		if *dir != "" && *dryRun {
			return previewManifests(cmd.OutOrStdout(), *dir, axes)
		}
		if *dir != "" {
			replaced, err := writeManifests(*dir, axes, *force)
			if err != nil {
				return err
			}
			warn(cmd, folderWarnings(*dir, axes, replaced))
			say(cmd.ErrOrStderr(), "Wrote %d manifests under %s.", len(axes), *dir)
			return nil
		}
		return buffered(cmd.OutOrStdout(), func(w io.Writer) error {
			for _, axis := range axes {
				if err := manifest.Write(w, axis); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return cmd
}
