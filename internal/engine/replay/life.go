package replay

import (
	"math"
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/rule"
)

// Life answers what an account means for the components, at a reliability.
type Life struct {
	*Account
	reliability float64 // the factor a1
}

// Life returns the account's wear at a reliability factor.
func (a *Account) Life(reliability float64) *Life {
	return &Life{a, reliability}
}

// fitted returns the total since which the component that was in place at a time
// has been wearing, and the share of its life that it had used by then.
func (l *Life) fitted(c wear.Component, at time.Time) (km, used float64) {
	w := l.Newest(func(w *Work) bool { return w.Parts[c] && !w.At.After(at) })
	if w != nil {
		km, used = w.AtKm, w.Used[c]
	}
	if loss := l.Loss; loss != nil && allowsFor(loss, w, at) {
		km = min(loss.Km, l.KmAt(loss.At)) // the total may have been corrected since
		used = max(0, loss.Used[c]-wear.Damage(l.periods, c, km, loss.Km)/l.reliability)
	}
	for _, e := range l.carried {
		if allowsFor(e, w, at) {
			used += e.Used[c] / l.reliability
		}
	}
	return km, used
}

// allowsFor reports whether wear that was salvaged or carried over is that of a part at a time.
// The part was fitted by some work, or by none. A replacement that came to light later voids it.
func allowsFor(wear *Entry, fitted *Work, at time.Time) bool {
	if wear.At.After(at) {
		return false
	}
	return fitted == nil || fitted.At.Before(wear.At) && !fitted.Reports[0].Said.After(wear.Said.Add(journal.Tick))
}

// always is later than any fact.
var always = time.Date(9999, 1, 1, 0, 0, 0, 0, time.UTC)

// Used returns the share of its life that a component has used at a total:
// Σ distance / life since it was fitted (Palmgren-Miner).
func (l *Life) Used(c wear.Component, totalKm float64) float64 { return l.UsedAt(c, always, totalKm) }

// UsedAt returns the same for the component that was in place at a time.
func (l *Life) UsedAt(c wear.Component, at time.Time, totalKm float64) float64 {
	fromKm, used := l.fitted(c, at)
	return used + wear.Damage(l.periods, c, fromKm, totalKm)/l.reliability
}

// Reached returns the share of its life that the most worn of the parts had used
// when some work replaced it. A second report of that day tells of the same old part.
func (l *Life) Reached(w *Work) (share float64) {
	other := l.Overlap(w)
	for _, c := range wear.Components {
		first := w
		if other != nil && other.Parts[c] && other.At.Before(w.At) {
			first = other
		}
		if w.Parts[c] {
			share = max(share, l.UsedAt(c, first.At.Add(-1), first.AtKm))
		}
	}
	return share
}

// Mix returns the lives that the travel in the rate's window amounts to, if the
// load kept changing in it and is now no harder than it has been in it. A load that
// ran for next to no distance is no change.
func (l *Life) Mix() (lives wear.Lives, ok bool) {
	last, _ := l.Last()
	fromKm := max(0, last.Total-l.Rate.KmPerDay*7*float64(l.Rate.Weeks))
	changes, hardest, periods := 0, math.Inf(1), l.periods
	for i := 1; i < len(periods) && l.Rate.Weeks > 0; i++ {
		if km := periods[i].FromKm; km > fromKm && km-periods[i-1].FromKm >= rule.Rounding && periods[i-1].FromKm < last.Total {
			changes, hardest = changes+1, min(hardest, journal.Shortest(periods[i-1].Lives))
		}
	}
	if changes < rule.MixChanges || journal.Shortest(periods[len(periods)-1].Lives) < hardest {
		return lives, false
	}
	for _, c := range wear.Components {
		if damage := wear.Damage(l.periods, c, fromKm, last.Total); damage > 0 {
			lives[c] = (last.Total - fromKm) / damage
		}
	}
	return lives, true
}

// Remaining returns what is left at a total of the component that will wear out
// first, among the parts that the axis has. It reports false if nothing wears.
func (l *Life) Remaining(has wear.Parts, totalKm float64) (first wear.Remaining, found bool) {
	periods := l.periods
	if mix, ok := l.Mix(); ok {
		periods = slices.DeleteFunc(slices.Clone(periods), func(p wear.Period) bool { return p.FromKm >= totalKm })
		periods = append(periods, wear.Period{FromKm: totalKm, Lives: mix})
	}
	for _, c := range wear.Components {
		fromKm, used := l.fitted(c, always)
		endKm := endOfLife(periods, c, fromKm, (1-used)*l.reliability)
		if has[c] && !math.IsInf(endKm, 0) && (!found || endKm < first.EndKm) {
			first, found = wear.Remaining{Component: c, Share: max(0, 1-l.Used(c, totalKm)), Km: max(0, endKm-max(fromKm, totalKm)), EndKm: endKm}, true
		}
	}
	return first, found
}

// endOfLife returns the total at which a component has taken some damage since another.
func endOfLife(periods []wear.Period, c wear.Component, fromKm, damage float64) float64 {
	for i, p := range periods {
		start, end := max(p.FromKm, fromKm), math.Inf(1)
		if i+1 < len(periods) {
			end = periods[i+1].FromKm
		}
		switch life := p.Lives[c]; {
		case damage <= 0:
			return start
		case life == 0 || end <= start:
		case start+damage*life <= end:
			return start + damage*life
		default:
			damage -= (end - start) / life
		}
	}
	return math.Inf(1)
}
