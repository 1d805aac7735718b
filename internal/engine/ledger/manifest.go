package ledger

import (
	"slices"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/sizing"
)

// Acquaintance is how the ledger knows the Axis that it hears.
type Acquaintance uint8

// The degrees of acquaintance.
const (
	Stranger  Acquaintance = iota // a new object, which may be an old copy
	Known                         // the object that it heard last, perhaps edited
	Unchanged                     // that object, as it was
)

// hearing is one look at a manifest.
type hearing struct {
	*Book
	said  time.Time
	edit  bool             // what differs from the last look is an edit
	gone  []*journal.Entry // what it said then and no longer does
	fresh []journal.Fact   // what it did not say then
	facts []journal.Fact   // to add
}

// Hear enters what a manifest says that it did not say before, and takes back
// what an edit has mended. With no sizing, the spec is invalid and the last valid
// load holds.
func (b *Book) Hear(spec *v1alpha1.AxisSpec, s *sizing.Sizing, knows Acquaintance) {
	h := hearing{Book: b, said: b.facts.Stamp(b.now), edit: knows != Stranger}
	before := b.Stated()
	h.compare(h.words(spec, before))
	for _, e := range h.gone {
		if h.mended(e) {
			h.takeBack(e)
		}
	}
	if s != nil {
		h.load(spec, s, before, knows == Unchanged)
	}
	b.add(h.facts...)
}

// Stated returns the reading that the manifest gave when it was last heard, or nil.
func (b *Book) Stated() *journal.Entry {
	for _, id := range b.heard {
		if e := b.Entry(id); e != nil && e.Kind == journal.Reading {
			return e
		}
	}
	return nil
}

// Withdrawn returns a higher total that the manifest took back by returning to the
// one before it, as a revert does, or nil. A newer reading ends the matter.
func (b *Book) Withdrawn() (newest *journal.Entry) {
	last, read := b.Last()
	for i := range b.Entries {
		e := &b.Entries[i]
		byManifest := e.Verdict == journal.Corrected && e.Has(journal.Undated) || e.Verdict == journal.TakenBack && e.Cause.Source == journal.Manifest
		if read && isReading(*e.Fact) && e.Source == journal.Manifest && byManifest && e.Value > last.Entry.Value && e.Said.After(last.Entry.Said) {
			newest = e
		}
	}
	return newest
}

// Listed reports whether the manifest stated a fact when it was last heard.
func (b *Book) Listed(e *journal.Entry) bool { return slices.Contains(b.heard, e.ID()) }

// words returns the facts that a spec states.
func (h *hearing) words(spec *v1alpha1.AxisSpec, before *journal.Entry) (words []journal.Fact) {
	if r, ok := readingOf(spec.ObservedTravel); ok {
		if r.At.IsZero() {
			r.At, r.Flags = h.said, journal.Undated
			if before != nil && before.Meter == r.Meter && before.Value == r.Value && before.Has(journal.Undated) {
				r.At, r.Flags = before.At, before.Flags
			} else if before != nil && before.Meter == r.Meter && r.Value < before.Value && h.edit {
				r.Flags |= journal.Corrects
			}
		}
		words = append(words, r)
	}
	if spec.CommissionedAt != nil {
		words = append(words, journal.Fact{Kind: journal.Commissioned, At: second(*spec.CommissionedAt)})
	}
	for _, m := range spec.Maintenance {
		w := Work(m.Action == v1alpha1.Lubricated, m.Failed, parts(m.Action, m.Components), m.UsedPercent, m.AtKm)
		w.At, w.By, w.Note = second(m.At), m.By, m.Note
		words = append(words, w)
	}
	for i := range words {
		words[i].Source, words[i].Said = journal.Manifest, h.said
	}
	return words
}

func readingOf(t *v1alpha1.ObservedTravel) (r journal.Fact, ok bool) {
	if t == nil {
		return r, false
	}
	if r.Kind = journal.Reading; t.At != nil {
		r.At = second(*t.At)
	}
	for meter, value := range []*float64{journal.Odometer: t.TotalKm, journal.HourMeter: t.TotalHours, journal.CycleCounter: t.TotalCycles} {
		if value != nil {
			r.Meter, r.Value, ok = journal.Meter(meter), *value, true
		}
	}
	return r, ok
}

// compare sorts the words into known, fresh and gone, and enters those that are
// not in the journal. Work and a commissioning in the future wait for their time.
func (h *hearing) compare(words []journal.Fact) {
	var heard []journal.ID
	for _, w := range words {
		// What the manifest itself took back, it can say again. What a person took back stays so.
		// It insists on its commissioning, which a ledger that was joined to this one may have displaced.
		e := h.Entry(w.ID())
		for e != nil && !e.Stands() && e.Cause.Source == journal.Manifest && (w.Kind == journal.Commissioned || !slices.Contains(h.heard, w.ID())) {
			w.Again++
			e = h.Entry(w.ID())
		}
		if !slices.Contains(h.heard, w.ID()) {
			h.fresh = append(h.fresh, w)
		}
		if e == nil && (w.Kind == journal.Reading || !w.At.After(h.now.Add(wear.ClockSkew))) {
			h.facts = append(h.facts, w)
		}
		heard = append(heard, w.ID())
	}
	for _, id := range h.heard {
		if e := h.Entry(id); e != nil && !slices.Contains(heard, id) {
			h.gone = append(h.gone, e)
		}
	}
	h.heard = heard
}

// mended reports whether a word that is gone was wrong, rather than merely old.
func (h *hearing) mended(e *journal.Entry) bool {
	switch {
	case e.Kind == journal.Reading && e.Verdict == journal.Held && !slices.ContainsFunc(h.fresh, isReading):
		return true
	case e.Kind == journal.Reading:
		// It gave way to a figure for the same time, or went back in time with nothing resting on it.
		last, _ := h.Last()
		return h.edit && slices.ContainsFunc(h.fresh, func(w journal.Fact) bool {
			return isReading(w) && w.Meter == e.Meter && (w.At.Equal(e.At) || w.At.Before(e.At) && (last.Entry == e || e.Verdict == journal.Held))
		})
	default:
		return slices.ContainsFunc(h.fresh, func(w journal.Fact) bool { return h.supplants(&w, e.Fact) })
	}
}

// supplants reports whether a new entry is an old one, edited. Lists get trimmed, so
// the next greasing, or a replacement over a year later, is another.
func (h *hearing) supplants(w, old *journal.Fact) bool {
	switch {
	case !w.IsWork() || !old.IsWork():
		return w.Kind == old.Kind
	case w.Parts != old.Parts || !w.At.After(old.At):
		return w.At.Equal(old.At) || w.Parts == old.Parts
	default:
		return !w.At.After(old.At.AddDate(1, 0, 0)) && (w.Kind != journal.Lubricated || w.At.After(h.now))
	}
}

func isReading(f journal.Fact) bool { return f.Kind == journal.Reading }

func (h *hearing) takeBack(e *journal.Entry) {
	wrong := []*journal.Entry{e}
	if w := h.workOf(e); w != nil { // a migrated ledger has its own copy of each entry
		wrong = slices.DeleteFunc(slices.Clone(w.Reports), func(r *journal.Entry) bool { return r.Source != journal.Manifest || h.Listed(r) })
	}
	for _, e := range wrong {
		if e.Verdict != journal.TakenBack {
			h.facts = append(h.facts, journal.Fact{Kind: journal.Retracted, Source: journal.Manifest, At: h.said, Said: h.said, Target: e.ID()})
		}
	}
}

func (b *Book) workOf(e *journal.Entry) *journal.Work {
	return b.Newest(func(w *journal.Work) bool { return slices.Contains(w.Reports, e) })
}

func parts(action v1alpha1.Action, names []v1alpha1.Component) wear.Parts {
	var p wear.Parts
	for _, c := range wear.Components {
		p[c] = action == v1alpha1.Replaced && (len(names) == 0 || slices.Contains(names, v1alpha1.Component(c.String())))
	}
	return p
}
