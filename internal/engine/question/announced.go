package question

import (
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/message"
)

// DescriptionEdited is also asked when an edit gives another date while a change waits for its
// validFrom. That may be a second step, or the change may have moved.
const (
	Stays Answer = "Stays" // the change keeps the date for which it was announced; this is assumed
	Moves Answer = "Moves" // it comes with the edit, at the other date
)

// settleDates gives each load the date that it has in the end. It takes the edits, and the dates that came alone, as they were said.
func (s *Story) settleDates(loads []load) {
	alone := slices.DeleteFunc(s.OfKind(journal.ValidFrom), func(e *replay.Entry) bool { return !e.Has(journal.Detached) })
	for i := range loads {
		s.settleSecondDate(loads[:i], &loads[i])
		for len(alone) > 0 && (i+1 == len(loads) || alone[0].Said.Before(loads[i+1].Load.Said)) {
			if i > 0 { // the first load covers all the past, whatever its date
				s.settleDateAlone(loads[:i+1], alone[0], isOvertaken(alone, loads[i+1:]))
			}
			alone = alone[1:]
		}
	}
}

// settleSecondDate is about an edit that comes with a date.
func (s *Story) settleSecondDate(earlier []load, l *load) {
	if len(earlier) == 0 || !l.dated {
		return
	}
	before := earlier[len(earlier)-1]
	l.inherits = before.dated && (l.date.Equal(before.date) || l.date.Equal(before.Load.At))
	waiting := lastWaiting(earlier, l.Load.Said)
	if waiting == nil || waiting.date.Equal(l.date) {
		return
	}
	answer, given := answerTo(l.Load, Stays, Moves, OldDate)
	if entry, announced := l.Load, waiting.lastDate(); given == nil {
		answer = s.ask(&Question{
			ID: journal.Derive(string(DescriptionEdited), entry.ID(), "announced"), Kind: DescriptionEdited,
			Facts: []*replay.Entry{entry}, Answers: []Answer{Stays, Moves}, worst: Moves, stake: 1,
			Text: func() message.Text {
				return message.Of("question.announcedThenEdited").Time("before", announced).Time("after", entry.At)
			},
		})
	}
	if answer == Moves {
		moveDate(earlier, waiting.date, l.date)
	}
}

// lastWaiting returns the last change that was announced, and had not come by a time, or nil.
func lastWaiting(loads []load, at time.Time) *load {
	for i := range slices.Backward(loads) {
		if loads[i].waitsAt(at) {
			return &loads[i]
		}
	}
	return nil
}

// moveDate moves all loads that were given one date: a change, and the edits that came while it stood in the manifest.
func moveDate(loads []load, from, to time.Time) {
	for i := range loads {
		if loads[i].date.Equal(from) {
			loads[i].date = to
		}
	}
}
