package cli

import (
	"errors"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/internal/message"
)

// logFlags are those of record -f.
type logFlags struct {
	file        string
	options     *sheetOptions
	skipUnknown bool
}

// record loads the sheet. An argument names the axis of one that has no names.
func (f *logFlags) record(cmd *cobra.Command, server server, by *author, args []string, dryRun bool) error {
	c, namespace, err := server.connect()
	if err != nil {
		return err
	}
	if dryRun {
		c = c.DryRun()
		defer say(cmd.OutOrStdout(), nothingWritten)
	}
	load := fleet.Load{By: by.at(cmd.Context(), server, journal.Sheet), Namespace: namespace, SkipUnknown: f.skipUnknown}
	if len(args) > 0 {
		load.Axis = axisKey(namespace, args[0]).Name
	}
	if load.File, err = f.options.open(cmd, f.file); err != nil {
		return err
	}
	load.Options = *f.options.Options
	loaded, err := c.LoadSheet(cmd.Context(), load, ledger.Second(time.Now()))
	if len(loaded.Columns) > 0 { // it could be read
		err = errors.Join(err, f.options.save(cmd))
	}
	return reportSheet(cmd, loaded, dryRun, err)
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
