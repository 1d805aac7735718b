package cli

import (
	"errors"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/rollup"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/internal/input/textfile"
)

const maxBackupBytes = 1 << 30

// scope returns the namespace if -n names one, and otherwise "" for all.
func scope(cmd *cobra.Command, namespace string) string {
	if cmd.Flags().Changed("namespace") {
		return namespace
	}
	return ""
}

func backupCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "backup FILE",
		Short:   "Save the ledgers, axes and cells of a running fleet",
		Long:    "Save the ledgers, axes and cells of every namespace, or of the one that -n names,\nas YAML. FILE is replaced only by a complete backup; - is standard output.",
		Example: "  axislife backup fleet.yaml",
		Args:    needs(cobra.ExactArgs(1)),
	}
	server := serverFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, namespace, err := server.connect()
		if err != nil {
			return err
		}
		backup, err := c.Backup(cmd.Context(), scope(cmd, namespace))
		switch {
		case err != nil:
		case backup.Count() == 0:
			err = errors.New("the server has nothing to save, so nothing is written; check the kubeconfig and -n")
		case args[0] == textfile.Stdin:
			_, err = cmd.OutOrStdout().Write(backup.Text())
		default:
			err = textfile.WritePrivate(args[0], backup.Text())
		}
		if err == nil {
			say(cmd.ErrOrStderr(), "Saved %d objects.", backup.Count())
		}
		return err
	}
	return cmd
}

func restoreCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "restore FILE...",
		Short: "Put a backup back into a running fleet",
		Long: `Put back the objects of a backup that the server lacks. What it has is kept,
and a ledger is joined with the saved one, so that neither the old wear nor the
new readings are lost.`,
		Example: "  axislife restore fleet.yaml",
		Args:    needs(cobra.MinimumNArgs(1)),
	}
	overwrite := cmd.Flags().Bool("overwrite", false, "go back to the backup, losing what has happened since")
	server := serverFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		documents := manifest.Reader{Stdin: cmd.InOrStdin(), MaxBytes: maxBackupBytes}.Read(paths...)
		if err := manifest.RequireWhole(documents); err != nil {
			return errors.Join(err, errors.New("nothing is restored"))
		}
		objects, faults := manifest.Objects(documents)
		if len(objects) == 0 {
			return errors.Join(faults, errors.New("there is nothing to restore; give a file that axislife backup wrote"))
		}
		c, _, err := server.connect()
		if err != nil {
			return err
		}
		written, err := c.Restore(cmd.Context(), objects, *overwrite)
		reportRestore(cmd.OutOrStdout(), written, len(objects), err == nil)
		return errors.Join(faults, err)
	}
	return cmd
}

// reportRestore names the axes of a partial restore, since one may be back that was moved or deleted on purpose.
func reportRestore(w io.Writer, written []client.Object, all int, whole bool) {
	if say(w, "Restored %d of %d objects.", len(written), all); len(written) == all || !whole {
		return
	}
	say(w, "The server had the others.")
	var names []string
	for _, object := range written {
		if _, isAxis := object.(*v1alpha1.Axis); isAxis {
			names = append(names, client.ObjectKeyFromObject(object).String())
		}
	}
	if slices.Sort(names); len(names) > 0 {
		say(w, "These axes are back: %s. If one has been moved since the backup, move it again.", figure.List(names))
	}
}

func exportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "export",
		Short:   "Print the running fleet as a spreadsheet",
		Long:    "Print the axes of every namespace, or of the one that -n names, with their status.",
		Example: "  axislife export > fleet.csv\n  axislife export -o table",
		Args:    needs(cobra.NoArgs),
	}
	format, server := outputFlag(cmd, "csv", "table", "json", "yaml"), serverFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		c, namespace, err := server.connect()
		if err != nil {
			return err
		}
		axes, err := c.Axes(cmd.Context(), scope(cmd, namespace))
		if err != nil {
			return err
		}
		return buffered(cmd.OutOrStdout(), func(w io.Writer) error { return printAxes(w, *format, rollup.Pointers(axes), time.Now()) })
	}
	return cmd
}
