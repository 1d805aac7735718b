package ledger

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/figure"
)

// Author is who says something, by which way and why.
type Author struct {
	Source   journal.Source
	By, Note string
	Once     string // as in journal.Fact
}

// The longest that [Author.By] and [Author.Note] may be, in characters, as in an Axis.
const (
	MaxBy   = 60
	MaxNote = 200
)

// Work returns the fact of a greasing, or else of a replacement. The total may be nil.
func Work(greasing, failed bool, parts wear.Parts, usedPercent float64, atKm *float64) journal.Fact {
	f := journal.Fact{Kind: journal.Replaced, Parts: parts}
	if greasing {
		f = journal.Fact{Kind: journal.Lubricated}
	} else if failed {
		f.Kind = journal.Failed
	}
	for c, replaced := range f.Parts {
		if replaced {
			f.Used[c] = usedPercent / 100
		}
	}
	if atKm != nil {
		f.Flags, f.Km = journal.HasKm, *atKm
	}
	return f
}

// Say enters facts on a person's word, and returns their names. Those with no
// time are of one moment, now. A fact that is already the last word on its moment
// is not entered again.
func (b *Book) Say(by Author, facts ...journal.Fact) []journal.ID {
	said, ids := b.facts.Stamp(b.now), make([]journal.ID, len(facts))
	var fresh []journal.Fact
	for i, f := range facts {
		if f.Source, f.By, f.Note, f.Once, f.Said = by.Source, by.By, by.Note, by.Once, said; f.At.IsZero() {
			if f.At = said; f.Kind == journal.Reading {
				f.Flags |= journal.Undated
			}
		}
		if last := b.lastWord(&f); last != nil && last.Claim() == f.Claim() && last.Source == f.Source && cmp.Or(f.By, last.By) == last.By && cmp.Or(f.Note, last.Note) == last.Note {
			ids[i] = last.ID()
			continue
		}
		for b.Entry(f.ID()) != nil {
			f.Again++
		}
		ids[i], fresh = f.ID(), append(fresh, f)
	}
	b.add(fresh...)
	return ids
}

// Sent returns the facts that came in a form.
func (b *Book) Sent(once string) (entries []*journal.Entry) {
	for i := range b.Entries {
		if e := &b.Entries[i]; once != "" && e.Once == once {
			entries = append(entries, e)
		}
	}
	return entries
}

func (b *Book) lastWord(f *journal.Fact) (last *journal.Entry) {
	for i := range b.Entries {
		e := &b.Entries[i]
		if e.Kind == f.Kind && e.At.Equal(f.At) && e.Meter == f.Meter && e.Parts == f.Parts && e.Target == f.Target && e.Stands() && (last == nil || e.Said.After(last.Said)) {
			last = e
		}
	}
	return last
}

// Load enters dated facts from a sheet, and returns their entries and which are
// new. A sheet may be loaded again at any time, so it says nothing that has been
// said before, even if that has been mended since.
func (b *Book) Load(by Author, facts []journal.Fact) (entries []*journal.Entry, isNew []bool) {
	known := func() map[journal.ID]*journal.Entry {
		byClaim := make(map[journal.ID]*journal.Entry, len(b.Entries))
		for i := range b.Entries {
			if e, other := &b.Entries[i], byClaim[b.Entries[i].Claim()]; other == nil || !other.Stands() || other.Verdict == journal.Repeated {
				byClaim[e.Claim()] = e
			}
		}
		return byClaim
	}
	said, before := b.facts.Stamp(b.now), known()
	var fresh []journal.Fact
	for _, f := range facts {
		// The manifest may take its word back, and the sheet's should outlast that.
		e := before[f.Claim()]
		if isNew = append(isNew, e == nil); e == nil || e.Source == journal.Manifest && e.Verdict == journal.Counts {
			f.Source, f.By, f.Note, f.Said = by.Source, cmp.Or(f.By, by.By), cmp.Or(f.Note, by.Note), said
			fresh = append(fresh, f)
		}
	}
	b.add(fresh...)
	after := known()
	return each(facts, func(f journal.Fact) *journal.Entry { return after[f.Claim()] }), isNew
}

// Undo takes back a fact, every other that says the same, and all of one rerating. On the
// page, where each report of a piece of work has a button of its own, the other reports stay.
func (b *Book) Undo(by Author, e *journal.Entry) error {
	wrong := []*journal.Entry{e}
	if w := b.workOf(e); w != nil && by.Source != journal.Page {
		wrong = w.Reports
	}
	for i := range b.Entries {
		twin := &b.Entries[i]
		same := twin.Claim() == e.Claim() || e.Kind == journal.Rerated && twin.Kind == e.Kind && twin.Said.Equal(e.Said)
		if same && twin.Verdict != journal.TakenBack && !slices.Contains(wrong, twin) {
			wrong = append(slices.Clip(wrong), twin)
		}
	}
	force, _ := b.InForce()
	switch listed := slices.ContainsFunc(wrong, b.Listed); {
	case e.Verdict == journal.TakenBack:
		return nil
	case listed && e.IsWork():
		return fmt.Errorf("%s is in spec.maintenance; remove it there first", e)
	case listed && e.Kind == journal.Commissioned:
		return fmt.Errorf("%s is spec.commissionedAt; mend it there, or remove it there first", e)
	case e == force.Load:
		return fmt.Errorf("%s is the load that the manifest describes; mend it there, or move its start with axislife rerate", e)
	case e.Source == journal.Summary || e.Kind == journal.Lost:
		return fmt.Errorf("%s stands for older facts, whose wear would go with it", e)
	}
	b.Say(by, each(wrong, func(e *journal.Entry) journal.Fact { return journal.Fact{Kind: journal.Retracted, Target: e.ID()} })...)
	return nil
}

// Rerate says since when the present lives have been true: since a time or, if
// that is zero, since a total. It reports whether that changed anything.
func (b *Book) Rerate(by Author, from time.Time, fromKm float64) (bool, error) {
	if _, ok := b.InForce(); !ok {
		return false, errors.New("the axis has no valid load yet")
	}
	start := journal.Fact{Kind: journal.Rerated, At: from}
	if from.IsZero() {
		if totalKm := b.KmAt(b.facts.Stamp(b.now)); fromKm > figure.Km(totalKm) {
			return false, fmt.Errorf("--from-km is beyond the axis's total of %s km", figure.Plain(math.Floor(totalKm)))
		}
		start.At, _ = b.Reaches(fromKm, b.Rate.KmPerDay)
		start.Flags, start.Km = journal.HasKm, fromKm
	}

	view, totalKm := wear.Ledger{Periods: slices.Clone(b.Periods()), Superseded: b.superseded}, b.KmAt(b.now)
	if last, ok := b.Last(); ok {
		view.Readings = []wear.Reading{{At: last.At, TotalKm: last.Total}}
	}
	b.Say(by, each(b.Present(&start), func(load *journal.Entry) journal.Fact {
		start.Target = load.ID()
		return start
	})...)
	after := b.Periods()
	changed := !slices.Equal(after, view.Periods) || b.KmAt(b.now) != totalKm
	view.Rerate(after[len(after)-1].FromKm, b.now) // only to keep what it supersedes
	b.superseded = view.Superseded
	return changed, nil
}
