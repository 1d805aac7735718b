package thin

import (
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
)

// fewReadings by hand are all kept.
const fewReadings = 64

// keepReadings keeps those on either side of each one that is remarkable and of
// each moment that must stay exact, and a sample of the rest.
func (t *thinning) keepReadings() {
	var remarkable []*replay.Entry
	for e, kept := range t.kept {
		if kept && e.Kind == journal.Reading {
			remarkable = append(remarkable, e)
		}
	}
	for _, e := range remarkable {
		t.keepAround(e.At)
		// What made it void stays too, or it would count again.
		for cause := e.Cause; cause != nil && cause.Kind == journal.Reading && !t.kept[cause]; cause = cause.Cause {
			t.kept[cause] = true
		}
	}
	for _, readings := range t.meters {
		t.sample(readings)
	}
	for _, at := range append(t.moments, t.frozen) {
		t.keepAround(at)
	}
	// Where meters take turns, a total depends on its neighbours on the others.
	for _, pass := range [][][]*replay.Entry{t.meters[journal.Odometer+1:], t.meters[:journal.Odometer+1]} {
		for _, e := range slices.DeleteFunc(slices.Concat(pass...), func(e *replay.Entry) bool { return !t.kept[e] }) {
			t.keepAround(e.At)
		}
	}
}

func entryAtTime(e *replay.Entry, t time.Time) int { return e.At.Compare(t) }

// keepAround keeps each meter's reading at a time, or else those on either side.
func (t *thinning) keepAround(at time.Time) {
	for _, readings := range t.meters {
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
func (t *thinning) sample(readings []*replay.Entry) {
	var kept *replay.Entry
	for i, e := range readings {
		atAnEnd := i == 0 || i >= len(readings)-2
		few := e.Meter != journal.Counter && len(readings) <= fewReadings
		if atAnEnd || few || t.isNeeded(kept, readings[i-1], e, readings[i+1]) || !t.sameSlot(e.At, readings[i+1].At, readings[len(readings)-1].At) {
			t.kept[e] = true
		}
		if t.kept[e] {
			kept = e
		}
	}
}

// isNeeded reports whether the travel from the last reading that is kept to the next would not be plain without one.
func (t *thinning) isNeeded(kept, before, e, next *replay.Entry) bool {
	if t.isFrozen(next.At) {
		return e.Has(journal.First) || e.Print != ""
	}
	outOfReach := next.Value-kept.Value > t.Plan.Reach(e.Counts(), next.At.Sub(kept.At)+rule.ReadWithin)
	return outOfReach || turns(before, e) || turns(e, next)
}

// turns reports whether the step between two readings is other than plain travel.
func turns(from, to *replay.Entry) bool {
	return len(to.Remarks) > 0 || to.Has(journal.First) || to.Scale != 0 || to.Value < from.Value
}

func (t *thinning) sameSlot(x, y, newest time.Time) bool {
	width := 52 * rule.Week
	switch age := newest.Sub(x); {
	case age <= 10*rule.Week:
		width = rule.Day
	case age <= 52*rule.Week:
		width = rule.Week
	case age <= 5*52*rule.Week:
		width = 4 * rule.Week
	}
	seconds := int64(width/time.Second) * int64(t.coarser)
	return x.Unix()/seconds == y.Unix()/seconds
}
