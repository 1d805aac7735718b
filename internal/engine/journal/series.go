package journal

import (
	"math"
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
)

// Point is a meter's total at a time, counted on through its resets.
type Point struct {
	At        time.Time
	Total     float64
	Entry     *Entry
	Shown     float64 // the total of the Entry's own meter, if that is not the odometer
	Estimated bool    // it rests on the duty cycle
	Bridged   bool    // it includes estimated travel, for a time that no meter counted
	Gap       bool    // the step to it says nothing of the axis's pace

	since  time.Time // the total was read at this time or later; zero if nothing tells
	offset float64   // the total at which the meter shows 0
	// relinked says that the offset follows from this total.
	relinked bool
}

// rounding allows for people who read whole units.
const rounding = 1

// series sifts the readings of one meter, in order of time, into the totals that
// fit together and the readings that do not.
type series struct {
	perHour float64 // the most that the meter can count; 0 if unknown
	slack   float64 // on top of that
	planned func(from, to time.Time) float64
	lateFit bool     // the meter may be younger than the axis
	blamed  []*Entry // held whether they fit or not
	witness *Entry   // as in [Account]

	points    []Point
	echoes    []Point // another meter's readings of a moment that has its total
	held      []Doubt
	outranked []*Entry
	// uncorrected is the points as they were before the newest reading, if that lowered the total.
	uncorrected []Point
}

func (s *series) last() (Point, bool) {
	if len(s.points) == 0 {
		return Point{}, false
	}
	return s.points[len(s.points)-1], true
}

// reach returns the most that the meter can count between two times.
func (s *series) reach(from, to time.Time) float64 {
	if s.perHour == 0 || from.IsZero() {
		return math.Inf(1)
	}
	return s.perHour*max(0, to.Sub(from).Hours()) + s.slack
}

func (s *series) fits(last Point, at time.Time, total float64) bool {
	return total >= last.Total-rounding && total <= last.Total+s.reach(last.since, at)
}

func nearer(x, y, to float64) bool { return math.Abs(x-to) < math.Abs(y-to) }

// take judges the next reading.
func (s *series) take(e *Entry) {
	last, known := s.last()
	p := Point{At: e.At, Total: e.Value, Entry: e, Estimated: e.Has(Estimated), since: e.At, offset: last.offset}
	if e.Has(Undated) {
		p.since = last.since
	}
	if shown := e.Value + last.offset; last.offset != 0 && (s.fits(last, e.At, shown) || nearer(shown, e.Value, last.Total)) {
		p.Total, p.Bridged = shown, last.Bridged // after a reset, people give the meter's figure or the true total
	} else if last.offset != 0 && s.overrules(p, last) {
		// The meter counts on from it. That the meter has not moved meanwhile shows more wear.
		p.offset, p.Gap, p.relinked, e.relinks = max(0, p.Total-(last.Total-last.offset)), true, true, true
	}
	switch {
	case slices.Contains(s.blamed, e):
		s.held = append(s.held, Doubt{Entry: e, Reason: wear.OutOfOrder})
	case e.is(Doubted):
		s.held = append(s.held, Doubt{Entry: e, Reason: wear.Doubt(e.word.Print)})
	case !known:
		s.start(p)
	case e.is(Rebased) && (last.offset == 0 || !s.fits(last, e.At, p.Total)):
		s.rebase(last, p)
	case last.Entry.Kind == Commissioned && s.holdIfFarBelow(p, last.Entry):
	case e.Has(Undated) && (e.Source == Manifest || e.Source == Status):
		s.restate(p)
	case e.is(Confirmed):
		s.state(p, e.word.Said)
	case e.Has(Undated):
		s.state(p, e.Said)
	default:
		s.fit(p)
	}
}

// overrules reports whether a true total says more than the reset meter could: it replaces an
// estimate, is beyond the meter's reach, or mends another such total.
func (s *series) overrules(p, last Point) bool {
	return last.Bridged || p.Total > last.Total+s.reach(last.At, p.At) || last.relinked && p.Total < last.Total
}

// fit takes a dated reading if it can follow the last one. What was measured
// outweighs the estimates since, unless it is under half of them.
func (s *series) fit(p Point) {
	base, _ := s.last()
	if base.Estimated && p.Total >= base.Total/2 {
		base.Total = min(base.Total, p.Total)
	}
	for _, earlier := range slices.Backward(s.points) {
		if !earlier.Estimated && earlier.Entry.Kind == Reading {
			base = earlier
			break
		}
	}
	switch {
	case s.fits(base, p.At, p.Total):
		p.Total, s.uncorrected = max(p.Total, base.Total), nil
		s.lower(p.Total, func(*Entry) bool { return true })
		s.points = append(s.points, p)
	case p.Total < base.Total:
		s.held = append(s.held, Doubt{Entry: p.Entry, Reason: wear.OutOfOrder, Against: base.Entry})
	default:
		s.held = append(s.held, Doubt{p.Entry, wear.TooFar, base.Entry, p.Total - base.Total, s.reach(base.since, p.At) - s.slack})
	}
}

// state takes a person's word as it stands. It settles what had been said by
// then. Whatever contradicts it afterwards is held, and prevails once confirmed.
func (s *series) state(p Point, said time.Time) {
	if slices.ContainsFunc(s.points, func(q Point) bool { return q.Total > p.Total && q.Entry.is(Confirmed) && q.Entry.word.Said.After(said) }) {
		return
	}
	s.forgetSlip(p)
	s.held = slices.DeleteFunc(s.held, func(d Doubt) bool { return d.Entry.Kind == Reading && !d.Entry.Said.After(said) })
	for _, gone := range s.correct(p.Total, func(*Entry) bool { return true }) {
		p.Gap = p.Gap || gone.Entry.Meter == Counter
		if gone.Entry.Said.After(said) {
			s.held = append(s.held, Doubt{Entry: gone.Entry, Reason: wear.OutOfOrder, Against: p.Entry})
		}
	}
	s.points = append(s.points, p)
}

// restate takes a total that a manifest or a status repeats. It may be of any age, so it counts
// only if it is higher than all that is not its own word.
func (s *series) restate(p Point) {
	s.forgetSlip(p)
	s.correct(p.Total, func(e *Entry) bool { return p.Entry.Has(Corrects) && e.Source == Manifest })
	if last, known := s.last(); known && last.Total >= p.Total {
		s.outranked = append(s.outranked, p.Entry)
	} else {
		s.points = append(s.points, p)
	}
}

// forgetSlip undoes the last correction if the next total sides with what it
// corrected, and cannot have followed from it.
func (s *series) forgetSlip(p Point) {
	if n := len(s.uncorrected); n > 0 {
		last, _ := s.last()
		if p.Total > last.Total+s.reach(last.At, p.At) && p.Total > (last.Total+s.uncorrected[n-1].Total)/2 {
			s.points = s.uncorrected
		}
	}
	s.uncorrected = nil
}

// correct is lower, in a way that forgetSlip can undo.
func (s *series) correct(total float64, may func(*Entry) bool) []Point {
	gone := s.lower(total, may)
	if len(gone) > 0 {
		s.uncorrected = slices.Concat(s.points, gone)
	}
	return gone
}

// lower removes the newest points while they are above a total, and returns them.
func (s *series) lower(total float64, may func(*Entry) bool) (gone []Point) {
	n := len(s.points)
	for n > 0 && s.points[n-1].Total > total && may(s.points[n-1].Entry) {
		n--
	}
	s.points, gone = s.points[:n], s.points[n:]
	return gone
}

// rebase counts on from a meter that was reset: by what it shows if that can be
// most of the travel since, and otherwise by an estimate.
func (s *series) rebase(last, p Point) {
	step, planned := p.Entry.Value, s.planned(last.At, p.At)
	tooMuch := step > s.reach(last.since, p.At) || step >= last.Total-last.offset && last.since.IsZero()
	if p.Bridged = last.Bridged; tooMuch || step < planned/2 {
		step = s.bridge(p.At)
		p.Bridged = p.Bridged || step > rounding
	}
	p.Total, p.Gap = last.Total+step, true
	p.offset = p.Total - p.Entry.Value
	s.points, s.uncorrected = append(s.points, p), nil
}

// bridge estimates the travel from the last total to a time, which no meter counted: by the plan
// or, if that is more, by the mean since the first total, which unlike the rate outlasts thinning.
func (s *series) bridge(to time.Time) float64 {
	last, known := s.last()
	planned := s.planned(last.At, to)
	if !known || last.At.Sub(s.points[0].At) < wear.MinWeeks*week {
		return planned
	}
	perDay := (last.Total - s.points[0].Total) / days(s.points[0].At, last.At)
	return max(planned, min(perDay*days(last.At, to), s.reach(last.At, to)))
}

// maxSuspects bounds the work that a sheet full of slips can cause.
const maxSuspects = 8

// sift runs a series. Where one reading has several others held that agree among
// themselves, it holds that one instead, unless the total would fall by it.
func sift(run func(blamed []*Entry) *series) *series {
	best := run(nil)
	var tried []*Entry
	for len(best.held) > 1 && len(tried) < maxSuspects {
		i := slices.IndexFunc(best.held, func(d Doubt) bool {
			return d.Against != nil && d.Reason != FarBelowPlan && !d.Against.firm() && !slices.Contains(tried, d.Against)
		})
		if i < 0 {
			break
		}
		tried = append(tried, best.held[i].Against)
		other := run(append(slices.Clone(best.blamed), best.held[i].Against))
		was, _ := best.last()
		if is, _ := other.last(); len(other.held) < len(best.held) && is.Total >= was.Total {
			best = other
		}
	}
	return best
}

// firm reports whether a reading is beyond being held.
func (e *Entry) firm() bool { return e.Has(Undated) || e.word != nil || e.Meter == Counter }
