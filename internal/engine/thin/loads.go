package thin

import (
	"cmp"
	"slices"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
)

// keepLoads keeps the newest loads, and returns summaries of the others: one for
// each stretch between replacements and within a year, with the lives that give
// the same damage. They are said last of what they stand for, so they prevail
// if a join brings that back.
func (t *thinning) keepLoads() []journal.Fact {
	n := max(0, len(t.Loads)-t.loads)
	for n > 0 && t.Loads[n].Start == t.Loads[n-1].Start && len(t.Loads)-n < 2*t.loads { // it takes that one's place
		n--
	}
	n = t.sparingDelays(n)
	old, recent := t.Loads[:n], t.Loads[n:]
	for _, l := range recent {
		t.kept[l.Load] = true
		if !l.Always && l.Km == nil {
			t.moments = append(t.moments, l.From)
		}
	}
	if n == 0 {
		return nil
	}
	if first := t.Earliest(); first != nil && first.Kind == journal.Load && first != recent[0].Load {
		delete(t.kept, first)
	}
	// The old duty cycles go, so the readings of their time keep their totals.
	for _, readings := range t.meters {
		i, _ := slices.BinarySearchFunc(readings, recent[0].From, entryAtTime)
		if i = min(i, len(readings)-1); i >= 0 && !t.isFrozen(readings[i].At) && readings[0].At.Before(recent[0].From) {
			t.frozen = readings[i].At
		}
	}
	t.moments = append(t.moments, recent[0].From, t.frozen)
	return t.summaries(old, recent)
}

// maxDelayedLoads is how many loads are kept for parts that are not fitted. More might not fit a ledger.
const maxDelayedLoads = 64

// sparingDelays lowers the number of loads to be summed up, so that a delay which reaches the others keeps those that it rests on.
func (t *thinning) sparingDelays(n int) int {
	for _, d := range slices.Backward(t.Delays) {
		reaches := n < d.End && n < len(t.Loads) && t.Loads[n].From.Before(d.Until.From)
		if (reaches || n == d.First) && len(t.Loads)-d.First < maxDelayedLoads {
			n = min(n, d.First-1)
		}
	}
	return n
}

func (t *thinning) summaries(old, recent []replay.Span) (summaries []journal.Fact) {
	var cuts []replay.Point
	var periods []wear.Period
	for i, s := range t.Delayed(replay.Overlay(old)) {
		periods = append(periods, s.Period)
		if i == 0 || s.From.Year() > cuts[len(cuts)-1].At.Year() {
			cuts = append(cuts, replay.Point{At: s.From, Total: s.FromKm})
		}
	}
	for _, w := range t.Work {
		if w.Action == wear.Replaced && slices.ContainsFunc(t.moments, w.At.Equal) {
			cuts = append(cuts, replay.Point{At: w.At, Total: w.AtKm})
		}
	}
	for _, l := range recent {
		cuts = append(cuts, replay.Point{At: l.From, Total: l.FromKm})
	}
	slices.SortStableFunc(cuts, func(x, y replay.Point) int { return cmp.Compare(x.Total, y.Total) })

	last := old[len(old)-1].Load
	var guessed journal.Blanks
	for _, s := range old {
		guessed |= s.Guessed
	}
	for i := 0; cuts[i].Total < recent[0].FromKm; i++ {
		fromKm, toKm, rating := cuts[i].Total, cuts[i+1].Total, *last.Rating
		if toKm == fromKm {
			continue
		}
		rating.TopKmPerHour, rating.Lives = t.Plan.At(last.At).TopKmPerHour, wear.Lives{}
		rating.Guessed, rating.Given, rating.Mends, rating.OldParts = guessed, 0, nil, nil
		for _, c := range wear.Components {
			if damage := wear.Damage(periods, c, fromKm, toKm); damage > 0 {
				rating.Lives[c] = (toKm - fromKm) / damage
			}
		}
		summaries = append(summaries, journal.Fact{
			Kind: journal.Load, Source: journal.Summary, At: cuts[i].At, Said: last.Said, Flags: journal.HasKm, Km: fromKm, Rating: &rating,
		})
	}
	return summaries
}
