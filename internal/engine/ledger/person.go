package ledger

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/replay"
)

// Author is who says something, by which way and why.
type Author struct {
	Source   journal.Source
	By, Note string
	Login    string // as the server knows them, if that is not By
	Once     string // as in journal.Fact
}

// The longest that [Author.By] and [Author.Note] may be, in characters, as in an Axis.
const (
	MaxBy   = 60
	MaxNote = 200
)

// LoginName shortens a server's name for a user to [MaxBy]. An identity provider's prefix tells less than what follows it.
func LoginName(user string) string {
	name := []rune(strings.TrimPrefix(user, "system:serviceaccount:"))
	return string(name[max(0, len(name)-MaxBy):])
}

// Work returns the fact of a greasing, or else of a replacement. The total may be nil.
func Work(greasing, failed bool, parts wear.Parts, usedPercent float64, atKm *float64) journal.Fact {
	f := journal.Fact{Kind: journal.Replaced, Parts: parts}
	if greasing {
		f = journal.Fact{Kind: journal.Lubricated}
	} else if failed {
		f.Kind = journal.Failed
	}
	for c, replaced := range f.Parts {
		if replaced {
			f.Used[c] = usedPercent / 100
		}
	}
	if atKm != nil {
		f.Flags, f.Km = journal.HasKm, *atKm
	}
	return f
}

// Say enters facts on a person's word, and returns their names. Those with no
// time are of one moment, now, and such a total is meant to correct any that it does not fit. A fact that is already the last word on its moment
// is not entered again.
func (b *Book) Say(by Author, facts ...journal.Fact) []journal.ID {
	said, ids := b.facts.Stamp(b.now), make([]journal.ID, len(facts))
	var fresh []journal.Fact
	for i, f := range facts {
		f.Source, f.By, f.Login, f.Note, f.Once, f.Said = by.Source, by.By, by.Login, by.Note, by.Once, said
		if f.At.IsZero() {
			if f.At = said; f.Kind == journal.Reading {
				f.Flags, f.Assume = f.Flags|journal.Undated, question.Correction
			}
		}
		if last := b.lastWord(&f); last != nil && last.Claim() == f.Claim() && last.Source == f.Source && cmp.Or(f.By, last.By) == last.By && cmp.Or(f.Note, last.Note) == last.Note {
			ids[i] = last.ID()
			continue
		}
		for b.Entry(f.ID()) != nil {
			f.Again++
		}
		ids[i], fresh = f.ID(), append(fresh, f)
	}
	b.add(fresh...)
	return ids
}

// Sent returns the facts that came in a form.
func (b *Book) Sent(once string) (entries []*replay.Entry) {
	for i := range b.Entries {
		if e := &b.Entries[i]; once != "" && e.Once == once {
			entries = append(entries, e)
		}
	}
	return entries
}

// lastWord returns the newest fact on the same matter. A rerating has none: Rerate knows when it says nothing new.
func (b *Book) lastWord(f *journal.Fact) (last *replay.Entry) {
	if f.Kind == journal.Rerated {
		return nil
	}
	for i := range b.Entries {
		e := &b.Entries[i]
		if e.Kind == f.Kind && e.At.Equal(f.At) && e.Meter == f.Meter && e.Parts == f.Parts && e.Target == f.Target && e.Name == f.Name && e.Stands() && e.Verdict != replay.Former && (last == nil || e.Said.After(last.Said)) {
			last = e
		}
	}
	return last
}

// Undo takes back a fact, every other that says the same, and all of one rerating. What another
// person has reported of the same work stays. On the page, where each report has a button of its own, all others stay.
func (b *Book) Undo(by Author, e *replay.Entry) error {
	if e.Verdict == replay.TakenBack {
		return nil
	}
	wrong := b.sameAs(e, by)
	force, _ := b.InForce()
	switch listed := slices.ContainsFunc(wrong, b.Listed); {
	case listed && e.IsWork():
		return fmt.Errorf("%s is in spec.maintenance; remove it there first", e)
	case listed && e.Kind != journal.Reading:
		return fmt.Errorf("%s is in the manifest; mend it there, or remove it there first", e)
	case e == force.Load:
		return fmt.Errorf("%s is the load that the manifest describes; mend it there, or move its start with axislife rerate", e)
	case e.Source == journal.Summary || e.Kind == journal.Lost:
		return fmt.Errorf("%s stands for older facts, whose wear would go with it", e)
	case e.Kind == journal.Withdrawn:
		return fmt.Errorf("%s raises a question; answer that, or list the replacement again", e)
	}
	b.Say(by, each(wrong, func(e *replay.Entry) journal.Fact { return journal.Fact{Kind: journal.Retracted, Target: e.ID()} })...)
	return nil
}

// sameAs returns a fact and those that are taken back with it.
func (b *Book) sameAs(e *replay.Entry, by Author) (same []*replay.Entry) {
	work, claim := b.WorkOf(e), e.Claim()
	for i := range b.Entries {
		other := &b.Entries[i]
		twin := other.Claim() == claim
		switch {
		case other == e:
			twin = true
		case e.Kind == journal.Rerated:
			twin = twin || other.Kind == e.Kind && other.Said.Equal(e.Said)
		case work != nil:
			otherPerson := other.By != e.By && other.By != "" && other.Source.ByPerson()
			twin = slices.Contains(work.Reports, other) && !otherPerson && by.Source != journal.Page
		}
		if twin && other.Verdict != replay.TakenBack {
			same = append(same, other)
		}
	}
	return same
}
