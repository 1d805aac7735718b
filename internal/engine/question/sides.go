package question

import (
	"math"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/figure"
)

// A description has three sides: its lives, the distance of an hour and of a cycle, and its hours a day. An edit
// rewrites the past only on the sides that it changes. So a late word on the shifts leaves the earlier loads
// alone, and a wrong mass is mended for all the time in which the manifest gave it, whatever became of the shifts.
const (
	livesSide = iota
	distanceSide
	hoursSide
	sideCount
)

// figures are what one side of a description says.
type figures [3]float64

// hoursDigits is far coarser than the rounding of the two figures that give the hours.
const hoursDigits = 6

func (d description) sides() (sides [sideCount]figures) {
	sides[livesSide], sides[distanceSide] = figures(d.lives), figures{d.kmPerHour, d.kmPerCycle}
	sides[hoursSide] = figures{d.plannedKmPerDay}
	if d.kmPerHour > 0 { // format 1 did not keep it
		sides[hoursSide] = figures{figure.Round(d.plannedKmPerDay/d.kmPerHour, hoursDigits)}
	}
	return sides
}

// side follows one side through the loads.
type side struct {
	which  int
	loads  []load
	starts []replay.Start // from when each load counts on this side
	// since is from when the side has been as it is, and sinceBefore is that of the figures which it had before.
	since, sinceBefore replay.Start
	changedAt          int // the load that gave it its figures
}

func newSide(which int, loads []load) side {
	always := replay.Start{From: loads[0].Load.At, Always: true}
	return side{which: which, loads: loads, starts: append(make([]replay.Start, 0, len(loads)), always), since: always}
}

func (s *side) of(i int) figures { return s.loads[i].sides[s.which] }

func (s *side) changes(i int) bool { return s.of(i) != s.of(i-1) }

// waitsAt reports whether the last change of this side had not come by a time.
func (s *side) waitsAt(t time.Time) bool { return !s.since.Always && s.since.From.After(t) }

// mayBeMistake reports whether a load changes this side, and the description before it may never have been true.
// It was true if the manifest has returned both to it as a whole and to its figures on this side.
func (s *side) mayBeMistake(i int) bool {
	before := s.loads[i-1].tenure
	if !s.changes(i) || before.wasTrue[s.which] {
		return false
	}
	sameWhole := func(j int) bool { return s.loads[j].tenure == before }
	sameSide := func(j int) bool { return s.of(j) == before.sides[s.which] }
	before.wasTrue[s.which] = returnedTo(s.loads, sameWhole) && returnedTo(s.loads, sameSide)
	return !before.wasTrue[s.which]
}

// returnedTo reports whether the manifest has left something, and has had it again for a day in all.
// A short rollback vouches for nothing, and nor does the return from a mistake, or from a change that never came.
func returnedTo(loads []load, has func(i int) bool) bool {
	var stoodAgain time.Duration
	had, left := false, false
	for i := 0; i < len(loads) && stoodAgain < rule.Draft; i++ {
		switch {
		case !has(i):
			left = had
		case left && !loads[i].mendsMistake() && !loads[i].callsOff(&loads[i-1]):
			stoodAgain += loads[i].stay
		default:
			had, left = true, false
		}
	}
	return stoodAgain >= rule.Draft
}

// placing is where an edit applies.
type placing struct {
	start       replay.Start
	mistake     bool // the description before was never true, so the edit starts where that did
	keepsChange bool // it does not start before the last change of a side
}

// take adds the next load.
func (s *side) take(p placing) {
	i, start, mistake := len(s.starts), p.start, p.mistake
	if p.keepsChange && start.Before(s.since) {
		start = s.since
	}
	reverts := s.changedAt > 0 && s.of(i) == s.of(s.changedAt-1)
	startsWithIt := !start.Before(s.since) && !s.since.Before(start)
	switch {
	case !s.changes(i):
		if start.Before(s.starts[i-1]) {
			start = s.starts[i-1]
		}
	case reverts && (mistake || startsWithIt): // the edit before never had any time, however far back it reached
		for j := s.changedAt; j < i; j++ {
			s.starts[j] = start
		}
		s.since, s.changedAt = s.sinceBefore, 0
	case mistake:
		start = s.since
	case s.isSlight(i) && s.since.Before(start):
	default:
		s.sinceBefore, s.since, s.changedAt = s.since, start, i
	}
	s.starts = append(s.starts, start)
}

// isSlight reports whether a load hardly changes the shortest life, as a new stroke does. A wrong mass outlasts that.
func (s *side) isSlight(i int) bool {
	if s.which != livesSide {
		return false
	}
	before, after := journal.Shortest(s.loads[i-1].lives), journal.Shortest(s.loads[i].lives)
	return 100*math.Abs(after/before-1) < rule.QuietPoints
}
