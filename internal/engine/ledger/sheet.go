package ledger

import (
	"cmp"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
)

// Load enters dated facts from a sheet, and returns their entries and which are new. A sheet may be loaded
// again at any time, so it says nothing that has been said before, even if that has been mended since.
//
// The author's Once names the log, and is kept with its work. A replacement that an earlier sheet gave is held against this one,
// and one that this sheet gives is held against a newer export.
func (b *Book) Load(by Author, facts []journal.Fact, log Log) (entries []*replay.Entry, isNew []bool) {
	said, before := b.facts.Stamp(b.now), b.byClaim()
	var fresh []journal.Fact
	enter := func(f journal.Fact) {
		f.Source, f.By, f.Note, f.Said = by.Source, cmp.Or(f.By, by.By), cmp.Or(f.Note, by.Note), said
		f.Login = by.Login
		if f.IsWork() {
			f.Once = by.Once
		}
		if f.IsWork() && f.Order != "" {
			f.AsOf = log.newestBeside(f.Order)
		}
		fresh = append(fresh, f)
	}
	claims, listed := make([]journal.ID, len(facts)), map[journal.ID]bool{}
	var ordered []journal.Fact
	for i, f := range facts {
		f = log.asLoadedBefore(f, before)
		claims[i] = f.Claim()
		e := before[claims[i]]
		restored := e != nil && log.restores(e)
		if restored {
			enter(journal.Fact{Kind: journal.Retracted, At: said, Target: e.Cause.ID()})
		}
		mayBeRight := e == nil || e.Stands() || restored
		if f.Order != "" && mayBeRight {
			ordered = append(ordered, f)
		}
		isNew, listed[claims[i]] = append(isNew, e == nil || restored), true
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
			if !listed[e.Claim()] && b.corrects(log, e, ordered) {
				retraction := log.retraction(e)
				retraction.At = said
				enter(retraction)
				continue
			}
			if e.Source != journal.Sheet || !e.IsReplacement() {
				continue
			}
			for _, remark := range log.remarksOn(e, listed[e.Claim()], log.rewrites(facts, before, e)) {
				remark.At = said
				enter(remark)
			}
		}
	}
	for _, order := range b.unfinished(log) {
		enter(order)
	}
	b.add(fresh...)
	entries = b.entriesOf(claims)
	var newReplacements []*replay.Entry
	for i, e := range entries {
		if isNew[i] && e.IsReplacement() {
			newReplacements = append(newReplacements, e)
		}
	}
	denials := append(b.denialsByNewer(log, newReplacements), b.overruled(log, newReplacements, listed)...)
	if len(denials) > 0 {
		b.Say(by, denials...)
		entries = b.entriesOf(claims)
	}
	return entries, isNew
}

func (b *Book) entriesOf(claims []journal.ID) []*replay.Entry {
	byClaim := b.byClaim()
	return each(claims, func(claim journal.ID) *replay.Entry { return byClaim[claim] })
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
