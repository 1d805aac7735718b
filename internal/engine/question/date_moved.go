package question

import (
	"slices"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/message"
)

// DescriptionEdited is also asked when the manifest has given two dates that disagree.
const (
	OldDate Answer = "OldDate" // the description starts at the date that was given first
	NewDate Answer = "NewDate" // it starts at the new one
)

// settleReach is about an edit whose date lies before an earlier change of the same side. That undoes the
// change, as is assumed. But it may only be meant to mend a small thing, and the heavier past would be lost.
func (s *Story) settleReach(sides *[sideCount]side, i int) Answer {
	loads := sides[livesSide].loads
	load, start := loads[i].Load, s.startOf(loads[i])
	overruled := slices.IndexFunc(sides[:], func(side side) bool {
		mendsDraft := side.changedAt == i-1 && loads[i-1].stay < rule.Draft && !side.since.From.After(load.Said)
		return side.changes(i) && start.Before(side.since) && !mendsDraft
	})
	if overruled < 0 || !load.Has(journal.Pinned) {
		return NewDate
	}
	if answer, given := answerTo(load, OldDate, NewDate); given != nil {
		return answer
	}
	changedAt := sides[overruled].since.From
	return s.ask(&Question{
		Kind: DescriptionEdited, Facts: []*replay.Entry{load, loads[i-1].Load}, Answers: []Answer{NewDate, OldDate}, worst: OldDate, stake: 1,
		Text: func() message.Text {
			return message.Of("question.reachesBack").Time("before", changedAt).Time("after", load.At)
		},
	})
}

// settleMovedDates is about a load that gave its date, and the last validFrom that followed with no edit of its own. That may mend the
// date, or come from a shared base and be meant for other axes. It is void once a person has placed the load.
func (s *Story) settleMovedDates(loads []load) {
	dates := s.OfKind(journal.ValidFrom)
	if len(dates) < 2 {
		return
	}
	moved := make([]*replay.Entry, len(loads))
	for _, date := range dates {
		isUsed := func(e replay.Entry) bool {
			return e.Kind == journal.Load && (e.Said.Equal(date.Said) || e.Has(journal.Pinned) && e.At.Equal(date.At))
		}
		i := lastDatedBefore(loads, date)
		if i < 1 || slices.ContainsFunc(s.Entries, isUsed) {
			continue
		}
		if _, placed := answerTo(loads[i].Load, Change, Mistake); placed == nil || !placed.Said.After(date.Said) {
			moved[i] = date
		}
	}
	for i, date := range moved {
		if date != nil && s.settleMovedDate(loads[i].Load, date) == NewDate {
			moveDate(loads[:i+1], loads[i].date, date.At)
			loads[i].redated = true
		}
	}
}

// lastDatedBefore returns the index of the load that a date is about, or -1.
func lastDatedBefore(loads []load, date *replay.Entry) int {
	for i, l := range slices.Backward(loads) {
		_, placed := answerTo(l.Load, Change, Mistake)
		switch {
		case !l.Load.Said.Before(date.Said):
		case l.Load.Has(journal.Pinned):
			return i
		case placed != nil: // its answer is the last word on a date
			return -1
		}
	}
	return -1
}

func (s *Story) settleMovedDate(load, date *replay.Entry) Answer {
	if answer, given := answerTo(date, OldDate, NewDate); given != nil {
		return answer
	}
	return s.ask(&Question{
		Kind: DescriptionEdited, Facts: []*replay.Entry{date, load}, Answers: []Answer{OldDate, NewDate}, worst: NewDate, stake: 1,
		Text: func() message.Text {
			return message.Of("question.dateMoved").Time("before", load.At).Time("after", date.At)
		},
	})
}
