package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/fleet"
)

func recordCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "record [AXIS | -l SELECTOR] [-f SHEET]",
		Short: "Enter a reading, work or a standstill in the ledger",
		Long: `Enter a reading, a greasing or a replacement in an axis's ledger, or a sheet of
them with the columns name, at and any of totalKm, totalHours, totalCycles and action.
A sheet of one machine needs no names: give its axis too.
With -l it goes to all the axes of a machine, such as its hours or a greasing.
Facts may be entered late, twice and in any order.

A total without --at corrects any higher ones before it. A dated one that does
not fit the others is held, and so is any that the axis cannot have reached; the
exit code is then 1. Either may raise a question; see axislife questions.`,
		Example: `  axislife record lift -n line-1 --total-km 1234.5 --lubricated --by Kim
  axislife record lift -n line-1 --total-hours 9100 --at 2026-03-01
  axislife record lift -n line-1 --replaced=Screw,Bearing --at 2026-03-01 --at-km 1180
  axislife record lift -n line-1 --stood-from 2026-08-03 --stood-until 2026-08-24
  axislife record -l machine=m07 -n line-1 --total-hours 9100 --lubricated
  axislife record -f readings.csv --dry-run
  axislife record -f orders.xlsx --skip-unknown --column "Anlage=name" --status 70=done --save-mapping orders.yaml`,
	}
	var e entryFlags
	e.bind(cmd)
	var log logFlags
	cmd.Flags().StringVarP(&log.file, "filename", "f", "", "a CSV or xlsx `file` of readings or work")
	dryRun := cmd.Flags().Bool("dry-run", false, "say what would change, and write nothing")
	by, options, server := authorFlags(cmd), sheetFlags(cmd), serverFlags(cmd)
	options.logFlags(cmd)
	log.options = options
	cmd.Flags().BoolVar(&log.skipUnknown, "skip-unknown", false, "load the rows of the axes that exist, and only count those of other machines")
	selected := selectorFlags(cmd)
	cmd.ValidArgsFunction = server.completeAxes(1)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		now, args := ledger.Second(time.Now()), e.takeComponents(args, !selected.given())
		if err := cmp.Or(selected.orAxis(cobra.MaximumNArgs(1), cobra.NoArgs)(cmd, args), by.check()); err != nil {
			return err
		}
		switch {
		case log.file != "" && e != entryFlags{}:
			return errors.New("-f takes its figures from the sheet; leave out the rest")
		case log.file != "" && selected.given():
			return errors.New("-f takes its axes from the sheet, so leave out -l; for a sheet of one machine, name each axis in turn")
		case log.file != "":
			return log.record(cmd, server, by, args, *dryRun)
		case len(args) == 0 && !selected.given():
			return errors.New("name an axis, pick some with -l, or give a sheet with -f")
		case selected.given() && (e.Totals[journal.Odometer] != nil || e.AtKm != nil):
			return errors.New("a total in km is one axis's, so --total-km and --at-km do not go with -l; name the axis, or give --total-hours")
		}
		if err := e.complete(options.Options, now); err != nil {
			return err
		}
		c, keys, err := server.reachAll(cmd.Context(), selected, args)
		if err != nil {
			return err
		}
		entries := make([]addressed, len(keys))
		for i, key := range keys {
			entries[i] = addressed{key, e.Entry}
		}
		return enterAll(cmd, c, by.at(cmd.Context(), server, journal.Command), entries, args, *dryRun)
	}
	return cmd
}

// addressed is an entry for an axis.
type addressed struct {
	key types.NamespacedName
	entry.Entry
}

// enterAll makes entries, of which one that fails does not stop the others. If there are arguments, the first is what the one axis was called.
func enterAll(cmd *cobra.Command, c fleet.Client, by ledger.Author, entries []addressed, args []string, dryRun bool) error {
	if dryRun {
		c = c.DryRun()
		defer say(cmd.OutOrStdout(), nothingWritten)
	}
	now, code := ledger.Second(time.Now()), 0
	var failed []error
	for _, e := range entries {
		entered, err := c.Enter(cmd.Context(), e.key, by, e.Entry, now)
		name := e.key.String()
		if len(args) > 0 {
			name = args[0]
		} else {
			err = about(e.key, err)
		}
		if err != nil {
			failed = append(failed, err)
			continue
		}
		reportEntry(cmd, name, &entered)
		if len(entered.Doubts) > 0 {
			code = exitFindings
		}
	}
	return cmp.Or(errors.Join(failed...), exit(code))
}

const nothingWritten = "That was a dry run: nothing is written."

// reportEntry says what an entry did, and prints the questions that it raised.
func reportEntry(cmd *cobra.Command, name string, entered *fleet.Entered) {
	said := make([]string, len(entered.Said))
	for i, text := range entered.Said {
		said[i] = text.String()
	}
	say(cmd.OutOrStdout(), "%s: %s. %s", name, strings.Join(said, "; "), standing(&entered.Status))
	for _, texts := range slices.Concat(entered.Remarks, entered.Doubts) {
		say(cmd.ErrOrStderr(), "%s", texts)
	}
	printQuestions(cmd.ErrOrStderr(), entered.Raised)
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
