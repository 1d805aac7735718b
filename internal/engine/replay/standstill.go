package replay

import (
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/rule"
)

// cutStandstillShort ends the standstill that the newest total lies in, if the last week of readings shows more than trial runs.
// Otherwise a shutdown that was called off, or has a mistyped end, would put off the forecast.
// It ends so early that the travel in it has its time.
func (a *Account) cutStandstillShort() {
	last, _ := a.Last()
	i := slices.IndexFunc(a.Plan.standstills, func(s Stretch) bool { return s.Has(last.At) })
	if i < 0 {
		return
	}
	standstill := &a.Plan.standstills[i]
	kmPerDay := a.paceBefore(standstill.From)
	weekAgo := max(0, firstAfter(a.Points, last.At.Add(-rule.LowSpan))-1)

	var insideKm float64
	for _, p := range a.Points[weekAgo:] {
		outsideKm := kmPerDay * rule.Days(a.Plan.Running(p.At, last.At))
		if km := last.Total - p.Total; km-outsideKm/rule.LowShare > kmPerDay*rule.Days(rule.TrialRuns)+rule.Rounding {
			insideKm = max(insideKm, km-outsideKm)
		}
	}
	if insideKm > 0 && kmPerDay > 0 {
		ranDays := min(insideKm/kmPerDay, rule.Days(last.At.Sub(standstill.From)))
		a.CutShort, standstill.Until = standstill.Until, last.At.Add(-rule.Duration(ranDays))
	}
}

// paceBefore returns the km a day that were planned at a time, or the mean of the readings until then if that is more.
func (a *Account) paceBefore(t time.Time) float64 {
	planned := a.Plan.At(t).PlannedKmPerDay
	first, before := a.Points[0], a.Points[max(0, firstAfter(a.Points, t)-1)]
	if running := a.Plan.Running(first.At, before.At); running >= rule.LowSpan {
		return max(planned, (before.Total-first.Total)/rule.Days(running))
	}
	return planned
}
