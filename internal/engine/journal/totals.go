package journal

import (
	"cmp"
	"slices"
	"time"
)

// vagueHours allows for an hour meter that is read at any time of the day that is noted.
const vagueHours = 24

// step is a value of a meter of which only the differences are travel.
type step struct {
	*Entry
	value float64
	unit  Meter // of the value
	gap   bool
}

// findTotals brings the meters together into one total in km.
func (a *Account) findTotals() {
	commissioned := a.commissioning()
	if len(commissioned) > 0 {
		a.Commissioning = commissioned[0]
	}
	a.findWitness()
	stated := slices.Concat(commissioned, a.readings[Odometer])
	all := make([]step, len(stated), len(a.Entries))
	for i, e := range stated {
		all[i].Entry = e
	}
	all = append(all, slices.Concat(a.siftMeter(HourMeter, commissioned), a.siftMeter(CycleCounter, commissioned), counted(a.readings[Counter]))...)
	slices.SortStableFunc(all, func(x, y step) int { return x.At.Compare(y.At) })

	km := sift(func(blamed []*Entry) *series {
		o := odometer{paces: a.paces, series: series{
			perHour: a.paces.topKmPerHour, slack: rounding, planned: a.paces.plannedKm, blamed: blamed, witness: a.witness, points: make([]Point, 0, len(all)),
		}}
		for _, s := range all {
			o.add(s)
		}
		return &o.series
	})
	for _, e := range a.readings[Counter] {
		e.Verdict = Corrected
	}
	a.judge(km, stated)
	a.Points = km.points
}

// commissioning returns the commissioning that stands, if there is one.
func (a *Account) commissioning() []*Entry {
	all := slices.SortedStableFunc(slices.Values(a.counting(ofKind(Commissioned))), bySaid)
	for i := 1; i < len(all); i++ {
		all[i-1].Verdict, all[i-1].Cause = Mended, all[i]
	}
	return all[max(0, len(all)-1):]
}

// judge gives the readings of a series their verdicts.
func (a *Account) judge(s *series, readings []*Entry) {
	for _, e := range readings {
		if e.Verdict != Held {
			e.Verdict = Corrected
		}
	}
	for _, points := range [][]Point{s.points, s.echoes} {
		for i := range points {
			if e := points[i].Entry; e.Verdict != Held {
				e.Verdict, e.TotalKm = Counts, points[i].Total
			}
		}
	}
	for _, e := range s.outranked {
		e.Verdict = Outranked
	}
	for _, d := range s.held {
		a.hold(d)
	}
}

// siftMeter sifts the readings of an hour meter or a cycle counter in their own unit.
func (a *Account) siftMeter(m Meter, commissioned []*Entry) (steps []step) {
	if len(a.readings[m]) == 0 {
		return nil
	}
	readings := slices.Concat(commissioned, a.readings[m])
	slices.SortStableFunc(readings, func(x, y *Entry) int { return x.At.Compare(y.At) })
	first, _ := a.firstReading()
	s := sift(func(blamed []*Entry) *series {
		s := a.seriesOf(m)
		if s.blamed = blamed; readings[0].At.Equal(first) {
			s.witness = a.witness
		}
		for _, e := range readings {
			s.take(e)
		}
		return s
	})
	a.judge(s, readings)
	for _, p := range s.points {
		if p.Entry.Kind == Reading {
			steps, p.Entry.TotalKm = append(steps, step{p.Entry, p.Total, m, p.Gap}), 0 // until it is priced
		}
	}
	return steps
}

// placeSteps gives a total to the hours and cycles whose own estimate a later total has lowered.
func (a *Account) placeSteps() {
	for _, m := range []Meter{HourMeter, CycleCounter} {
		for _, e := range a.readings[m] {
			if e.Verdict == Counts && e.TotalKm == 0 {
				e.TotalKm = a.KmAt(e.At)
			}
		}
	}
}

// seriesOf returns an empty series with the limits of a meter.
func (a *Account) seriesOf(m Meter) *series {
	s := &series{lateFit: true, perHour: a.paces.topKmPerHour, slack: rounding, planned: func(from, to time.Time) float64 {
		if price := a.paces.price(m, from, to); price > 0 {
			return a.paces.plannedKm(from, to) / price
		}
		return 0
	}}
	switch m {
	case HourMeter:
		s.perHour, s.slack = 1, vagueHours
	case CycleCounter:
		s.perHour = a.paces.topCyclesPerHour
	default:
	}
	return s
}

// counted returns a counter's values, converted where its unit was mended later.
func counted(readings []*Entry) []step {
	steps, scale := make([]step, len(readings)), 1.0
	var unit Meter // that of a counter's newest reading
	for i, e := range slices.Backward(readings) {
		unit = cmp.Or(unit, e.Counts())
		steps[i] = step{Entry: e, value: e.Value * scale, unit: unit}
		if scale *= cmp.Or(e.Scale, 1); e.Has(First) {
			scale, unit = 1, 0
		}
	}
	return steps
}

// odometer is the series of the total in km. The other meters add their steps to it.
type odometer struct {
	series
	paces paces
	// marks has the last value of each other meter, and the total that it gave.
	marks [meters]struct {
		step
		km float64
	}
	counter string // the Print of the counter
}

func (o *odometer) add(s step) {
	if s.Meter == Odometer {
		o.take(s.Entry)
		return
	}
	last, known := o.last()
	mark := &o.marks[s.Meter]
	p := Point{At: s.At, Entry: s.Entry, Shown: s.value, Gap: s.gap, Bridged: last.Bridged, since: s.At, offset: last.offset}
	p.Estimated = last.Estimated || s.unit != Counter && (s.At.After(last.At) || last.Entry.Kind == Commissioned)
	if s.Has(Undated) {
		p.since = last.since
	}
	switch {
	case s.Has(HasKm) && !s.Has(First):
		p.Total = max(last.Total, s.Km)
	case mark.Entry != nil && (!s.Has(First) || o.resumes(mark.step, s)):
		p.Total = o.advance(last, mark.step, mark.km, s)
	case s.Meter == Counter:
		o.attach(&p, last, known, s)
	default:
		o.begin(&p, last, known, s)
	}
	p.Total = max(p.Total, last.Total)
	mark.step, mark.km, o.counter = s, p.Total, cmp.Or(s.Print, o.counter)
	if known && !s.At.After(last.At) && p.Total == last.Total {
		o.echoes = append(o.echoes, p)
	} else {
		o.points = append(o.points, p)
	}
}

// resumes reports whether a counter's first reading carries on from its values
// in an older ledger that has been joined to this one.
func (o *odometer) resumes(before, s step) bool {
	return s.Print == o.counter && !s.Has(Detached) && s.value >= before.value && s.value-before.value <= o.reach(before.At, s.At)
}

// advance returns the total after a meter's step. If a total from elsewhere came
// in between, that stands, and only the share of the step that is later is added.
func (o *odometer) advance(last Point, before step, beforeKm float64, s step) float64 {
	km := max(0, s.value-before.value) * o.paces.price(s.unit, before.At, s.At)
	switch {
	case !last.At.After(before.At):
		return last.Total + km
	case s.unit == Counter && last.Total >= beforeKm && last.Total <= beforeKm+km: // the counter bears it out
		return beforeKm + km
	default:
		return last.Total + km*s.At.Sub(last.At).Seconds()/s.At.Sub(before.At).Seconds()
	}
}

// shownKm returns the distance of a meter's value, if it has counted all along.
func (o *odometer) shownKm(s step) float64 {
	from := s.At
	if len(o.points) > 0 && o.points[0].Entry.Kind == Commissioned {
		from = o.points[0].At
	}
	return s.value * o.paces.price(s.unit, from, s.At)
}

// begin takes the first value of an hour meter or a cycle counter for all the
// travel so far, unless other readings say otherwise.
func (o *odometer) begin(p *Point, last Point, known bool, s step) {
	p.Total = o.shownKm(s)
	if known && last.Entry.Kind == Reading && (p.Total < last.Total || !s.At.After(last.At) || !o.fits(last, s.At, p.Total)) {
		p.Total, p.Gap = last.Total+o.bridge(s.At), true
	}
}

// attach takes the first value of a counter for the total if it can be that.
// Otherwise an estimate bridges the time since the last total, unless the counter
// is known to have taken over from it.
func (o *odometer) attach(p *Point, last Point, known bool, s step) {
	likelyKm, shownKm := last.Total+o.bridge(s.At), o.shownKm(s)
	if !known && s.is(Confirmed) {
		likelyKm = shownKm
	} else if !known {
		likelyKm = o.plannedSince(o.witness, s.At)
	}
	unread := known && last.Entry.Kind == Commissioned
	switch {
	case s.Has(Detached) && !unread:
		p.Total, p.Gap = last.Total+s.Km, true
	// A counter that shows under half of what an old machine should have run was fitted later.
	case (!known || unread && !s.Has(Detached)) && shownKm >= likelyKm/2,
		known && !unread && shownKm >= last.Total && o.fits(last, s.At, shownKm):
		p.Total, p.Estimated, p.Bridged = shownKm, s.unit != Counter, false
	default:
		p.Total, p.Gap, p.Bridged = likelyKm, true, last.Bridged || likelyKm-last.Total > rounding
	}
}
