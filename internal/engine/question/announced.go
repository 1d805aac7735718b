package question

import (
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/message"
)

// DescriptionEdited is also asked when the manifest gives another date while a change waits for its
// validFrom. That may be a second step, or the change may have moved. A new date in the future that
// comes with no other edit is no question: the change has moved.
const (
	Waits Answer = "Waits" // the change keeps the date for which it was announced; this is assumed
	Moves Answer = "Moves" // it comes at the other date, or at once if there is none; assumed if the date alone is new
)

// settleAnnouncements gives each change that was announced the date that it has in the end.
func (s *Story) settleAnnouncements(loads []load) {
	for i := 1; i < len(loads); i++ {
		l := &loads[i]
		dateAlone := l.tenure == loads[i-1].tenure
		if !dateAlone && !l.Load.Has(journal.Pinned) {
			continue
		}
		announced, waits := waitingDate(loads[:i], l.Load.Said)
		if waits && !announced.Equal(l.date) && s.settleAnnouncement(l, announced, dateAlone) == Moves {
			moveDate(loads[:i], announced, l.date)
		}
	}
}

// waitingDate returns the date of the last change that was announced, and had not come by a time.
func waitingDate(loads []load, at time.Time) (time.Time, bool) {
	for i := range slices.Backward(loads) {
		if loads[i].waitsAt(at) {
			return loads[i].date, true
		}
	}
	return time.Time{}, false
}

// moveDate moves all loads that were given one date: a change, and the edits that came while it stood in the manifest.
func moveDate(loads []load, from, to time.Time) {
	for i := range loads {
		if loads[i].date.Equal(from) {
			loads[i].date = to
		}
	}
}

func (s *Story) settleAnnouncement(l *load, announced time.Time, dateAlone bool) Answer {
	if answer, given := answerTo(l.Load, Waits, Moves); given != nil {
		return answer
	}
	if _, keptDate := answerTo(l.Load, OldDate); keptDate != nil {
		return Waits
	}
	if dateAlone && l.waitsAt(l.Load.Said) {
		return Moves
	}
	entry, hasDate := l.Load, l.Load.Has(journal.Pinned)
	q := &Question{
		ID: journal.Derive(string(DescriptionEdited), entry.ID(), "announced"), Kind: DescriptionEdited,
		Facts: []*replay.Entry{entry}, Answers: []Answer{Waits, Moves}, worst: Moves, stake: 1,
		Text: func() message.Text {
			if !hasDate {
				return message.Of("question.announcedDateRemoved").Time("before", announced).Time("after", entry.At)
			}
			return message.Of("question.announcedOtherDate").Time("before", announced).Time("after", entry.At)
		},
	}
	if dateAlone && hasDate {
		q.assume(Moves)
	}
	return s.ask(q)
}
