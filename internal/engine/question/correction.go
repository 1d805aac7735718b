package question

import (
	"slices"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
)

// This file says what the answer Correction to [ReadingDoesNotFit] does, and when it is assumed.

// correct puts a reading in the place of the marks that it does not fit.
func (l *line) correct(r reading) {
	kept, _ := l.corrected(r)
	way := follows
	for _, wrong := range l.marks[kept:] {
		wrong.Verdict, wrong.Cause = replay.Corrected, r.Entry
		if wrong.how == restarts {
			way = restarts
		}
	}
	l.marks = l.marks[:kept]
	if way == follows && isLower(l.last(), r) {
		r.Verdict = replay.Outranked
		return
	}
	l.count(r, way)
}

// corrected returns how many marks stay if a reading is right, and whether it then fits. A lower reading does away
// with all the higher ones. One that is beyond reach does away with the one before it, or with a row of copied
// figures, if that makes it fit.
func (l *line) corrected(r reading) (kept int, possible bool) {
	kept = len(l.marks)
	switch {
	case isLower(l.last(), r):
		for kept > 1 && isLower(&l.marks[kept-1], r) && l.mayCorrect(r, &l.marks[kept-1]) {
			kept--
			if l.marks[kept].how == restarts {
				return kept, true
			}
		}
		return kept, r.Has(journal.Yields) || !isLower(&l.marks[kept-1], r)
	case l.fits(l.last(), r):
		return kept, true
	case kept > 1 && l.last().how == restarts && l.canBeDistance(&l.marks[kept-2], r):
		return kept - 1, true
	}
	wrong := kept - 1
	for l.isCopy(wrong) && l.isCopy(wrong-1) {
		wrong--
	}
	if wrong > 0 && l.marks[wrong].how == follows && l.fits(&l.marks[wrong-1], r) {
		return wrong, true
	}
	return kept, false
}

// isCopy reports whether a mark shows the same as the one before it.
func (l *line) isCopy(i int) bool {
	return i > 1 && l.marks[i].how == follows && l.marks[i].shows == l.marks[i-1].shows
}

// mayCorrect is false for a mark that a person has vouched for since, or that a total of any age must yield to.
func (l *line) mayCorrect(r reading, m *mark) bool {
	lastWord := func(e *replay.Entry) *replay.Entry {
		if answer, given := answerTo(e, Typo, Reset, Correction, Step); answer == Correction {
			return given
		}
		return nil
	}
	own, theirs := lastWord(r.Entry), lastWord(m.Entry)
	if own != nil {
		return theirs == nil || !theirs.Said.After(own.Said)
	}
	vouchedSince := theirs != nil && theirs.Said.After(r.Said)
	yields := r.Has(journal.Yields) && r.Has(journal.Undated) && !m.Has(journal.Yields)
	return !vouchedSince && !yields
}

// isTrueTotal reports whether a figure in km is too high for a meter that has missed some travel, but can be the axis's total.
func (l *line) isTrueTotal(r reading) bool {
	last := l.last()
	if l.meter != journal.Odometer || last.unmetered == 0 || isLower(last, r) || l.fits(last, r) {
		return false
	}
	return r.Value >= last.sum-rule.Rounding && r.Value <= last.sum+l.reach(last.at.Add(-last.unmetered), r.at)
}

// followTrueTotal takes it that the meter itself shows the true total that was given last, if the next reading follows on from that alone.
func (l *line) followTrueTotal(r reading) {
	last := l.last()
	if last.how != isTrueTotal || l.fits(last, r) {
		return
	}
	showingIt := *last
	showingIt.shows = last.Value
	if l.fits(&showingIt, r) {
		*last = showingIt
	}
}

// meantToCorrect reports whether Correction is to be assumed, given how many marks it would keep. That is so
// if the writer said it, or if a figure is given again for the same time. A higher one corrects only its own day.
func (l *line) meantToCorrect(m *misfit, kept int) bool {
	first := m.run[0]
	said := slices.ContainsFunc(m.run, func(r reading) bool { return r.Assume == Correction })
	if kept == len(l.marks) {
		return said && m.lower
	}
	wrong := l.marks[kept]
	return wrong.At.Equal(first.At) || said && (m.lower || sameDay(wrong.at, first.at))
}

// replacesEstimate reports whether a total in km is lower only than what hours or cycles suggest. It then
// decides, unless it is so low that a digit is likely to be missing.
func (m *misfit) replacesEstimate() bool {
	return m.againstKm > 0 && m.against.Counts() != journal.Counter && m.run[0].Value >= rule.LeastUsualShare*m.againstKm
}
