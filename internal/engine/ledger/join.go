package ledger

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
