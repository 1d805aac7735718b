package journal

import (
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
)

// A meter may be younger than its axis, and then shows too little. Only the plan can tell.

func (a *Account) findWitness() {
	i := slices.IndexFunc(a.Entries, func(e Entry) bool { return e.Stands() && e.IsWork() })
	if first, read := a.firstReading(); i >= 0 && a.Commissioning == nil && (!read || a.Entries[i].At.Before(first)) {
		a.witness = &a.Entries[i]
	}
}

// plannedSince returns what a meter should have counted since a fact, which may be nil.
// It is 0 for a time so short that the axis may have stood throughout.
func (s *series) plannedSince(e *Entry, to time.Time) float64 {
	if e == nil || to.Sub(e.At) <= wear.IdleWeeks*week {
		return 0
	}
	return s.planned(e.At, to)
}

// start takes a total that has none before it.
func (s *series) start(p Point) {
	if planned := s.plannedSince(s.witness, p.At); p.Entry.is(Rebased) && p.Total < planned/2 {
		p.Total, p.offset, p.Bridged, p.Gap = planned, planned-p.Total, true, true
	} else if s.holdIfFarBelow(p, s.witness) {
		return
	}
	s.points = append(s.points, p)
}

// holdIfFarBelow holds a first total that is too little for the time since a fact, and reports whether it did.
func (s *series) holdIfFarBelow(p Point, since *Entry) bool {
	planned := s.plannedSince(since, p.At)
	if p.Entry.is(Confirmed) || p.Total >= s.leastFirst(p.Entry)*planned {
		return false
	}
	s.held = append(s.held, Doubt{Entry: p.Entry, Reason: FarBelowPlan, Against: since, reach: planned})
	return true
}

// leastFirst is the share of the plan that a first reading must show. On a phone a digit is
// easily dropped, and there is nothing before it to show that up.
func (s *series) leastFirst(e *Entry) float64 {
	switch {
	case e.Source == Page:
		return 0.5
	case s.lateFit:
		return 0.1
	default:
		return 0
	}
}

// Shortfall is a reading that counts, although the step to it falls short of the plan by
// more than all the travel on record.
type Shortfall struct {
	*Entry
	Since     time.Time
	PlannedKm float64
}

// Shortfall returns the greatest that nobody has confirmed, or nil. A meter that stands still is the same meter.
func (a *Account) Shortfall() (worst *Shortfall) {
	last, _ := a.Last()
	odometer, before, missingKm := series{planned: a.paces.plannedKm}, Point{Entry: a.witness}, last.Total
	for i, p := range a.Points {
		plannedKm, runKm := odometer.plannedSince(before.Entry, p.At), p.Total-before.Total
		stood := i > 0 && before.Entry.Kind == Reading && runKm <= rounding
		if e := p.Entry; plannedKm-runKm > missingKm && e.Meter != Counter && e.word == nil && !p.Gap && !stood {
			worst, missingKm = &Shortfall{e, before.Entry.At, plannedKm}, plannedKm-runKm
		}
		before = p
	}
	return worst
}
