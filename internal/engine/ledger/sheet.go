package ledger

import (
	"cmp"
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/figure"
)

// Load enters dated facts from a sheet, and returns their entries and which are new. A sheet may be loaded
// again at any time, so it says nothing that has been said before, even if that has been mended since.
//
// The author's Once names the log, and is kept with its work.
//
// If the sheet lists replacements, listsSince is the time of its earliest work, and otherwise zero. A
// replacement since then that an earlier sheet gave, and this one lacks, is noted as withdrawn.
func (b *Book) Load(by Author, facts []journal.Fact, listsSince time.Time) (entries []*replay.Entry, isNew []bool) {
	said, before := b.facts.Stamp(b.now), b.byClaim()
	var fresh []journal.Fact
	enter := func(f journal.Fact) {
		f.Source, f.By, f.Note, f.Said = by.Source, cmp.Or(f.By, by.By), cmp.Or(f.Note, by.Note), said
		if f.IsWork() {
			f.Once = by.Once
		}
		fresh = append(fresh, f)
	}
	claims, listed := make([]journal.ID, len(facts)), map[journal.ID]bool{}
	for i, f := range facts {
		claims[i] = f.Claim()
		e := before[claims[i]]
		isNew, listed[claims[i]] = append(isNew, e == nil), true
		if f.Kind == journal.Reading {
			f.Flags |= journal.Replaces
		}
		// The manifest may take its word back, and the sheet's should outlast that.
		if e == nil || e.Source == journal.Manifest && e.Verdict == replay.Counts {
			enter(f)
		}
	}
	for _, w := range b.Work {
		for _, e := range w.Reports {
			withdrawal := e.Remark(journal.Withdrawn)
			switch {
			case e.Source != journal.Sheet || !e.IsReplacement():
			case listed[e.Claim()] && withdrawal != nil && e.Remark(journal.Answered) == nil:
				enter(journal.Fact{Kind: journal.Retracted, At: said, Target: withdrawal.ID()})
			case !listed[e.Claim()] && withdrawal == nil && (reachesBack(listsSince, e.At) || rewrites(facts, before, e)):
				enter(journal.Fact{Kind: journal.Withdrawn, At: said, Target: e.ID()})
			}
		}
	}
	b.add(fresh...)
	after := b.byClaim()
	return each(claims, func(claim journal.ID) *replay.Entry { return after[claim] }), isNew
}

// Unlist notes as withdrawn each replacement that an earlier export of a log gave, for an axis that the log no longer names.
func (b *Book) Unlist(by Author, isOfLog func(*journal.Fact) bool, listsSince time.Time) {
	var withdrawals []journal.Fact
	for _, w := range b.Work {
		for _, e := range w.Reports {
			if e.Source == journal.Sheet && e.IsReplacement() && e.Remark(journal.Withdrawn) == nil && reachesBack(listsSince, e.At) && isOfLog(e.Fact) {
				withdrawals = append(withdrawals, journal.Fact{Kind: journal.Withdrawn, Target: e.ID()})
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

func reachesBack(listsSince, to time.Time) bool {
	return !listsSince.IsZero() && listsSince.Sub(to) < rule.SameWork
}

// rewrites reports whether a log is a new export of the one that gave a replacement, and has other work in its place.
func rewrites(log []journal.Fact, known map[journal.ID]*replay.Entry, replacement *replay.Entry) bool {
	var sameLog, inItsPlace bool
	for i := range log {
		if row := &log[i]; row.IsWork() {
			earlier := known[row.Claim()]
			sameLog = sameLog || earlier != nil && LogOf(earlier.Fact) == LogOf(replacement.Fact)
			inItsPlace = inItsPlace || earlier == nil && row.At.Equal(replacement.At)
		}
	}
	return sameLog && inItsPlace
}

// byClaim returns the entries by what they say. Of several that say the same, it is the one that stands.
func (b *Book) byClaim() map[journal.ID]*replay.Entry {
	byClaim := make(map[journal.ID]*replay.Entry, len(b.Entries))
	for i := range b.Entries {
		e := &b.Entries[i]
		claim := e.Claim()
		if other := byClaim[claim]; other == nil || !other.Stands() || other.Verdict == replay.Repeated {
			byClaim[claim] = e
		}
	}
	return byClaim
}
