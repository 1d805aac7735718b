package question

import (
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
)

// This file says what the answer Other to [SameMachine] does.

// dropFormerMachine takes out what was said before a handover, and what is dated before the new
// machine's install date. The description and the install date stay, unless the same edit gave others.
func (s *Story) dropFormerMachine(handover *replay.Entry) {
	saidBy := func(kind journal.Kind) []*replay.Entry {
		return slices.DeleteFunc(s.OfKind(kind), func(e *replay.Entry) bool { return e.Said.After(handover.Said) })
	}
	loads, dates := saidBy(journal.Load), saidBy(journal.Commissioned)
	stays := map[*replay.Entry]bool{}
	if len(loads) > 0 {
		stays[loads[len(loads)-1]] = true
	}
	var installedAt time.Time
	if len(dates) > 0 {
		installed := dates[len(dates)-1]
		stays[installed], installedAt = true, installed.At.Add(-rule.ReadWithin)
	}
	// An install date is often entered late, when the ledger already has facts of the new machine.
	if handover.Kind == journal.Commissioned {
		for _, e := range slices.Concat(loadsSince(handover, loads), s.readingsOfNewMeters(installedAt)) {
			stays[e] = true
		}
	}

	for i := range s.Entries {
		e := &s.Entries[i]
		tooOld := e.At.Before(installedAt) && (e.Kind == journal.Reading || e.IsWork())
		everyMachines := e.Kind == journal.Stood // the plant's shutdowns
		if (e.Said.Before(handover.Said) || tooOld) && !stays[e] && !everyMachines && e.Verdict == replay.Counts {
			e.Verdict = replay.Former
		}
	}
}

// loadsSince returns the loads that were in force after an install date, unless the edit that gave the date gave other lives too.
// One that starts at a total of the former machine ends the row.
func loadsSince(installed *replay.Entry, loads []*replay.Entry) []*replay.Entry {
	n := len(loads)
	if n < 2 || loads[n-1].Said.Equal(installed.Said) && loads[n-1].Rating.Lives != loads[n-2].Rating.Lives {
		return nil
	}
	startsAtTotal := func(e *replay.Entry) bool { return e.Has(journal.HasKm) }
	first := n - 1
	for first > 0 && loads[first].At.After(installed.At) && !startsAtTotal(loads[first]) && !slices.ContainsFunc(loads[first].Remarks, startsAtTotal) {
		first--
	}
	return loads[first:]
}

// readingsOfNewMeters returns each meter's readings after an install date, from the first that is below its last figure from before.
func (s *Story) readingsOfNewMeters(installedAt time.Time) (readings []*replay.Entry) {
	var formerShowed [journal.Meters]float64
	var fellBack [journal.Meters]bool
	for _, e := range s.Counting(func(f *journal.Fact) bool { return f.Kind == journal.Reading && f.Meter != journal.Counter }) {
		switch {
		case e.IsFrozen():
		case e.At.Before(installedAt):
			formerShowed[e.Meter] = e.Value
		case fellBack[e.Meter] || e.Value < formerShowed[e.Meter]-rule.Rounding:
			fellBack[e.Meter], readings = true, append(readings, e)
		}
	}
	return readings
}
