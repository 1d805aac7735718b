package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/internal/message"
)

func recordCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "record [AXIS] [-f SHEET]",
		Short: "Enter a reading, work or a standstill in the ledger",
		Long: `Enter a reading, a greasing or a replacement in an axis's ledger, or a sheet of
them with the columns name, at and any of totalKm, totalHours, totalCycles and action.
A sheet of one machine needs no names: give its axis too.
Facts may be entered late, twice and in any order.

A total without --at corrects any higher ones before it. A dated one that does
not fit the others is held, and so is any that the axis cannot have reached; the
exit code is then 1. Either may raise a question; see axislife questions.`,
		Example: `  axislife record lift -n line-1 --total-km 1234.5 --lubricated --by Kim
  axislife record lift -n line-1 --total-hours 9100 --at 2026-03-01
  axislife record lift -n line-1 --replaced=Screw,Bearing --at 2026-03-01 --at-km 1180
  axislife record lift -n line-1 --stood-from 2026-08-03 --stood-until 2026-08-24
  axislife record -f readings.csv --dry-run
  axislife record -f orders.xlsx --skip-unknown --column "Anlage=name" --status 70=done --save-mapping orders.yaml`,
	}
	var e entryFlags
	e.bind(cmd)
	file := cmd.Flags().StringP("filename", "f", "", "a CSV or xlsx `file` of readings or work")
	dryRun := cmd.Flags().Bool("dry-run", false, "say what would change, and write nothing")
	by, options, server := authorFlags(cmd), sheetFlags(cmd), serverFlags(cmd)
	options.logFlags(cmd)
	skipUnknown := cmd.Flags().Bool("skip-unknown", false, "load the rows of the axes that exist, and only count those of other machines")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		now, args := ledger.Second(time.Now()), e.takeComponents(args)
		if err := cmp.Or(needs(cobra.MaximumNArgs(1))(cmd, args), by.check()); err != nil {
			return err
		}
		switch {
		case *file != "" && e != entryFlags{}:
			return errors.New("-f takes its figures from the sheet; leave out the rest")
		case *file == "" && len(args) == 0:
			return errors.New("name an axis, or give a sheet with -f")
		case *file == "":
			if err := e.complete(options.Options, now); err != nil {
				return err
			}
		}
		c, namespace, err := server.connect()
		if err != nil {
			return err
		}
		if *dryRun {
			c = c.DryRun()
			defer say(cmd.OutOrStdout(), "That was a dry run: nothing is written.")
		}
		if *file != "" {
			load := fleet.Load{By: by.from(journal.Sheet), Namespace: namespace, SkipUnknown: *skipUnknown}
			if len(args) > 0 {
				load.Axis = axisKey(namespace, args[0]).Name
			}
			if load.File, err = options.open(cmd, *file); err != nil {
				return err
			}
			load.Options = *options.Options
			loaded, err := c.LoadSheet(cmd.Context(), load, now)
			if len(loaded.Columns) > 0 { // it could be read
				err = errors.Join(err, options.save(cmd))
			}
			return reportSheet(cmd, loaded, *dryRun, err)
		}
		key, err := c.Resolve(cmd.Context(), axisKey(namespace, args[0]))
		if err != nil {
			return err
		}
		entered, err := c.Enter(cmd.Context(), key, by.from(journal.Command), e.Entry, now)
		if err != nil {
			return err
		}
		return reportEntry(cmd, args[0], &entered)
	}
	return cmd
}

// reportEntry says what an entry did, and prints the questions that it raised.
func reportEntry(cmd *cobra.Command, name string, entered *fleet.Entered) error {
	said := make([]string, len(entered.Said))
	for i, text := range entered.Said {
		said[i] = text.String()
	}
	say(cmd.OutOrStdout(), "%s: %s. %s", name, strings.Join(said, "; "), standing(&entered.Status))
	for _, texts := range slices.Concat(entered.Remarks, entered.Doubts) {
		say(cmd.ErrOrStderr(), "%s", texts)
	}
	printQuestions(cmd.ErrOrStderr(), entered.Raised)
	if len(entered.Doubts) > 0 {
		return exit(exitFindings)
	}
	return nil
}

// author is the flags that say who records something, and why.
type author struct{ by, note string }

func authorFlags(cmd *cobra.Command) *author {
	var a author
	cmd.Flags().StringVar(&a.by, "by", "", "the `name` of who says so")
	cmd.Flags().StringVar(&a.note, "note", "", "a `text` to keep with it")
	return &a
}

func (a *author) check() error {
	if utf8.RuneCountInString(a.by) > ledger.MaxBy || utf8.RuneCountInString(a.note) > ledger.MaxNote {
		return fmt.Errorf("--by may have %d characters and --note %d; shorten it", ledger.MaxBy, ledger.MaxNote)
	}
	return nil
}

func (a *author) from(source journal.Source) ledger.Author {
	return ledger.Author{Source: source, By: strings.ToValidUTF8(a.by, "\ufffd"), Note: strings.ToValidUTF8(a.note, "\ufffd")}
}

// axisKey also takes a name as kubectl prints it, after its kind.
func axisKey(namespace, name string) types.NamespacedName {
	for _, kind := range []string{"axis/", "axes/", "axis.axislife.dev/"} {
		name = strings.TrimPrefix(name, kind)
	}
	return types.NamespacedName{Namespace: namespace, Name: name}
}

// standing says in a sentence where an axis is.
func standing(s *v1alpha1.AxisStatus) string {
	life := s.RemainingLife
	if s.QuietlyUnrated() {
		return "It is not rated, and needs nothing."
	}
	if life == nil {
		return fmt.Sprintf("Its health is %s.", cmp.Or(s.Health, v1alpha1.Unknown))
	}
	total := figure.Exact(s.Travel.TotalKm)
	if km := s.Travel.EstimatedKm; km != nil {
		total = "an estimated " + figure.Text(*km)
	}
	text := fmt.Sprintf("At %s km its health is %s, with %s of its life left", total, s.Health, figure.Percent(life.Percent))
	if life.ReplaceBy != nil && life.Km > 0 {
		text += ", " + figure.Until(time.Now(), life.ReplaceBy.Time)
	}
	if life.WorstPercent != nil && meta.IsStatusConditionTrue(s.Conditions, v1alpha1.NeedsAnswer) {
		return fmt.Sprintf("%s. It needs an answer: at worst, %s is left.", text, figure.Percent(*life.WorstPercent))
	}
	return text + "."
}

func reportSheet(cmd *cobra.Command, loaded fleet.Loaded, inFull bool, err error) error {
	tally := loaded.Tally
	if inFull {
		printColumns(cmd.ErrOrStderr(), loaded.Columns)
	}
	warn(cmd, loaded.Warnings)
	if tally.Readings+tally.Work+tally.Known+len(tally.Doubts)+len(tally.Raised)+len(tally.Corrected) == 0 {
		return err
	}
	warn(cmd, slices.Concat(tally.Corrected, tally.Remarks, tally.Doubts))
	if !inFull {
		tally.Changes = nil
	}
	for _, change := range tally.Changes {
		say(cmd.OutOrStdout(), "%s/%s", change.Axis.Namespace, change.Axis.Title())
		for _, fact := range change.Facts {
			say(cmd.OutOrStdout(), "  + %s", fact)
		}
		say(cmd.OutOrStdout(), "  Before: %s", standing(&change.Axis.Status))
		say(cmd.OutOrStdout(), "  After:  %s", standing(&change.After))
	}
	printQuestions(cmd.ErrOrStderr(), tally.Raised)
	counted := func(key message.Key, n int) string { return message.Of(key).Count(n).String() }
	work := ""
	if tally.Work > 0 {
		work = counted("sheet.events", tally.Work) + ", "
	}
	say(cmd.OutOrStdout(), "%s: %s, %s%d known, %d in doubt.",
		counted("sheet.axes", tally.Axes), counted("sheet.readings", tally.Readings), work, tally.Known, len(tally.Doubts)+tally.Unlisted)
	if err == nil && len(tally.Doubts) > 0 {
		return exit(exitFindings)
	}
	return err
}
