package replay

import (
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
)

type paceFrom struct {
	from time.Time
	journal.Pace
}

// overlayPaces lays the pace of each load over those that were said before it, from a start on.
func overlayPaces(loads []Span, startOf func(*Span) Start) (paces []paceFrom) {
	for i := range loads {
		start := startOf(&loads[i])
		next := paceFrom{start.From, loads[i].Load.Rating.Pace}
		if start.Always {
			next.from = time.Time{}
		}
		for len(paces) > 0 && !paces[len(paces)-1].from.Before(next.from) {
			paces = paces[:len(paces)-1]
		}
		if n := len(paces); n == 0 || paces[n-1].Pace != next.Pace {
			paces = append(paces, next)
		}
	}
	return paces
}

// combined returns the paces that have the distances of one row, for the hours a day of another.
func combined(distances, hours []paceFrom) (paces []paceFrom) {
	if slices.Equal(distances, hours) {
		return distances
	}
	turns := slices.Concat(distances, hours)
	slices.SortStableFunc(turns, func(a, b paceFrom) int { return a.from.Compare(b.from) })
	for _, turn := range turns {
		for len(distances) > 1 && !distances[1].from.After(turn.from) {
			distances = distances[1:]
		}
		for len(hours) > 1 && !hours[1].from.After(turn.from) {
			hours = hours[1:]
		}
		pace, worked := distances[0].Pace, hours[0].Pace
		pace.PlannedKmPerDay = worked.PlannedKmPerDay
		if pace.KmPerHour > 0 && worked.KmPerHour > 0 { // format 1 did not keep them
			pace.PlannedKmPerDay *= pace.KmPerHour / worked.KmPerHour
		}
		if n := len(paces); n == 0 || paces[n-1].Pace != pace {
			paces = append(paces, paceFrom{turn.from, pace})
		}
	}
	return paces
}
