package question

import (
	"slices"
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

// settleDateAlone takes the loads that were said before the date. One that is overtaken is no longer asked about.
func (s *Story) settleDateAlone(loads []load, date *replay.Entry, overtaken bool) {
	i := changeMeantBy(loads, date)
	if i < 1 {
		return
	}
	change := &loads[i]
	answer, given := answerTo(date, OldDate, NewDate, AtOnce, NotYet)
	_, placed := answerTo(change.Load, Change, Mistake)
	switch {
	case change.waitsAt(date.Said) && date.At.After(date.Said):
		moveDate(loads, change.date, date.At)
		return
	case placed != nil && placed.Said.After(date.Said), given == nil && overtaken:
		return
	case given == nil && !change.dated && sameDay(change.date, date.At): // it only confirms the edit's day
		answer = NewDate
	case given == nil:
		answer = s.ask(dateQuestion(loads[i-1], *change, date))
	}
	switch answer {
	case NewDate, AtOnce:
		moveDate(loads, change.date, date.At)
	case NotYet:
		moveDate(loads, change.date, rule.SomeDay)
	}
	if answer != OldDate {
		change.dated, change.redated = true, true
	}
}

// changeMeantBy returns the index of the load that a date is about, or -1. Of those that share a date, it is the first.
func changeMeantBy(loads []load, date *replay.Entry) int {
	hasDate := func(t time.Time) func(load) bool {
		return func(l load) bool { return l.dated && l.date.Equal(t) }
	}
	removed, putBack := date.Has(journal.Undated), slices.ContainsFunc(loads, hasDate(date.At))
	edit := loads[len(loads)-1]
	followsEdit := !edit.dated && date.Said.Sub(edit.Load.Said) < rule.DateFollows && lastWaiting(loads, date.Said) == nil
	if followsEdit && !removed && !putBack {
		return len(loads) - 1
	}
	last := lastDated(loads, date.Said)
	if last == nil {
		return -1
	}
	switch {
	case last.date.Equal(date.At):
		return -1
	case last.waitsAt(date.Said):
	case removed, putBack:
		return -1
	case date.At.After(date.Said): // the last edit may have taken the field from a change that was waiting
		if waiting := lastWaiting(loads, last.Load.Said); waiting != nil {
			last = waiting
		}
	}
	return 1 + slices.IndexFunc(loads[1:], hasDate(last.date))
}

// lastDated returns the last load that gave a date, or nil. A later one that a person has placed is the last word, unless a change waits.
func lastDated(loads []load, at time.Time) *load {
	for i, l := range slices.Backward(loads) {
		if l.dated {
			return &loads[i]
		}
		if _, placed := answerTo(l.Load, Change, Mistake); placed != nil {
			return lastWaiting(loads, at)
		}
	}
	return nil
}

// isOvertaken reports whether the first of some dates gave way to another for the same change, or was meant for the edit that followed at once.
func isOvertaken(alone []*replay.Entry, later []load) bool {
	date := alone[0]
	next := slices.IndexFunc(alone[1:], func(e *replay.Entry) bool { return !e.Has(journal.Undated) })
	edit := slices.IndexFunc(later, func(l load) bool { return l.dated })
	if next >= 0 && (edit < 0 || alone[1+next].Said.Before(later[edit].Load.Said)) {
		return true
	}
	return edit >= 0 && later[edit].Load.At.Equal(date.At) && later[edit].Load.Said.Sub(date.Said) < rule.Draft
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
	case !change.dated:
		key = "question.dateAfterEdit"
	case change.waitsAt(date.Said):
		key = "question.announcedOtherDate"
		q.assume(NewDate)
	}
	q.Text = func() message.Text {
		return message.Of(key).Time("at", change.Load.Said).Time("before", change.lastDate()).Time("after", date.At)
	}
	return q
}
