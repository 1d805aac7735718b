package ledger

import (
	"cmp"
	"slices"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
)

// format1 is the state that a ledger of format 1 kept. Later formats store the same tables beside their facts.
type format1 struct {
	Pace      wear.Pace
	Counter   *wear.Counter
	Periods   []wear.Period
	Readings  []wear.Reading
	Events    []wear.Event
	Statement *wear.Reading
	Held      *wear.Held
}

// last returns the reading that holds the total.
func (l *format1) last() (wear.Reading, bool) {
	if len(l.Readings) == 0 {
		return wear.Reading{}, false
	}
	return l.Readings[len(l.Readings)-1], true
}

// history returns the readings that no later correction has overruled, oldest first.
func (l *format1) history() (history []wear.Reading) {
	for _, r := range slices.Backward(l.Readings) {
		if n := len(history); n == 0 || r.At.Before(history[n-1].At) && r.TotalKm <= history[n-1].TotalKm {
			history = append(history, r)
		}
	}
	slices.Reverse(history)
	return history
}

// reached returns when the readings passed a total, or the last one's time if they have not.
func (l *format1) reached(totalKm float64) (time.Time, bool) {
	history := l.history()
	i := slices.IndexFunc(history, func(r wear.Reading) bool { return r.TotalKm >= totalKm })
	switch {
	case len(history) == 0:
		return time.Time{}, false
	case i < 0:
		return l.reached(history[len(history)-1].TotalKm)
	case i == 0:
		return history[0].At, true
	}
	a, b := history[i-1], history[i]
	part := (totalKm - a.TotalKm) / (b.TotalKm - a.TotalKm)
	return a.At.Add(time.Duration(part * float64(b.At.Sub(a.At)))).Truncate(time.Second), true
}

func openFormat1(spec *v1alpha1.AxisLedgerSpec) (*format1, error) {
	l := &format1{Pace: wear.Pace{TopKmPerHour: spec.TopKmPerHour, PlannedKmPerDay: spec.PlannedKmPerDay}, Counter: openCounter(spec.Counter)}
	var errs [3]error
	l.Periods, errs[0] = periods.read("periods", spec.Periods)
	l.Readings, errs[1] = readings.read("history", spec.History)
	l.Events, errs[2] = events.read("maintenance", spec.Maintenance)
	slices.SortStableFunc(l.Periods, func(a, b wear.Period) int { return cmp.Compare(a.FromKm, b.FromKm) })
	if spec.At != nil {
		l.Readings = append(l.Readings, wear.Reading{At: second(*spec.At), TotalKm: spec.TotalKm, Undated: spec.Undated})
	}
	if spec.Statement != nil {
		l.Statement = new(openReading(*spec.Statement))
	}
	if h := spec.Held; h != nil {
		l.Held = &wear.Held{Reading: openReading(h.Reading), Reason: wear.Doubt(h.Reason), Detail: h.Detail, FromManifest: h.FromManifest}
	}
	return l, cmp.Or(errs[:]...)
}

func openReading(r v1alpha1.Reading) wear.Reading {
	return wear.Reading{At: second(r.At), TotalKm: r.TotalKm, Undated: r.Undated}
}
