package ledger

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/figure"
)

// Rerate says since when the present lives have been true: since a time or, if that is zero,
// since a total. That answers Change to the question about their edit. It reports whether that changed anything.
func (b *Book) Rerate(by Author, from time.Time, fromKm float64) (bool, error) {
	if _, ok := b.InForce(); !ok {
		return false, errors.New("the axis has no valid load yet")
	}
	last := b.Loads[len(b.Loads)-1]
	waitsForValidFrom := last.From.After(b.facts.Stamp(b.now)) && last.Load.Remark(journal.Rerated) == nil
	if waitsForValidFrom {
		return false, errors.New("the manifest describes a change that has not come yet; to move that change, edit spec.validFrom. " +
			"To date an earlier edit, answer its question with Change and --at")
	}
	start := journal.Fact{Kind: journal.Rerated, At: from}
	if from.IsZero() {
		if totalKm := b.KmAt(b.facts.Stamp(b.now)); fromKm > figure.Km(totalKm) {
			return false, fmt.Errorf("--from-km is beyond the axis's total of %s km", figure.Plain(math.Floor(totalKm)))
		}
		start.At, _ = b.Reaches(fromKm, b.Rate.KmPerDay)
		start.Flags, start.Km = journal.HasKm, fromKm
	}

	before, totalKm := b.Periods(), b.KmAt(b.now)
	b.Say(by, slices.DeleteFunc(b.reratings(start), b.isLastWord)...)
	after := b.Periods()
	if !slices.Equal(before, after) {
		b.supersede(before, after[len(after)-1].FromKm)
	}
	return !slices.Equal(before, after) || b.KmAt(b.now) != totalKm, nil
}

// reratings gives a start to the last loads that have the present lives, in place of any earlier rerating. If the duty cycle
// was edited after one of them, the start is that of this edit, so it does not put off that load.
func (b *Book) reratings(start journal.Fact) (facts []journal.Fact) {
	loads, wasMoved := b.withoutReratings()
	last := loads[len(loads)-1]
	var paceEditedSince bool
	for _, l := range slices.Backward(loads) {
		if l.Lives != last.Lives {
			break
		}
		paceEditedSince = paceEditedSince || l.Load.Rating.Pace != last.Load.Rating.Pace
		start.Target = l.Load.ID()
		startsEarlier := l.Always || l.From.Before(start.At)
		keepsItsStart := paceEditedSince && startsEarlier
		switch {
		case !keepsItsStart:
			facts = append(facts, start)
		case wasMoved[start.Target]:
			facts = append(facts, ownStart(l))
		}
	}
	return facts
}

// withoutReratings returns the loads as they would be had the last one never been rerated, and those that were moved with it.
func (b *Book) withoutReratings() (loads []replay.Span, wasMoved map[journal.ID]bool) {
	last := b.Loads[len(b.Loads)-1].Load
	if last.Remark(journal.Rerated) == nil {
		return b.Loads, nil
	}
	wasMoved = map[journal.ID]bool{}
	var others journal.Journal
	for _, f := range b.facts {
		cameWithIt := func(remark *replay.Entry) bool { return remark.Said.Equal(f.Said) }
		if f.Kind == journal.Rerated && slices.ContainsFunc(last.Remarks, cameWithIt) {
			wasMoved[f.Target] = true
		} else {
			others = append(others, f)
		}
	}
	return question.Tell(others, b.now).Loads, wasMoved
}

// ownStart returns the rerating that gives a load the start which it has.
func ownStart(l replay.Span) journal.Fact {
	f := journal.Fact{Kind: journal.Rerated, Target: l.Load.ID(), At: l.From}
	if l.Always {
		f.At, f.Flags = l.Load.At, journal.HasKm
	} else if l.Km != nil {
		f.Flags, f.Km = journal.HasKm, *l.Km
	}
	return f
}

// isLastWord reports whether a rerating says what was last said of its load, with no validFrom since.
func (b *Book) isLastWord(rerating journal.Fact) bool {
	remarks := b.Entry(rerating.Target).Remarks
	if len(remarks) == 0 {
		return false
	}
	last := remarks[len(remarks)-1]
	isLater := func(date *replay.Entry) bool { return date.Said.After(last.Said) }
	return sameStart(last.Fact, &rerating) && !slices.ContainsFunc(b.OfKind(journal.ValidFrom), isLater)
}

func sameStart(a, b *journal.Fact) bool {
	return a.Kind == b.Kind && a.Flags == b.Flags && a.Km == b.Km && (a.Has(journal.HasKm) || a.At.Equal(b.At))
}

// supersede keeps, for those who read the resource, the newest of the periods that a rerating has replaced.
func (b *Book) supersede(replaced []wear.Period, fromKm float64) {
	for len(replaced) > 1 && (replaced[1].FromKm <= fromKm || len(replaced) > wear.MaxSupersededPeriods) {
		replaced = replaced[1:]
	}
	last, _ := b.Last()
	kept := v1alpha1.Rerating{At: metav1.NewTime(b.now), FromKm: min(maxStoredKm, fromKm), ToKm: min(maxStoredKm, last.Total), Periods: periods.write(replaced)}
	b.superseded = append(slices.Clone(b.superseded[max(0, len(b.superseded)+1-wear.MaxReratings):]), kept)
}
