package ledger

import (
	"slices"

	"axislife.dev/axislife/internal/engine/journal"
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

// JoinReplaced adds the facts of a ledger whose manifest gives way to this one's. If that
// manifest was out of date when it was applied, its load was never true, and is taken back.
func (b *Book) JoinReplaced(other *Book) {
	neverTrue := b.hasReplacedLoad(other) && !b.hasLaterLoad(other)
	b.Join(other)
	if neverTrue {
		load, _ := other.InForce()
		said := b.facts.Stamp(b.now)
		b.add(journal.Fact{Kind: journal.Retracted, Source: journal.Command, At: said, Said: said, Target: load.Load.ID()})
	}
}

// JoinRecords adds what another ledger has from people and machines, but not from its manifest.
func (b *Book) JoinRecords(other *Book) {
	records := *other
	records.facts = slices.DeleteFunc(slices.Clone(other.facts), func(f *journal.Fact) bool { return f.Source == journal.Manifest })
	b.Join(&records)
}

// Lacks reports whether another ledger has any fact that this one has not.
func (b *Book) Lacks(other *Book) bool { return len(other.facts.Without(b.facts)) > 0 }
