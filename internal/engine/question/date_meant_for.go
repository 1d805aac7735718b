package question

import (
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
)

// changeMeantBy returns the index of the load that a date is about, or -1. Of those that share a date, it is the first.
func changeMeantBy(loads []load, date *replay.Entry) int {
	hasDate := func(t time.Time) func(load) bool {
		return func(l load) bool { return l.dated && l.date.Equal(t) }
	}
	removed, putBack := date.Has(journal.Undated), slices.ContainsFunc(loads, hasDate(date.At))
	last := lastDated(loads, date.Said)
	if i, follows := editFollowedBy(loads, date, last); follows && !removed && !putBack {
		return i
	}
	switch {
	case last == nil, last.date.Equal(date.At):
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

// editFollowedBy returns the first of the last edits that gave no date, if the date came soon after them.
// One that a person has placed is meant only if no open edit is.
// The date is not meant for them while a change waits, nor if it lies nearer to the last date that was given.
func editFollowedBy(loads []load, date *replay.Entry, lastDated *load) (i int, follows bool) {
	i = len(loads)
	for j := len(loads) - 1; j > 0 && !loads[j].dated && loads[j].mayGetDateAt(date.Said); j-- {
		if i == len(loads) || !loads[j].isPlaced() {
			i = j
		}
	}
	if i == len(loads) || lastWaiting(loads, date.Said) != nil {
		return i, false
	}
	distance := func(l *load) time.Duration { return date.At.Sub(l.saidDate()).Abs() }
	return i, lastDated == nil || distance(&loads[i]) <= distance(lastDated)
}

// mayGetDateAt reports whether a date that comes alone is early enough to belong to an edit.
func (l *load) mayGetDateAt(t time.Time) bool {
	return l.awaitsDate || t.Sub(l.Load.Said) < rule.DateFollows
}

// lastDated returns the last load that gave a date, or nil. A later edit that has been answered, and is too old to get
// a date, is the last word, unless a change waits.
func lastDated(loads []load, at time.Time) *load {
	for i, l := range slices.Backward(loads) {
		if l.dated {
			return &loads[i]
		}
		if _, placed := answerTo(l.Load, Change, Mistake); placed != nil && !l.mayGetDateAt(at) {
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
	if next >= 0 {
		nextDate := alone[1+next]
		precedesDatedEdit := edit < 0 || nextDate.Said.Before(later[edit].Load.Said)
		if precedesDatedEdit && !isNewEditBetween(date, nextDate, later) {
			return true
		}
	}
	return edit >= 0 && later[edit].Load.At.Equal(date.At) && later[edit].Load.Said.Sub(date.Said) < rule.Draft
}

// isNewEditBetween reports whether the first edit after a date came long after it, and before the next date, which may be for that edit.
func isNewEditBetween(date, nextDate *replay.Entry, later []load) bool {
	if len(later) == 0 {
		return false
	}
	edited := later[0].Load.Said
	return edited.Sub(date.Said) >= rule.DateFollows && edited.Before(nextDate.Said)
}
