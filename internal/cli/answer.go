package cli

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/internal/input/sheet"
)

func answerCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "answer (AXIS ID | -l SELECTOR KIND) ANSWER",
		Short: "Answer a question",
		Long: `Answer one of the questions that axislife questions lists. To take an answer back,
run axislife record AXIS --undo ID. Only the Same that joins two histories cannot be undone.

With -l, answer one commit for all the copies of a machine: each axis that has an open
question of that kind, with that answer, gets it.`,
		Example: `  axislife answer lift -n line-1 3f9a61c2d4 Typo
  axislife answer lift -n line-1 81c07b55e2 Change --at 2026-03-01
  axislife answer -A -l type=pp1 DescriptionEdited NotFitted`,
	}
	at := cmd.Flags().String("at", "", "with Change, the `time` from which the description has been true (default that of the edit)")
	confirm := cmd.Flags().Bool("confirm", false, "insist on an answer that the other facts rule out")
	edit := cmd.Flags().String("edit", "", "with -l, the `time` of the edit that is meant, if several are open")
	dryRun := cmd.Flags().Bool("dry-run", false, "say what would change, and write nothing")
	by, options, selected, server := authorFlags(cmd), timeFlags(cmd), selectorFlags(cmd), serverFlags(cmd)
	cmd.ValidArgsFunction = server.completeAxes(1)
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if selected.given() {
			return needs(cobra.ExactArgs(2))(cmd, args)
		}
		return needs(cobra.ExactArgs(3))(cmd, args)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		axis, about, answer := args[:len(args)-2], args[len(args)-2], args[len(args)-1]
		e := entry.Entry{Question: about, Answer: answer, Confirm: *confirm}
		if err := by.check(); err != nil {
			return err
		}
		if _, isID := journal.ParseID(about); !selected.given() && (!isID || answer == "") {
			return fmt.Errorf("%.40q and %.40q are no question's id and answer; axislife questions lists both", about, answer)
		}
		if *at != "" {
			if e.At, err = changeTime(*at, options, time.Now()); err != nil {
				return err
			}
		}
		c, keys, err := server.reachAll(cmd.Context(), selected, axis)
		if err != nil {
			return err
		}
		entries := []addressed{{keys[0], e}}
		var unread error
		if selected.given() {
			var found fleet.Copies
			if found, err = c.FindCopies(cmd.Context(), keys, fleet.Wanted{Kind: about, Answer: answer, Edit: *edit}, time.Now()); err != nil {
				return err
			}
			entries, unread = nil, found.Unread
			for _, q := range found.Questions {
				e.Question = q.ID
				entries = append(entries, addressed{q.Axis, e})
			}
			defer say(cmd.OutOrStdout(), "%d of the %d axes had that question.", len(entries), len(keys))
		}
		err = enterAll(cmd, c, by.at(cmd.Context(), server, journal.Command), entries, axis, *dryRun)
		if unread != nil {
			return errors.Join(unread, unlessExit(err))
		}
		return err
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
