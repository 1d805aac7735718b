package ledger

import (
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/replay"
)

// What the balance lets pass: a millimetre, and a millionth of a life.
const (
	balanceKm    = 1e-6
	balanceShare = 1e-6
	// maxBalancings bounds the facts that carry a total over. One is the rule.
	maxBalancings = 8
)

// balance holds the story of migrated facts against the figures that the earlier format stored.
type balance struct {
	*question.Story
	facts journal.Journal
	old   *format1
	said  time.Time
}

// balanced returns the facts with no less wear than the earlier format showed. Any difference is
// carried by a fact that can be undone. More wear is a corrected result, and a fact notes that.
func balanced(facts journal.Journal, old *format1) journal.Journal {
	b := balance{facts: facts, old: old, said: facts.Latest()}
	b.Story = question.Tell(facts, b.said)
	last, read := old.last()
	if !read {
		return facts
	}
	for range maxBalancings {
		if b.Origin().Total >= last.TotalKm-balanceKm {
			break
		}
		b.add(b.makeUpTotal(last))
	}

	carried, more := journal.Fact{Kind: journal.Carried, At: b.timeOf(last)}, b.Origin().Total > last.TotalKm+balanceKm
	for _, c := range wear.Components {
		switch missing := b.oldDamage(c, last.TotalKm) - b.damage(c); {
		case missing > balanceShare:
			carried.Used[c] = missing
		case missing < -balanceShare:
			more = true
		}
	}
	if carried.Used != (journal.Shares{}) {
		b.add(carried)
	}
	if more {
		b.add(journal.Fact{Kind: journal.Recounted, At: b.timeOf(last), Flags: journal.HasKm, Km: last.TotalKm})
	}
	return b.facts
}

func (b *balance) add(f journal.Fact) {
	b.said = b.said.Add(journal.Tick)
	f.Source, f.Said = journal.Migration, b.said
	if f.At.IsZero() {
		f.At = b.said
	}
	b.facts = b.facts.With(f)
	b.Story = question.Tell(b.facts, b.said)
}

// makeUpTotal returns the fact that brings the total up to the stored one. If a reading that counted is now
// left out, that is the answer which takes it in. Otherwise it carries the total from where it first falls short for good.
func (b *balance) makeUpTotal(last wear.Reading) journal.Fact {
	for _, d := range b.Doubts {
		counted := func(r wear.Reading) bool { return r.At.Equal(Second(d.Entry.At)) }
		if d.Question != nil && d.Entry.Remark(journal.Doubted) == nil && slices.ContainsFunc(b.old.history(), counted) {
			return d.Question.Fact(question.Correction)
		}
	}
	from := last
	for _, r := range slices.Backward(b.old.history()) {
		if b.totalAt(r.At) >= r.TotalKm-balanceKm {
			break
		}
		from = r
	}
	if len(b.OfKind(journal.Carried)) > 0 {
		from = last
	}
	return journal.Fact{Kind: journal.Carried, At: b.timeOf(from), Flags: journal.HasKm, Km: from.TotalKm}
}

// totalAt returns the last total within or before a stored second.
func (b *balance) totalAt(at time.Time) (totalKm float64) {
	for _, p := range b.Points {
		if !Second(p.At).After(at) {
			totalKm = p.Total
		}
	}
	return totalKm
}

// timeOf returns the time of a stored reading as exactly as the facts have it.
func (b *balance) timeOf(r wear.Reading) time.Time {
	at := r.At
	for _, f := range b.facts {
		if f.Kind == journal.Reading && Second(f.At).Equal(r.At) {
			at = f.At
		}
	}
	return at
}

func (b *balance) oldDamage(c wear.Component, totalKm float64) float64 {
	var fittedKm float64
	for _, e := range b.old.Events {
		if e.Parts[c] {
			fittedKm = e.AtKm
		}
	}
	return wear.Damage(b.old.Periods, c, fittedKm, totalKm)
}

// damage leaves out what a part had used before it was fitted, as the stored tables do.
func (b *balance) damage(c wear.Component) float64 {
	fitted := b.LastReplacement(c)
	if fitted == nil {
		fitted = &replay.Work{}
	}
	return wear.Damage(b.Periods(), c, fitted.AtKm, b.Origin().Total)
}
