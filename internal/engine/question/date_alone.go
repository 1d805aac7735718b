package question

import (
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/message"
)

// DescriptionEdited is also asked when validFrom changes with no other edit. That may mend the date, or come
// from a shared base and be meant for other axes. A change that waits and gets another day in the future just moves.
const (
	OldDate Answer = "OldDate" // the description starts at the date that was given first; this is assumed
	NewDate Answer = "NewDate" // it starts at the new one; assumed if it was still waiting
	// If the date of a change that waits is removed, there are these in place of NewDate.
	AtOnce Answer = "AtOnce" // it came when the date was removed
	NotYet Answer = "NotYet" // it waits until it gets a date again
)

// lastDate returns the date of a load as people know it.
func (l *load) lastDate() time.Time {
	if l.date.Equal(rule.SomeDay) {
		return l.Load.At
	}
	return l.date
}

// saidDate returns the date of a load, or for one that gave none, the date in the answer about it.
func (l *load) saidDate() time.Time {
	if answer, given := answerTo(l.Load, Change, Mistake); answer == Change && !l.dated {
		return given.At
	}
	return l.lastDate()
}

// settleDateAlone takes the loads that were said before the date. One that is overtaken is no longer asked about.
func (s *Story) settleDateAlone(loads []load, date *replay.Entry, overtaken bool) {
	i := changeMeantBy(loads, date)
	if i < 1 {
		return
	}
	change := &loads[i]
	answer, given := answerTo(date, OldDate, NewDate, AtOnce, NotYet)
	switch {
	case change.waitsAt(date.Said) && date.At.After(date.Said):
		moveDate(loads, change.date, date.At)
		return
	case change.isPlacedAfter(date.Said):
		return
	case given == nil && overtaken:
		for j := i; j < len(loads); j++ {
			loads[j].awaitsDate = true
		}
		return
	case given == nil && change.isConfirmedBy(date):
		change.date = change.saidDate()
		change.dated, change.redated = true, !change.isPlaced()
		return
	case given == nil:
		answer = s.ask(dateQuestion(loads[i-1], *change, date))
	}
	if answer == OldDate {
		return
	}
	to := date.At
	if answer == NotYet {
		to = rule.SomeDay
	}
	if change.dated {
		moveDate(loads, change.date, to)
		change.redated = true
		return
	}
	for j := i; j < len(loads); j++ { // and the open edits that it follows
		if j == i || !loads[j].isPlaced() {
			loads[j].date, loads[j].dated, loads[j].redated = to, true, true
		}
	}
}

// isConfirmedBy reports whether a date only repeats the day from which an edit with no date counts already.
func (l *load) isConfirmedBy(date *replay.Entry) bool {
	if l.dated || l.mendsMistake() {
		return false
	}
	return sameDay(l.saidDate(), date.At)
}

func (l *load) isPlaced() bool { return l.isPlacedAfter(l.Load.Said) }

// isPlacedAfter reports whether a person has since said where a load starts. A plain Change says only that the machine changed.
func (l *load) isPlacedAfter(t time.Time) bool {
	answer, given := answerTo(l.Load, Change, Mistake)
	if given == nil || !given.Said.After(t) {
		return false
	}
	return answer == Mistake || !given.At.Equal(editedAt(l.Load))
}

func dateQuestion(before, change load, date *replay.Entry) *Question {
	q := &Question{Kind: DescriptionEdited, Facts: []*replay.Entry{date, change.Load}, Answers: []Answer{OldDate, NewDate}, worst: NewDate, stake: 1}
	key := message.Key("question.dateMoved")
	switch {
	case date.Has(journal.Undated):
		key, q.Answers, q.worst = "question.announcedDateRemoved", []Answer{OldDate, NotYet, AtOnce}, NotYet
		if change.wearPerDay() > before.wearPerDay() {
			q.worst = AtOnce
		}
	case !change.dated && change.mendsMistake():
		key = "question.dateAfterMistake"
	case !change.dated && change.isPlaced():
		key = "question.dateAfterAnswer"
	case !change.dated:
		key = "question.dateAfterEdit"
	case change.waitsAt(date.Said):
		key = "question.announcedOtherDate"
		q.assume(NewDate)
	}
	q.Text = func() message.Text {
		return message.Of(key).Time("at", change.Load.Said).Time("before", change.saidDate()).Time("after", date.At)
	}
	return q
}
