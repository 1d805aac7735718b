package question

import (
	"slices"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/message"
)

// SameMachine is asked when the name may have gone to another machine: the install date moves
// later, the asset id changes, or an Axis is created anew with another install date or model.
// A date or an id that is put back, or that stood for under a day, raises nothing.
//
// If only the install date moved, Mistake is a third answer: the machine is the same, but is younger than was said.
const (
	Same  Answer = "Same"  // all facts count, and so does the earlier install date; this is assumed
	Other Answer = "Other" // the earlier facts are kept, but no longer count
)

// handover is one edit after which it may be another machine.
type handover struct {
	fact, before *replay.Entry // what it says, and what that takes the place of
}

func (s *Story) settleMachine() {
	recreations := s.OfKind(journal.Recreated)
	installed := lasting(s.OfKind(journal.Commissioned), recreations)
	handovers := moves(installed, func(earlier, e *replay.Entry) bool { return e.At.Sub(earlier.At) < rule.Day })
	handovers = append(handovers, moves(lasting(s.OfKind(journal.Tagged), recreations), sameTag)...)
	for _, e := range recreations {
		handovers = append(handovers, handover{fact: e})
	}
	// What one edit says is one question.
	slices.SortStableFunc(handovers, func(a, b handover) int { return a.fact.Said.Compare(b.fact.Said) })
	handovers = slices.CompactFunc(handovers, func(a, b handover) bool { return a.fact.Said.Equal(b.fact.Said) })

	for _, h := range handovers {
		switch s.answerHandover(h, recreations) {
		case Other:
			s.dropFormerMachine(h.fact)
		case Mistake:
			h.before.Verdict, h.before.Cause = replay.Mended, h.fact
		}
	}
	s.pickCommissioning()
}

func sameTag(earlier, e *replay.Entry) bool { return journal.SameAsset(earlier.Name, e.Name) }

// lasting leaves out the words that the next one mended within a day, in the same Axis.
func lasting(words, recreations []*replay.Entry) (kept []*replay.Entry) {
	for i, e := range words {
		if i+1 == len(words) || words[i+1].Said.Sub(e.Said) >= rule.Draft || saidWith(words[i+1], recreations) {
			kept = append(kept, e)
		} else {
			e.Verdict, e.Cause = replay.Mended, words[i+1]
		}
	}
	return kept
}

func saidWith(e *replay.Entry, others []*replay.Entry) bool {
	return slices.ContainsFunc(others, func(other *replay.Entry) bool { return other.Said.Equal(e.Said) })
}

// moves returns where a row of words moves on. A word that returns to an earlier one undoes the moves since.
func moves(words []*replay.Entry, returnsTo func(earlier, e *replay.Entry) bool) (moves []handover) {
	var row []*replay.Entry
	for _, e := range words {
		back := slices.IndexFunc(row, func(earlier *replay.Entry) bool { return returnsTo(earlier, e) })
		// Once a person has said that a machine is another, no edit goes back behind that.
		for i := back + 1; back >= 0 && i < len(row); i++ {
			if answer, _ := answerTo(row[i], Same, Other, Mistake); answer == Other {
				back = i
			}
		}
		if back < 0 {
			row = append(row, e)
			continue
		}
		for _, undone := range row[back+1:] {
			undone.Verdict, undone.Cause = replay.Mended, e
		}
		row = row[:back+1]
		if back == 0 {
			row[0] = e
		}
	}
	for i := 1; i < len(row); i++ {
		moves = append(moves, handover{row[i], row[i-1]})
	}
	return moves
}

func (s *Story) answerHandover(h handover, recreations []*replay.Entry) Answer {
	q := &Question{Kind: SameMachine, Facts: []*replay.Entry{h.fact}, Answers: []Answer{Same, Other}, worst: Same, stake: 1, Text: h.text}
	if h.fact.Kind == journal.Commissioned && !saidWith(h.fact, recreations) {
		q.Answers = append(q.Answers, Mistake)
	}
	if answer, given := answerTo(h.fact, q.Answers...); given != nil {
		return answer
	}
	return s.ask(q)
}

func (h handover) text() message.Text {
	switch h.fact.Kind {
	case journal.Commissioned:
		return message.Of("question.installedLater").Time("before", h.before.At).Time("after", h.fact.At)
	case journal.Tagged:
		return message.Of("question.assetIdChanged").With("before", h.before.Name).With("after", h.fact.Name)
	default:
		return message.Of("question.createdAnew").Time("at", h.fact.At)
	}
}

// pickCommissioning takes the install date that was said last, unless it moved there from an earlier one that still counts.
func (s *Story) pickCommissioning() {
	for _, e := range s.OfKind(journal.Commissioned) {
		before := s.Commissioning
		movedLater := before != nil && e.At.Sub(before.At) >= rule.Day
		switch {
		case movedLater:
			e.Verdict, e.Cause = replay.Outranked, before
		case before != nil:
			before.Verdict, before.Cause, s.Commissioning = replay.Mended, e, e
		default:
			s.Commissioning = e
		}
	}
}
