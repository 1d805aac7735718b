package ledger

import (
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
func (r IdleRow) isAbout(work *journal.Fact) bool {
	sameDay := r.At.IsZero() || r.At.Sub(work.At).Abs() < rule.SameWork
	sameWork := r.Greasing && work.Kind == journal.Lubricated || sharePart(&journal.Fact{Parts: r.Parts}, work)
	return r.Order == work.Order && (sameDay || sameWork)
}

// corrects reports whether the log has put right the row that gave some work, which it no longer lists. It knows the row by the
// number of its order. The rows are those of the axis that have one, and are not known to be wrong.
func (b *Book) corrects(l Log, work *replay.Entry, rows []journal.Fact) bool {
	if work.Source != journal.Sheet || work.Order == "" {
		return false
	}
	says := func(why Idleness) bool {
		return slices.ContainsFunc(l.Idle, func(row IdleRow) bool { return row.Why == why && row.isAbout(work.Fact) })
	}
	if says(Cancelled) {
		return true
	}
	// One order may run for months, and each export may bring only its newest rows.
	withinReach := !l.Oldest.IsZero() && l.Oldest.Sub(work.At) < rule.SameWork
	takesItsPlace := func(row journal.Fact) bool {
		return row.Order == work.Order && (withinReach || sharePart(&row, work.Fact))
	}
	moved := l.Moved != nil && l.Moved(work.Fact)
	reopened := work.Kind == journal.Lubricated && says(StillOpen) // a replacement gets a question
	differs := moved || reopened || says(OtherWork) || slices.ContainsFunc(rows, takesItsPlace)
	return differs && !b.hasNewerExport(l, work)
}

// hasNewerExport reports whether some work came from a later export of the same log, since that had later orders.
func (b *Book) hasNewerExport(l Log, work *replay.Entry) bool {
	isLater := func(e replay.Entry) bool {
		return e.IsWork() && e.Source == journal.Sheet && e.Once == work.Once && e.Order != work.Order && e.At.After(l.Newest)
	}
	return LogOf(work.Fact) == l.Name && slices.ContainsFunc(b.Entries, isLater)
}

// overruled returns the denials of the new replacements whose orders a newer export has given otherwise.
func (b *Book) overruled(l Log, replacements []*replay.Entry, listed map[journal.ID]bool) (denials []journal.Fact) {
	for _, e := range replacements {
		others := b.Counting(func(f *journal.Fact) bool {
			return f.IsWork() && f.Order != "" && f.Order == e.Order && !listed[f.Claim()]
		})
		if slices.ContainsFunc(others, func(other *replay.Entry) bool { return b.hasNewerExport(l, other) }) {
			denials = append(denials, denial(e, l.Newest))
		}
	}
	return denials
}

// restores reports whether the log gives again what an earlier one took back. It must have work from after that was loaded.
func (l Log) restores(work *replay.Entry) bool {
	byALog := work.Verdict == replay.TakenBack && work.Cause.Source == journal.Sheet
	return byALog && work.Order != "" && l.Newest.After(work.Cause.Said)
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
