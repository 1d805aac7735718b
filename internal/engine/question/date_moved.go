package question

import (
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
	edits, moved := s.Entries, map[*replay.Entry]*replay.Entry{}
	withAnEdit := map[int64]bool{}
	for i := range edits {
		if edits[i].Kind == journal.Load {
			withAnEdit[edits[i].Said.UnixMilli()] = true
		}
	}
	inForce := 0
	for _, date := range dates {
		for inForce+1 < len(loads) && loads[inForce+1].Load.Said.Before(date.Said) {
			inForce++
		}
		load := loads[inForce].Load
		_, placed := answerTo(load, Change, Mistake)
		placedSince := placed != nil && placed.Said.After(date.Said)
		if load.Has(journal.Pinned) && load.Said.Before(date.Said) && !withAnEdit[date.Said.UnixMilli()] && !placedSince {
			moved[load] = date
		}
	}
	return moved
}

func (s *Story) settleMovedDate(load, date *replay.Entry) Answer {
	if answer, given := answerTo(date, OldDate, NewDate); given != nil {
		return answer
	}
	if date.At.After(date.Said) { // it cannot be meant for what was true already
		return OldDate
	}
	return s.ask(&Question{
		Kind: DescriptionEdited, Facts: []*replay.Entry{date, load}, Answers: []Answer{OldDate, NewDate}, worst: NewDate, stake: 1,
		Text: func() message.Text {
			return message.Of("question.dateMoved").Time("before", load.At).Time("after", date.At)
		},
	})
}
