package replay

import (
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/rule"
)

// Step is what one meter tells of the travel up to a reading.
type Step struct {
	*Entry             // the reading
	From, At time.Time // At is the reading's time, unless the order of entry has put it later in its day
	Km       float64   // run in that time
	Shown    float64   // by the meter since it began, in its own unit
	Tells    Telling
	TotalKm  float64 // if it tells one
	Bridged  bool    // Km includes expected travel, which no meter counted
	Gap      bool    // it says nothing of the axis's pace
	Paused   bool    // that is because the axis stood for some of the time
}

// Telling is how a step bears on the total.
type Telling uint8

// The ways in which a step bears on the total.
const (
	TellsTravel   Telling = iota // Km since the meter's reading before
	TellsTotal                   // TotalKm is the total itself
	TellsStart                   // the meter counts from here on; if no other has counted until then, that is estimated
	TellsOwnTotal                // likewise, unless TotalKm follows on from the last total, as a counter that has run all along does
	TellsTakeover                // the meter has counted Km since the last total
)

// Point is the total at a time.
type Point struct {
	At        time.Time
	Total     float64
	Entry     *Entry
	Shown     float64 // as in [Step]
	Estimated bool    // it rests on the duty cycle
	Bridged   bool    // it includes estimated travel, for a time that no meter counted
	Gap       bool    // the step to it says nothing of the axis's pace

	paused bool    // as in [Step]
	offset float64 // the total at which the odometer shows 0
}

// walk brings the meters together. Where they overlap, totals in km decide, and otherwise the most travel.
type walk struct {
	*Account
	marks   [journal.Meters]float64 // the total at each meter's last reading
	decided Point                   // the last total from the odometer
}

// Walk works out the totals from each meter's steps, which are in order of time.
func (a *Account) Walk(steps [journal.Meters][]*Step) {
	a.carried = a.Counting(func(f *journal.Fact) bool { return f.Kind == journal.Carried })
	count := 1
	for _, own := range steps {
		count += len(own)
	}
	a.Points = make([]Point, 0, count)
	if e := a.Commissioning; e != nil {
		a.Points = append(a.Points, Point{At: e.At, Entry: e})
	}
	w, carried := walk{Account: a}, a.carried
	for s := earliest(&steps); s != nil; s = earliest(&steps) {
		for len(carried) > 0 && carried[0].At.Before(s.At) {
			w.carry(carried[0])
			carried = carried[1:]
		}
		w.take(s)
	}
	for _, e := range carried {
		w.carry(e)
	}
	a.cutStandstillShort()
}

// earliest takes the next step of any meter off its list, or returns nil. Of those at one time, the odometer's is first.
func earliest(steps *[journal.Meters][]*Step) (first *Step) {
	for _, own := range steps {
		if len(own) > 0 && (first == nil || own[0].At.Before(first.At)) {
			first = own[0]
		}
	}
	if first != nil {
		steps[first.Meter] = steps[first.Meter][1:]
	}
	return first
}

func (w *walk) take(s *Step) {
	last, known := w.Last()
	inKm := s.Meter == journal.Odometer
	p := Point{At: s.At, Entry: s.Entry, Shown: s.Shown, Gap: s.Gap, Bridged: last.Bridged || s.Bridged, paused: s.Paused, offset: last.offset}
	switch s.Tells {
	case TellsTotal:
		p.Total, p.Bridged = s.TotalKm, s.Bridged
	case TellsOwnTotal:
		if counted := s.TotalKm - last.Total; counted >= 0 && counted <= w.reachKm(last.At, s.At)+rule.Rounding {
			p.Total, p.Bridged = s.TotalKm, false
			break
		}
		fallthrough
	case TellsStart:
		bridge := w.bridge(s.At)
		p.Total, p.Gap, p.Bridged = last.Total+bridge, true, p.Bridged || bridge > rule.Rounding
	case TellsTakeover:
		p.Total, p.Gap = last.Total+s.Km, true
	case TellsTravel:
		p.Total = w.after(s)
	}
	switch {
	case inKm:
		p.Estimated, p.offset = s.Has(journal.Estimated), p.Total-s.Shown
		endsEstimate := last.Estimated && w.decided.Entry == nil
		w.scaleEstimates(p)
		p.Gap = w.dropAbove(p.Total) || endsEstimate || p.Gap
		w.decided = p
	case s.Counts() == journal.Counter:
		p.Estimated = last.Estimated && p.Total != s.TotalKm
	default:
		p.Estimated = true
	}
	if !inKm {
		p.Total = max(p.Total, last.Total)
	}
	w.marks[s.Meter], s.Entry.TotalKm = p.Total, p.Total
	// A second meter that is read at the same time adds nothing.
	echo := known && !inKm && !s.At.After(last.At) && p.Total == last.Total
	switch n := len(w.Points); {
	case echo:
	case n > 0 && readAgain(w.Points[n-1], p):
		p.Gap = w.Points[n-1].Gap
		w.Points[n-1] = p
	default:
		w.Points = append(w.Points, p)
	}
}

// readAgain reports whether a meter has given a higher figure for the same time.
func readAgain(before, p Point) bool {
	sameMeter := before.Entry.Kind == journal.Reading && before.Entry.Meter == p.Entry.Meter
	return sameMeter && before.At.Equal(p.At) && !p.Gap
}

// after returns the total after a step of travel. If the odometer was read in
// between, that stands, and only the share of the step that is later is added.
func (w *walk) after(s *Step) float64 {
	mark, decided := w.marks[s.Meter], w.decided
	if s.Meter == journal.Odometer || !decided.At.After(s.From) {
		return mark + s.Km
	}
	borneOut := s.Counts() == journal.Counter && mark <= decided.Total && decided.Total <= mark+s.Km
	if borneOut {
		return mark + s.Km
	}
	return decided.Total + s.Km*w.share(decided.At, Stretch{s.From, s.At})
}

// share returns how much of a stretch's travel is after a moment in it: by the plan, or by the time if none was planned.
func (a *Account) share(t time.Time, s Stretch) float64 {
	if planned := a.Plan.Km(s.From, s.Until); planned > 0 {
		return a.Plan.Km(t, s.Until) / planned
	}
	return s.Until.Sub(t).Seconds() / max(s.Until.Sub(s.From), journal.Tick).Seconds()
}

// scaleEstimates shrinks the totals that hours or cycles gave since the last one in km, if the next in km is below them.
// The duty cycle has then overstated every step alike, and not only the last.
func (w *walk) scaleEstimates(next Point) {
	first := len(w.Points)
	for first > 0 && w.Points[first-1].isPriced() {
		first--
	}
	if first == 0 || first == len(w.Points) {
		return
	}
	baseKm, last := w.Points[first-1].Total, w.Points[len(w.Points)-1]
	if next.Total >= last.Total || next.Total < baseKm {
		return
	}
	sinceKm := min(w.Plan.Km(last.At, next.At), last.Total-next.Total) // it may have stood, so a small difference moves little
	factor := (next.Total - baseKm) / (last.Total + sinceKm - baseKm)
	for i := first; i < len(w.Points); i++ {
		p := &w.Points[i]
		p.Total = min(next.Total, baseKm+factor*(p.Total-baseKm))
		p.Entry.TotalKm = p.Total
	}
}

// isPriced reports whether a total comes from an hour meter or a parts counter.
func (p *Point) isPriced() bool {
	e := p.Entry
	return e.Kind == journal.Reading && !e.IsFrozen() && (e.Meter == journal.HourMeter || e.Meter == journal.CycleCounter)
}

// dropAbove removes the totals that a lower one in km overrules, and reports whether there were any.
func (w *walk) dropAbove(totalKm float64) (dropped bool) {
	for len(w.Points) > 0 && w.Points[len(w.Points)-1].Total > totalKm {
		e := w.Points[len(w.Points)-1].Entry
		w.Points, e.TotalKm, dropped = w.Points[:len(w.Points)-1], 0, true
		if e.Meter == journal.Counter {
			e.Verdict = Corrected
		}
	}
	return dropped
}

// bridge estimates the travel from the last total to a time: by the plan or, if that is
// more, by the mean since the first total, which unlike the rate outlasts thinning.
func (w *walk) bridge(to time.Time) float64 {
	last, known := w.Last()
	if !known {
		if e := w.Earliest(); e != nil {
			return w.Plan.Km(e.At, to)
		}
		return 0
	}
	planned, span := w.Plan.Km(last.At, to), w.Plan.Running(w.Points[0].At, last.At)
	if span < wear.MinWeeks*rule.Week {
		return planned
	}
	atMean := (last.Total - w.Points[0].Total) * w.Plan.Running(last.At, to).Seconds() / span.Seconds()
	return max(planned, min(atMean, w.reachKm(last.At, to)))
}

// carry raises the total to what an earlier format showed. The meter that was read last counts on from there.
func (w *walk) carry(e *Entry) {
	last, known := w.Last()
	if e.Km <= last.Total || e.At.Before(last.At) {
		return
	}
	p := Point{At: e.At, Total: e.Km, Entry: e, Bridged: true, Gap: true}
	if known && last.Entry.Kind == journal.Reading {
		w.marks[last.Entry.Meter] += e.Km - last.Total
	}
	if known && last.At.Equal(e.At) && last.Entry.Kind == journal.Reading {
		p, w.Points = last, w.Points[:len(w.Points)-1]
		p.Total, p.Gap, p.Entry.TotalKm = e.Km, true, e.Km
		if p.Entry.Meter == journal.Odometer {
			p.offset = e.Km - p.Shown
			w.decided = p
		}
	}
	w.Points = append(w.Points, p)
}

// placeReadings gives a total to the readings whose own a later one has overruled.
func (a *Account) placeReadings() {
	for i := range a.Entries {
		if e := &a.Entries[i]; e.Kind == journal.Reading && e.TotalKm == 0 && e.Value > 0 && e.Verdict == Counts {
			e.TotalKm = a.KmAt(e.At)
		}
	}
}

// Last returns the newest total.
func (a *Account) Last() (Point, bool) {
	if len(a.Points) == 0 {
		return Point{}, false
	}
	return a.Points[len(a.Points)-1], true
}

func (a *Account) reachKm(from, to time.Time) float64 {
	return a.Plan.topKmPerHour * max(0, rule.Between(from, to).Hours())
}
