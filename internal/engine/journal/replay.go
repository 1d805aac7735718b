package journal

import (
	"cmp"
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
)

// Verdict is what a replay makes of a fact.
type Verdict string

// The verdicts. Only a fact that counts has an effect.
const (
	Counts    Verdict = "counts"
	TakenBack Verdict = "taken back"
	Mended    Verdict = "mended"    // a newer figure was given for the same moment
	Repeated  Verdict = "repeated"  // another fact says the same
	Corrected Verdict = "corrected" // a later total shows that it was wrong
	Outranked Verdict = "outranked" // a manifest's total that is no higher than what is known
	Held      Verdict = "held"      // see [Doubt]
)

// Entry is a fact in an account.
type Entry struct {
	*Fact
	Verdict Verdict
	Cause   *Entry  // the fact that took it back, mended it or repeats it
	TotalKm float64 // at a reading, load or work that counts

	word    *Entry // the newest fact that confirms, rebases or rerates it
	relinks bool   // a true total from which a reset meter counts on, in any of the runs of [sift]
}

// Stands reports whether nobody has taken the fact back or mended it.
func (e *Entry) Stands() bool { return e.Verdict != TakenBack && e.Verdict != Mended }

func (e *Entry) is(word Kind) bool { return e.word != nil && e.word.Kind == word }

// Account is what follows from a journal.
type Account struct {
	Entries []Entry // in the journal's order
	Points  []Point // the totals that count, oldest first; they never fall
	Doubts  []Doubt // the readings that are held, oldest first
	Rate    Rate
	Spans   []Span // which load applies from which total on
	Work    []Work // oldest first
	// Commissioning is the one that stands, or nil.
	Commissioning *Entry
	// Loss is set while the account rests on what was salvaged from a lost ledger.
	Loss *Entry

	readings [meters][]*Entry // one a moment, whatever became of them
	loads    []Span           // in the order in which they were said
	changes  []*Span
	periods  []wear.Period
	paces    paces
	// witness is the earliest work if nothing else is older. It shows how old an axis with no commissioning is at least.
	witness *Entry
	// manifestSaid is when a manifest last gave a reading that stands.
	manifestSaid time.Time
	course       []Point // the last total, and what tells of the travel after it
}

// Replay works out an account. The time only says which readings are still in the future.
func Replay(j Journal, now time.Time) *Account {
	a := &Account{Entries: make([]Entry, len(j))}
	for i, f := range j {
		a.Entries[i] = Entry{Fact: f, Verdict: Counts}
	}
	a.applyRemarks()
	a.pickReadings(now)
	a.orderLoads()
	a.findTotals()
	a.findRate()
	a.findCourse()
	a.placeSteps()
	a.placeLoads()
	a.placeWork()
	a.findLoss()
	return a
}

// Entry returns a fact by its name, or nil.
func (a *Account) Entry(id ID) *Entry {
	for i := range a.Entries {
		if a.Entries[i].id == id {
			return &a.Entries[i]
		}
	}
	return nil
}

// counting returns the facts that count and meet a test, oldest first.
func (a *Account) counting(test func(*Fact) bool) (entries []*Entry) {
	for i := range a.Entries {
		if e := &a.Entries[i]; e.Verdict == Counts && test(e.Fact) {
			entries = append(entries, e)
		}
	}
	return entries
}

func ofKind(kind Kind) func(*Fact) bool { return func(f *Fact) bool { return f.Kind == kind } }

// bySaid puts the word that stands last. Of two said at once, that is the higher.
func bySaid(a, b *Entry) int {
	return cmp.Or(a.Said.Compare(b.Said), cmp.Compare(a.Value, b.Value), cmp.Compare(a.Km, b.Km))
}

// applyRemarks takes the facts about other facts. It goes backwards, so that a
// remark that was itself taken back is passed over.
func (a *Account) applyRemarks() {
	remarks := a.counting(func(f *Fact) bool { return f.Target != 0 })
	slices.SortStableFunc(remarks, bySaid)
	for _, remark := range slices.Backward(remarks) {
		switch target := a.Entry(remark.Target); {
		case remark.Verdict != Counts || target == nil:
		case remark.Kind == Retracted:
			target.Verdict, target.Cause = TakenBack, remark
		case target.word == nil:
			target.word = remark
		default:
			remark.Verdict, remark.Cause = Mended, target.word
		}
	}
}

// pickReadings leaves one reading a moment on each meter.
func (a *Account) pickReadings(now time.Time) {
	all := a.counting(ofKind(Reading))
	slices.SortStableFunc(all, func(x, y *Entry) int {
		if order := x.At.Compare(y.At); order != 0 {
			return order
		}
		return cmp.Or(cmp.Compare(x.Meter, y.Meter), bySaid(x, y))
	})
	for _, e := range all {
		if e.Source == Manifest && e.Said.After(a.manifestSaid) {
			a.manifestSaid = e.Said
		}
	}
	for len(all) > 0 {
		e := all[0]
		for all = all[1:]; len(all) > 0 && all[0].At.Equal(e.At) && all[0].Meter == e.Meter; all = all[1:] {
			e = prevailing(e, all[0])
		}
		if e.premature() && e.At.After(now.Add(wear.ClockSkew)) {
			a.hold(Doubt{Entry: e, Reason: wear.InTheFuture})
		} else {
			a.readings[e.Meter] = append(a.readings[e.Meter], e)
		}
	}
}

// prevailing decides between two figures for one moment. The newer stands,
// except that a manifest takes back only its own word.
func prevailing(older, newer *Entry) *Entry {
	winner, loser, verdict := newer, older, Mended
	if newer.Source == Manifest && older.Source != Manifest && newer.Value <= older.Value {
		winner, loser, verdict = older, newer, Outranked
	}
	if newer.Value == older.Value {
		winner.word, verdict = cmp.Or(newer.word, older.word), Repeated
	}
	loser.Verdict, loser.Cause = verdict, winner
	return winner
}

// findLoss finds the newest loss that no older history has made good.
func (a *Account) findLoss() {
	for _, e := range a.counting(ofKind(Lost)) {
		if len(a.loads) > 0 && a.loads[0].Load.Said.Before(e.Said) {
			e.Verdict = Corrected
		} else {
			a.Loss = e
		}
	}
}

// Missing reports whether history was lost, and nobody has yet accepted that.
func (a *Account) Missing() bool { return a.Loss != nil && !a.Loss.is(Confirmed) }
