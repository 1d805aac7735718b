package ledger

import (
	"cmp"
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/figure"
)

// Log is what an export of a maintenance log says of the replacements that earlier exports gave.
type Log struct {
	Oldest, Newest time.Time // of its work; by the newest, an old export is told from a new one
	// NewestOrder is the number of its newest work, and NewestOfOthers the time of the newest under any other.
	NewestOrder       string
	NewestOfOthers    time.Time
	NewestNotDone     time.Time // of its replacements that are past but not done, on any axis
	ListsReplacements bool      // that are done, on any axis
	Idle              []IdleRow // of the axis
	// Name is that under which its work is kept. Repeats says that it has rows which were loaded before, and has its name from them.
	Name     string
	Repeats  bool
	Numbered bool // its work has the numbers of orders
	// Moved, if it is not nil, reports whether the log now has some work of this axis on another.
	Moved func(*journal.Fact) bool
	// NewerFrom is the oldest work of a newer export that has been loaded, or zero. From then on, that had all that this one should have.
	NewerFrom time.Time
	// Zone is the user's, in which earlier releases took a day to start. It may be nil.
	Zone *time.Location
}

// maxNotDone is more than an axis has replacements in its life.
const maxNotDone = 200

// notDone returns the axis's replacements whose status is not Done.
func (l Log) notDone() (replacements []journal.Fact) {
	for _, row := range l.Idle {
		if row.NotDone && len(replacements) < maxNotDone {
			replacements = append(replacements, journal.Fact{Kind: journal.Replaced, At: row.At, Parts: row.Parts, Order: row.Order})
		}
	}
	return replacements
}

// remarksOn returns the facts that the log adds about a replacement which an earlier export gave.
func (l Log) remarksOn(replacement *replay.Entry, listed, rewritten bool) []journal.Fact {
	withdrawal, answer := replacement.Remark(journal.Withdrawn), replacement.Remark(journal.Answered)
	takeBack := func(e *replay.Entry) journal.Fact { return journal.Fact{Kind: journal.Retracted, Target: e.ID()} }
	switch {
	case listed && !l.cancelsToo(replacement.Fact):
		if withdrawal != nil && answer == nil && !l.Newest.Before(withdrawal.Until) {
			return []journal.Fact{takeBack(withdrawal)}
		}
	case l.callsNotDone(replacement):
		notDone := denial(replacement, l.Newest, l.NewestNotDone)
		if withdrawal == nil {
			return []journal.Fact{notDone}
		}
		if withdrawal.Name != question.NotDone && answer != nil && answer.Answer == question.Happened { // that was said of a missing row
			return []journal.Fact{takeBack(withdrawal), takeBack(answer), notDone}
		}
	case withdrawal == nil && (l.reaches(replacement.Fact) || rewritten):
		return []journal.Fact{l.withdrawal(replacement)}
	}
	return nil
}

// withdrawal holds until the log's newest work: an export that ends before that cannot take it back.
func (l Log) withdrawal(replacement *replay.Entry) journal.Fact {
	until := l.Newest
	if until.IsZero() {
		until = replacement.At
	}
	return journal.Fact{Kind: journal.Withdrawn, Target: replacement.ID(), Until: until}
}

// denial says that a replacement is not done. It holds beyond the given rows of the log, which an old export may have as done.
// Only later work shows that it was done after all.
func denial(replacement *replay.Entry, rows ...time.Time) journal.Fact {
	until := slices.MaxFunc(append(rows, replacement.At), time.Time.Compare)
	return journal.Fact{Kind: journal.Withdrawn, Target: replacement.ID(), Name: question.NotDone, Until: until.Add(journal.Tick)}
}

// unfinished returns the replacements that are not done although the log has later work, unless the ledger knows of them.
// An older export that has one as done may yet be loaded.
func (b *Book) unfinished(log Log) (facts []journal.Fact) {
	known := b.Counting(func(f *journal.Fact) bool { return f.IsReplacement() || f.Kind == journal.Unfinished })
	for _, row := range log.notDone() {
		isKnown := slices.ContainsFunc(known, func(e *replay.Entry) bool { return isSameOrder(e.Fact, &row) })
		order := journal.Fact{Kind: journal.Unfinished, At: row.At, Parts: row.Parts, Order: row.Order, Until: log.Newest}
		if row.At.IsZero() && row.Order != "" { // it is known by its number
			order.At = log.Oldest
		}
		if !isKnown && !order.At.IsZero() && row.At.Before(log.Newest) {
			facts = append(facts, order)
		}
	}
	return facts
}

// denialsByNewer returns a denial of each replacement in a log that a newer export had as not done.
func (b *Book) denialsByNewer(log Log, replacements []*replay.Entry) (denials []journal.Fact) {
	newer := b.Counting(func(f *journal.Fact) bool { return f.Kind == journal.Unfinished && f.Until.After(log.Newest) })
	for _, e := range replacements {
		if i := slices.IndexFunc(newer, func(order *replay.Entry) bool { return isSameOrder(order.Fact, e.Fact) }); i >= 0 {
			denials = append(denials, denial(e, newer[i].Until))
		}
	}
	return denials
}

// reaches reports whether the log would have a replacement of the axis. It is plain that some logs are only of an earlier time.
func (l Log) reaches(replacement *journal.Fact) bool {
	wouldList := l.ListsReplacements || slices.ContainsFunc(l.Idle, func(row IdleRow) bool { return row.NotDone })
	canBeToldApart := l.Repeats || l.Numbered && replacement.Order != ""
	isAnotherLog := canBeToldApart && !l.IsThatOf(replacement)
	cameLater := replacement.At.Sub(l.Newest) >= rule.SameWork
	endsBefore := cameLater && (isAnotherLog || l.IsOlderThanThatOf(replacement))
	return wouldList && l.goesBackTo(replacement.At) && !endsBefore
}

// goesBackTo reports whether the log has work from a day, or from before it.
func (l Log) goesBackTo(at time.Time) bool {
	return !l.Oldest.IsZero() && l.Oldest.Sub(at) < rule.SameWork
}

// IsThatOf reports whether some work came from an export of this log.
func (l Log) IsThatOf(work *journal.Fact) bool { return LogOf(work) == l.Name }

func (l Log) callsNotDone(replacement *replay.Entry) bool {
	ofItsOrder := func(row IdleRow) bool { return row.Order == replacement.Order }
	if replacement.Order != "" && slices.ContainsFunc(l.Idle, ofItsOrder) {
		return true
	}
	return slices.ContainsFunc(l.notDone(), func(row journal.Fact) bool { return isSameOrder(&row, replacement.Fact) })
}

// isSameOrder reports whether two facts are about replacing a part under one number or, if one has none, on one day.
func isSameOrder(a, b *journal.Fact) bool {
	if a.Order != "" && b.Order != "" {
		return a.Order == b.Order && sharePart(a.Parts, b.Parts)
	}
	return a.At.Sub(b.At).Abs() < rule.SameWork && sharePart(a.Parts, b.Parts)
}

func sharePart(a, b wear.Parts) bool {
	return slices.ContainsFunc(wear.Components[:], func(c wear.Component) bool { return a[c] && b[c] })
}

// Unlist notes as withdrawn each replacement that an earlier export of a log gave, for an axis that the log no longer names.
func (b *Book) Unlist(by Author, isOfLog func(*journal.Fact) bool, log Log) {
	var withdrawals []journal.Fact
	for _, w := range b.Work {
		for _, e := range w.Reports {
			isLoggedReplacement := e.Source == journal.Sheet && e.IsReplacement()
			lacked := isLoggedReplacement && e.Remark(journal.Withdrawn) == nil && log.reaches(e.Fact)
			switch {
			case b.corrects(log, e, nil):
				withdrawals = append(withdrawals, log.retraction(e))
			case lacked && isOfLog(e.Fact):
				withdrawals = append(withdrawals, log.withdrawal(e))
			}
		}
	}
	b.Say(by, withdrawals...)
}

// LogOf names the log that gave some work. Earlier releases kept only the time at which it was loaded.
func LogOf(work *journal.Fact) string { return cmp.Or(work.Once, figure.Stamp(work.Said)) }

// LogThatGave names the log that gave the newest work which some rows repeat, if there is one.
func LogThatGave(known journal.Journal, rows []journal.Fact) (name string, ok bool) {
	listed := map[journal.ID]bool{}
	for i := range rows {
		listed[rows[i].Claim()] = true
	}
	for _, f := range slices.Backward(known) {
		if f.IsWork() && f.Source == journal.Sheet && listed[f.Claim()] {
			return LogOf(f), true
		}
	}
	return "", false
}

// rewrites reports whether the log has other work in the place of a replacement: under its order or, in a new export, at its time.
func (l Log) rewrites(rows []journal.Fact, known map[journal.ID]*replay.Entry, replacement *replay.Entry) bool {
	var sameLog, underItsOrder bool
	atItsTime := slices.ContainsFunc(l.Idle, func(row IdleRow) bool { return row.At.Equal(replacement.At) })
	for i := range rows {
		if row := &rows[i]; row.IsWork() {
			earlier := known[row.Claim()]
			sameLog = sameLog || earlier != nil && LogOf(earlier.Fact) == LogOf(replacement.Fact)
			atItsTime = atItsTime || earlier == nil && row.At.Equal(replacement.At)
			hasItsNumber := row.Order != "" && row.Order == replacement.Order
			underItsOrder = underItsOrder || earlier == nil && hasItsNumber
		}
	}
	return underItsOrder || sameLog && atItsTime
}
