package ledger

import (
	"cmp"
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
)

// IdleRow is a row of a log that gives no work.
type IdleRow struct {
	Order string
	At    time.Time // or zero
	Why   Idleness
	// What its words speak of.
	Parts    wear.Parts
	Greasing bool
	// NotDone says that it has the replacement of those parts with a status other than Done.
	NotDone bool
}

// Idleness is why a row gives no work.
type Idleness uint8

// The reasons.
const (
	InDoubt Idleness = iota
	StillOpen
	Cancelled
	OtherWork // such as an inspection
)

// isAbout reports whether a row is a new state of the one that gave some work. One order may have several rows.
// If it may be a job that recurs, only the day tells them apart.
func (r IdleRow) isAbout(work *journal.Fact, recurs bool) bool {
	if r.Order != work.Order {
		return false
	}
	if r.At.IsZero() {
		return !recurs
	}
	apart := r.At.Sub(work.At).Abs()
	sameWork := r.Greasing && work.Kind == journal.Lubricated || sharePart(r.Parts, work.Parts)
	mayBeRedated := !recurs && sameWork && apart < rule.SameOrder
	return apart < rule.SameWork || mayBeRedated
}

// mayRecur reports whether the number of some work may be that of a regular job. It has been used on another day,
// or the log only starts after the next round could have come.
func (b *Book) mayRecur(l Log, work *journal.Fact) bool {
	round := rule.SameWork
	if work.IsReplacement() {
		round = rule.SameOrder
	}
	isAnotherRound := func(e replay.Entry) bool {
		sameJob := e.Order == work.Order && e.Kind == work.Kind && e.Parts == work.Parts
		return sameJob && e.Stands() && !e.At.Equal(work.At)
	}
	return l.Oldest.Sub(work.At) >= round || slices.ContainsFunc(b.Entries, isAnotherRound)
}

// corrects reports whether the log has put right the row that gave some work, which it no longer lists. It knows the row by the
// number of its order. The rows are those of the axis that have one, and are not known to be wrong.
func (b *Book) corrects(l Log, work *replay.Entry, rows []journal.Fact) bool {
	if work.Source != journal.Sheet || work.Order == "" {
		return false
	}
	says := func(why Idleness) bool {
		return slices.ContainsFunc(l.Idle, func(row IdleRow) bool {
			return row.Why == why && row.Order == work.Order && row.isAbout(work.Fact, b.mayRecur(l, work.Fact))
		})
	}
	if says(Cancelled) {
		return true
	}
	// One order may run for months, and each export may bring only its newest rows.
	withinReach, isSameLog := l.goesBackTo(work.At), l.IsThatOf(work.Fact)
	takesItsPlace := func(row journal.Fact) bool {
		apart := row.At.Sub(work.At).Abs()
		isNear := apart < rule.SameWork || work.IsReplacement() && apart < rule.SameOrder
		wouldListBoth := withinReach && (isSameLog || isNear)
		isRedated := isNear && sharePart(row.Parts, work.Parts)
		return row.Order == work.Order && (wouldListBoth || isRedated)
	}
	moved := l.Moved != nil && l.Moved(work.Fact)
	reopened := work.Kind == journal.Lubricated && says(StillOpen) // a replacement gets a question
	rewritten := says(OtherWork) || slices.ContainsFunc(rows, takesItsPlace)
	differs := moved || reopened || rewritten
	return differs && !l.IsOlderThanThatOf(work.Fact)
}

// IsOlderThanThatOf reports whether some work came from a later export of the same log, since that had later orders.
func (l Log) IsOlderThanThatOf(work *journal.Fact) bool {
	return l.IsThatOf(work) && work.AsOf.After(l.Newest)
}

// newestBeside returns the time of the log's newest work that is not of an order. That of the order itself may be a slip.
func (l Log) newestBeside(order string) time.Time {
	if order == l.NewestOrder {
		return l.NewestOfOthers
	}
	return l.Newest
}

// retraction takes some work back. If the log is plainly a later export than the one that gave it, a still later one can restore it.
func (l Log) retraction(work *replay.Entry) journal.Fact {
	f := journal.Fact{Kind: journal.Retracted, Target: work.ID()}
	if l.IsThatOf(work.Fact) && l.Newest.After(work.At) && !work.AsOf.After(l.Newest) {
		f.AsOf = l.Newest
	}
	return f
}

// cancelsToo reports whether a log that lists a replacement also has its order as cancelled, and not before it.
func (l Log) cancelsToo(replacement *journal.Fact) bool {
	return replacement.Order != "" && slices.ContainsFunc(l.Idle, func(row IdleRow) bool {
		cameBefore := !row.At.IsZero() && row.At.Before(replacement.At)
		isOfIt := row.isAbout(replacement, false) && sharePart(row.Parts, replacement.Parts)
		return row.Why == Cancelled && isOfIt && !cameBefore
	})
}

// overruled returns the denials of the new replacements that a newer export lacks, or that it or another row has given otherwise.
func (b *Book) overruled(l Log, replacements []*replay.Entry, listed map[journal.ID]bool) (denials []journal.Fact) {
	for _, e := range replacements {
		others := b.Counting(func(f *journal.Fact) bool {
			return f.IsWork() && f.Order != "" && f.Order == e.Order && !listed[f.Claim()]
		})
		isOutdated := slices.ContainsFunc(others, func(other *replay.Entry) bool { return l.IsOlderThanThatOf(other.Fact) })
		newerLacksIt := !l.NewerFrom.IsZero() && !e.At.Before(l.NewerFrom)
		if isOutdated || newerLacksIt || l.cancelsToo(e.Fact) {
			denials = append(denials, denial(e, l.Newest))
		}
	}
	return denials
}

// restores reports whether the log gives again what an earlier one took back. It must have work from after that one.
func (l Log) restores(work *replay.Entry) bool {
	byALog := work.Verdict == replay.TakenBack && work.Cause.Source == journal.Sheet
	return byALog && work.Order != "" && l.Newest.After(cmp.Or(work.Cause.AsOf, work.Cause.Said))
}

// asLoadedBefore gives a row that has only a day the time at which an earlier release took that day to start, if the ledger has it so.
func (l Log) asLoadedBefore(row journal.Fact, known map[journal.ID]*replay.Entry) journal.Fact {
	if l.Zone == nil || !journal.IsDay(row.At) || known[row.Claim()] != nil {
		return row
	}
	earlier := row
	year, month, day := row.At.Date()
	earlier.At = time.Date(year, month, day, 0, 0, 0, 0, l.Zone).UTC()
	if known[earlier.Claim()] != nil {
		return earlier
	}
	return row
}
