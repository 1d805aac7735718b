package replay

import (
	"slices"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/rule"
)

// Delay is the time in which loads name parts that the machine does not have yet. Its
// old parts then keep their lives, and a later change of load moves those in proportion.
type Delay struct {
	// First and End are places in Account.Loads: the load that named the new parts, and the one after the last that has them.
	First, End int
	// Until is when the parts were fitted, or rule.SomeDay.
	Until Start
}

// Delayed returns some of the account's spans with the lives of the parts that were in place. It
// splits a span in which the new parts came. It may return its argument, which it leaves as it is.
func (a *Account) Delayed(spans []Span) []Span {
	for _, d := range a.Delays {
		named := &a.Loads[d.First]
		old := underLoadOf(named, a.Loads[d.First-1])
		untilKm := a.kmOf(d.Until)
		if d.Until.From.Equal(rule.SomeDay) && len(spans) > 0 { // an axis that stands still never gets further
			untilKm = max(untilKm, spans[len(spans)-1].FromKm+1)
		}
		delayed := make([]Span, 0, len(spans)+1)
		for i, s := range spans {
			waits := d.First <= s.place && s.place < d.End && s.FromKm < untilKm
			if !waits || s.Load.Source == journal.Summary {
				delayed = append(delayed, s)
				continue
			}
			delayed = append(delayed, withOldParts(s, &old, named))
			if i+1 == len(spans) || spans[i+1].FromKm > untilKm {
				s.Start, s.FromKm, s.AwaitedParts = d.Until, untilKm, true
				delayed = append(delayed, s)
			}
		}
		spans = slices.Clip(delayed)
	}
	return spans
}

// underLoadOf lowers the figures of the old parts, if the edit that named the new ones made the load harder too.
// It never raises them, since that edit's other figures may be meant for the new parts alone.
func underLoadOf(named *Span, old Span) Span {
	rated := named.Load.Rating.OldParts
	if rated == nil {
		return old
	}
	for _, c := range wear.Components {
		old.Lives[c] = lowerKnown(old.Lives[c], rated.Lives[c])
	}
	old.Safety = lowerKnown(old.Safety, rated.Safety)
	return old
}

func lowerKnown(a, b float64) float64 {
	if a == 0 || b == 0 {
		return a + b
	}
	return min(a, b)
}

func withOldParts(s Span, old, named *Span) Span {
	for _, c := range wear.Components {
		s.Lives[c] = inProportion(s.Lives[c], old.Lives[c], named.Lives[c])
	}
	s.Safety = inProportion(s.Safety, old.Safety, named.Safety)
	return s
}

// inProportion returns a figure of the new parts as that of the old, given both under one load. A 0 is not known.
func inProportion(figure, old, named float64) float64 {
	switch {
	case old == 0:
		return figure
	case figure == 0 || named == 0 || figure == named:
		return old
	default:
		return figure * old / named
	}
}
