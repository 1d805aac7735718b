package cli

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"
	"k8s.io/utils/ptr"

	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/internal/input/sheet"
)

func rerateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "rerate AXIS (--from-km N | --from DATE)",
		Short: "Say since when the present load has been true",
		Long: `A change of load applies from when the operator first sees it, or from
spec.validFrom. If it really began
earlier or later, or the earlier load case was a mistake, mend the manifest first
and then say where the present load starts. record --undo takes that back.`,
		Example: "  axislife rerate lift -n line-1 --from-km 0\n  axislife rerate lift -n line-1 --from 2026-03-01",
		Args:    needs(cobra.ExactArgs(1)),
	}
	var fromKm *float64
	cmd.Flags().Var(kilometres(&fromKm), "from-km", "the total from which the present spec has been true")
	fromText := cmd.Flags().String("from", "", "the `time` from which it has been true")
	cmd.MarkFlagsMutuallyExclusive("from-km", "from")
	by, options, server := authorFlags(cmd), timeFlags(cmd), serverFlags(cmd)
	cmd.ValidArgsFunction = server.completeAxes(1)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		now, start := ledger.Second(time.Now()), figure.Exact(ptr.Deref(fromKm, 0))+" km"
		var from time.Time
		err := by.check()
		switch {
		case err != nil:
			return err
		case *fromText != "":
			if from, err = sheet.ParseTime(*fromText, options.DateOrder, options.Timezone); err != nil {
				return fmt.Errorf("--from: %w", err)
			}
			start = figure.Stamp(from)
			if sheet.InFuture(from, now, options.Timezone) {
				return fmt.Errorf("--from: %s is in the future; change the manifest when the load changes", start)
			}
		case fromKm == nil:
			return errors.New("give --from-km or --from; --from-km 0 rerates all travel")
		}
		c, key, err := server.reach(cmd.Context(), args[0])
		if err != nil {
			return err
		}
		author := by.at(cmd.Context(), server, journal.Command)
		var changed, endsWait bool
		var before, after []*replay.Span
		status, _, err := c.Edit(cmd.Context(), key, now, func(v fleet.View) (err error) {
			if v.Problem != nil {
				return fmt.Errorf("mend the spec first: %s", v.Problem.Message())
			}
			before = v.DatedChanges()
			waited := awaitsParts(v.Changes())
			changed, err = v.Rerate(author, from, ptr.Deref(fromKm, 0))
			after = v.DatedChanges()
			endsWait = waited && !awaitsParts(v.Changes())
			return err
		})
		if err != nil {
			return err
		}
		said := "was already"
		if changed {
			said = "is now"
		}
		say(cmd.OutOrStdout(), "%s: travel from %s on %s charged at the present load. %s", args[0], start, said, standing(&status))
		if endsWait {
			say(cmd.ErrOrStderr(), "That also ends the wait for the new parts: they count as fitted since then. If they are not, take this back with record --undo.")
		}
		if n := len(before); n > 2 && after[len(after)-1].FromKm < before[n-2].FromKm-1 {
			km := assess.FromKm(before[n-2])
			say(cmd.ErrOrStderr(), "That also replaces what applied before %[1]s km, which was another load than the last one. If that load was real, run: axislife rerate %[2]s -n %[3]s --from-km %[1]s", km, key.Name, key.Namespace)
		} else if n := len(after); n > 1 {
			say(cmd.ErrOrStderr(), "Travel before %s km keeps an earlier load; axislife history lists them.", figure.Text(after[n-1].FromKm))
		}
		return nil
	}
	return cmd
}

// awaitsParts reports whether the last load waits for parts that are not fitted yet.
func awaitsParts(spans []*replay.Span) bool {
	return slices.ContainsFunc(spans, func(s *replay.Span) bool { return s.AwaitedParts && s.From.Equal(rule.SomeDay) })
}
