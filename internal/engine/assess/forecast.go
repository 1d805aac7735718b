package assess

import (
	"math"
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/engine/sizing"
)

// The reasons of ReplacementDue.
const (
	noReading     = "NoReading"
	noWear        = "NoWear"
	idle          = "Idle"
	beyondHorizon = "BeyondHorizon"
	notDue        = "NotDue"
	replaceSoon   = "ReplaceSoon"
	replaceNow    = "ReplaceNow"
	lifeUsedUp    = "LifeUsedUp"
)

// forecast is what one story of the facts means for the life of the axis.
type forecast struct {
	replay.Present
	left      wear.Remaining
	replaceBy *metav1.Time
	reason    string
	idle      bool // fresh readings show the axis standing still
	// littleLeft says that it is due only because a few days of planned work would finish it.
	littleLeft bool
}

func (f *forecast) known() bool { return f.reason != noReading && f.reason != noWear }

func (f *forecast) percent() float64 { return math.Floor(f.left.Share*1e4+1e-6) / 100 }

func (f *forecast) health() v1alpha1.Health {
	switch f.reason {
	case lifeUsedUp, replaceNow:
		return v1alpha1.Critical
	case replaceSoon:
		return v1alpha1.Warning
	default:
		return v1alpha1.Healthy
	}
}

func (f *forecast) outlook() question.Outlook {
	o := question.Outlook{Known: f.known(), Percent: f.percent(), Urgency: f.health().Urgency()}
	if f.health() != v1alpha1.Healthy {
		o.Due = f.reason
	}
	return o
}

// forecastOf judges an account, and has the axis assessed again when the clock would change the verdict.
func (r *report) forecastOf(a *replay.Account) forecast {
	s, policy := r.sizing, &r.sizing.Policy
	f := forecast{Present: a.Present(r.Now, rule.Duration(policy.StaleAfterDays))}
	r.waitsFor(f.Until)
	f.idle = a.Rate.Idle && !f.Stale
	left, wears := a.Life(s.Reliability).Remaining(s.Has(), f.TotalKm)
	f.left, f.replaceBy = left, reaches(a, left.EndKm, a.Rate.KmPerDay)
	switch {
	case len(a.Points) == 0 && !r.knowsEnough(a, f.replaceBy, wears):
		f.reason = noReading
		return f
	case !wears:
		f.reason = noWear
		return f
	}

	farOff := f.replaceBy == nil || r.waitsFor(daysBefore(f.replaceBy, *policy.WarnDays))
	if f.idle && left.Km > 0 && farOff {
		f.replaceBy = nil
	}
	switch {
	case left.Km == 0:
		f.reason = lifeUsedUp
	case farOff && left.Km < *policy.CriticalDays*s.Duty.KmPerDay:
		f.reason, f.littleLeft = replaceSoon, true
	case f.replaceBy == nil && f.idle:
		f.reason = idle
	case f.replaceBy == nil:
		f.reason = beyondHorizon
	case farOff:
		f.reason = notDue
	case r.waitsFor(daysBefore(f.replaceBy, *policy.CriticalDays)):
		f.reason = replaceSoon
	default:
		f.reason = replaceNow
	}
	return f
}

// knowsEnough reports whether an axis that was never read has a forecast all the
// same: all its parts are younger than its records, or it has worn out on record.
func (r *report) knowsEnough(a *replay.Account, end *metav1.Time, wears bool) bool {
	salvaged := a.Loss != nil && a.Loss.Used != journal.Shares{}
	asBuilt := func(p sizing.Part) bool { return a.LastReplacement(p.Component) == nil }
	if salvaged || !slices.ContainsFunc(r.sizing.Parts(), asBuilt) {
		return true
	}
	if !wears || end == nil {
		return false
	}
	return r.unreadSince(a.Origin().At) && !r.waitsFor(daysBefore(end, *r.sizing.Policy.WarnDays))
}

func daysBefore(t *metav1.Time, days float64) time.Time { return t.Add(-rule.Duration(days)) }

func reaches(a *replay.Account, totalKm, kmPerDay float64) *metav1.Time {
	if t, ok := a.Reaches(totalKm, kmPerDay); ok {
		return new(metav1.NewTime(t))
	}
	return nil
}
