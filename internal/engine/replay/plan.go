package replay

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/rule"
)

// Plan says how the axis was to run at each time: by its descriptions, and not at all in its standstills.
type Plan struct {
	paces       []paceFrom // the first holds for all earlier times too
	standstills []Stretch  // oldest first, and apart from each other
	// The highest speeds in any description.
	topKmPerHour, topCyclesPerHour float64
}

// Stretch is the time between two moments.
type Stretch struct{ From, Until time.Time }

// Has reports whether a moment lies in the stretch. Its end does not.
func (s Stretch) Has(t time.Time) bool { return !t.Before(s.From) && t.Before(s.Until) }

// planOf takes loads in the order in which they were said.
func planOf(loads []Span, standstills []*Entry) (p Plan) {
	distances := overlayPaces(loads, func(l *Span) Start { return l.DistanceStart })
	hours := overlayPaces(loads, func(l *Span) Start { return l.HoursStart })
	p.paces = combined(distances, hours)
	var later journal.Pace // format 1 did not keep the distance of an hour or a cycle
	for i := range slices.Backward(p.paces) {
		pace := &p.paces[i].Pace
		pace.KmPerHour = cmp.Or(pace.KmPerHour, later.KmPerHour)
		pace.KmPerCycle = cmp.Or(pace.KmPerCycle, later.KmPerCycle)
		later = *pace
		p.topKmPerHour = max(p.topKmPerHour, pace.TopKmPerHour)
		if pace.KmPerCycle > 0 {
			p.topCyclesPerHour = max(p.topCyclesPerHour, pace.TopKmPerHour/pace.KmPerCycle)
		}
	}
	for _, e := range standstills {
		p.addStandstill(Stretch{e.At, e.Until})
	}
	return p
}

// addStandstill takes them oldest first, and joins those that overlap.
func (p *Plan) addStandstill(s Stretch) {
	n := len(p.standstills)
	switch {
	case !s.Until.After(s.From):
	case n == 0 || s.From.After(p.standstills[n-1].Until):
		p.standstills = append(p.standstills, s)
	case s.Until.After(p.standstills[n-1].Until):
		p.standstills[n-1].Until = s.Until
	}
}

func (p *Plan) indexAt(t time.Time) int {
	return max(0, sort.Search(len(p.paces), func(i int) bool { return p.paces[i].from.After(t) })-1)
}

// At returns the pace at a time, with the highest speed of any.
func (p *Plan) At(t time.Time) (pace journal.Pace) {
	if len(p.paces) > 0 {
		pace = p.paces[p.indexAt(t)].Pace
	}
	pace.TopKmPerHour = p.topKmPerHour
	return pace
}

// Stands reports whether a time is in a standstill.
func (p *Plan) Stands(t time.Time) bool {
	return slices.ContainsFunc(p.standstills, func(s Stretch) bool { return s.Has(t) })
}

// Running returns the time between two moments that is in no standstill.
func (p *Plan) Running(from, to time.Time) time.Duration {
	running := max(0, rule.Between(from, to))
	for _, s := range p.standstills {
		if !s.From.Before(to) {
			break
		}
		if s.Until.After(from) {
			running -= max(0, earlier(s.Until, to).Sub(later(s.From, from)))
		}
	}
	return running
}

// After returns when the axis has been out of its standstills for a time since a moment.
func (p *Plan) After(from time.Time, running time.Duration) time.Time {
	end := from.Add(running)
	for _, s := range p.standstills {
		if s.Until.After(from) && s.From.Before(end) {
			end = end.Add(s.Until.Sub(later(s.From, from)))
		}
	}
	return end
}

// sum adds up a figure of the paces over the days of running between two times.
func (p *Plan) sum(from, to time.Time, perDay func(journal.Pace) float64) (sum float64) {
	for i := p.indexAt(from); i < len(p.paces) && from.Before(to); i++ {
		end := to
		if i+1 < len(p.paces) {
			end = earlier(to, p.paces[i+1].from)
		}
		sum += perDay(p.paces[i].Pace) * rule.Days(p.Running(from, end))
		from = end
	}
	return sum
}

// Km returns the travel that was planned between two times.
func (p *Plan) Km(from, to time.Time) float64 {
	if len(p.paces) == 1 {
		return p.paces[0].PlannedKmPerDay * rule.Days(p.Running(from, to))
	}
	return p.sum(from, to, func(pace journal.Pace) float64 { return pace.PlannedKmPerDay })
}

// Price returns the km in one unit of a meter between two times. Each pace weighs in with the units that were planned under it.
func (p *Plan) Price(unit journal.Meter, from, to time.Time) float64 {
	price := func(pace journal.Pace) float64 { return pace.KmPerHour }
	switch unit {
	case journal.HourMeter:
	case journal.CycleCounter:
		price = func(pace journal.Pace) float64 { return pace.KmPerCycle }
	default:
		return 1
	}
	if len(p.paces) == 1 {
		return price(p.paces[0].Pace)
	}
	plannedUnits := p.sum(from, to, func(pace journal.Pace) float64 { return pace.PlannedKmPerDay / price(pace) })
	if p.indexAt(from) == p.indexAt(to) || !(plannedUnits > 0) {
		return price(p.At(to))
	}
	return p.Km(from, to) / plannedUnits
}

// Reach returns the most that a meter can count in a time, at full speed without a pause.
// It is infinite while the axis has no description.
func (p *Plan) Reach(unit journal.Meter, d time.Duration) float64 {
	perHour := p.topKmPerHour
	switch unit {
	case journal.HourMeter:
		perHour = 1
	case journal.CycleCounter:
		perHour = p.topCyclesPerHour
	default:
	}
	if perHour == 0 {
		return math.Inf(1)
	}
	return perHour * max(0, d.Hours())
}

// lastPaceIn returns when the pace last changed in a stretch, if it did.
func (p *Plan) lastPaceIn(s Stretch) (time.Time, bool) {
	if len(p.paces) < 2 {
		return time.Time{}, false
	}
	from := p.paces[p.indexAt(s.Until)].from
	return from, from.After(s.From) && from.Before(s.Until)
}

// turns returns the moments after a time at which the plan changes, in no order.
func (p *Plan) turns(after time.Time) (turns []time.Time) {
	for _, pace := range p.paces {
		turns = append(turns, pace.from)
	}
	for _, s := range p.standstills {
		turns = append(turns, s.From, s.Until)
	}
	return slices.DeleteFunc(turns, func(t time.Time) bool { return !t.After(after) })
}

// NextTurn returns when the plan next changes after a time, if it does.
func (p *Plan) NextTurn(after time.Time) (time.Time, bool) {
	turns := p.turns(after)
	if len(turns) == 0 {
		return time.Time{}, false
	}
	return slices.MinFunc(turns, time.Time.Compare), true
}

func earlier(a, b time.Time) time.Time {
	if b.Before(a) {
		return b
	}
	return a
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}
