package question

import (
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
)

// step is a step of a meter before the expected travel has been held against it.
type step struct {
	replay.Step
	restarts bool    // the meter began anew in it
	unknown  bool    // it does not say how far the axis ran in its time
	settled  bool    // an answer about low travel covers it
	missedKm float64 // that such an answer has added
}

// settleMeters turns the readings into steps of travel.
func (s *Story) settleMeters() (settled [journal.Meters][]*replay.Step) {
	readings := s.readingsByMeter()
	s.holdLateCommissioning(readings)
	s.missed = s.Counting(func(f *journal.Fact) bool { return f.Answer == Missed })

	var steps [journal.Meters][]step
	steps[journal.Counter] = s.counterSteps(readings[journal.Counter])
	for _, m := range []journal.Meter{journal.HourMeter, journal.CycleCounter, journal.Odometer} {
		steps[m] = s.fitReadings(m, readings[m], steps[journal.Odometer+1:])
	}
	s.startLaterMeters(&steps)

	for m, own := range steps {
		s.holdAgainstExpected(own)
		settled[m] = make([]*replay.Step, len(own))
		for i := range own {
			settled[m][i] = &own[i].Step
		}
	}
	s.passDoubts(readings)
	return settled
}

// startLaterMeters makes the first reading of each meter but the earliest only its starting
// point. A total in km is the total all the same, unless its meter is said to be a new one.
func (s *Story) startLaterMeters(steps *[journal.Meters][]step) {
	var earliest *step
	for m := range steps {
		if own := steps[m]; len(own) > 0 && (earliest == nil || own[0].At.Before(earliest.At)) {
			earliest = &own[0]
		}
	}
	for m := range steps {
		if len(steps[m]) == 0 {
			continue
		}
		first := &steps[m][0]
		switch {
		case first == earliest && first.Tells == replay.TellsTakeover:
			first.Tells = replay.TellsStart // there is no total to take over
		case first == earliest, first.Tells != replay.TellsTravel:
		case first.Meter == journal.Counter:
			first.Tells, first.TotalKm, first.unknown = replay.TellsOwnTotal, first.Km, true
		default:
			first.Tells, first.unknown, first.restarts = replay.TellsStart, true, false
		}
	}
}

// reading is a reading in its place among those of its meter.
type reading struct {
	*replay.Entry
	at time.Time
}

// readingsByMeter returns each meter's readings in order of time. Those of one time stand in the
// order of their entry, and one that has only a date stands after all that its day had by then.
func (s *Story) readingsByMeter() (all [journal.Meters][]reading) {
	var counts [journal.Meters]int
	for i := range s.Entries {
		if e := &s.Entries[i]; e.Kind == journal.Reading {
			counts[e.Meter]++
		}
	}
	for m, n := range counts {
		all[m] = make([]reading, 0, n)
	}
	for i := range s.Entries {
		e := &s.Entries[i]
		switch {
		case e.Kind != journal.Reading || e.Verdict != replay.Counts:
		case e.IsPremature() && journal.Earliest(e.At).After(s.of.now):
			s.hold(Doubt{Entry: e, Reason: wear.InTheFuture})
		default:
			all[e.Meter] = append(all[e.Meter], reading{e, e.At})
		}
	}
	for m, readings := range all {
		slices.SortStableFunc(readings, inOrder)
		readings = oneAMoment(readings)
		if journal.Meter(m) != journal.Counter && placeInTheirDay(readings) {
			slices.SortStableFunc(readings, inOrder)
		}
		all[m] = readings
	}
	return all
}

func inOrder(a, b reading) int {
	if order := a.at.Compare(b.at); order != 0 {
		return order
	}
	return replay.BySaid(a.Entry, b.Entry)
}

// oneAMoment drops a reading that repeats the one before it, and those that a later one replaces.
func oneAMoment(readings []reading) []reading {
	kept := readings[:0]
	for _, r := range readings {
		sameTime := func() bool { return len(kept) > 0 && kept[len(kept)-1].At.Equal(r.At) }
		for sameTime() && r.Has(journal.Replaces) && kept[len(kept)-1].Value != r.Value {
			kept[len(kept)-1].Verdict, kept[len(kept)-1].Cause = replay.Mended, r.Entry
			kept = kept[:len(kept)-1]
		}
		if !sameTime() || kept[len(kept)-1].Value != r.Value {
			kept = append(kept, r)
			continue
		}
		first := kept[len(kept)-1].Entry
		first.Remarks = slices.SortedStableFunc(slices.Values(slices.Concat(first.Remarks, r.Remarks)), replay.BySaid)
		r.Verdict, r.Cause = replay.Repeated, first
	}
	return kept
}

// placeInTheirDay moves each reading that has only a date, and reports whether any moved.
func placeInTheirDay(readings []reading) (moved bool) {
	const secondsADay = int64(rule.Day / time.Second)
	for i := range readings {
		r := &readings[i]
		if r.At.Unix()%secondsADay != 0 || r.Has(journal.Undated) {
			continue
		}
		for _, other := range readings[i+1:] {
			if !sameDay(other.At, r.At) {
				break
			}
			if other.At.After(r.at) && other.Said.Before(r.Said) {
				r.at, moved = other.At, true
			}
		}
	}
	return moved
}

// holdLateCommissioning leaves out an install date that is later than a reading.
func (s *Story) holdLateCommissioning(all [journal.Meters][]reading) {
	for _, readings := range all {
		if s.Commissioning != nil && len(readings) > 0 && readings[0].at.Before(s.Commissioning.At) {
			s.Commissioning.Verdict, s.Commissioning.Cause = replay.Outranked, readings[0].Entry
			s.Commissioning = nil
		}
	}
}

// origin returns since when a meter's first reading has counted, as far as the facts tell.
func (s *Story) origin(first time.Time) time.Time {
	if e := s.Earliest(); e != nil && e.At.Before(first) {
		return e.At
	}
	return first
}
