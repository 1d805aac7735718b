package question

import (
	"slices"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/message"
)

// DescriptionEdited is also asked when an edit that gave its date is followed by another validFrom and nothing else.
// That may mend the date, or it may come from a shared base and be meant for other axes.
const (
	OldDate Answer = "OldDate" // the description starts where it did; this is assumed
	NewDate Answer = "NewDate" // it starts at the new date
)

// movedDates returns the last such date for each load that has one, unless a person has placed the load since.
func (s *Story) movedDates(loads []load) map[*replay.Entry]*replay.Entry {
	dates := s.OfKind(journal.ValidFrom)
	if len(dates) < 2 {
		return nil
	}
	moved := map[*replay.Entry]*replay.Entry{}
	for _, date := range dates {
		isUsed := func(e replay.Entry) bool {
			return e.Kind == journal.Load && (e.Said.Equal(date.Said) || e.Has(journal.Pinned) && e.At.Equal(date.At))
		}
		load := lastDatedBefore(loads, date)
		if load == nil || slices.ContainsFunc(s.Entries, isUsed) {
			continue
		}
		if _, placed := answerTo(load, Change, Mistake); placed == nil || !placed.Said.After(date.Said) {
			moved[load] = date
		}
	}
	return moved
}

func lastDatedBefore(loads []load, date *replay.Entry) *replay.Entry {
	for _, l := range slices.Backward(loads) {
		if l.Load.Has(journal.Pinned) && l.Load.Said.Before(date.Said) {
			return l.Load
		}
	}
	return nil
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
