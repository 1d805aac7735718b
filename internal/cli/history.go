package cli

import (
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/output/history"
)

func historyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "history AXIS",
		Short: "List the facts in an axis's ledger",
		Long: `List what has been said about an axis, oldest first, and what became of each fact.
axislife record AXIS --undo ID takes one back.`,
		Example: "  axislife history lift -n line-1",
		Args:    needs(cobra.ExactArgs(1)),
	}
	format, server := outputFlag(cmd, "table", "json"), serverFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, key, err := server.reach(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		v, err := c.View(cmd.Context(), key, time.Now())
		if err != nil {
			return err
		}
		reliability := 1.0
		if v.Sizing != nil {
			reliability = v.Sizing.Reliability
		}
		rows := history.Of(v.Account, reliability)
		if *format == "json" {
			return printJSON(cmd.OutOrStdout(), rows)
		}
		_, err = io.WriteString(cmd.OutOrStdout(), historyTable(rows))
		return err
	}
	return cmd
}

func historyTable(rows []history.Row) string {
	t := figure.NewTable("ID", "AT", "TOTAL-KM", "WHAT", "VERDICT", "SOURCE", "BY", "NOTE")
	for _, row := range rows {
		total := "-"
		if row.TotalKm != nil {
			total = figure.Exact(figure.Metre(*row.TotalKm))
		}
		t.Add(row.ID, figure.Stamp(row.At), total, row.Text, string(row.Verdict), string(row.Source), row.By, strings.Join(strings.Fields(row.Note), " "))
	}
	return t.Text("")
}
