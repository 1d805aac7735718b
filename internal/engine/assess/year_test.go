package assess_test

import (
	"testing"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
)

// BenchmarkYear assesses an axis with a year of daily readings, and of weekly greasings and load changes.
func BenchmarkYear(b *testing.B) {
	w := newPlant(b, "{}")
	for day := range 365 {
		w.Now = w.Now.Add(days(1))
		if w.say(km("", float64(4*day))); day%7 == 0 {
			w.edit(mass(10 + day/7%20))
			w.say(greased(""))
		}
	}
	b.Run("at rest", func(b *testing.B) {
		b.ReportMetric(float64(len(w.Ledger.Spec.Facts)), "fact-bytes")
		for b.Loop() {
			assess.Axis(w.Input)
		}
	})
	b.Run("with a new reading", func(b *testing.B) {
		w.Axis.Spec.ObservedTravel = &v1alpha1.ObservedTravel{TotalKm: new(2000.0)}
		for b.Loop() {
			assess.Axis(w.Input)
		}
	})
}
