package ledger

import (
	"fmt"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/figure"
)

// MissedChange names a change in this ledger that the manifest behind another has missed, or returns "".
// If the two were joined under that manifest, the operator would enter the change back.
func (b *Book) MissedChange(other *Book) string {
	if b.hasLaterLoad(other) || b.hasReplacedLoad(other) {
		load, _ := b.InForce()
		return fmt.Sprintf("the load changed on %s", figure.Day(load.Load.At))
	}
	if b.otherInstallDate(other) == "" {
		return ""
	}
	isNews := other.claims()[b.installDate().Claim()] == nil
	if isNews && b.installDate().Said.After(other.installDate().Said) {
		return fmt.Sprintf("the install date was changed to %s", figure.Day(b.installDate().At))
	}
	return ""
}

// rivalLoads returns the loads in force in two ledgers, if they differ and the other ledger has never had this one's.
func (b *Book) rivalLoads(other *Book) (ours, theirs *journal.Fact, differ bool) {
	span, known := b.InForce()
	otherSpan, otherKnown := other.InForce()
	if !known || !otherKnown {
		return nil, nil, false
	}
	ours, theirs = span.Load.Fact, otherSpan.Load.Fact
	isNews := other.claims()[ours.Claim()] == nil
	return ours, theirs, isNews && !sameLoad(ours, theirs)
}

// hasLaterLoad reports whether this ledger has a load that was entered after the other's.
func (b *Book) hasLaterLoad(other *Book) bool {
	ours, theirs, differ := b.rivalLoads(other)
	return differ && ours.Said.After(theirs.Said)
}

// hasReplacedLoad reports whether the other ledger's load is one that this ledger has left behind.
// That shows an old manifest even if it was applied lately.
func (b *Book) hasReplacedLoad(other *Book) bool {
	_, theirs, differ := b.rivalLoads(other)
	if !differ {
		return false
	}
	for _, e := range b.Entries {
		if e.Kind == journal.Load && sameLoad(e.Fact, theirs) {
			return true
		}
	}
	return false
}

// sameLoad compares two loads by their descriptions and plans. One from format 1 has only its lives.
func sameLoad(a, b *journal.Fact) bool {
	if a.Print == "" || b.Print == "" {
		return alike(a.Rating.Lives[:], b.Rating.Lives[:])
	}
	return a.Print == b.Print && alike([]float64{a.Rating.PlannedKmPerDay}, []float64{b.Rating.PlannedKmPerDay})
}
