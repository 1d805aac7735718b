package question

import (
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
)

// expectation is the travel that a meter is expected to show: the plan times the meter's usual share of it.
type expectation struct {
	*Story
	usual float64
}

func (e expectation) km(from, to time.Time) float64 { return e.usual * e.Plan.Km(from, to) }

// stretch is some steps in a row, by index. The one at its end is not among them.
type stretch struct{ first, end int }

func (r stretch) shownKm(steps []step) (km float64) {
	for i := r.first; i < r.end; i++ {
		km += steps[i].Km
	}
	return km
}

// usualShare returns the highest share of the plan that a meter has shown over any 13 weeks of
// readings. So a meter that agrees with itself is believed. Until its readings span 13 weeks, or
// while the share is under a fifth and nobody has said that this is true, it is 1.
func (s *Story) usualShare(steps []step, answers []*replay.Entry) float64 {
	weeks := slices.DeleteFunc(s.weeks(steps), func(w stretch) bool { return w.first == 0 })
	type sums struct {
		running        time.Duration
		shown, planned float64
	}
	upTo := make([]sums, len(weeks)+1)
	for i, w := range weeks {
		from, to := steps[w.first].From, steps[w.end-1].At
		upTo[i+1] = sums{upTo[i].running + s.Plan.Running(from, to), upTo[i].shown + w.shownKm(steps), upTo[i].planned + s.Plan.Km(from, to)}
	}

	usual, best := 0.0, stretch{}
	for first, end := 0, 1; end <= len(weeks); {
		if upTo[end].running-upTo[first].running < rule.UsualSpan {
			end++
			continue
		}
		planned := upTo[end].planned - upTo[first].planned
		if share := (upTo[end].shown - upTo[first].shown) / planned; planned > 0 && share > usual*(1+1e-9) {
			usual, best = share, stretch{weeks[first].first, weeks[end-1].end}
		}
		first++
	}
	saidTrue := slices.ContainsFunc(answers, func(e *replay.Entry) bool { return e.Answer == True }) ||
		slices.ContainsFunc(steps, func(st step) bool { return st.Remark(journal.Confirmed) != nil })
	if usual == 0 || usual < rule.LeastUsualShare && !saidTrue {
		return 1
	}
	s.Pillars = append(s.Pillars, steps[best.first-1].Entry, steps[best.end-1].Entry)
	return usual
}

// weeks divides the steps that tell of the pace into stretches of a week or more. Each ends with the last reading
// of a calendar week, which thinning keeps. The step to the first reading is a stretch of its own.
func (s *Story) weeks(steps []step) (weeks []stretch) {
	const secondsAWeek = int64(rule.Week / time.Second)
	first := 0
	for i := range steps {
		st := &steps[i]
		if !st.telling() {
			first = i + 1
			continue
		}
		goesOn := i+1 < len(steps) && steps[i+1].telling()
		if goesOn && s.leaps(&steps[i+1]) { // the next is the true figure for about the same time
			continue
		}
		sameWeek := goesOn && steps[i+1].At.Unix()/secondsAWeek == st.At.Unix()/secondsAWeek
		longEnough := s.Plan.Running(steps[first].From, st.At) >= rule.LowSpan
		if first > 0 && (sameWeek || !longEnough) {
			continue
		}
		w := stretch{first, i + 1}
		possible := first == 0 || w.shownKm(steps) <= s.Plan.Reach(journal.Odometer, st.At.Sub(steps[first].From)+rule.ReadWithin)
		if longEnough && possible {
			weeks = append(weeks, w)
		}
		first = i + 1
	}
	return weeks
}

// telling reports whether a step says how far the axis ran in its time, and is still open to question.
func (st *step) telling() bool { return !st.restarts && !st.unknown && !st.settled }

// leaps reports whether a step is more than the axis can have run in its time.
func (s *Story) leaps(st *step) bool {
	return st.Km > s.Plan.Reach(journal.Odometer, st.At.Sub(st.From)+rule.ReadWithin)+rule.Rounding
}
