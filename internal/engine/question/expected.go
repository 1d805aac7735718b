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
	// doubted is the share below 80 % of which a week is low. It is the usual one, unless that is above the plan
	// and did not last: a busy quarter is no reason to doubt the weeks in which the meter shows what was planned.
	doubted float64
}

func (e expectation) km(from, to time.Time) float64 { return e.usual * e.Plan.Km(from, to) }

// expect finds the usual share: the highest share of the plan that a meter has shown over any 13 weeks. So a
// meter that agrees with itself is believed. The share is 1 until its readings span 13 weeks, while one long
// step is all that vouches for it, and while it is under a fifth and nobody has said that this is true.
func (s *Story) expect(steps []step, weeks []stretch, answers []*replay.Entry) expectation {
	asPlanned := expectation{s, 1, 1}
	sinceNew := len(weeks) > 0 && weeks[0].first == 0
	if sinceNew && s.Commissioning == nil { // the first reading may hold travel from before any record
		weeks, sinceNew = weeks[1:], false
	}
	sums := make(runningSums, len(weeks)+1)
	var longest time.Duration
	for i, w := range weeks {
		from, to := steps[w.first].From, steps[w.end-1].At
		running := s.Plan.Running(from, to)
		shownKm, plannedKm := w.shownKm(steps), s.Plan.Km(from, to)
		if hasStandstill := running < rule.Between(from, to); hasStandstill { // the axis may have run in it
			shownKm = min(shownKm, plannedKm)
		}
		sums[i+1] = runningSum{sums[i].running + running, sums[i].shownKm + shownKm, sums[i].plannedKm + plannedKm}
		longest = max(longest, running)
	}
	all := sums[len(weeks)].running
	read := all
	if sinceNew {
		read -= sums[1].running
	}
	if read < rule.UsualSpan {
		return asPlanned
	}

	usual, start := sums.highestShare(rule.UsualSpan)
	if oneStep := longest >= rule.UsualSpan && all-longest < rule.UsualSpan; oneStep && usual < 1 {
		return asPlanned
	}
	saidTrue := slices.ContainsFunc(answers, func(e *replay.Entry) bool { return e.Answer == True }) ||
		slices.ContainsFunc(steps, func(st step) bool { return st.Remark(journal.Confirmed) != nil })
	if usual == 0 || usual < rule.LeastUsualShare && !saidTrue {
		return asPlanned
	}
	e, edges := expectation{s, usual, usual}, []time.Duration{start, start + rule.UsualSpan}
	if usual > 1 {
		span := rule.UsualSpan
		if all >= rule.BusySpan {
			span = rule.BusySpan
		}
		sums.levelPeak()
		lasting, from := sums.highestShare(span)
		e.doubted, edges = min(usual, max(1, lasting)), append(edges, from, from+span)
	}
	for _, edge := range edges {
		w := weeks[sums.weekAt(edge)]
		s.Pillars = append(s.Pillars, steps[max(0, w.first-1)].Entry, steps[w.end-1].Entry)
	}
	return e
}

// runningSum is what a meter has shown, and what was planned, in some time of running.
type runningSum struct {
	running            time.Duration
	shownKm, plannedKm float64
}

// runningSums has the sums before the first of some weeks, and after each.
type runningSums []runningSum

// levelPeak lowers the week with the highest share to the next highest, but not below the plan.
// One reading that is typed too high would otherwise cast doubt on all the others.
func (sums runningSums) levelPeak() {
	peak, highest, next := 0, 1.0, 1.0
	for i := 1; i < len(sums); i++ {
		share := (sums[i].shownKm - sums[i-1].shownKm) / (sums[i].plannedKm - sums[i-1].plannedKm)
		switch {
		case share > highest:
			peak, highest, next = i, share, highest
		case share > next:
			next = share
		}
	}
	if peak == 0 {
		return
	}
	surplusKm := (highest - next) * (sums[peak].plannedKm - sums[peak-1].plannedKm)
	for i := peak; i < len(sums); i++ {
		sums[i].shownKm -= surplusKm
	}
}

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

// highestShare tries the span before and after each reading, and returns the best with its start.
func (sums runningSums) highestShare(span time.Duration) (highest float64, start time.Duration) {
	for _, sum := range sums {
		for _, from := range []time.Duration{sum.running - span, sum.running} {
			if from < 0 || from+span > sums[len(sums)-1].running {
				continue
			}
			shownBefore, plannedBefore := sums.at(from)
			shown, planned := sums.at(from + span)
			if share := (shown - shownBefore) / (planned - plannedBefore); planned > plannedBefore && share > highest*(1+1e-9) {
				highest, start = share, from
			}
		}
	}
	return highest, start
}
