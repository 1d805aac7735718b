package assess

import (
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// reportUnrated fills in what little follows from the spec of an unrated axis.
func (r *report) reportUnrated() {
	s := r.sizing
	r.Status.Policy = s.Policy
	r.Status.Model = &v1alpha1.Model{Code: s.Model.Code, Maker: s.Model.Maker}
	if s.HasDuty() {
		duty := s.Duty
		duty.KmPerDay = round(duty.KmPerDay)
		r.Status.DutyCycle = &duty
	}
	for _, note := range s.Notes() {
		r.tell(note...)
	}
	r.reportCode(s.Listed, s.Model.Maker)
	r.say(v1alpha1.StaticSafe, metav1.ConditionUnknown, v1alpha1.NotRated, message.Of("unrated.noSafety"))
	r.say(v1alpha1.ReplacementDue, metav1.ConditionUnknown, v1alpha1.NotRated, message.Of("unrated.noLife"))
}

// reportUnratedTravel fills in the travel. With no duty that is the last reading in its own unit, since nothing turns it into km.
func (r *report) reportUnratedTravel() {
	r.forecast = forecast{Present: r.book.Present(r.Now, rule.Duration(r.sizing.Policy.StaleAfterDays)), reason: noWear}
	last, known := r.book.Last()
	if r.book.Pace().PlannedKmPerDay > 0 {
		r.waitsFor(r.forecast.Until)
		r.forecast.idle = r.book.Rate.Idle && !r.forecast.Stale
		if known {
			r.reportRate()
		}
		return
	}
	if !known || last.Entry.Kind != journal.Reading {
		return
	}
	travel := &v1alpha1.TravelStatus{At: metav1.NewTime(ledger.Second(last.At)), Evidence: v1alpha1.Measured, Basis: "Observed"}
	switch last.Entry.Counts() {
	case journal.HourMeter:
		travel.TotalHours = new(figure.Km(last.Shown))
	case journal.CycleCounter:
		travel.TotalCycles = new(figure.Km(last.Shown))
	default:
		travel.TotalKm = figure.Km(last.Total)
	}
	r.Status.Travel = travel
}

// hourLine is the running time of an axis with no duty: by its hour meter, and after the last reading by its working hours.
type hourLine struct {
	marks       []hourMark
	hoursPerDay float64 // of a calendar day
}

// hourMark is all that the meter had counted by a time, through its resets.
type hourMark struct {
	at    time.Time
	hours float64
}

func (r *report) hourLine(since time.Time) hourLine {
	line := hourLine{hoursPerDay: r.sizing.Duty.HoursPerDay * r.sizing.Duty.DaysPerWeek / 7}
	var shown, sum float64
	for _, p := range r.book.Points {
		if p.Entry.Kind != journal.Reading || p.Entry.Counts() != journal.HourMeter {
			continue
		}
		if p.Shown < shown { // it has begun anew
			shown = 0
		}
		sum, shown = sum+p.Shown-shown, p.Shown
		line.marks = append(line.marks, hourMark{p.At, sum})
	}
	if len(line.marks) == 0 {
		line.marks = []hourMark{{at: since}}
	}
	first, last := line.marks[0], line.last()
	if span := last.at.Sub(first.at); span >= 2*rule.Week && last.hours > first.hours {
		line.hoursPerDay = (last.hours - first.hours) / rule.Days(span)
	}
	return line
}

func (l hourLine) last() hourMark { return l.marks[len(l.marks)-1] }

// at returns the hours at a time.
func (l hourLine) at(t time.Time) float64 {
	near := l.marks[0]
	for _, next := range l.marks[1:] {
		if !t.Before(near.at) && t.Before(next.at) {
			return near.hours + (next.hours-near.hours)*t.Sub(near.at).Seconds()/next.at.Sub(near.at).Seconds()
		}
		if !t.Before(next.at) {
			near = next
		}
	}
	return near.hours + l.hoursPerDay*rule.Days(t.Sub(near.at))
}

// reaches returns when the axis has run some hours.
func (l hourLine) reaches(hours float64) time.Time {
	for i, next := range l.marks[1:] {
		if before := l.marks[i]; before.hours < hours && hours <= next.hours {
			share := (hours - before.hours) / (next.hours - before.hours)
			return before.at.Add(time.Duration(share * float64(next.at.Sub(before.at))))
		}
	}
	near := l.last()
	if hours <= l.marks[0].hours {
		near = l.marks[0]
	}
	const longest = 100 * 365 // days
	return near.at.Add(rule.Duration(min(longest, (hours-near.hours)/l.hoursPerDay)))
}
