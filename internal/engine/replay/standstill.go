package replay

import (
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/rule"
)

// standstills returns those that count, oldest first.
func (a *Account) standstills() []*Entry {
	var all []*Entry
	for i := range a.Entries {
		if e := &a.Entries[i]; e.Kind == journal.Stood {
			all = append(all, e)
		}
	}
	for _, newer := range a.OfKind(journal.Stood) {
		mendStandstills(all, newer)
	}
	return slices.DeleteFunc(all, func(e *Entry) bool { return e.Verdict != Counts })
}

// mendStandstills takes a standstill with about the start of an earlier one to give its true end.
// The earlier one and its extensions are mended if they end later.
func mendStandstills(oldestFirst []*Entry, newer *Entry) {
	first, _ := slices.BinarySearchFunc(oldestFirst, newer.At.Add(-rule.Extension), func(e *Entry, t time.Time) int { return e.At.Compare(t) })
	var end time.Time // of the earlier standstill, with its extensions so far
	for _, e := range oldestFirst[first:] {
		if e.At.Sub(later(newer.At, end)) > rule.Extension {
			return
		}
		if !stoodBefore(e, newer) {
			continue
		}
		isGivenAgain := e.At.Sub(newer.At) <= rule.Extension && e.At.Before(newer.Until) && newer.At.Before(e.Until)
		isExtension := !end.IsZero() && e.Until.After(end)
		if !isGivenAgain && !isExtension {
			continue
		}
		leadsUpToIt := !newer.Until.Before(end) && !newer.Until.After(later(end, e.At))
		listedTogether := e.Source == journal.Manifest && newer.Source == journal.Manifest
		if !isGivenAgain && (leadsUpToIt || listedTogether) {
			return
		}
		end = later(end, e.Until)
		if e.Verdict == Counts && newer.Until.Before(e.Until) {
			e.Verdict, e.Cause = Mended, newer
		}
	}
}

// stoodBefore reports whether a standstill counted until a newer one was entered. One edit of the manifest may take it back and give the newer.
func stoodBefore(e, newer *Entry) bool {
	editedAway := e.Verdict == TakenBack && e.Cause.Said.Equal(newer.Said)
	return e.Said.Before(newer.Said) && (e.Verdict == Counts || editedAway)
}

// cutStandstillShort ends the standstill that the newest total lies in, if the last week of readings,
// with the work since the axis last stood for a week, shows more than trial runs.
// Otherwise a shutdown that was called off, or has a mistyped end, would put off the forecast.
// It ends so early that the travel in it has its time.
func (a *Account) cutStandstillShort() {
	points := a.Points
	for len(points) > 0 && !showsWork(points, len(points)-1) {
		points = points[:len(points)-1]
	}
	if len(points) == 0 {
		return
	}
	last := points[len(points)-1]
	i := slices.IndexFunc(a.Plan.standstills, func(s Stretch) bool { return s.Has(last.At) })
	if i < 0 {
		return
	}
	standstill := &a.Plan.standstills[i]
	share, plannedKmPerDay := a.shareUntil(standstill.From), a.Plan.At(last.At).PlannedKmPerDay
	trialRunsKm := max(1, share)*plannedKmPerDay*rule.Days(rule.TrialRuns) + rule.Rounding

	var shownKm, insideKm float64
	for j := len(points) - 1; j > 0; j-- {
		p, before := points[j], points[j-1]
		if last.At.Sub(p.At) >= rule.LowSpan && (stoodAfter(points, j, plannedKmPerDay) || !standstill.Has(before.At)) {
			break
		}
		if showsWork(points, j) {
			shownKm += p.Total - before.Total
		}
		outsideKm := a.Plan.Km(before.At, last.At)
		if shownKm-max(1, share)*outsideKm/rule.LowShare > trialRunsKm {
			insideKm = max(insideKm, shownKm-share*outsideKm)
		}
	}
	if insideKm > 0 && plannedKmPerDay > 0 {
		ranDays := min(insideKm/(share*plannedKmPerDay), rule.Days(last.At.Sub(standstill.From)))
		a.CutShort = a.Plan.endStandstill(i, last.At.Add(-rule.Duration(ranDays)))
	}
}

// stoodAfter reports whether the axis did no more than crawl in the week after a point, or up to the next point if that is later.
func stoodAfter(points []Point, i int, plannedKmPerDay float64) bool {
	end := min(firstAfter(points, points[i].At.Add(rule.LowSpan-journal.Tick)), len(points)-1)
	return points[end].Total-points[i].Total <= rule.Crawl*plannedKmPerDay*rule.Days(points[end].At.Sub(points[i].At))
}

// endStandstill ends one early, with those that extend it, and returns when the last of them was to end.
func (p *Plan) endStandstill(i int, at time.Time) (plannedEnd time.Time) {
	end := i + 1
	for end < len(p.standstills) && p.standstills[end].From.Sub(p.standstills[end-1].Until) <= rule.Extension {
		end++
	}
	plannedEnd, p.standstills[i].Until = p.standstills[end-1].Until, at
	p.standstills = slices.Delete(p.standstills, i+1, end)
	return plannedEnd
}

// showsWork reports whether the step to a point tells if the axis runs. A new meter that has yet to count does not.
// A true total may only mend an estimate, but is taken for work until the next reading, since that is the safe side.
func showsWork(points []Point, i int) bool {
	p := points[i]
	return !p.Gap || i > 0 && p.Total > points[i-1].Total
}

// shareUntil returns the share of the planned travel that the readings show up to a time, or 1 if they do not tell.
func (a *Account) shareUntil(t time.Time) float64 {
	first, last := a.Points[0], a.Points[max(0, firstAfter(a.Points, t)-1)]
	plannedKm := a.Plan.Km(first.At, last.At)
	if a.Plan.Running(first.At, last.At) < rule.LowSpan || plannedKm == 0 {
		return 1
	}
	return max(rule.LeastUsualShare, (last.Total-first.Total)/plannedKm)
}
