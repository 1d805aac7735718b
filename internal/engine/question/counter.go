package question

import (
	"cmp"
	"slices"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
)

// counterSteps returns the steps of a machine's counter. Its wraps, resets and faults
// were sorted out before its readings were written, so they always fit.
func (s *Story) counterSteps(readings []reading) []step {
	steps := make([]step, len(readings))
	// A mended unit converts the earlier values of the same counter.
	scale, units := 1.0, make([]journal.Meter, len(readings))
	var unit journal.Meter
	for i, r := range slices.Backward(readings) {
		unit = cmp.Or(unit, r.Counts())
		steps[i].Step, units[i] = replay.Step{Entry: r.Entry, At: r.at, Shown: r.Value * scale}, unit
		scale *= cmp.Or(r.Scale, 1)
		if r.Has(journal.First) {
			scale, unit = 1, 0
		}
	}

	var counter string
	for i := range steps {
		st := &steps[i]
		st.From = s.origin(st.At)
		var before float64
		goesOn := i > 0 && (!st.Has(journal.First) || st.Print == counter && s.resumes(&steps[i-1], st, units[i]))
		if goesOn {
			st.From, before = steps[i-1].At, steps[i-1].Shown
		}
		st.Km = max(0, st.Shown-before) * s.Plan.Price(units[i], st.From, st.At)
		switch {
		case st.IsFrozen():
			st.Tells, st.TotalKm, st.unknown = replay.TellsTotal, st.Fact.Km, true
		case goesOn:
		case st.Has(journal.Detached):
			st.Tells, st.Km, st.unknown = replay.TellsTakeover, st.Fact.Km, true
		case !st.Has(journal.First): // its earlier readings are of another machine
			st.Tells, st.unknown = replay.TellsStart, true
		case i > 0:
			st.Tells, st.TotalKm, st.unknown = replay.TellsOwnTotal, st.Km, true
		}
		counter = cmp.Or(st.Print, counter)
	}
	return steps
}

// resumes reports whether a counter's first reading carries on from its values in an older ledger that was joined to this one.
func (s *Story) resumes(before, first *step, unit journal.Meter) bool {
	counted := first.Shown - before.Shown
	return !first.Has(journal.Detached) && counted >= 0 && counted <= s.Plan.Reach(unit, first.At.Sub(before.At))+rule.Rounding
}
