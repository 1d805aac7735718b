package assess

import (
	"cmp"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

const freshFor = sizing.FreshDays * rule.Day

// travel returns the last total and, if the forecast follows an estimate, that and what it starts from.
func (r *report) travel() *v1alpha1.TravelStatus {
	last := r.book.Origin()
	travel := &v1alpha1.TravelStatus{TotalKm: figure.Km(last.Total), At: metav1.NewTime(ledger.Second(last.At)), Evidence: v1alpha1.Measured}
	switch {
	case last.Entry == nil:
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
	if r.forecast.Stale {
		travel.EstimatedFrom = cmp.Or(travel.EstimatedFrom, v1alpha1.FromOldReading)
	}
	if travel.EstimatedFrom != "" {
		travel.Evidence, travel.EstimatedKm = v1alpha1.Estimated, new(figure.Km(r.forecast.TotalKm))
		travel.EstimatedAt = new(metav1.NewTime(ledger.Second(r.forecast.At)))
	}
	return travel
}

func (r *report) noteEstimate() {
	travel := r.Status.Travel
	if travel == nil {
		return
	}
	if !r.forecast.Stale && !r.waitsFor(travel.At.Add(freshFor)) {
		r.tell(message.Of("note.asOfReading").Time("at", travel.At.Time))
	}
	if travel.EstimatedKm != nil {
		base := message.Of(message.Key("note.estimate." + travel.EstimatedFrom))
		r.tell(base.Number("km", round(*travel.EstimatedKm)).Time("at", travel.At.Time), message.Of("note.giveTrueTotal"))
	}
}

// AsOf returns the time of a status's total and life left, if that is over [sizing.FreshDays] ago.
func AsOf(now time.Time, s *v1alpha1.AxisStatus) (time.Time, bool) {
	if s.Travel == nil {
		return time.Time{}, false
	}
	at := cmp.Or(s.Travel.EstimatedAt, &s.Travel.At).Time
	return at, now.Sub(at) > freshFor
}
