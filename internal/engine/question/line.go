package question

import (
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
)

// line is the readings of one meter that count, oldest first. Its first mark is no reading:
// it is the 0 at the commissioning.
type line struct {
	*Story
	meter  journal.Meter
	marks  []mark
	others [][]step // for the odometer, the steps of the other meters
	lone   bool     // the meter has one reading, so that no second bears it out
}

// mark is a reading on a line.
type mark struct {
	reading
	how   how
	shows float64   // what the meter is taken to show after it
	sum   float64   // all that the meter has counted, through its resets
	since time.Time // it was read at this time or later
	// unmetered is the time before it in which the meter may have missed travel.
	unmetered time.Duration
}

// how is the way in which a reading follows the one before.
type how uint8

const (
	follows     how = iota // the meter has counted on
	restarts               // the meter has begun anew
	isDistance             // it is the distance since the reading before
	isTrueTotal            // it is the axis's total, which a meter that was reset no longer shows
)

func (s *Story) newLine(meter journal.Meter, readings []reading, others [][]step) *line {
	zero := mark{reading: reading{s.Commissioning, readings[0].at.Add(-rule.Lifetime)}}
	if s.Commissioning != nil {
		zero.at = s.Commissioning.At
	}
	zero.since = zero.at
	l := &line{Story: s, meter: meter, lone: len(readings) == 1, marks: append(make([]mark, 0, len(readings)+1), zero)}
	if meter == journal.Odometer {
		l.others = others
	}
	return l
}

func (l *line) last() *mark { return &l.marks[len(l.marks)-1] }

// reach returns the most that the meter can count from one time until it is read at another.
func (l *line) reach(from, to time.Time) float64 {
	return l.Plan.Reach(l.meter, rule.Between(from, to)+rule.ReadWithin) + rule.Rounding
}

// readSince returns the earliest that a mark can have been read, as seen from the next reading. A total
// with no date may be an old figure, if it is a manifest's or if another is given on the same day.
func readSince(m *mark, next reading) time.Time {
	mayBeOld := m.Entry != nil && m.Has(journal.Undated) && (m.Has(journal.Yields) || sameDay(m.at, next.at))
	if mayBeOld && m.unmetered == 0 {
		return m.since
	}
	return m.at
}

// isLower reports whether a reading is below a mark. One that is meant to correct it needs no room for rounding.
func isLower(m *mark, r reading) bool {
	if r.Assume == Correction || r.at.Equal(m.at) {
		return r.Value < m.shows
	}
	return r.Value < m.shows-rule.Rounding
}

// fits reports whether the meter can have counted on from a mark to a reading.
func (l *line) fits(m *mark, r reading) bool {
	return !isLower(m, r) && r.Value <= m.shows+l.reach(readSince(m, r), r.at)
}

// after returns the mark that a reading makes after another.
func (l *line) after(before *mark, r reading, way how) mark {
	m := mark{reading: r, how: way, shows: r.Value, since: readSince(before, r), unmetered: before.unmetered}
	if !sameDay(before.at, r.at) {
		m.since = before.at
	}
	switch way {
	case follows:
		m.shows = max(r.Value, before.shows)
		m.sum = before.sum + m.shows - before.shows
	case restarts:
		m.sum, m.unmetered = before.sum, m.unmetered+rule.Between(before.at, r.at)+journal.Tick
		if r.Value <= l.reach(readSince(before, r), r.at) {
			m.sum += r.Value
		}
	case isDistance:
		m.shows, m.sum = before.shows+r.Value, before.sum+r.Value
	case isTrueTotal:
		m.shows, m.sum = before.shows, before.sum
	}
	return m
}

// count puts a reading on the line.
func (l *line) count(r reading, way how) {
	l.marks = append(l.marks, l.after(l.last(), r, way))
	l.last().unmetered += l.missedUntil(l.meter, r.at)
	if r.IsFrozen() && l.meter == journal.Odometer && r.Km > r.Value+rule.Rounding {
		l.last().sum, l.last().unmetered = r.Km, journal.Tick
	}
}

// steps turns the marks into steps of travel.
func (l *line) steps() []step {
	steps := make([]step, len(l.marks)-1)
	showsTotal := l.meter == journal.Odometer
	for i := range steps {
		before, m, st := &l.marks[i], &l.marks[i+1], &steps[i]
		st.Step = replay.Step{Entry: m.Entry, From: before.at, At: m.at, Shown: m.shows}
		if i == 0 {
			st.From = l.origin(m.at)
		}
		st.Km = (m.sum - before.sum) * l.Plan.Price(l.meter, st.From, st.At)
		st.restarts = m.how == restarts
		switch {
		case m.IsFrozen():
			st.Tells, st.TotalKm, st.unknown, st.restarts = replay.TellsTotal, m.Km, true, false
			showsTotal = l.meter == journal.Odometer && m.Km == m.shows
		case m.how == isTrueTotal:
			st.Tells, st.TotalKm, st.unknown, st.Gap = replay.TellsTotal, m.Value, true, true
			showsTotal = false
		case st.restarts:
			showsTotal = false
		case showsTotal:
			st.Tells, st.TotalKm = replay.TellsTotal, m.shows
		}
		if m.how != follows {
			l.Pillars = append(l.Pillars, m.Entry)
		}
	}
	return steps
}

// outcounted returns the reading of another meter that has counted more than a total in km leaves room for,
// and the total at that reading. A counter is as good as the odometer. Hours and cycles rest on the duty
// cycle, so they only speak against the first total in km: if that is far lower, or if no second bears it out.
func (l *line) outcounted(r reading) (against *replay.Entry, totalKm float64) {
	last := l.last()
	if last.unmetered > 0 || l.others == nil {
		return nil, 0
	}
	for _, steps := range l.others {
		if len(steps) == 0 || steps[0].Counts() != journal.Counter && len(l.marks) > 1 {
			continue
		}
		km, newest := countedBetween(steps, last.at, r.at)
		least := last.shows + km - rule.Rounding
		mayBeOld := r.Has(journal.Yields) && r.Has(journal.Undated)
		if newest != nil && newest.Counts() != journal.Counter && (!l.lone || mayBeOld) {
			least = rule.LowShare * km
		}
		if newest != nil && r.Value < least && last.shows+km > totalKm {
			against, totalKm = newest, last.shows+km
		}
	}
	return against, totalKm
}

// countedBetween adds up the steps that lie between two times, and returns the last one's reading.
func countedBetween(steps []step, from, to time.Time) (km float64, newest *replay.Entry) {
	first, _ := slices.BinarySearchFunc(steps, from, func(st step, t time.Time) int { return st.From.Compare(t) })
	for _, st := range steps[first:] {
		if st.At.After(to) {
			break
		}
		if !st.unknown {
			km, newest = km+st.Km, st.Entry
		}
	}
	return km, newest
}
