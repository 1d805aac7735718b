package cli

import (
	"errors"
	"io"
	"time"

	"github.com/spf13/cobra"

	"axislife.dev/axislife/internal/engine/rollup"
	"axislife.dev/axislife/internal/input/textfile"
)

func backupCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "backup FILE",
		Short:   "Save the ledgers, axes and cells of a running fleet",
		Long:    "Save the ledgers, axes and cells of every namespace, or of the one that -n names,\nas YAML. With -l, only the axes and cells with those labels, and those axes' ledgers.\nFILE is replaced only by a complete backup; - is standard output.",
		Example: "  axislife backup fleet.yaml\n  axislife backup -l builder=acme munich.yaml",
		Args:    needs(cobra.ExactArgs(1)),
	}
	selected, server := selectorFlag(cmd), serverFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, namespace, err := server.connect()
		if err != nil {
			return err
		}
		backup, err := c.Backup(cmd.Context(), selected.scope(namespace))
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

func exportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "export",
		Short:   "Print the running fleet as a spreadsheet",
		Long:    "Print the axes of every namespace, or of the one that -n names, with their status.",
		Example: "  axislife export > fleet.csv\n  axislife export -o table",
		Args:    needs(cobra.NoArgs),
	}
	format, selected, server := outputFlag(cmd, "csv", "table", "json", "yaml"), selectorFlag(cmd), serverFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		c, namespace, err := server.connect()
		if err != nil {
			return err
		}
		axes, err := c.Select(cmd.Context(), selected.scope(namespace))
		if err != nil {
			return err
		}
		return buffered(cmd.OutOrStdout(), func(w io.Writer) error { return printAxes(w, *format, rollup.Pointers(axes), time.Now()) })
	}
	return cmd
}
