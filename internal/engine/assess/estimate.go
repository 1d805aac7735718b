package assess

import (
	"cmp"
	"fmt"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
)

const (
	week = 7 * 24 * time.Hour
	// longestReadingDays is how long a reading stands for the present total, however patient the policy is.
	longestReadingDays = 366
)

var estimateBases = map[v1alpha1.EstimateBase]string{
	v1alpha1.FromCommissioning: "the commissioning on %s and the duty cycle",
	v1alpha1.FromHourMeter:     "the hour meter on %s and the duty cycle",
	v1alpha1.FromCycleCounter:  "the parts counter on %s and the duty cycle",
	v1alpha1.FromLateMeter:     "the reading on %s, and the duty cycle or the mean so far for the time that no meter counted",
	v1alpha1.FromOldReading:    "the last reading on %s and the rate until then",
	v1alpha1.FromNoReading:     "the duty cycle since %s alone, so the axis has run further unless it was new then",
}

// estimate settles the total that the forecast follows. Without a fresh reading,
// the axis is taken to have run on, in weekly steps so that status rests.
func (r *report) estimate() {
	last, read := r.book.Origin(), len(r.book.Points) > 0
	travel := &v1alpha1.TravelStatus{TotalKm: figure.Km(last.Total), At: metav1.NewTime(ledger.Second(last.At)), Evidence: v1alpha1.Measured}
	r.Status.Travel, r.totalKm = travel, last.Total
	switch {
	case !read:
		travel.EstimatedFrom = v1alpha1.FromNoReading
	case last.Entry.Kind == journal.Commissioned:
		travel.EstimatedFrom = v1alpha1.FromCommissioning
	case !last.Estimated && !last.Bridged:
	case last.Entry.Counts() == journal.HourMeter:
		travel.EstimatedFrom, travel.TotalHours = v1alpha1.FromHourMeter, new(figure.Km(last.Shown))
	case last.Entry.Meter == journal.CycleCounter:
		travel.EstimatedFrom, travel.TotalCycles = v1alpha1.FromCycleCounter, new(figure.Km(last.Shown))
	case last.Entry.Source != journal.Status:
		travel.EstimatedFrom = v1alpha1.FromLateMeter
	default:
		travel.EstimatedFrom = v1alpha1.FromOldReading
	}

	at, lasts := travel.At.Time, days(min(r.sizing.Policy.StaleAfterDays, longestReadingDays))
	if r.stale = !read || last.Entry.Kind == journal.Commissioned || !r.before(at.Add(lasts)); r.stale {
		at = at.Add(max(0, r.Now.Sub(at)).Truncate(week))
		r.before(at.Add(week))
		if n := len(r.book.Work); n > 0 && r.book.Work[n-1].At.After(at) {
			at = r.book.Work[n-1].At
		}
		r.totalKm, travel.EstimatedFrom = max(last.Total, r.book.KmAt(at)), cmp.Or(travel.EstimatedFrom, v1alpha1.FromOldReading)
	}
	if travel.EstimatedFrom != "" {
		travel.Evidence, travel.EstimatedKm, travel.EstimatedAt = v1alpha1.Estimated, new(figure.Km(r.totalKm)), new(metav1.NewTime(ledger.Second(at)))
	}
}

func (r *report) noteEstimate() {
	travel := r.Status.Travel
	if travel != nil && !r.stale && !r.before(travel.At.Add(days(sizing.FreshDays))) {
		r.note(fmt.Sprintf("The life left is that at the reading on %s. Only the dates allow for the travel since.", figure.Day(travel.At.Time)))
	}
	if travel != nil && travel.EstimatedKm != nil {
		r.note(fmt.Sprintf("The total of %s km is an estimate from "+estimateBases[travel.EstimatedFrom]+". Give the true total in km to replace it.",
			figure.Text(*travel.EstimatedKm), figure.Day(travel.At.Time)))
	}
}

// AsOf returns the time of a status's total and life left, if that is over [sizing.FreshDays] ago.
func AsOf(now time.Time, s *v1alpha1.AxisStatus) (time.Time, bool) {
	if s.Travel == nil {
		return time.Time{}, false
	}
	at := cmp.Or(s.Travel.EstimatedAt, &s.Travel.At).Time
	return at, now.Sub(at) > days(sizing.FreshDays)
}
