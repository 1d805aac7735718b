package cli

import (
	"context"
	"errors"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/internal/output/history"
)

func historyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "history (AXIS | -l SELECTOR)",
		Short: "List the facts in an axis's ledger",
		Long: `List what has been said about an axis, oldest first, and what became of each fact.
axislife record AXIS --undo ID takes one back.`,
		Example: "  axislife history lift -n line-1\n  axislife history -l machine=m07 -n line-1",
	}
	format, selected, server := outputFlag(cmd, "table", "json"), selectorFlags(cmd), serverFlags(cmd)
	cmd.ValidArgsFunction = server.completeAxes(1)
	cmd.Args = selected.orAxis(cobra.ExactArgs(1), cobra.NoArgs)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, keys, err := server.reachAll(cmd.Context(), selected, args)
		if err != nil {
			return err
		}
		rows, failed := []historyRow{}, []error{}
		for _, key := range keys {
			own, err := historyOf(cmd.Context(), c, key)
			if selected.given() {
				err = about(key, err)
				for i := range own {
					own[i].Namespace, own[i].Axis = key.Namespace, key.Name
				}
			}
			rows, failed = append(rows, own...), append(failed, err)
		}
		err = errors.Join(failed...)
		switch {
		case err != nil && len(rows) == 0:
			return err
		case *format == "json":
			return errors.Join(printJSON(cmd.OutOrStdout(), rows), err)
		default:
			_, printErr := io.WriteString(cmd.OutOrStdout(), historyTable(rows, selected.given()))
			return errors.Join(printErr, err)
		}
	}
	return cmd
}

// historyRow names its axis if there may be several.
type historyRow struct {
	Namespace string `json:"namespace,omitempty"`
	Axis      string `json:"axis,omitempty"`
	history.Row
}

func historyOf(ctx context.Context, c fleet.Client, key types.NamespacedName) (rows []historyRow, err error) {
	v, err := c.View(ctx, key, time.Now())
	if err != nil {
		return nil, err
	}
	reliability := 1.0
	if v.Sizing != nil {
		reliability = v.Sizing.Reliability
	}
	for _, row := range history.Of(v.Account, reliability) {
		rows = append(rows, historyRow{Row: row})
	}
	return rows, nil
}

func historyTable(rows []historyRow, withAxis bool) string {
	first := 1
	if withAxis {
		first = 0
	}
	t := figure.NewTable([]string{"AXIS", "ID", "AT", "TOTAL-KM", "WHAT", "VERDICT", "SOURCE", "BY", "NOTE"}[first:]...)
	for _, row := range rows {
		total := "-"
		if row.TotalKm != nil {
			total = figure.Exact(figure.Metre(*row.TotalKm))
		}
		t.Add([]string{
			row.Namespace + "/" + row.Axis, row.ID, figure.Stamp(row.At), total, row.Text, string(row.Verdict), string(row.Source),
			row.Author(), strings.Join(strings.Fields(row.Note), " "),
		}[first:]...)
	}
	return t.Text("")
}
