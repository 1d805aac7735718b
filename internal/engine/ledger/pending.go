package ledger

import (
	"fmt"
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/figure"
)

// Pending returns the facts that the stored ledger lacks, for a status to hold.
func (b *Book) Pending() *v1alpha1.PendingFacts {
	return &v1alpha1.PendingFacts{
		Format: v1alpha1.LedgerFormat, Facts: b.facts.Without(b.original).String(), Heard: formatIDs(b.heard), Counter: b.summary().Counter,
	}
}

// Resume adds the facts that a status held. They heard the manifest last, unless
// the ledger has seen the Axis since.
func (b *Book) Resume(p *v1alpha1.PendingFacts, heardLast bool) error {
	facts, err := journal.Parse(p.Facts)
	if err != nil {
		return fmt.Errorf("in status.pending.facts, %w; delete the Axis and apply it again", err)
	}
	if p.Format < v1alpha1.LedgerFormat {
		facts = asMeant(facts, nil)
	}
	if b.repeatsFormat1Load(facts) {
		facts = nil // the manifest says it again, and it is then taken for the load behind that period
	}
	b.Join(&Book{facts: facts, counter: openCounter(p.Counter)})
	if heardLast {
		b.heard = parseIDs(p.Heard)
	}
	return nil
}

// repeatsFormat1Load reports whether some facts are only the load that format 1 had in force, with its lives rounded.
// That is so if an Axis was assessed before its ledger was restored.
func (b *Book) repeatsFormat1Load(facts journal.Journal) bool {
	force, described := b.InForce()
	if !described || force.Load.Source != journal.Migration || len(facts) != 1 || facts[0].Kind != journal.Load {
		return false
	}
	return alike(facts[0].Rating.Lives[:], force.Lives[:])
}

// Salvage notes that the ledger was lost, and keeps the total and the wear that a status still has.
func (b *Book) Salvage(status *v1alpha1.AxisStatus) {
	said := b.facts.Stamp(b.now.Add(time.Second)) // after all that the lost one was told in this second
	loss := journal.Fact{Kind: journal.Lost, Source: journal.Status, At: said, Said: said, Flags: journal.HasKm}
	for _, c := range status.Components {
		for _, part := range wear.Components {
			if part.String() == string(c.Name) {
				loss.Used[part] = ptr.Deref(c.ConsumedPercent, 0) / 100
			}
		}
	}
	facts := []journal.Fact{loss}
	if travel := status.Travel; travel != nil {
		facts[0].Km = ptr.Deref(travel.EstimatedKm, travel.TotalKm)
		if travel.TotalKm > 0 {
			facts = append(facts, readingIn(travel, said))
		}
	}
	b.add(facts...)
}

// readingIn returns the last reading of a status.
func readingIn(travel *v1alpha1.TravelStatus, said time.Time) journal.Fact {
	// Status has whole seconds, and this must come after the reading that it stands for.
	at := second(travel.At).Add(time.Second - time.Millisecond)
	reading := journal.Fact{Kind: journal.Reading, Source: journal.Status, At: at, Said: said, Value: travel.TotalKm, Flags: journal.Undated | journal.Yields}
	if travel.EstimatedKm != nil && travel.EstimatedFrom != v1alpha1.FromOldReading {
		reading.Flags |= journal.Estimated
	}
	return reading
}

// KeepTotal enters a status's last reading, if that is from after all that the ledger
// was ever told. An older copy has then been written over the ledger, as by kubectl apply of a backup.
func (b *Book) KeepTotal(travel *v1alpha1.TravelStatus) {
	if travel.At.After(b.now) || !travel.At.After(b.LatestTime()) {
		return
	}
	last, _ := b.Last()
	isKnown := slices.ContainsFunc(b.facts, func(f *journal.Fact) bool { return Second(f.At).Equal(second(travel.At)) })
	if !isKnown && travel.TotalKm > last.Total+rule.Rounding {
		b.add(readingIn(travel, b.facts.Stamp(b.now)))
	}
}

// takenBackAt is the annotation by which a ledger says that it was put back to an older state on purpose.
const takenBackAt = "axislife.dev/taken-back-at"

// MarkTakenBack says so, as of now.
func MarkTakenBack(stored *v1alpha1.AxisLedger, now time.Time) {
	metav1.SetMetaDataAnnotation(&stored.ObjectMeta, takenBackAt, figure.Stamp(now))
}

// TakenBackSince reports whether that was done at or after a time.
func TakenBackSince(stored *v1alpha1.AxisLedger, t time.Time) bool {
	at, err := time.Parse(time.RFC3339, stored.Annotations[takenBackAt])
	return err == nil && !at.Before(t)
}
