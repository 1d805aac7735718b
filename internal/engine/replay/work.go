package replay

import (
	"math"
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/rule"
)

// Work is a replacement or a greasing, however often it was reported.
type Work struct {
	wear.Event
	Reports []*Entry
	Failed  bool
	Used    journal.Shares // by the parts that were fitted
	// Beyond is set if its total was given, but the axis cannot have reached that.
	// It is then placed by its time, unless it is Pinned.
	Beyond *Entry

	given, used *Entry // the reports that its total and Used come from
}

func (a *Account) placeWork() {
	reports := a.Counting((*journal.Fact).IsWork)
	a.Work = make([]Work, 0, len(reports))
	for _, e := range reports {
		w := Work{
			Event:   wear.Event{Action: wear.Replaced, At: e.At, AtKm: a.kmAtWork(e.At), Parts: e.Parts},
			Reports: []*Entry{e}, Failed: e.Kind == journal.Failed, Used: e.Used,
		}
		if e.Kind == journal.Lubricated {
			w.Action = wear.Lubricated
		}
		if e.Used != (journal.Shares{}) || e.Has(journal.Unused) {
			w.used = e
		}
		hasTotal := e.Has(journal.HasKm) && !e.WrongTotal
		if hasTotal && !e.Has(journal.Estimated) && !a.Reachable(e) {
			w.Beyond = e
		}
		if hasTotal && (w.Beyond == nil || e.Has(journal.Pinned)) {
			w.AtKm, w.given, w.Estimated = a.GivenKm(e), e, e.Has(journal.Estimated)
		} else {
			w.Estimated = !a.wasReadAt(e.At)
		}
		a.addWork(w)
	}
	for _, w := range a.Work {
		for i, e := range w.Reports {
			if e.TotalKm = w.AtKm; i > 0 {
				e.Verdict, e.Cause = Repeated, w.Reports[0]
			}
		}
	}
}

// kmAtWork returns the total at work that gives none. If the axis paused between the readings
// around it, it is taken to have stood before the work, which leaves the new parts the most travel.
func (a *Account) kmAtWork(t time.Time) float64 {
	km, next := a.KmAt(t), firstAfter(a.Points, t)
	if next == 0 || next == len(a.Points) || !a.Points[next].paused {
		return km
	}
	before, after := a.Points[next-1], a.Points[next]
	return min(km, max(before.Total, after.Total-a.Plan.Km(t, after.At)))
}

func (a *Account) addWork(w Work) {
	for i, earlier := range slices.Backward(a.Work) {
		if w.At.Sub(earlier.At) >= rule.SameWork {
			break
		}
		if a.same(&earlier, &w) {
			w, a.Work = merged(earlier, w), slices.Delete(a.Work, i, i+1)
			break
		}
	}
	a.Work = append(a.Work, w)
}

// same reports whether two reports within a day are of one piece of work. They
// are unless their totals, or the readings between them, tell them apart.
func (a *Account) same(x, y *Work) bool {
	switch {
	case x.Action != y.Action || x.Parts != y.Parts || y.At.Sub(x.Reports[0].At) >= rule.SameWork:
		return false
	case x.At.Equal(y.At):
		return true
	case x.given != nil && y.given != nil:
		return x.AtKm == y.AtKm && x.given.Flags&y.given.Flags&journal.Pinned == 0
	case math.Abs(x.AtKm-y.AtKm) <= rule.Rounding:
		return true
	case !x.Estimated && !y.Estimated:
		return false
	default:
		return a.KmAt(y.At)-a.KmAt(x.At) <= a.reachKm(x.At, y.At)+rule.Rounding
	}
}

// merged takes from each report what the other lacks, and the newer word where both have one.
func merged(earlier, w Work) Work {
	newer := func(x, y *Entry) bool { return x != nil && (y == nil || BySaid(x, y) > 0) }
	if newer(earlier.given, w.given) || w.Estimated && !earlier.Estimated {
		w.AtKm, w.Estimated, w.given = earlier.AtKm, earlier.Estimated, earlier.given
	}
	if newer(earlier.used, w.used) {
		w.Used, w.used = earlier.Used, earlier.used
	}
	if newer(earlier.Beyond, w.Beyond) {
		w.Beyond = earlier.Beyond
	}
	if newer(w.given, w.Beyond) {
		w.Beyond = nil
	}
	w.Reports, w.Failed = append(earlier.Reports, w.Reports...), w.Failed || earlier.Failed
	return w
}

// Overlap returns the earliest other replacement within a day of some work that has a
// part in common with it, or nil. One of the two may be meant in place of the other.
func (a *Account) Overlap(w *Work) *Work {
	for i := range a.Work {
		other := &a.Work[i]
		shared := slices.ContainsFunc(wear.Components[:], func(c wear.Component) bool { return w.Parts[c] && other.Parts[c] })
		if other != w && shared && w.At.Sub(other.At).Abs() < rule.SameWork && (w.Estimated || other.Estimated || math.Abs(w.AtKm-other.AtKm) <= rule.Rounding) {
			return other
		}
	}
	return nil
}

// Newest returns the last work that meets a test, or nil.
func (a *Account) Newest(test func(*Work) bool) *Work {
	for i := range slices.Backward(a.Work) {
		if test(&a.Work[i]) {
			return &a.Work[i]
		}
	}
	return nil
}

// LastReplacement returns the work since which a component has been wearing, or nil.
func (a *Account) LastReplacement(c wear.Component) *Work {
	return a.Newest(func(w *Work) bool { return w.Parts[c] })
}

// LastGreasing returns the last greasing of an axis that has some parts, or nil.
// New parts come greased, so replacing all of them is one too.
func (a *Account) LastGreasing(has wear.Parts) *Work {
	return a.Newest(func(w *Work) bool {
		return w.Action == wear.Lubricated ||
			w.Used == journal.Shares{} && !slices.ContainsFunc(wear.Components[:], func(c wear.Component) bool { return has[c] && !w.Parts[c] })
	})
}

// WorkOf returns the work of which a fact is a report, or nil.
func (a *Account) WorkOf(e *Entry) *Work {
	return a.Newest(func(w *Work) bool { return slices.Contains(w.Reports, e) })
}

func (a *Account) wasReadAt(t time.Time) bool {
	i := firstAfter(a.Points, t) - 1
	return i >= 0 && a.Points[i].At.Equal(t) && a.Points[i].Entry.Kind == journal.Reading
}

// GivenKm returns the total that work gives. After a reset that may be the meter's
// figure or the true total, and only one of them is near the readings.
func (a *Account) GivenKm(e *Entry) float64 {
	i := firstAfter(a.Points, e.At) - 1
	if i < 0 || e.Has(journal.Pinned) {
		return e.Km
	}
	before := a.Points[i]
	if onMeter := e.Km + before.offset; math.Abs(onMeter-before.Total) < math.Abs(e.Km-before.Total) {
		return onMeter
	}
	return e.Km
}

// Reachable reports whether the axis can have had the total that work gives, by the end of that day.
func (a *Account) Reachable(e *Entry) bool {
	bound, read := a.Last()
	for _, p := range a.Points[firstAfter(a.Points, e.At.Add(-1)):] {
		if measured := !p.Entry.Has(journal.Undated) && !p.Estimated; measured {
			bound = p
			break
		}
	}
	return !read || a.GivenKm(e) <= bound.Total+a.reachKm(bound.At, e.At.Add(rule.ReadWithin))+rule.Rounding
}

// Around returns the last total that is surely from before some work, and the first that is surely from after it. Either may be nil.
func (a *Account) Around(e *Entry) (before, after *Point) {
	if i := firstAfter(a.Points, e.At.Add(-rule.ReadWithin)); i > 0 {
		before = &a.Points[i-1]
	}
	if i := firstAfter(a.Points, e.At.Add(rule.ReadWithin)); i < len(a.Points) {
		after = &a.Points[i]
	}
	return before, after
}
