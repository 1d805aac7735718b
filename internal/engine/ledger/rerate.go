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
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/figure"
)

// Rerate says since when the present lives have been true: since a time or, if that is zero,
// since a total. That answers Change to the question about their edit. It reports whether that changed anything.
func (b *Book) Rerate(by Author, from time.Time, fromKm float64) (bool, error) {
	if _, ok := b.InForce(); !ok {
		return false, errors.New("the axis has no valid load yet")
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
	var reratings []journal.Fact
	for _, l := range b.loadsToRerate(start.At) {
		start.Target = l.Load.ID()
		if n := len(l.Load.Remarks); n == 0 || !sameStart(l.Load.Remarks[n-1].Fact, &start) {
			reratings = append(reratings, start)
		}
	}
	b.Say(by, reratings...)
	after := b.Periods()
	if !slices.Equal(before, after) {
		b.supersede(before, after[len(after)-1].FromKm)
	}
	return !slices.Equal(before, after) || b.KmAt(b.now) != totalKm, nil
}

// loadsToRerate returns the last loads that have the present lives, newest first. If the duty cycle was edited after
// one of them, the start is that of this edit. So it puts off no earlier load, unless one rerating has placed both.
func (b *Book) loadsToRerate(start time.Time) (loads []replay.Span) {
	last := b.Loads[len(b.Loads)-1]
	var paceEditedSince bool
	for _, l := range slices.Backward(b.Loads) {
		paceEditedSince = paceEditedSince || l.Load.Rating.Pace != last.Load.Rating.Pace
		startsEarlier := l.Always || l.From.Before(start)
		if l.Lives != last.Lives || paceEditedSince && startsEarlier && !reratedTogether(l.Load, last.Load) {
			break
		}
		loads = append(loads, l)
	}
	return loads
}

func reratedTogether(a, b *replay.Entry) bool {
	x, y := a.Remark(journal.Rerated), b.Remark(journal.Rerated)
	return x != nil && y != nil && sameStart(x.Fact, y.Fact)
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
