package replay

import (
	"math"
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/rule"
)

// Rate is how far an axis runs in a calendar day while it is in use. A stop is
// no new pace, so stops are left out of it.
type Rate struct {
	wear.Rate
	Idle bool // it has stood for the last [wear.IdleWeeks] of its readings
	// Lately is the rate with the stops left in.
	Lately wear.Rate

	observed, planned float64 // in the weeks of its readings
}

// stop is a week or more between two readings, by index, with next to no travel.
type stop struct {
	first, last int
	length      time.Duration
}

// findRate observes the rate, and raises it in step with a plan that has been raised since.
func (a *Account) findRate(now time.Time) {
	last := a.Origin()
	a.Rate = rateOf(a.paced(), a.Plan.At(last.At))
	a.Rate.observed = a.Rate.KmPerDay
	from := last.At.Add(-time.Duration(a.Rate.Weeks) * rule.Week)
	a.Rate.planned = a.Plan.At(last.At).PlannedKmPerDay
	if days := rule.Days(a.Plan.Running(from, last.At)); days > 0 {
		a.Rate.planned = a.Plan.Km(from, last.At) / days
	}
	a.Rate.KmPerDay = a.rateAt(later(now, last.At))
	a.Rate.High = max(a.Rate.High, a.Rate.KmPerDay)
	if a.Rate.Weeks == 0 {
		a.Rate.Low, a.Rate.High = a.Rate.KmPerDay, a.Rate.KmPerDay
	}
}

// rateAt returns the rate for a time after the last total, outside a standstill. A plan that
// is lowered does not lower it, until the readings show that.
func (a *Account) rateAt(t time.Time) float64 {
	r, planned := &a.Rate, a.Plan.At(t).PlannedKmPerDay
	raised := r.planned > 0 && planned > r.planned*(1+1e-9)
	switch {
	case r.Weeks == 0:
		return planned
	case raised:
		return max(r.observed, min(planned, r.observed*planned/r.planned))
	default:
		return r.observed
	}
}

func rateOf(history []wear.Reading, pace journal.Pace) Rate {
	r := Rate{Lately: wear.RateOf(history, pace.PlannedKmPerDay)}
	stops := stopsIn(history, pace.PlannedKmPerDay)
	if r.Rate = r.Lately; len(stops) == 0 {
		return r
	}
	newest := stops[len(stops)-1]
	r.Idle = newest.last == len(history)-1 && newest.length >= wear.IdleWeeks*rule.Week

	working := without(history, stops)
	r.Rate = wear.RateOf(working, pace.PlannedKmPerDay)
	// After a stop, one week is all the evidence there is, and it may show more than the plan.
	if span := rule.Days(working[len(working)-1].At.Sub(working[0].At)); r.Weeks == 0 && span >= 7 {
		if rate := (working[len(working)-1].TotalKm - working[0].TotalKm) / (7 * math.Floor(span/7)); rate > r.KmPerDay {
			r.Rate = wear.Rate{KmPerDay: rate, Low: rate, High: rate, Weeks: 1}
		}
	}
	r.Low = min(r.Low, r.Lately.Low) // it may stop again
	return r
}

// paced returns the readings without the steps that say nothing of the pace:
// those over a reset or a pause, and those that the axis cannot have run in their time.
// Standstills take no time in it.
func (a *Account) paced() []wear.Reading {
	points := a.Points
	history := make([]wear.Reading, 0, len(points))
	for i, p := range points {
		if i == 0 {
			history = append(history, wear.Reading{At: p.At, TotalKm: p.Total})
			continue
		}
		before, last := points[i-1], history[len(history)-1]
		took, km := a.Plan.Running(before.At, p.At), p.Total-before.Total
		possible := took > 0 && km <= a.Plan.topKmPerHour*took.Hours()+rule.Rounding
		if !possible || p.Gap {
			continue
		}
		step := Stretch{before.At, p.At}
		if turn, changed := a.Plan.lastPaceIn(step); changed { // the step's travel was not even
			untilTurn := a.Plan.Running(before.At, turn)
			if 0 < untilTurn && untilTurn < took {
				history = append(history, wear.Reading{At: last.At.Add(untilTurn), TotalKm: last.TotalKm + km*(1-a.share(turn, step))})
			}
		}
		history = append(history, wear.Reading{At: last.At.Add(took), TotalKm: last.TotalKm + km})
	}
	return history
}

// stopsIn finds the stops that are not the axis's way of working. Short ones are
// that if the rate's window has several.
func stopsIn(history []wear.Reading, plannedKmPerDay float64) (stops []stop) {
	if len(history) < 2 {
		return nil
	}
	start, end := history[0], history[len(history)-1]
	allowedKm := rule.Crawl * 7 * min(plannedKmPerDay, (end.TotalKm-start.TotalKm)/rule.Days(end.At.Sub(start.At)))
	for first := 0; first < len(history)-1; first++ {
		last := first
		for weekAgo := first; last+1 < len(history); last++ {
			for weekAgo < last && history[last+1].At.Sub(history[weekAgo].At) > rule.Week {
				weekAgo++
			}
			if history[last+1].TotalKm-history[weekAgo].TotalKm > allowedKm {
				break
			}
		}
		if length := history[last].At.Sub(history[first].At); length >= rule.Week {
			stops, first = append(stops, stop{first, last, length}), last-1
		}
	}
	short := func(s stop) bool {
		return s.length < wear.IdleWeeks*rule.Week && end.At.Sub(history[s.last].At) < wear.MaxWeeks*rule.Week
	}
	if others := slices.DeleteFunc(slices.Clone(stops), short); len(stops)-len(others) > 1 {
		return others
	}
	return stops
}

// without cuts the stops' whole weeks out of a history, so that weekends still cancel.
func without(history []wear.Reading, stops []stop) (working []wear.Reading) {
	var cut time.Duration
	for i := 0; i < len(history); i++ {
		working = append(working, wear.Reading{At: history[i].At.Add(-cut), TotalKm: history[i].TotalKm})
		if len(stops) > 0 && stops[0].first == i {
			cut, i, stops = cut+stops[0].length.Truncate(rule.Week), stops[0].last-1, stops[1:]
		}
	}
	return working
}
