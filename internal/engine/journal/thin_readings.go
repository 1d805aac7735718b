package journal

import (
	"slices"
	"time"
)

// keepReadings keeps those that are remarkable, those on either side of each
// moment that must stay exact, and a sample of the rest.
func (t *thinning) keepReadings() {
	for e := range t.kept {
		for e.Kind == Reading && e.Cause != nil && e.Cause.Kind == Reading {
			e = e.Cause
		}
		if e.Kind == Reading && e.Stands() {
			t.moments = append(t.moments, e.At)
		}
	}
	for m, readings := range t.readings {
		t.sample(readings, t.seriesOf(Meter(m)))
	}
	for _, at := range t.moments {
		t.keepAround(at)
	}
	// Where meters take turns, a total depends on its neighbours on the others.
	for _, pass := range [][][]*Entry{t.readings[Odometer+1:], t.readings[:Odometer+1]} {
		for _, e := range slices.DeleteFunc(slices.Concat(pass...), func(e *Entry) bool { return !t.kept[e] }) {
			t.keepAround(e.At)
		}
	}
}

// keepAround keeps each meter's reading at a time, or else those on either side.
func (t *thinning) keepAround(at time.Time) {
	for _, readings := range t.readings {
		i, found := slices.BinarySearchFunc(readings, at, entryAtTime)
		if i < len(readings) {
			t.kept[readings[i]] = true
		}
		if i > 0 && !found {
			t.kept[readings[i-1]] = true
		}
	}
}

// sample keeps the first reading and the last two. Of the others it keeps the
// last of each day for ten weeks, of each week for a year, of every four weeks
// for five years, and of each year after that.
func (t *thinning) sample(readings []*Entry, limits *series) {
	var kept *Entry
	for i, e := range readings {
		if i == 0 || i >= len(readings)-2 || e.Meter != Counter && len(readings) <= fewReadings ||
			turns(readings[i-1], e) || turns(e, readings[i+1]) ||
			!t.sameSlot(e.At, readings[i+1].At, readings[len(readings)-1].At) ||
			// Without it, the next might be out of reach.
			e.Verdict == Counts && !readings[i+1].firm() && readings[i+1].Value-kept.Value > limits.reach(kept.At, readings[i+1].At) {
			t.kept[e], kept = true, e
		}
	}
}

// turns reports whether the step between two readings is other than plain travel.
func turns(from, to *Entry) bool {
	return from.Verdict != to.Verdict || to.word != nil || to.relinks || to.Has(First) || to.Scale != 0 || to.Value < from.Value && to.Verdict != Held
}

func (t *thinning) sameSlot(x, y, newest time.Time) bool {
	width := 52 * week
	switch age := newest.Sub(x); {
	case age <= 10*week:
		width = day
	case age <= 52*week:
		width = week
	case age <= 5*52*week:
		width = 4 * week
	}
	seconds := int64(width * t.coarser / time.Second)
	return x.Unix()/seconds == y.Unix()/seconds
}
