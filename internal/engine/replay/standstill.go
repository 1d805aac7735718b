package replay

import (
	"slices"

	"axislife.dev/axislife/internal/engine/rule"
)

// cutStandstillShort ends the standstill that the newest total lies in, if the last week of readings shows the axis at work.
// Otherwise a shutdown that was called off, or has a mistyped end, would put off the forecast.
func (a *Account) cutStandstillShort() {
	last, _ := a.Last()
	i := slices.IndexFunc(a.Plan.standstills, func(s Stretch) bool { return s.Has(last.At) })
	if i < 0 {
		return
	}
	weekAgo := a.Points[max(0, firstAfter(a.Points, last.At.Add(-rule.LowSpan))-1)]
	standstill := &a.Plan.standstills[i]
	since := later(standstill.From, weekAgo.At)

	insideKm := last.Total - weekAgo.Total - a.Plan.Km(weekAgo.At, since)/rule.LowShare
	days := rule.Days(max(rule.LowSpan, last.At.Sub(since)))
	trialRunsKm := rule.LeastUsualShare * a.Plan.At(last.At).PlannedKmPerDay * days
	if insideKm > trialRunsKm+rule.Rounding && !last.Gap {
		a.CutShort, standstill.Until = standstill.Until, since
	}
}
