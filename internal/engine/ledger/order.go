package ledger

import (
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
)

// corrects reports whether the log has put right the row that gave some work, which it no longer lists. It knows the row by the
// number of its order. The new rows are those of the axis that the ledger has not heard before.
func (l Log) corrects(work *replay.Entry, newRows []journal.Fact) bool {
	if work.Source != journal.Sheet || work.Order == "" {
		return false
	}
	// One order may run for months, and each export may bring only its newest rows.
	withinReach := !l.Oldest.IsZero() && l.Oldest.Sub(work.At) < rule.SameWork
	takesItsPlace := func(row journal.Fact) bool {
		return row.Order == work.Order && (withinReach || sharePart(&row, work.Fact))
	}
	moved := l.Moved != nil && l.Moved(work.Fact)
	return moved || slices.Contains(l.Undone, work.Order) || slices.ContainsFunc(newRows, takesItsPlace)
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
