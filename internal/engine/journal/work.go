package journal

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"axislife.dev/axislife/calc/wear"
)

// Work is a replacement or a greasing, however often it was reported.
type Work struct {
	wear.Event
	Reports []*Entry
	Failed  bool
	Used    Shares // by the parts that were fitted
	// Beyond is set if its total was given, but the axis cannot have reached that.
	// It is then placed by its time, unless it is Pinned.
	Beyond *Entry

	given, used *Entry // the reports that its total and Used come from
}

func (a *Account) placeWork() {
	reports := a.counting((*Fact).IsWork)
	a.Work = make([]Work, 0, len(reports))
	for _, e := range reports {
		w := Work{
			Event:   wear.Event{Action: wear.Replaced, At: e.At, AtKm: a.KmAt(e.At), Parts: e.Parts, FromManifest: e.Source == Manifest},
			Reports: []*Entry{e}, Failed: e.Kind == Failed, Used: e.Used,
		}
		if e.Kind == Lubricated {
			w.Action = wear.Lubricated
		}
		if e.Used != (Shares{}) || e.Has(Unused) {
			w.used = e
		}
		if e.Has(HasKm) && !e.Has(Estimated) && !a.reachable(e) {
			w.Beyond = e
		}
		if e.Has(HasKm) && (w.Beyond == nil || e.Has(Pinned)) {
			w.AtKm, w.given, w.Estimated = a.givenKm(e), e, e.Has(Estimated)
		} else {
			reading := a.readingAt(e.At)
			w.Estimated = reading == nil || reading.Verdict == Held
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

func (a *Account) addWork(w Work) {
	for i, earlier := range slices.Backward(a.Work) {
		if w.At.Sub(earlier.At) >= day {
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
	case x.Action != y.Action || x.Parts != y.Parts || y.At.Sub(x.Reports[0].At) >= day:
		return false
	case x.At.Equal(y.At):
		return true
	case x.given != nil && y.given != nil:
		return x.AtKm == y.AtKm && x.given.Flags&y.given.Flags&Pinned == 0
	case math.Abs(x.AtKm-y.AtKm) <= rounding:
		return true
	case !x.Estimated && !y.Estimated, x.given == nil && y.given == nil && x.Reports[0].Source == y.Reports[0].Source:
		return false
	default:
		return a.KmAt(y.At)-a.KmAt(x.At) <= a.reachKm(x.At, y.At)+rounding
	}
}

// merged takes from each report what the other lacks, and the newer word where both have one.
func merged(earlier, w Work) Work {
	newer := func(x, y *Entry) bool { return x != nil && (y == nil || bySaid(x, y) > 0) }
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
	w.Reports, w.Failed, w.FromManifest = append(earlier.Reports, w.Reports...), w.Failed || earlier.Failed, w.FromManifest || earlier.FromManifest
	return w
}

// Overlap returns the earliest other replacement within a day of some work that has a
// part in common with it, or nil. One of the two may be meant in place of the other.
func (a *Account) Overlap(w *Work) *Work {
	for i := range a.Work {
		other := &a.Work[i]
		shared := slices.ContainsFunc(wear.Components[:], func(c wear.Component) bool { return w.Parts[c] && other.Parts[c] })
		if other != w && shared && w.At.Sub(other.At).Abs() < day && (w.Estimated || other.Estimated || math.Abs(w.AtKm-other.AtKm) <= rounding) {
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
			w.Used == Shares{} && !slices.ContainsFunc(wear.Components[:], func(c wear.Component) bool { return has[c] && !w.Parts[c] })
	})
}

// AlsoCounts warns whoever entered a replacement of another on that day, if there is one.
func (a *Account) AlsoCounts(e *Entry) string {
	w := a.Newest(func(w *Work) bool { return slices.Contains(w.Reports, e) })
	if w == nil || a.Overlap(w) == nil {
		return ""
	}
	other := a.Overlap(w)
	parts := strings.ToLower(strings.ReplaceAll(other.Parts.String(), " ", ", "))
	return fmt.Sprintf("Another replacement of that day (%s) still counts. If this one is meant in its place, take that one back.", parts)
}
