// Package ledger connects an axis's journal with the world. It opens and stores the
// AxisLedger resource, and turns what a manifest, a person or a counter says into facts.
package ledger

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
)

// New returns the resource for an axis that has none. It has no owner reference
// and no labels, so that nothing deletes it along with the axis.
func New(axis *v1alpha1.Axis, now time.Time) *v1alpha1.AxisLedger {
	return &v1alpha1.AxisLedger{
		ObjectMeta: metav1.ObjectMeta{Name: axis.Name, Namespace: axis.Namespace},
		Spec:       v1alpha1.AxisLedgerSpec{Format: v1alpha1.LedgerFormat, OpenedAt: metav1.NewTime(Second(now))},
	}
}

// Untrack has the next update drop a ledger's managed fields. Nobody applies a
// ledger piecemeal, and tracking them makes each write cost a third more.
func Untrack(stored *v1alpha1.AxisLedger) {
	if stored.ResourceVersion != "" {
		stored.ManagedFields = []metav1.ManagedFieldsEntry{{}}
	}
}

// Second returns t as a resource stores it.
func Second(t time.Time) time.Time { return t.UTC().Truncate(time.Second) }

func second(t metav1.Time) time.Time { return Second(t.Time) }

// Book is an open ledger. Its account always follows from its facts.
type Book struct {
	*journal.Account
	facts journal.Journal

	// Where the writers stand. The account depends on neither.
	heard   []journal.ID // what the manifest said when last seen
	counter *wear.Counter

	superseded []wear.Rerating
	opened     v1alpha1.AxisLedgerSpec
	original   journal.Journal // the facts as they were stored
	now        time.Time
}

// Open reads a stored ledger, and migrates one of format 1. It refuses one that a
// write would damage: a later format, or text that has been edited into nonsense.
func Open(spec *v1alpha1.AxisLedgerSpec, now time.Time) (*Book, error) {
	if spec.Format > v1alpha1.LedgerFormat {
		return nil, fmt.Errorf("the ledger has format %d and this release reads up to %d; upgrade axislife", spec.Format, v1alpha1.LedgerFormat)
	}
	b := &Book{opened: *spec, now: Second(now), heard: parseIDs(spec.Heard), counter: openCounter(spec.Counter)}
	var err error
	if b.original, err = journal.Parse(spec.Facts); err != nil {
		return nil, fmt.Errorf("in the ledger's spec.facts, %w; mend it, or restore a backup with --overwrite", err)
	}
	if b.superseded, err = openSuperseded(spec.Superseded); err != nil {
		return nil, err
	}
	facts := b.original
	// A ledger of format 1 has facts too if it was applied over a later one.
	if spec.Format < 2 || spec.Facts == "" {
		old, err := openFormat1(spec)
		if err != nil {
			return nil, err
		}
		migrated, heard := migrate(old, second(spec.OpenedAt))
		facts, b.heard = facts.Join(migrated), append(b.heard, heard...)
	}
	b.replay(facts)
	return b, nil
}

func (b *Book) replay(facts journal.Journal) {
	b.facts, b.Account = facts, journal.Replay(facts, b.now)
}

func (b *Book) add(facts ...journal.Fact) {
	if len(facts) > 0 {
		b.replay(b.facts.With(facts...))
	}
}

// OpenedAt returns when the ledger was begun.
func (b *Book) OpenedAt() time.Time { return second(b.opened.OpenedAt) }

// Blank reports whether the ledger holds nothing but descriptions of the axis.
func (b *Book) Blank() bool {
	return b.counter == nil && !slices.ContainsFunc(b.facts, func(f *journal.Fact) bool { return f.Kind != journal.Load })
}

// Close thins the ledger if it has grown, and reports whether it differs from what is stored.
func (b *Book) Close() (changed bool, err error) {
	b.linkCounter()
	if !b.facts.Equal(b.original) {
		b.facts, b.Account, err = journal.Thin(b.facts, b.now, b.heard)
	}
	was, is := &b.opened, b.summary()
	return !b.facts.Equal(b.original) || was.Format != is.Format || was.Heard != is.Heard || was.TotalKm != is.TotalKm ||
		!equality.Semantic.DeepEqual(was.Held, is.Held) || !equality.Semantic.DeepEqual(was.Counter, is.Counter), err
}

func parseIDs(text string) (ids []journal.ID) {
	for word := range strings.FieldsSeq(text) {
		if id, ok := journal.ParseID(word); ok {
			ids = append(ids, id)
		}
	}
	return ids
}

func formatIDs(ids []journal.ID) string { return strings.Join(each(ids, journal.ID.String), " ") }

func each[A, B any](list []A, convert func(A) B) []B {
	if len(list) == 0 {
		return nil
	}
	converted := make([]B, len(list))
	for i, a := range list {
		converted[i] = convert(a)
	}
	return converted
}
