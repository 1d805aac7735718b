package ledger

import (
	"fmt"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/figure"
)

// Join adds the facts of another ledger of the same axis.
func (b *Book) Join(other *Book) {
	b.tell(b.facts.Join(other.facts))
	if opened := other.opened.OpenedAt; !opened.IsZero() && opened.Before(&b.opened.OpenedAt) {
		b.opened.OpenedAt = opened
	}
	if len(b.heard) == 0 {
		b.heard = other.heard
	}
	if len(b.superseded) == 0 {
		b.superseded = other.superseded
	}
	if other.counter != nil && (b.counter == nil || other.counter.SeenAt.After(b.counter.SeenAt)) {
		b.counter = other.counter
	}
}

// Distinct says why a ledger is unlikely to be the continuation of an older one, or returns "".
func (b *Book) Distinct(older *Book) string {
	if model, was := b.summary().Model, older.summary().Model; model != "" && was != "" && model != was {
		return fmt.Sprintf("it is a %s, not a %s", model, was)
	}
	if reason := b.otherAge(older); reason != "" {
		return reason
	}
	known := map[journal.ID]bool{}
	for _, f := range older.facts {
		known[f.Claim()] = true
	}
	end, _ := older.Last()
	for _, p := range b.Points {
		e := p.Entry
		if known[e.Claim()] || e.Source == journal.Manifest && (e.Kind != journal.Reading || e.Has(journal.Undated)) { // that may be of any age
			continue
		}
		if e.At.Before(end.At) || e.Meter != journal.Counter && (p.Total < end.Total || e.At.Equal(end.At) && !e.Has(journal.Undated) && p.Total != end.Total) {
			return fmt.Sprintf("%s is no later or no higher than the other's last", e)
		}
	}
	if f := b.missed(older); f != nil {
		return fmt.Sprintf("the two were in use side by side when the other was given %s", f)
	}
	return ""
}

// Rivals says why the ledgers of two axes that both exist are unlikely to be of one row under two names, or returns "".
func (b *Book) Rivals(older *Book) string {
	load, _ := b.InForce()
	if was, _ := older.InForce(); !alike(load.Lives[:], was.Lives[:]) {
		return "it has another load"
	}
	if total, was := b.Stated(), older.Stated(); total != nil && was != nil && total.Meter == was.Meter && total.Value < was.Value {
		return fmt.Sprintf("its manifest has %s, and the other's %s", total.Figure(), was.Figure())
	}
	return ""
}

// Usurps says why a ledger seems to be of another machine that took a saved one's name, or returns "".
func (b *Book) Usurps(saved *Book) string {
	if !b.OpenedAt().After(saved.OpenedAt()) {
		return ""
	}
	return b.otherAge(saved)
}

func (b *Book) otherAge(other *Book) string {
	if is, was := b.Commissioning, other.Commissioning; is != nil && was != nil && figure.Day(is.At) != figure.Day(was.At) {
		return fmt.Sprintf("it was commissioned on %s, not on %s", figure.Day(is.At), figure.Day(was.At))
	}
	return ""
}

// missed returns a fact that a person gave an older ledger after this one had begun, or nil.
func (b *Book) missed(older *Book) *journal.Fact {
	var begun time.Time
	for _, f := range b.facts {
		if begun.IsZero() || f.Said.Before(begun) {
			begun = f.Said
		}
	}
	for _, f := range older.facts.Without(b.facts) {
		if f.Source.ByPerson() && !begun.IsZero() && Second(f.Said).After(begun) {
			return f
		}
	}
	return nil
}
