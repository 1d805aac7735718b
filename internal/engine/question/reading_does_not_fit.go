package question

import (
	"math"
	"slices"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// ReadingDoesNotFit is asked when a reading is below an earlier one on its meter, or beyond reach at
// full speed. The readings that follow on from it are part of the same question. An answer is ruled out
// if the axis could not have run so far, or if the next reading, which fits the earlier ones, cannot follow.
const (
	Typo       Answer = "Typo"       // leave them out; this is assumed of a single reading
	Reset      Answer = "Reset"      // the meter began anew; this is assumed of several, and is the worst
	Correction Answer = "Correction" // they are right, and the earlier ones that they do not fit were wrong
	Step       Answer = "Step"       // each is the distance since the reading before
)

// misfit is a reading that does not fit, with those that follow on from it.
type misfit struct {
	run  []reading
	rest []reading // all the meter's readings after the run
	last mark      // on the line before it
	// against is what the first does not fit: the last mark, or a reading of another meter.
	against   *replay.Entry
	againstKm float64 // the total by that other meter, or 0
	lower     bool
}

// fitReadings returns the steps of a meter's readings.
func (s *Story) fitReadings(meter journal.Meter, readings []reading, others [][]step) []step {
	if len(readings) == 0 {
		return nil
	}
	l := s.newLine(meter, readings, others)
	for len(readings) > 0 {
		readings = readings[l.take(readings):]
	}
	return l.steps()
}

// take settles the first of some readings, and returns how many it has settled with it.
func (l *line) take(readings []reading) int {
	r := readings[0]
	l.followTrueTotal(r)
	answer, given := answerTo(r.Entry, Typo, Reset, Correction, Step)
	switch {
	case r.IsFrozen():
		l.last().shows = min(l.last().shows, r.Value)
		l.count(r, follows)
		return 1
	case given != nil:
		return l.apply(answer, covered(readings, given), given)
	case l.yields(r):
		r.Verdict = replay.Outranked
		return 1
	}
	if n := l.settleTripMeter(readings); n > 0 {
		return n
	}
	if l.belongs(r) {
		l.count(r, follows)
		return 1
	}

	m := l.misfitAt(readings)
	if reset := m.resetGivenLater(); reset != nil {
		// The meter is known to be new, and an earlier reading of it has turned up.
		r.Remarks, reset.Remarks = append(slices.Clip(r.Remarks), reset.Remarks...), nil
		return l.take(readings)
	}
	q := l.question(m)
	answer = l.ask(q)
	if answer != Typo {
		return l.apply(answer, m.readingsFor(answer, l), nil)
	}
	for _, r := range m.run {
		l.hold(Doubt{Entry: r.Entry, Reason: m.reason(), Against: m.against, Question: q})
	}
	return len(m.run)
}

// belongs reports whether a reading raises no question.
func (l *line) belongs(r reading) bool {
	if !l.fits(l.last(), r) || r.Remark(journal.Doubted) != nil {
		return false
	}
	against, _ := l.outcounted(r)
	return against == nil
}

// yields reports whether a reading may be an old copy, and is no higher than what is known.
// If it is meant as a correction, it corrects only totals of its own kind.
func (l *line) yields(r reading) bool {
	last := l.last()
	if !r.Has(journal.Yields) || !r.Has(journal.Undated) && !r.at.Equal(last.at) {
		return false
	}
	if len(l.marks) > 1 && r.Value <= last.shows {
		correctsItsOwn := r.Assume == Correction && r.Value < last.shows && last.Has(journal.Yields)
		return !correctsItsOwn
	}
	against, _ := l.outcounted(r)
	return against != nil
}

// covered returns the readings that an answer covers: those that were on record when it was given.
func covered(readings []reading, answer *replay.Entry) []reading {
	n := 1
	for n < len(readings) && !readings[n].at.After(answer.Until) && readings[n].Said.Before(answer.Said) {
		n++
	}
	return readings[:n]
}

func (l *line) misfitAt(readings []reading) *misfit {
	first, last := readings[0], l.last()
	m := &misfit{last: *last, against: last.Entry, lower: isLower(last, first)}
	if other, km := l.outcounted(first); other != nil && !m.lower {
		m.against, m.againstKm, m.lower = other, km, true
	}
	n, tail := 1, l.after(last, first, follows)
	for tail.shows = first.Value; n < len(readings); n++ {
		r := readings[n]
		if l.belongs(r) || !l.fits(&tail, r) || len(r.Remarks) > 0 || r.IsFrozen() {
			break
		}
		tail = l.after(&tail, r, follows)
	}
	m.run, m.rest = readings[:n], readings[n:]
	return m
}

// resetGivenLater returns the reading that follows the run, if that was called a reset before the run was on record.
func (m *misfit) resetGivenLater() *replay.Entry {
	if len(m.rest) == 0 || !m.lower || m.rest[0].Value < m.run[len(m.run)-1].Value {
		return nil
	}
	answer, given := answerTo(m.rest[0].Entry, Typo, Reset, Correction, Step)
	if answer != Reset || given.Said.After(m.run[0].Said) {
		return nil
	}
	return m.rest[0].Entry
}

func (l *line) question(m *misfit) *Question {
	first, last := m.run[0], l.last()
	q := &Question{Kind: ReadingDoesNotFit, Facts: entries(m.run), Text: m.text, worst: Typo}
	q.stake = l.share(math.Abs(first.Value-last.shows) * l.Plan.Price(l.meter, first.at, first.at))
	q.answer = func(answer Answer) journal.Fact {
		about := m.readingsFor(answer, l)
		return journal.Fact{Target: first.ID(), Until: about[len(about)-1].at}
	}

	doubted := first.Remark(journal.Doubted) != nil // format 1 held it, and only a person takes it in
	kept, corrects := l.corrected(first)
	trueTotal := l.isTrueTotal(first)
	nextFollows := l.nextCanFollow(m.run[len(m.run)-1], m.rest)
	twoRows := len(m.run) > 1 && len(l.marks)-kept > 1 // each agrees with itself, as when a PLC is restored from an old backup
	q.offer(Typo, true)
	q.offer(Reset, !doubted && m.lower && nextFollows && (l.canBeDistance(last, first) || twoRows))
	q.offer(Correction, !doubted && (trueTotal || corrects && nextFollows))
	q.offer(Step, !doubted && m.lower && l.canBeDistances(m.run, m.rest))
	if slices.Contains(q.Answers, Step) {
		l.Pillars = append(l.Pillars, q.Facts...)
	}

	if len(m.run) > 1 {
		q.assume(Reset)
	}
	if last.how == isDistance && l.greasedWith(last.reading) { // it is known to be set to zero then
		q.assume(Step)
	}
	if trueTotal || m.replacesEstimate() || l.meantToCorrect(m, kept) {
		q.assume(Correction)
	}
	switch {
	case slices.Contains(q.Answers, Reset):
		q.worst = Reset
	case slices.Contains(q.Answers, Correction) && !m.lower:
		q.worst = Correction
	}
	return q
}

func entries(readings []reading) []*replay.Entry {
	all := make([]*replay.Entry, len(readings))
	for i, r := range readings {
		all[i] = r.Entry
	}
	return all
}

// canBeDistance reports whether the axis can have run a reading's whole figure since a mark.
func (l *line) canBeDistance(m *mark, r reading) bool {
	return r.Value <= l.reach(readSince(m, r), r.at)
}

// nextCanFollow is false if the next reading fits the line, and cannot follow on from a run's last.
// One that is corrected in its turn rules nothing out.
func (l *line) nextCanFollow(last reading, rest []reading) bool {
	correctedInTurn := len(rest) > 1 && rest[1].Assume == Correction && rest[1].Value < rest[0].Value
	if len(rest) == 0 || !l.belongs(rest[0]) || correctedInTurn {
		return true
	}
	counted := rest[0].Value - last.Value
	return counted >= -rule.Rounding && counted <= l.reach(last.at, rest[0].at)
}

// canBeDistances reports whether each reading can be the distance since the one before, with the next total no lower than their sum.
func (l *line) canBeDistances(distances, rest []reading) bool {
	m := *l.last()
	for _, r := range distances {
		if !l.canBeDistance(&m, r) {
			return false
		}
		m = l.after(&m, r, isDistance)
	}
	return len(rest) == 0 || !l.belongs(rest[0]) || !isLower(&m, rest[0])
}

// readingsFor returns the readings that an answer is about. Distances rise and
// fall, so Step also takes in those after the run that look no different.
func (m *misfit) readingsFor(answer Answer, l *line) []reading {
	n, all := len(m.run), m.run[:len(m.run)+len(m.rest)]
	for answer == Step && n < len(all) {
		r := all[n]
		if l.fits(&m.last, r) || len(r.Remarks) > 0 || r.Value > l.reach(all[n-1].at, r.at) {
			break
		}
		n++
	}
	return all[:n]
}

// apply carries out an answer, which a person may have given, and returns how many readings it has settled.
func (l *line) apply(answer Answer, readings []reading, given *replay.Entry) int {
	first := readings[0]
	for _, r := range readings {
		switch {
		case answer == Typo:
			r.Verdict, r.Cause = replay.Corrected, given
		case answer == Step:
			l.count(r, isDistance)
		case answer == Correction && l.isTrueTotal(r):
			l.count(r, isTrueTotal)
		case r != first:
			l.count(r, follows)
		case answer == Reset:
			l.count(r, restarts)
		default:
			l.correct(r)
		}
	}
	return len(readings)
}

func (m *misfit) reason() wear.Doubt {
	if doubt := m.run[0].Remark(journal.Doubted); doubt != nil {
		return wear.Doubt(doubt.Print)
	}
	if m.lower {
		return wear.OutOfOrder
	}
	return wear.TooFar
}

func (m *misfit) text() message.Text {
	first, t := m.run[0], message.Of("question.readingTooHigh")
	switch {
	case m.against == nil:
		return first.Describing(message.Of("question.readingBeyondLifetime"))
	case m.lower:
		t = message.Of("question.readingLower")
	}
	t = first.Describing(t).Time("beforeAt", m.against.At)
	if m.againstKm > 0 {
		return t.Number("before", math.Round(m.againstKm)).With("beforeUnit", journal.Odometer.Unit())
	}
	return t.Number("before", figure.Metre(m.last.shows)).With("beforeUnit", first.Meter.Unit())
}
