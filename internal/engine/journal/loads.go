package journal

import (
	"math"
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
)

// Span is a load and where it starts.
type Span struct {
	wear.Period
	From time.Time
	Load *Entry

	fromStart bool   // it covers all earlier travel
	start     *Entry // the fact that says when it starts
}

// Vague is how far before a change a reading may be dated and yet have been taken
// after it: a date is its midnight, in any zone.
const Vague = 2 * day

// orderLoads settles when each load starts.
func (a *Account) orderLoads() {
	loads := a.counting(ofKind(Load))
	slices.SortStableFunc(loads, bySaid)
	// A description has the lives that it was given last: a corrected formula is no load change.
	lives := map[string]wear.Lives{}
	for _, e := range loads {
		lives[e.Print] = e.Rating.Lives
	}
	firstRead, read := a.firstReading()
	a.loads = make([]Span, len(loads))
	for i, e := range loads {
		l := Span{Load: e, start: e, fromStart: i == 0}
		if l.Lives = e.Rating.Lives; e.Print != "" {
			l.Lives = lives[e.Print]
		}
		switch {
		case e.is(Rerated):
			l.start = e.word
		case i == 0 || e.Has(HasKm|Pinned):
		// Until the first reading, an edit mends the description. If readings from well
		// before it turn up, it may have been a real change, and the harder load applies.
		case !read || e.At.Before(firstRead), e.Has(Early) && (e.At.Before(firstRead.Add(Vague)) || Shortest(l.Lives) <= Shortest(a.loads[i-1].Lives)):
			l.start, l.fromStart = a.loads[i-1].start, a.loads[i-1].fromStart
		}
		l.From, l.fromStart = l.start.At, l.fromStart || l.start.Has(HasKm) && l.start.Km == 0
		a.loads[i] = l
	}
	a.paces = pacesOf(a.loads)
}

// Read reports whether there is any reading, the commissioning apart.
func (a *Account) Read() bool {
	_, read := a.firstReading()
	return read
}

func (a *Account) firstReading() (first time.Time, ok bool) {
	for _, readings := range a.readings {
		if len(readings) > 0 && (!ok || readings[0].At.Before(first)) {
			first, ok = readings[0].At, true
		}
	}
	return first, ok
}

// Shortest returns the shortest of some lives, or infinity if nothing wears.
func Shortest(lives wear.Lives) float64 {
	km := math.Inf(1)
	for _, life := range lives {
		if life > 0 {
			km = min(km, life)
		}
	}
	return km
}

// placeLoads turns the loads' times into totals.
func (a *Account) placeLoads() {
	for i := range a.loads {
		switch l := &a.loads[i]; {
		case l.fromStart:
		case l.start.Has(HasKm):
			l.FromKm = l.start.Km
		default:
			l.FromKm = a.KmAt(l.From)
		}
		a.loads[i].Load.Verdict, a.loads[i].Load.TotalKm = Corrected, a.loads[i].FromKm
	}
	a.Spans = overlay(a.loads)
	a.changes, a.periods = make([]*Span, 0, len(a.Spans)), make([]wear.Period, 0, len(a.Spans))
	for i := range a.Spans {
		s := &a.Spans[i]
		if s.Load.Verdict = Counts; i == 0 || s.Lives != a.Spans[i-1].Lives {
			a.changes, a.periods = append(a.changes, s), append(a.periods, s.Period)
		}
	}
}

// overlay lays each load over those that were said before it, from its start on.
func overlay(loads []Span) []Span {
	spans := make([]Span, 0, len(loads))
	for _, l := range loads {
		for n := len(spans); n > 0 && spans[n-1].FromKm >= l.FromKm; n-- {
			spans = spans[:n-1]
		}
		spans = append(spans, l)
	}
	return spans
}

// InForce returns the load that was said last.
func (a *Account) InForce() (Span, bool) {
	if len(a.Spans) == 0 {
		return Span{}, false
	}
	return a.Spans[len(a.Spans)-1], true
}

// Repriced returns when an hour or a cycle last changed its distance, if any were read before that.
func (a *Account) Repriced() (time.Time, bool) {
	for i := len(a.paces.list) - 1; i > 0; i-- {
		now, was := a.paces.list[i], a.paces.list[i-1]
		changed := [meters]bool{HourMeter: now.KmPerHour != was.KmPerHour, CycleCounter: now.KmPerCycle != was.KmPerCycle}
		for _, readings := range a.readings {
			if n := len(readings); n > 0 && changed[readings[n-1].Counts()] && !readings[0].At.After(now.from) {
				return now.from, true
			}
		}
	}
	return time.Time{}, false
}

// Changes returns the first span, and each at which the lives change.
func (a *Account) Changes() []*Span { return a.changes }

// Periods returns which lives apply from which total on. Do not modify them.
func (a *Account) Periods() []wear.Period { return a.periods }

// Misplaced returns where the present lives start, if that was given as a total
// that the axis has not reached.
func (a *Account) Misplaced() (fromKm float64, ok bool) {
	for _, s := range a.Spans {
		last, read := a.Last()
		if read && s.start.Has(HasKm) && s.FromKm > last.Total+a.reachKm(last.At, s.From)+rounding {
			return s.FromKm, true
		}
	}
	return 0, false
}
