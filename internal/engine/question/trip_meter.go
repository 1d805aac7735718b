package question

import (
	"slices"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/message"
)

// ReadingDoesNotFit is also asked of a meter that shows about the same at each greasing, from its first reading on.
// It may be set to zero each time. That is Step, and the worst. CountedOn is assumed.

// settleTripMeter takes the readings that follow a meter's first if they look so, and returns how many it has taken.
func (l *line) settleTripMeter(readings []reading) int {
	run := l.tripRun(readings)
	if answer, _ := answerTo(readings[0].Entry, CountedOn); answer != "" || len(run) < rule.TripReadings {
		return 0
	}
	first, last := run[0], run[len(run)-1]
	q := &Question{
		Kind: ReadingDoesNotFit, Facts: entries(run), Answers: []Answer{CountedOn, Step}, worst: Step, lasting: true,
		stake:  l.share(l.Plan.Km(first.at, last.at)),
		answer: func(Answer) journal.Fact { return journal.Fact{Target: first.ID(), Until: last.at} },
		Text:   func() message.Text { return last.Describing(message.Of("question.tripMeter")) },
	}
	l.Pillars = append(l.Pillars, q.Facts...)
	if l.ask(q) == Step {
		return l.apply(Step, run, nil)
	}
	return 0
}

// tripRun returns the readings that may each be the travel since a greasing.
func (l *line) tripRun(readings []reading) []reading {
	const firstReading = 2 // marks, with the 0 at the commissioning
	if len(l.marks) != firstReading {
		return nil
	}
	first := l.last().reading
	before := first
	for i, r := range readings {
		alike := r.Value < rule.TripSpread*first.Value && first.Value < rule.TripSpread*r.Value
		if !alike || !l.mayBeTrip(before, r) {
			return readings[:i]
		}
		before = r
	}
	return readings
}

// mayBeTrip reports whether a figure is more like the travel since the reading before than its rise is.
func (l *line) mayBeTrip(before, r reading) bool {
	if r.Value > l.reach(before.at, r.at) {
		return false
	}
	plannedKm, price := l.Plan.Km(before.at, r.at), l.Plan.Price(l.meter, before.at, r.at)
	risesLittle := (r.Value-before.Value)*price < rule.LowShare*plannedKm
	return risesLittle && r.Value*price >= rule.LeastUsualShare*plannedKm && l.greasedWith(before)
}

func (l *line) greasedWith(r reading) bool {
	return slices.ContainsFunc(l.Entries, func(e replay.Entry) bool { return e.Kind == journal.Lubricated && e.Stands() && sameDay(e.At, r.At) })
}
