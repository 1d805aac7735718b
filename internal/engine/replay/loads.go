package replay

import (
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/rule"
)

// Start is where a load begins.
type Start struct {
	From   time.Time
	Always bool     // it covers all earlier travel
	Km     *float64 // if it was given as a total
}

// Before reports whether a start is earlier than another.
func (s Start) Before(other Start) bool {
	switch {
	case s.Always || other.Always:
		return !other.Always
	case s.Km != nil && other.Km != nil:
		return *s.Km < *other.Km
	default:
		return s.From.Before(other.From)
	}
}

// Span is a load and where it starts.
type Span struct {
	wear.Period
	Start // of its lives
	// Where its distances of an hour and a cycle start, and where its hours a day do.
	DistanceStart, HoursStart Start
	Load                      *Entry
	// Guessed are the blanks that its lives rest on, and that no later load has filled in.
	Guessed journal.Blanks
	Safety  float64 // its static safety factor, or 0 if that is not known
	// AwaitedParts says that it starts when the parts which its load names are fitted.
	AwaitedParts bool

	place int // of its load in Account.Loads
}

// SetLoads takes the loads in the order in which they were said. Each replaces
// the earlier ones from its start on.
func (a *Account) SetLoads(loads []Span) {
	a.Loads = loads
	a.Plan = planOf(loads, a.standstills())
}

// placeLoads turns the loads' starts into totals.
func (a *Account) placeLoads() {
	for i := range a.Loads {
		l := &a.Loads[i]
		l.FromKm, l.place = a.kmOf(l.Start), i
		l.Load.Verdict, l.Load.TotalKm = Corrected, l.FromKm
	}
	a.Spans = a.Delayed(Overlay(a.Loads))
	a.changes, a.periods = make([]*Span, 0, len(a.Spans)), make([]wear.Period, 0, len(a.Spans))
	for i := range a.Spans {
		s := &a.Spans[i]
		s.Load.Verdict = Counts
		if i == 0 || s.Lives != a.Spans[i-1].Lives {
			a.changes, a.periods = append(a.changes, s), append(a.periods, s.Period)
		}
	}
}

func (a *Account) kmOf(s Start) float64 {
	switch {
	case s.Always:
		return 0
	case s.Km != nil:
		return *s.Km
	default:
		return a.KmAt(s.From)
	}
}

// Overlay lays each load over those that were said before it, from its start on. Do not modify the result.
func Overlay(loads []Span) []Span {
	inOrder := true
	for i := 1; i < len(loads) && inOrder; i++ {
		inOrder = loads[i-1].FromKm < loads[i].FromKm
	}
	if inOrder {
		return loads
	}
	spans := make([]Span, 0, len(loads))
	for _, l := range loads {
		for len(spans) > 0 && spans[len(spans)-1].FromKm >= l.FromKm {
			spans = spans[:len(spans)-1]
		}
		spans = append(spans, l)
	}
	return spans
}

// InForce returns the load that was said last. Its start may be in the future.
func (a *Account) InForce() (Span, bool) {
	if len(a.Spans) == 0 {
		return Span{}, false
	}
	return a.Spans[len(a.Spans)-1], true
}

// WaitsUndated reports whether a load waits without a date. Its total then means nothing.
func (a *Account) WaitsUndated(load *Entry) bool {
	return load.Kind == journal.Load && slices.ContainsFunc(a.Spans, func(s Span) bool { return s.Load == load && s.From.Equal(rule.SomeDay) })
}

// DatedPeriods returns the periods without those that wait with no date.
func (a *Account) DatedPeriods() []wear.Period { return a.periods[:len(a.DatedChanges())] }

// DatedChanges returns the changes without those that wait with no date.
func (a *Account) DatedChanges() []*Span {
	n := len(a.changes)
	for n > 1 && a.changes[n-1].From.Equal(rule.SomeDay) {
		n--
	}
	return a.changes[:n]
}

// Changes returns the first span, and each at which the lives change.
func (a *Account) Changes() []*Span { return a.changes }

// Periods returns which lives apply from which total on. Do not modify them.
func (a *Account) Periods() []wear.Period { return a.periods }

// Misplaced returns where a load starts, if that was given as a total that the axis has not reached.
func (a *Account) Misplaced() (fromKm float64, ok bool) {
	last, read := a.Last()
	for _, s := range a.Spans {
		if read && s.Km != nil && s.FromKm > last.Total+a.reachKm(last.At, s.From)+rule.Rounding {
			return s.FromKm, true
		}
	}
	return 0, false
}
