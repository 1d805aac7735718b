package assess

import (
	"fmt"
	"math"
	"slices"
	"strings"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
)

// farFromPlan is the factor between observed and planned rate that earns a note.
const farFromPlan = 1.5

// reportForecast fills in the rate, consumption, remaining life and ReplacementDue.
func (r *report) reportForecast() {
	s, rate, travel := r.sizing, r.book.Rate, r.Status.Travel
	life := r.book.Life(s.Reliability)
	left, wears := life.Remaining(s.Has(), r.totalKm)
	if travel.EstimatedFrom == v1alpha1.FromNoReading && !r.knowsEnough(left, wears) {
		r.Status.Travel = nil
		r.set(v1alpha1.ReplacementDue, metav1.ConditionFalse, "NoReading", "There is no forecast without a reading of the travel, or spec.commissionedAt.")
		return
	}
	if travel.KmPerDay, travel.Basis = round(rate.KmPerDay), "DutyCycle"; rate.Weeks > 0 {
		travel.Basis = "Observed"
		if ratio := rate.KmPerDay / s.Duty.KmPerDay; ratio > farFromPlan || ratio < 1/farFromPlan {
			r.note(fmt.Sprintf("The observed rate of %s km a day is far from the planned %s. The forecast uses the observed rate; check the duty cycle and the unit of the readings.",
				figure.Text(rate.KmPerDay), figure.Text(s.Duty.KmPerDay)))
		}
	}
	for i, p := range s.Parts() {
		r.Status.Components[i].ConsumedPercent = new(figure.Round(min(calc.Unlimited, 100*life.Used(p.Component, r.totalKm)), 6))
	}
	if !wears {
		r.set(v1alpha1.ReplacementDue, metav1.ConditionFalse, "NoWear", "There is next to no load, so there is no date.")
		return
	}
	if mix, ok := life.Mix(); ok {
		r.note(fmt.Sprintf("The load keeps changing, so the forecast goes by the mix of the last %d weeks of readings: a life of %s km for the %s.",
			rate.Weeks, figure.Text(mix[left.Component]*s.Reliability), strings.ToLower(left.Component.String())))
	}

	remaining := &v1alpha1.RemainingLife{
		Percent: math.Floor(left.Share*1e4+1e-6) / 100, Km: round(left.Km), Hours: round(left.Km / s.KmPerHour()),
		LimitedBy: v1alpha1.Component(left.Component.String()), ReplaceBy: r.reaches(left.EndKm, rate.KmPerDay),
	}
	r.Status.RemainingLife = remaining
	if r.idle() && left.Km > 0 && (remaining.ReplaceBy == nil || r.before(remaining.ReplaceBy.Add(-days(*s.Policy.WarnDays)))) {
		remaining.ReplaceBy, travel.KmPerDay, travel.Basis = nil, 0, "Observed"
	}
	if remaining.ReplaceBy != nil {
		remaining.ReplaceByDay = figure.Day(remaining.ReplaceBy.Time)
		if rate.Weeks > 0 {
			remaining.Earliest, remaining.Latest = r.reaches(left.EndKm, rate.High), r.reaches(left.EndKm, rate.Low)
		}
	}
	r.judgeReplacement(remaining)
}

// idle reports whether fresh readings show the axis standing still.
func (r *report) idle() bool { return r.book.Rate.Idle && !r.stale }

// knowsEnough reports whether an axis that was never read has a forecast all the
// same: all its parts are younger than its records, or it has worn out on record.
func (r *report) knowsEnough(left wear.Remaining, wears bool) bool {
	if r.book.Loss != nil && r.book.Loss.Used != (journal.Shares{}) ||
		!slices.ContainsFunc(r.sizing.Parts(), func(p sizing.Part) bool { return r.book.LastReplacement(p.Component) == nil }) {
		return true
	}
	end := r.reaches(left.EndKm, r.book.Rate.KmPerDay)
	return wears && end != nil && r.unreadSince(r.book.Origin().At) && !r.before(end.Add(-days(*r.sizing.Policy.WarnDays)))
}

func (r *report) reaches(totalKm, kmPerDay float64) *metav1.Time {
	if t, ok := r.book.Reaches(totalKm, kmPerDay); ok {
		return new(metav1.NewTime(t))
	}
	return nil
}

func (r *report) judgeReplacement(life *v1alpha1.RemainingLife) {
	rate := r.book.Rate
	policy, part := &r.sizing.Policy, strings.ToLower(string(life.LimitedBy))
	caveat := fmt.Sprintf(" Rated life is what %g %% of such parts reach if clean and greased; it is no failure date.", policy.ReliabilityPercent)
	remedy := fmt.Sprintf(" Order %s, and once it is fitted run: %s --replaced.", r.sizing.Model.Code, r.command("record"))
	if !r.sizing.Axis.Guide.Layout.Unit { // its parts are replaced one by one
		remedy = fmt.Sprintf(" Order %s, and once it is fitted run: %s --replaced=%s.", Spare(&r.Status), r.command("record"), life.LimitedBy)
	}
	subject := "The " + part
	if r.Status.Travel.EstimatedKm != nil {
		subject = "By estimate, the " + part
	}
	left := fmt.Sprintf("%s has %s km of its rated life left", subject, figure.Text(life.Km))
	due := func(reason, message string) {
		r.set(v1alpha1.ReplacementDue, metav1.ConditionTrue, reason, message+remedy+caveat)
	}
	notDue := func(reason, message string) {
		r.set(v1alpha1.ReplacementDue, metav1.ConditionFalse, reason, message+caveat)
	}

	switch {
	case life.Km == 0:
		r.critical = append(r.critical, v1alpha1.ReplacementDue)
		due("LifeUsedUp", subject+" has used up its rated life.")
		return
	case life.Km < *policy.CriticalDays*r.sizing.Duty.KmPerDay && (life.ReplaceBy == nil || r.before(life.ReplaceBy.Add(-days(*policy.WarnDays)))):
		due("ReplaceSoon", fmt.Sprintf("%s. It has run little of late, but that is only %s days of work as planned.", left, figure.Plain(math.Floor(life.Km/r.sizing.Duty.KmPerDay))))
		return
	case r.idle() && life.ReplaceBy == nil:
		notDue("Idle", left+". The axis is idle, so there is no date.")
		return
	case life.ReplaceBy == nil:
		notDue("BeyondHorizon", fmt.Sprintf("%s, which lasts over %d years, so there is no date.", left, wear.HorizonYears))
		return
	}
	basis := "planned"
	if rate.Weeks > 0 {
		basis = "observed"
	}
	if r.idle() {
		left += fmt.Sprintf(". It is idle, but that is only %s days of work", figure.Plain(math.Floor(life.Km/rate.KmPerDay)))
	}
	for _, distance := range figure.Distances {
		r.before(life.ReplaceBy.Add(-distance))
	}
	left += fmt.Sprintf(", %s at the %s %s km a day", figure.Until(r.Now, life.ReplaceBy.Time), basis, figure.Text(rate.KmPerDay))
	switch end := life.ReplaceBy.Time; {
	case r.before(end.Add(-days(*policy.WarnDays))):
		notDue("NotDue", left+".")
	case r.before(end.Add(-days(*policy.CriticalDays))):
		due("ReplaceSoon", fmt.Sprintf("%s; that is within %g days.", left, *policy.WarnDays))
	default:
		r.critical = append(r.critical, v1alpha1.ReplacementDue)
		due("ReplaceNow", fmt.Sprintf("%s; that is within %g days, or past.", left, *policy.CriticalDays))
	}
}

// Spare names what to order for an axis that has a remaining life.
func Spare(s *v1alpha1.AxisStatus) string {
	if part := s.RemainingLife.LimitedBy; s.Guide != nil && part != v1alpha1.Guide {
		return "a " + strings.ToLower(string(part)) + " for the table on " + s.Model.Code
	}
	return s.Model.Code
}
