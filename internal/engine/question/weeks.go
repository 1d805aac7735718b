package question

import (
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/rule"
)

// stretch is some steps in a row, by index. The one at its end is not among them.
type stretch struct{ first, end int }

func (r stretch) shownKm(steps []step) (km float64) {
	for i := r.first; i < r.end; i++ {
		km += steps[i].Km
	}
	return km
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
		if first > 0 && sameWeek {
			continue
		}
		longEnough := s.Plan.Running(steps[first].From, st.At) >= rule.LowSpan
		if first > 0 && !longEnough {
			continue
		}
		w := stretch{first, i + 1}
		possible := first == 0 || w.shownKm(steps) <= s.Plan.Reach(journal.Odometer, rule.Between(steps[first].From, st.At)+rule.ReadWithin)
		if longEnough && possible {
			weeks = append(weeks, w)
		}
		first = i + 1
	}
	return s.withCatchUps(steps, weeks)
}

// withCatchUps joins a week that is far above the ordinary with the low ones just before it. Their readings were too low,
// or the work was made up for, so the meter has missed nothing, and the high week is no new pace.
func (s *Story) withCatchUps(steps []step, weeks []stretch) []stretch {
	if len(weeks) < 2 {
		return weeks
	}
	share := func(w stretch) float64 { return w.shownKm(steps) / s.Plan.Km(steps[w.first].From, steps[w.end-1].At) }
	shares := make([]float64, len(weeks))
	for i, w := range weeks {
		shares[i] = share(w)
	}
	slices.Sort(shares)
	// The upper quartile is a week of work, also for an axis that stands half of the time.
	const quarters = 4
	ordinary := 1.0
	if len(shares) >= quarters {
		ordinary = shares[len(shares)-1-len(shares)/quarters]
	}

	joined := weeks[:0]
	for _, w := range weeks {
		for len(joined) > 0 {
			before := joined[len(joined)-1]
			makesUp := before.end == w.first && share(w)*rule.LowShare > ordinary && share(before) < rule.LowShare*ordinary
			if !makesUp {
				break
			}
			w.first, joined = before.first, joined[:len(joined)-1]
		}
		joined = append(joined, w)
	}
	return joined
}

// telling reports whether a step says how far the axis ran in its time, and is still open to question.
func (st *step) telling() bool { return !st.restarts && !st.unknown && !st.settled }

// leaps reports whether a step is more than the axis can have run in its time.
func (s *Story) leaps(st *step) bool {
	return st.Km > s.Plan.Reach(journal.Odometer, rule.Between(st.From, st.At)+rule.ReadWithin)+rule.Rounding
}
