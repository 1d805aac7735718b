package wear

import (
	"math"
	"sort"
	"time"
)

// Damage returns the share of its life that a component uses between two totals:
// Σ distance / life over the periods (Palmgren-Miner).
func Damage(periods []Period, c Component, fromKm, toKm float64) float64 {
	return (&Ledger{Periods: periods}).DamageBetween(c, fromKm, toKm)
}

// RateOf returns the rate that rising readings show, by the method of [Ledger.Rate].
func RateOf(readings []Reading, plannedKmPerDay float64) Rate {
	if n := len(readings); n > 0 { // older ones play no part
		from := readings[n-1].At.Add(-MaxWeeks * week)
		first := sort.Search(n, func(i int) bool { return readings[i].At.After(from) })
		readings = readings[max(0, first-1):]
	}
	return (&Ledger{Readings: readings, Pace: Pace{TopKmPerHour: math.Inf(1), PlannedKmPerDay: plannedKmPerDay}}).Rate()
}

// Tally follows a machine's counter from the last total of its axis. It keeps no history.
type Tally struct {
	Counter *Counter // nil before the first sample
	Last    *Reading // nil if the axis has no total
	Pace    Pace
}

// TotalKm returns the last total, or 0.
func (t *Tally) TotalKm() float64 {
	if t.Last == nil {
		return 0
	}
	return t.Last.TotalKm
}

// Count takes a sample, as [Ledger.Count] does.
func (t *Tally) Count(m Meter, s Sample) { t.change(func(l *Ledger) { l.Count(m, s) }) }

// Settle ends a fault, as [Ledger.SettleCounter] does.
func (t *Tally) Settle(leapWasReal bool) (settled bool) {
	t.change(func(l *Ledger) { settled = l.SettleCounter(leapWasReal) })
	return settled
}

// Rewind brings times in the future back to now, as [Ledger.Rewind] does.
func (t *Tally) Rewind(now time.Time) { t.change(func(l *Ledger) { l.Rewind(now) }) }

func (t *Tally) change(step func(*Ledger)) {
	l := Ledger{Counter: t.Counter, Pace: t.Pace}
	if t.Last != nil {
		l.Readings = append(make([]Reading, 0, 2), *t.Last)
	}
	step(&l)
	t.Counter = l.Counter
	if last, known := l.Last(); known {
		t.Last = &last
	}
}
