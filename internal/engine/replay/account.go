// Package replay is the arithmetic of an axis's history: from loads, steps of
// travel and work to totals, periods and damage.
//
// It guesses nothing, and never looks at who said a fact. Whatever the facts leave
// open, package question decides, and hands over in this order: [Open], then
// [Account.SetLoads], [Account.Walk] and [Account.Place].
package replay

import (
	"cmp"
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
)

// Verdict is what became of a fact.
type Verdict string

// The verdicts. Only a fact that counts has an effect.
const (
	Counts    Verdict = "counts"
	TakenBack Verdict = "taken back"
	Mended    Verdict = "mended"        // a newer fact took its place
	Repeated  Verdict = "repeated"      // another fact says the same
	Corrected Verdict = "corrected"     // an answer, or a later total or load, shows that it was wrong
	Outranked Verdict = "outranked"     // a total of any age that is no higher than what is known
	Held      Verdict = "held"          // a reading that is left out, although nobody has said that it is wrong
	Former    Verdict = "other machine" // it is of the machine that had the name before
)

// Entry is a fact in an account.
type Entry struct {
	*journal.Fact
	Verdict Verdict
	Cause   *Entry   // the fact that took it back, mended it or repeats it
	TotalKm float64  // at a reading, load or work that counts
	Remarks []*Entry // the facts about it that stand, in the order in which they were said
	// WrongTotal says that work is placed by its time, although it gives a total.
	WrongTotal bool
}

// Stands reports whether nobody has taken the fact back or mended it.
func (e *Entry) Stands() bool { return e.Verdict != TakenBack && e.Verdict != Mended }

// Remark returns the newest remark of a kind, or nil.
func (e *Entry) Remark(kind journal.Kind) *Entry {
	for _, remark := range slices.Backward(e.Remarks) {
		if remark.Kind == kind {
			return remark
		}
	}
	return nil
}

// BySaid orders entries by when they were entered. Of two said at once, the higher comes last.
func BySaid(a, b *Entry) int {
	if order := a.Said.Compare(b.Said); order != 0 {
		return order
	}
	return cmp.Or(cmp.Compare(a.Value, b.Value), cmp.Compare(a.Km, b.Km))
}

// Account is what follows from a journal.
type Account struct {
	Entries []Entry // in the journal's order
	// Commissioning is the one that counts, or nil.
	Commissioning *Entry
	Plan          Plan
	Loads         []Span // in the order in which they were said
	Delays        []Delay
	Points        []Point // the totals, oldest first; they never fall
	Rate          Rate
	Spans         []Span // which load applies from which total on
	Work          []Work // oldest first
	// Loss is set while the account rests on what was salvaged from a lost ledger.
	Loss *Entry
	// CutShort is set if the newest readings show the axis running in a standstill. It is when that was to end.
	CutShort time.Time

	byID     map[journal.ID]*Entry
	lookups  int
	carried  []*Entry
	changes  []*Span
	periods  []wear.Period
	timeline timeline
}

// Open begins an account. It takes out what was taken back, and hands each remark to its fact.
func Open(j journal.Journal) *Account {
	a := &Account{Entries: make([]Entry, len(j))}
	for i, f := range j {
		a.Entries[i] = Entry{Fact: f, Verdict: Counts}
	}
	remarks := a.Counting(func(f *journal.Fact) bool { return f.Target != 0 })
	slices.SortStableFunc(remarks, BySaid)
	// The newest comes first, so that a remark that was itself taken back is passed over.
	for _, remark := range slices.Backward(remarks) {
		switch target := a.Entry(remark.Target); {
		case remark.Verdict != Counts || target == nil:
		case remark.Kind == journal.Retracted:
			target.Verdict, target.Cause = TakenBack, remark
		default:
			target.Remarks = slices.Insert(target.Remarks, 0, remark)
		}
	}
	return a
}

// Entry returns a fact by its name, or nil.
func (a *Account) Entry(id journal.ID) *Entry {
	const fewLookups = 8 // cost less than an index
	a.lookups++
	if a.lookups <= fewLookups {
		for i := range a.Entries {
			if a.Entries[i].ID() == id {
				return &a.Entries[i]
			}
		}
		return nil
	}
	if a.byID == nil {
		a.byID = make(map[journal.ID]*Entry, len(a.Entries))
		for i := range a.Entries {
			a.byID[a.Entries[i].ID()] = &a.Entries[i]
		}
	}
	return a.byID[id]
}

// Counting returns the facts that count and meet a test, oldest first.
func (a *Account) Counting(test func(*journal.Fact) bool) (entries []*Entry) {
	for i := range a.Entries {
		if e := &a.Entries[i]; test(e.Fact) && e.Verdict == Counts {
			entries = append(entries, e)
		}
	}
	return entries
}

// OfKind returns the facts of a kind that count, in the order in which they were said.
func (a *Account) OfKind(kind journal.Kind) []*Entry {
	var entries []*Entry
	for i := range a.Entries {
		if e := &a.Entries[i]; e.Kind == kind && e.Verdict == Counts {
			entries = append(entries, e)
		}
	}
	slices.SortStableFunc(entries, BySaid)
	return entries
}

// Earliest returns the first fact that shows the axis in service: its commissioning,
// or else its first load or work. It is nil if there is none.
func (a *Account) Earliest() *Entry {
	if a.Commissioning != nil {
		return a.Commissioning
	}
	for i := range a.Entries {
		e := &a.Entries[i]
		if inService := e.Kind == journal.Load || e.IsWork(); inService && e.Stands() && e.Verdict != Former {
			return e
		}
	}
	return nil
}

// Place ends the replay: it gives each load and each piece of work its total.
// The haste is zero, unless the axis is to have run faster than its rate for a time.
func (a *Account) Place(haste Haste, now time.Time) {
	a.layTimeline(haste, now)
	a.placeReadings()
	a.placeLoads()
	a.placeWork()
	a.findLoss()
}

// findLoss finds the newest loss that no older history has made good.
func (a *Account) findLoss() {
	losses := a.OfKind(journal.Lost)
	if len(losses) == 0 {
		return
	}
	for _, loss := range losses {
		restored := slices.ContainsFunc(a.Entries, func(e Entry) bool { return e.Kind == journal.Load && e.Stands() && e.Said.Before(loss.Said) })
		if restored {
			loss.Verdict = Corrected
		} else {
			a.Loss = loss
		}
	}
}

// Missing reports whether history was lost, and nobody has yet accepted that.
func (a *Account) Missing() bool { return a.Loss != nil && a.Loss.Remark(journal.Confirmed) == nil }
