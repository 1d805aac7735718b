package question

import (
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// LessThanExpected is asked when a meter shows under 80 % of the expected travel over a week or
// more. That includes the time from the commissioning to the first reading. Low weeks in a row are one question.
const (
	True   Answer = "True"   // the axis runs less; this is assumed
	Paused Answer = "Paused" // it stood for a while: the total is true, and that time stays out of the rate
	Missed Answer = "Missed" // the meter missed travel: count what was expected; this is the worst
)

// holdAgainstExpected settles where a meter has shown less than was expected, or has begun anew.
func (s *Story) holdAgainstExpected(steps []step) {
	if len(steps) == 0 {
		return
	}
	answers := s.answersOnLowTravel(steps[0].Meter)
	weeks := s.weeks(steps)
	e := s.expect(steps, weeks, answers)
	for i := range steps {
		if st := &steps[i]; st.restarts { // the travel since the last reading is the larger of the two
			expected := e.kmThroughReset(steps[i:], answers)
			st.Bridged, st.Km, st.Gap = expected > st.Km+rule.Rounding, max(st.Km, expected), true
		}
	}
	for _, given := range answers {
		e.apply(given.Answer, steps, coveredSteps(steps, given))
	}
	if len(answers) > 0 {
		e.settleTrueTotals(steps)
		weeks = s.weeks(steps) // without what is answered
	}
	for _, low := range e.lowStretches(steps, weeks) {
		e.apply(s.ask(e.question(steps, low)), steps, low)
	}
}

func (s *Story) answersOnLowTravel(meter journal.Meter) []*replay.Entry {
	answers := s.Counting(func(f *journal.Fact) bool {
		return f.Kind == journal.Answered && f.Meter == meter && (f.Answer == True || f.Answer == Paused || f.Answer == Missed)
	})
	slices.SortStableFunc(answers, func(a, b *replay.Entry) int { return replay.BySaid(b, a) }) // the newest decides
	return answers
}

// coveredSteps returns the steps in an answer's time, unless its last reading was given again afterwards.
func coveredSteps(steps []step, answer *replay.Entry) stretch {
	first, _ := slices.BinarySearchFunc(steps, answer.At, func(st step, t time.Time) int { return st.From.Compare(t) })
	end := first
	for end < len(steps) && !steps[end].At.After(answer.Until) && !steps[end].settled {
		end++
	}
	for end > first && steps[end-1].Said.After(answer.Said) {
		end--
	}
	return stretch{first, end}
}

// lowStretches returns each row of low weeks that nobody has answered.
func (e expectation) lowStretches(steps []step, weeks []stretch) (lows []stretch) {
	for _, w := range weeks {
		confirmed := steps[w.end-1].Remark(journal.Confirmed) != nil
		low := w.shownKm(steps) < rule.LowShare*e.doubted*e.Plan.Km(steps[w.first].From, steps[w.end-1].At)-rule.Rounding
		switch n := len(lows); {
		case !low || confirmed:
		case n > 0 && lows[n-1].end == w.first:
			lows[n-1].end = w.end
		default:
			lows = append(lows, w)
		}
	}
	return lows
}

func (e expectation) question(steps []step, low stretch) *Question {
	first, last := steps[low.first], steps[low.end-1]
	shown, expected := low.shownKm(steps), e.km(first.From, last.At)
	// It is named after the reading before it, which stays as it grows and is thinned.
	q := &Question{
		Kind: LessThanExpected, Facts: []*replay.Entry{first.Entry, last.Entry}, Answers: []Answer{True, Paused, Missed}, worst: Missed,
		stake: e.share(expected - shown), until: last.At,
		answer: func(Answer) journal.Fact { return journal.Fact{At: first.From, Until: last.At, Meter: last.Meter} },
		Text: func() message.Text {
			return message.Of("question.lessThanExpected").Time("from", first.From).Time("until", last.At).
				Number("shown", figure.Round(shown, figure.Digits)).Number("expected", figure.Round(expected, 2))
		},
	}
	if low.first > 0 {
		q.Facts[0] = steps[low.first-1].Entry
	} else {
		q.ID = journal.Derive(string(LessThanExpected), first.ID(), "since new")
	}
	q.assume(first.Assume)
	return q
}

// apply carries out an answer about some steps.
func (e expectation) apply(answer Answer, steps []step, low stretch) {
	if low.end <= low.first {
		return
	}
	expected := e.km(steps[low.first].From, steps[low.end-1].At)
	missedKm := expected - low.shownKm(steps)
	for i := low.first; i < low.end; i++ {
		st := &steps[i]
		st.settled = true
		switch {
		case answer == Paused:
			st.Gap, st.Paused = true, true
		case answer == Missed && missedKm > 0:
			st.missedKm = missedKm * e.km(st.From, st.At) / expected
			st.Km, st.Bridged = st.Km+st.missedKm, true
		}
	}
	if answer != Missed || missedKm <= 0 {
		return
	}
	// The odometer no longer shows the total.
	for i := low.first; i < len(steps) && !steps[i].unknown; i++ {
		steps[i].Tells = replay.TellsTravel
	}
}

// missedUntil returns for how long a meter is said to have missed travel, up to its reading at a time.
func (s *Story) missedUntil(meter journal.Meter, at time.Time) (missed time.Duration) {
	for _, given := range s.missed {
		if given.Meter == meter && given.Until.Equal(at) {
			missed += at.Sub(given.At)
		}
	}
	return missed
}
