package cli

import (
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/sheet"
)

func answerCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "answer AXIS ID ANSWER",
		Short: "Answer a question",
		Long: `Answer one of the questions that axislife questions lists. To take an answer back,
run axislife record AXIS --undo ID. Only the Same that joins two histories cannot be undone.`,
		Example: `  axislife answer lift -n line-1 3f9a61c2d4 Typo
  axislife answer lift -n line-1 81c07b55e2 Change --at 2026-03-01`,
		Args: needs(cobra.ExactArgs(3)),
	}
	at := cmd.Flags().String("at", "", "with Change, the `time` from which the description has been true (default that of the edit)")
	confirm := cmd.Flags().Bool("confirm", false, "insist on an answer that the other facts rule out")
	by, options, server := authorFlags(cmd), timeFlags(cmd), serverFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		now, e := ledger.Second(time.Now()), entry.Entry{Question: args[1], Answer: args[2], Confirm: *confirm}
		err := by.check()
		if _, isID := journal.ParseID(e.Question); err == nil && (!isID || e.Answer == "") {
			err = fmt.Errorf("%.40q and %.40q are no question's id and answer; axislife questions lists both", e.Question, e.Answer)
		}
		if err == nil && *at != "" {
			e.At, err = changeTime(*at, options, now)
		}
		if err != nil {
			return err
		}
		c, key, err := server.reach(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		entered, err := c.Enter(cmd.Context(), key, by.from(journal.Command), e, now)
		if err != nil {
			return err
		}
		return reportEntry(cmd, args[0], &entered)
	}
	return cmd
}

func changeTime(text string, options *sheet.Options, now time.Time) (time.Time, error) {
	at, err := sheet.ParseTime(text, options.DateOrder, options.Timezone)
	if err != nil {
		return at, fmt.Errorf("--at: %w", err)
	}
	if sheet.InFuture(at, now, options.Timezone) {
		return at, fmt.Errorf("--at: %s is in the future; for a change that is still to come, set spec.validFrom", figure.Stamp(at))
	}
	return at, nil
}
