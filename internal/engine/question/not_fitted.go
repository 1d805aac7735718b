package question

import (
	"slices"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
)

// NotFitted is a further answer to DescriptionEdited if the edit names another model, screw or support
// unit, as when a base that many machines share gets a new one. The old parts keep their lives until each is replaced.
const NotFitted Answer = "NotFitted"

// newParts returns the parts that must be replaced for a machine to go from one description to another.
func newParts(before, after *journal.Rating) (parts wear.Parts) {
	if before.Model != after.Model && after.OldParts != nil && after.OldParts.InUnit {
		for _, c := range wear.Components {
			parts[c] = c == wear.Guide || after.Lives[c] > 0
		}
		return parts
	}
	if before.Model != after.Model {
		isScrew := after.Lives[wear.Guide] == 0 && after.Lives[wear.Screw] > 0
		parts[wear.Guide], parts[wear.Screw] = !isScrew, isScrew
	}
	parts[wear.Screw] = parts[wear.Screw] || before.Screw != after.Screw
	parts[wear.Bearing] = before.Support != after.Support
	return parts
}

func namesNewParts(before, l load) bool {
	return newParts(before.Load.Rating, l.Load.Rating) != wear.Parts{}
}

// stillInPlace returns the load that describes the parts which a machine had at an edit, if it was waiting for others then, or nil.
func (s *Story) stillInPlace(earlier []load, edit *replay.Entry) (inPlace *load) {
	for i := len(earlier) - 1; i > 0; i-- {
		switch {
		case earlier[i].notFitted && s.fittedAt(earlier[i-1].Load, earlier[i].Load).From.After(editedAt(edit)):
			inPlace = &earlier[i-1]
		case namesNewParts(earlier[i-1], earlier[i]):
			return inPlace
		}
	}
	return inPlace
}

// settleWhileWaiting is about an edit that names yet other parts while the machine waits for some. Nobody is asked again: it has
// got none of them, unless the edit gives a date. An edit that goes back to the parts in place ends the wait.
func (s *Story) settleWhileWaiting(loads []load, i int) (p placing, settled bool) {
	before, l := loads[i-1], loads[i]
	if !namesNewParts(before, l) || !leavesOpen(before, l) || l.Load.Remark(journal.Rerated) != nil {
		return p, false
	}
	inPlace := s.stillInPlace(loads[:i], l.Load)
	if inPlace == nil {
		return p, false
	}
	loads[i].notFitted = namesNewParts(*inPlace, l)
	return placing{start: s.startAt(&journal.Fact{At: editedAt(l.Load)})}, true
}

// settleDelays takes the answer that each edit has in this story.
func (s *Story) settleDelays(loads []load) {
	for i := 1; i < len(loads); i++ {
		if !loads[i].notFitted {
			continue
		}
		end := i + 1
		for end < len(loads) && (loads[end].notFitted || !namesNewParts(loads[end-1], loads[end])) {
			end++
		}
		s.Delays = append(s.Delays, replay.Delay{First: i, End: end, Until: s.fittedAt(loads[i-1].Load, loads[i].Load)})
	}
}

// fittedAt returns when the last of the parts that an edit names was replaced.
func (s *Story) fittedAt(before, edit *replay.Entry) replay.Start {
	awaited, editedAt := newParts(before.Rating, edit.Rating), editedAt(edit)
	for _, work := range s.Counting((*journal.Fact).IsReplacement) {
		laterThatDay := sameDay(work.At, editedAt) && work.Said.After(edit.Said) // it may be dated by its day alone
		if work.At.Before(editedAt) && !laterThatDay {
			continue
		}
		for c, replaced := range work.Parts {
			awaited[c] = awaited[c] && !replaced
		}
		if !slices.Contains(awaited[:], true) {
			return replay.Start{From: work.At}
		}
	}
	return replay.Start{From: rule.SomeDay}
}
