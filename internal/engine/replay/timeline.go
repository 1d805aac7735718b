package replay

import (
	"math"
	"slices"
	"sort"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/rule"
)

// Haste is a time in which the axis is to have run as fast as is likely, and not at its rate.
type Haste = Stretch

// timeline is the total at every time.
type timeline struct {
	known []Point // the totals, and then the work that gives a later one
	legs  []leg   // from the last of those on
}

// leg is a time of even travel. It lasts until the next one.
type leg struct {
	from              time.Time
	totalKm, kmPerDay float64
}

// Origin returns the total from which the axis is taken to run on: the newest or,
// with no reading, 0 km at the earliest fact.
func (a *Account) Origin() Point {
	if last, read := a.Last(); read {
		return last
	}
	if e := a.Earliest(); e != nil {
		return Point{At: e.At}
	}
	return Point{}
}

// layTimeline lays out the travel after the newest total: by work that has a total
// of its own, and then at the rate of each time.
func (a *Account) layTimeline(haste Haste, now time.Time) {
	a.findRate(now)
	end := a.Origin()
	known := slices.Clip(a.Points)
	if len(known) == 0 {
		known = []Point{end}
	}
	for _, e := range a.Counting(GivesTotal) {
		if km := a.GivenKm(e); !e.At.Before(end.At) && km >= end.Total && a.Reachable(e) {
			end = Point{At: e.At, Total: km, Entry: e}
			known = append(known, end)
		}
	}

	turns := append(a.Plan.turns(end.At), end.At, later(haste.From, end.At), later(haste.Until, end.At))
	slices.SortFunc(turns, time.Time.Compare)
	a.timeline = timeline{known: known}
	before := leg{from: end.At, totalKm: end.Total}
	for _, from := range slices.CompactFunc(turns, time.Time.Equal) {
		next := leg{from, before.kmAt(from), a.rateAt(from)}
		if haste.Has(from) {
			next.kmPerDay = max(rule.UnreadHaste*next.kmPerDay, a.Plan.At(from).PlannedKmPerDay)
		}
		if a.Plan.Stands(from) {
			next.kmPerDay = 0
		}
		a.timeline.legs, before = append(a.timeline.legs, next), next
	}
}

// GivesTotal reports whether a fact is work that came with a total.
func GivesTotal(f *journal.Fact) bool {
	return f.IsWork() && f.Has(journal.HasKm) && !f.Has(journal.Estimated)
}

func (l leg) kmAt(t time.Time) float64 { return l.totalKm + l.kmPerDay*rule.Days(t.Sub(l.from)) }

// firstAfter returns the index of the first point that is later than a time.
func firstAfter(points []Point, t time.Time) int {
	return sort.Search(len(points), func(i int) bool { return points[i].At.After(t) })
}

// KmAt returns the total at a time. Between two readings it is interpolated, and
// at most what the axis could have run since the earlier. Before the first it
// counts back by the plan, and after the last it runs on at the rate.
func (a *Account) KmAt(t time.Time) float64 {
	known, legs := a.timeline.known, a.timeline.legs
	i := firstAfter(known, t)
	switch {
	case i == len(known):
		next := sort.Search(len(legs), func(i int) bool { return legs[i].from.After(t) })
		return legs[next-1].kmAt(t)
	case i == 0:
		return max(0, known[0].Total-a.Plan.Km(t, known[0].At))
	}
	p, q := known[i-1], known[i]
	between := q.Total - (q.Total-p.Total)*a.share(t, Stretch{p.At, q.At})
	reach := p.Total + a.reachKm(p.At, t)
	switch {
	case i >= len(a.Points) || between <= reach:
		return between
	case a.corrects(q, t):
		return q.Total
	default:
		return reach
	}
}

// corrects reports whether a total takes the place of one that was given at a time on the same day.
func (a *Account) corrects(p Point, t time.Time) bool {
	wrong := func(e Entry) bool { return e.Cause == p.Entry && e.At.Equal(t) }
	return p.At.Sub(t) < rule.Day && slices.ContainsFunc(a.Entries, wrong)
}

// Reaches returns when the axis reached a total, or will if it runs on at a rate.
// It reports false if there is no date within [wear.HorizonYears].
func (a *Account) Reaches(totalKm, kmPerDay float64) (time.Time, bool) {
	known := a.timeline.known
	i := sort.Search(len(known), func(i int) bool { return known[i].Total >= totalKm })
	switch {
	case i == 0:
		return known[0].At.Truncate(time.Second), true
	case i < len(known):
		p, q := known[i-1], known[i]
		took := float64(a.Plan.Running(p.At, q.At)) * (totalKm - p.Total) / (q.Total - p.Total)
		return a.Plan.After(p.At, time.Duration(took)).Truncate(time.Second), true
	case kmPerDay <= 0 || a.Rate.KmPerDay <= 0:
		return time.Time{}, false
	}
	// At another rate, it is as if the way were shorter or longer.
	legs := a.timeline.legs
	totalKm = legs[0].totalKm + (totalKm-legs[0].totalKm)*(a.Rate.KmPerDay/kmPerDay)
	last := legs[max(1, sort.Search(len(legs), func(i int) bool { return legs[i].totalKm >= totalKm }))-1]
	days := (totalKm - last.totalKm) / last.kmPerDay
	if math.IsNaN(days) || days > wear.HorizonYears*365.25 {
		return time.Time{}, false
	}
	return last.from.Add(rule.Duration(days)).Truncate(time.Second), true
}

// Present is the total that the life left goes by.
type Present struct {
	At      time.Time
	TotalKm float64
	// Stale says that the axis is taken to have run on since its last reading.
	Stale bool
	// Until is when the clock alone will change it.
	Until time.Time
}

// Present returns the last total while that is fresh. After that the axis is
// taken to have run on, in weekly steps so that status rests.
func (a *Account) Present(now time.Time, freshFor time.Duration) Present {
	p := a.presentTime(now, freshFor)
	if !p.Stale {
		return p
	}
	if n := len(a.Work); n > 0 {
		p.At = later(p.At, a.Work[n-1].At)
	}
	p.TotalKm = max(p.TotalKm, a.KmAt(p.At))
	return p
}

// EstimatedUntil returns the week's step up to which [Account.Present] estimates. It needs only the totals.
func (a *Account) EstimatedUntil(now time.Time) time.Time { return a.presentTime(now, 0).At }

func (a *Account) presentTime(now time.Time, freshFor time.Duration) Present {
	last := a.Origin()
	p := Present{At: last.At.Truncate(time.Second), TotalKm: last.Total}
	p.Until = p.At.Add(min(freshFor, rule.LongestReading))
	wasRead := last.Entry != nil && last.Entry.Kind != journal.Commissioned
	p.Stale = !wasRead || !now.Before(p.Until)
	if p.Stale {
		p.At = p.At.Add(max(0, now.Sub(p.At)).Truncate(rule.Week))
		p.Until = p.At.Add(rule.Week)
	}
	return p
}
