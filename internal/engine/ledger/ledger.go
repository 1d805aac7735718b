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
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/thin"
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

// Book is an open ledger. Its story always follows from its facts.
type Book struct {
	*question.Story
	facts journal.Journal

	// Where the writers stand. The story depends on neither.
	heard   []journal.ID // what the manifest said when last seen
	counter *wear.Counter

	superseded []v1alpha1.Rerating
	opened     v1alpha1.AxisLedgerSpec
	original   journal.Journal // the facts as they were stored
	now        time.Time
}

// Open reads a stored ledger, and migrates one of an earlier format. It refuses one that
// a write would damage: a later format, or text that has been edited into nonsense.
func Open(spec *v1alpha1.AxisLedgerSpec, now time.Time) (*Book, error) {
	if spec.Format > v1alpha1.LedgerFormat {
		return nil, fmt.Errorf("the ledger has format %d and this release reads up to %d; upgrade axislife", spec.Format, v1alpha1.LedgerFormat)
	}
	b := &Book{opened: *spec, now: Second(now), heard: parseIDs(spec.Heard), counter: openCounter(spec.Counter), superseded: spec.Superseded}
	var err error
	if b.original, err = journal.Parse(spec.Facts); err != nil {
		return nil, fmt.Errorf("in the ledger's spec.facts, %w; mend it, or restore a backup with --overwrite", err)
	}
	facts := b.original
	if spec.Format < v1alpha1.LedgerFormat || spec.Facts == "" {
		if facts, err = b.migrate(spec); err != nil {
			return nil, err
		}
	}
	b.tell(facts)
	return b, nil
}

func (b *Book) tell(facts journal.Journal) {
	b.facts, b.Story = facts, question.Tell(facts, b.now)
}

func (b *Book) add(facts ...journal.Fact) {
	if len(facts) > 0 {
		b.tell(b.facts.With(facts...))
	}
}

// Facts returns all that has been said.
func (b *Book) Facts() journal.Journal { return b.facts }

// Pace returns the pace that is in force, with the highest speed of any.
func (b *Book) Pace() journal.Pace { return b.Plan.At(b.now) }

// OpenedAt returns when the ledger was begun.
func (b *Book) OpenedAt() time.Time { return second(b.opened.OpenedAt) }

// Blank reports whether the ledger holds nothing that the manifest could not say again.
func (b *Book) Blank() bool {
	isHistory := func(f *journal.Fact) bool {
		return f.Kind != journal.Load && f.Kind != journal.Tagged && f.Kind != journal.ValidFrom
	}
	return b.counter == nil && !slices.ContainsFunc(b.facts, isHistory)
}

// Close thins the ledger if it has grown, and reports whether it differs from what is stored.
func (b *Book) Close() (changed bool) {
	b.linkCounter()
	if !b.facts.Equal(b.original) || b.opened.Format != v1alpha1.LedgerFormat {
		b.facts, b.Story = thin.Journal(b.facts, b.Story, b.now, b.heard)
	}
	was, is := &b.opened, b.summary()
	sameFigures := was.TotalKm == is.TotalKm && equality.Semantic.DeepEqual(was.Held, is.Held) && equality.Semantic.DeepEqual(was.Counter, is.Counter)
	return !b.facts.Equal(b.original) || was.Format != is.Format || was.Heard != is.Heard || !sameFigures
}

// Shortened returns how many facts have lost their notes, because the ledger was full.
func (b *Book) Shortened() (n int) {
	for _, f := range b.facts {
		if f.IsShortened() {
			n++
		}
	}
	return n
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
