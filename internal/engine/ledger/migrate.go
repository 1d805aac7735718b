package ledger

import (
	"slices"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
)

// FarBelowPlan is the reason for which format 2 held a first reading that an old axis is unlikely to have.
const FarBelowPlan = "ReadingFarBelowPlan"

// migrate returns the facts of a ledger of an earlier format. It depends on nothing but
// the ledger, so it gives the same facts every time, and no fact loses its name.
func (b *Book) migrate(spec *v1alpha1.AxisLedgerSpec) (journal.Journal, error) {
	old, err := openFormat1(spec)
	if err != nil {
		return nil, err
	}
	facts := b.original
	if spec.Format < 2 || spec.Facts == "" {
		migrated, heard := fromFormat1(old, second(spec.OpenedAt))
		facts, b.heard = facts.Join(migrated), append(b.heard, heard...)
	}
	facts = asMeant(facts, spec.Held)
	// A ledger of format 1 has facts if it was applied over a later one. Its figures then say nothing of them.
	if spec.Format < 2 && spec.Facts != "" {
		return facts, nil
	}
	return balanced(facts, old), nil
}

// asMeant writes into the facts of format 2 what its replay read from their source and their order.
// Its confirmations, rebasings and reratings are answers as they stand.
func asMeant(facts journal.Journal, held *v1alpha1.HeldReading) journal.Journal {
	mends := editsOfAllThePast(facts)
	return facts.Changed(func(old *journal.Fact) *journal.Fact {
		f := *old
		copied := f.Source == journal.Manifest || f.Source == journal.Status
		switch {
		case mends[old]:
			f.Assume = question.Mistake
		case f.Kind != journal.Reading:
		case copied:
			f.Flags |= journal.Yields
		default:
			f.Flags |= journal.Replaces
		}
		if f.Has(journal.Corrects) || f.Has(journal.Undated) && f.Source.ByPerson() {
			f.Assume = question.Correction
		}
		farBelowPlan := held != nil && held.Reason == FarBelowPlan && Second(f.At).Equal(second(held.Reading.At))
		if f.Kind == journal.Reading && farBelowPlan {
			f.Assume = question.Missed
		}
		return &f
	})
}

// editsOfAllThePast returns the loads that format 2 took to mend the one before: those from before the first
// reading. If older readings turned up later, from over two days before, it did so only for a harder load.
func editsOfAllThePast(facts journal.Journal) map[*journal.Fact]bool {
	account := replay.Open(facts)
	readings := account.Counting(func(f *journal.Fact) bool { return f.Kind == journal.Reading })
	mends, loads := map[*journal.Fact]bool{}, account.OfKind(journal.Load)
	for i, l := range slices.Backward(loads) {
		if i == 0 || l.Has(journal.HasKm|journal.Pinned) {
			continue
		}
		unread := len(readings) == 0 || l.At.Before(readings[0].At)
		harder := journal.Shortest(l.Rating.Lives) <= journal.Shortest(loads[i-1].Rating.Lives)
		mends[l.Fact] = unread || l.Has(journal.Early) && (harder || l.At.Before(readings[0].At.Add(2*rule.Day)))
	}
	return mends
}
