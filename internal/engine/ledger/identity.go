package ledger

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/figure"
)

// Relation is the reason to think that two ledgers are of one machine.
type Relation uint8

// The relations.
const (
	SameName  Relation = iota // a backup has a ledger of this name
	Renamed                   // a person says that this ledger continues the other
	Duplicate                 // likewise, but both still have an Axis
)

// Mismatch is why two ledgers seem to be of two machines.
type Mismatch struct {
	Reason string
	// Certain says that nobody may overrule it.
	Certain bool
}

// Forbids reports whether a mismatch, which may be nil, stops a join that a person may have insisted on.
func (m *Mismatch) Forbids(overruled bool) bool { return m != nil && (m.Certain || !overruled) }

// Mismatch returns why another ledger seems to be of another machine, or nil if the two may be joined.
func (b *Book) Mismatch(other *Book, relation Relation) *Mismatch {
	if reason := b.otherAsset(other); reason != "" {
		return &Mismatch{Reason: reason, Certain: true}
	}
	var reason string
	if relation == SameName {
		reason = cmp.Or(b.otherOrigin(other), b.contradiction(other))
	} else {
		// Axes that were applied together share facts too, so here a common past proves nothing.
		reason = cmp.Or(b.otherModel(other), b.otherInstallDate(other), b.readingNotAfter(other), b.usedSideBySide(other), b.contradiction(other))
	}
	if relation == Duplicate {
		reason = cmp.Or(reason, b.otherManifest(other))
	}
	if reason == "" {
		return nil
	}
	return &Mismatch{Reason: reason}
}

func (b *Book) otherAsset(other *Book) string {
	id, otherID := b.AssetID(), other.AssetID()
	if id == "" || otherID == "" || journal.SameAsset(id, otherID) {
		return ""
	}
	return fmt.Sprintf("its spec.assetId is %q, not %q", id, otherID)
}

// otherOrigin compares two ledgers of one name. A common past explains a mended install
// date, and the same install date explains a new model.
func (b *Book) otherOrigin(other *Book) string {
	switch {
	case b.sharesPast(other):
		return ""
	case b.installDate() != nil && other.installDate() != nil:
		return b.otherInstallDate(other)
	default:
		return cmp.Or(b.otherModel(other), readBeforeInstall(b, other), readBeforeInstall(other, b))
	}
}

// sharesPast reports whether both ledgers come from one: the same Axis wrote them, or they
// hold the same install date or reading, entered at the same moment.
func (b *Book) sharesPast(other *Book) bool {
	uid := b.Spec().AxisUID
	if uid != "" && uid == other.Spec().AxisUID {
		return true
	}
	entered := other.claims()
	for _, e := range b.Entries {
		telling := e.Kind == journal.Commissioned || e.Kind == journal.Reading && e.Value > 0
		if telling && slices.ContainsFunc(entered[e.Claim()], e.Said.Equal) {
			return true
		}
	}
	return false
}

// claims returns all that the ledger was told, with the times at which each was entered.
func (b *Book) claims() map[journal.ID][]time.Time {
	claims := make(map[journal.ID][]time.Time, len(b.Entries))
	for _, e := range b.Entries {
		claim := e.Claim()
		claims[claim] = append(claims[claim], e.Said)
	}
	return claims
}

func (b *Book) otherModel(other *Book) string {
	model, otherModel := b.Spec().Model, other.Spec().Model
	if model == "" || otherModel == "" || model == otherModel {
		return ""
	}
	return fmt.Sprintf("it is a %s, not a %s", model, otherModel)
}

// installDate returns the one that was said last, or nil. The wear may go by an earlier one.
func (b *Book) installDate() (newest *replay.Entry) {
	for i := range b.Entries {
		e := &b.Entries[i]
		if e.Kind == journal.Commissioned && e.Stands() && (newest == nil || e.Said.After(newest.Said)) {
			newest = e
		}
	}
	return newest
}

func (b *Book) otherInstallDate(other *Book) string {
	if b.installDate() == nil || other.installDate() == nil {
		return ""
	}
	day, otherDay := figure.Day(b.installDate().At), figure.Day(other.installDate().At)
	if day == otherDay {
		return ""
	}
	return fmt.Sprintf("it was commissioned on %s, not on %s", day, otherDay)
}

// readBeforeInstall names a reading in one ledger from before the other's machine was installed.
func readBeforeInstall(read, installed *Book) string {
	if installed.installDate() == nil {
		return ""
	}
	installedAt := installed.installDate().At
	for _, p := range read.Points {
		if p.Total > 0 && p.At.Before(installedAt.Add(-dateSlack)) {
			return fmt.Sprintf("one was commissioned on %s, after the other had %s", figure.Day(installedAt), p.Entry.Fact)
		}
	}
	return ""
}

// readingNotAfter names a reading that does not continue an older ledger.
func (b *Book) readingNotAfter(older *Book) string {
	known := older.claims()
	end, _ := older.Last()
	for _, p := range b.Points {
		e := p.Entry
		undated := e.Has(journal.Undated)
		ofAnyAge := e.Source == journal.Manifest && (e.Kind != journal.Reading || undated)
		if ofAnyAge || known[e.Claim()] != nil {
			continue
		}
		earlier := e.At.Before(end.At)
		lower := p.Total < end.Total
		otherFigure := e.At.Equal(end.At) && !undated && p.Total != end.Total
		isTotal := e.Meter != journal.Counter
		if earlier || isTotal && (lower || otherFigure) {
			return fmt.Sprintf("%s is no later or no higher than the other's last", e.Fact)
		}
	}
	return ""
}

// usedSideBySide names a fact that a person gave an older ledger after this one had begun.
func (b *Book) usedSideBySide(older *Book) string {
	if len(b.Entries) == 0 {
		return ""
	}
	begun := b.Entries[0].Said
	known := map[journal.ID]bool{}
	for _, e := range b.Entries {
		known[e.ID()] = true
		if e.Said.Before(begun) {
			begun = e.Said
		}
	}
	for _, e := range older.Entries {
		if e.Source.ByPerson() && !known[e.ID()] && Second(e.Said).After(begun) {
			return fmt.Sprintf("the two were in use side by side when the other was given %s", e.Fact)
		}
	}
	return ""
}

// otherManifest says why two manifests are unlikely to be one under two names.
func (b *Book) otherManifest(older *Book) string {
	load, _ := b.InForce()
	olderLoad, _ := older.InForce()
	if !alike(load.Lives[:], olderLoad.Lives[:]) {
		return "it has another load"
	}
	total, olderTotal := b.Stated(), older.Stated()
	if total == nil || olderTotal == nil {
		return ""
	}
	if total.Meter == olderTotal.Meter && total.Value < olderTotal.Value {
		return fmt.Sprintf("its manifest has %s, and the other's %s", total.Figure(), olderTotal.Figure())
	}
	return ""
}
