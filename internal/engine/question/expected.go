package question

import (
	"slices"
	"sort"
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

// usualShare returns the highest share of the plan that a meter has shown over any 13 weeks. So a
// meter that agrees with itself is believed. Until its readings span 13 weeks, or while the share is
// under a fifth and nobody has said that this is true, it is 1.
func (s *Story) usualShare(steps []step, weeks []stretch, answers []*replay.Entry) float64 {
	sinceNew := len(weeks) > 0 && weeks[0].first == 0
	if sinceNew && s.Commissioning == nil { // the first reading may hold travel from before any record
		weeks, sinceNew = weeks[1:], false
	}
	sums := make(runningSums, len(weeks)+1)
	for i, w := range weeks {
		from, to := steps[w.first].From, steps[w.end-1].At
		sums[i+1] = runningSum{sums[i].running + s.Plan.Running(from, to), sums[i].shownKm + w.shownKm(steps), sums[i].plannedKm + s.Plan.Km(from, to)}
	}
	read := sums[len(weeks)].running
	if sinceNew {
		read -= sums[1].running
	}
	if read < rule.UsualSpan {
		return 1
	}

	usual, start := sums.highestShare()
	saidTrue := slices.ContainsFunc(answers, func(e *replay.Entry) bool { return e.Answer == True }) ||
		slices.ContainsFunc(steps, func(st step) bool { return st.Remark(journal.Confirmed) != nil })
	if usual == 0 || usual < rule.LeastUsualShare && !saidTrue {
		return 1
	}
	for _, edge := range []time.Duration{start, start + rule.UsualSpan} {
		w := weeks[sums.weekAt(edge)]
		s.Pillars = append(s.Pillars, steps[max(0, w.first-1)].Entry, steps[w.end-1].Entry)
	}
	return usual
}

// runningSum is what a meter has shown, and what was planned, in some time of running.
type runningSum struct {
	running            time.Duration
	shownKm, plannedKm float64
}

// runningSums has the sums before the first of some weeks, and after each.
type runningSums []runningSum

func (sums runningSums) weekAt(running time.Duration) int {
	return min(len(sums)-2, sort.Search(len(sums), func(i int) bool { return sums[i].running > running })-1)
}

// at interpolates the sums.
func (sums runningSums) at(running time.Duration) (shownKm, plannedKm float64) {
	i := sums.weekAt(running)
	a, b := sums[i], sums[i+1]
	part := float64(running-a.running) / float64(b.running-a.running)
	return a.shownKm + part*(b.shownKm-a.shownKm), a.plannedKm + part*(b.plannedKm-a.plannedKm)
}

// highestShare tries the 13 weeks before and after each reading, and returns the best with its start.
func (sums runningSums) highestShare() (highest float64, start time.Duration) {
	for _, sum := range sums {
		for _, from := range []time.Duration{sum.running - rule.UsualSpan, sum.running} {
			if from < 0 || from+rule.UsualSpan > sums[len(sums)-1].running {
				continue
			}
			shownBefore, plannedBefore := sums.at(from)
			shown, planned := sums.at(from + rule.UsualSpan)
			if share := (shown - shownBefore) / (planned - plannedBefore); planned > plannedBefore && share > highest*(1+1e-9) {
				highest, start = share, from
			}
		}
	}
	return highest, start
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
	return weeks
}

// telling reports whether a step says how far the axis ran in its time, and is still open to question.
func (st *step) telling() bool { return !st.restarts && !st.unknown && !st.settled }

// leaps reports whether a step is more than the axis can have run in its time.
func (s *Story) leaps(st *step) bool {
	return st.Km > s.Plan.Reach(journal.Odometer, rule.Between(st.From, st.At)+rule.ReadWithin)+rule.Rounding
}
