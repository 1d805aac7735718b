package assess_test

import (
	"strings"
	"testing"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/test/fixture"
)

func counting(t *testing.T, unit string) *world {
	return newWorld(t, "observedTravel: {counter: {source: a, address: b, unit: "+unit+"}}")
}

func (w *world) count(after time.Duration, value float64) *v1alpha1.AxisStatus {
	w.t.Helper()
	w.Feed = ledger.Feed{Samples: []wear.Sample{{At: w.Now.Add(after), Value: value}}}
	return w.at(w.Now.Add(after))
}

// The lift runs 5 cycles of 2.4 m a minute, which is 0.72 km an hour.
func TestCounterOfRunningTime(t *testing.T) {
	for unit, perHour := range map[string]float64{"hours": 1, "minutes": 60, "seconds": 3600, "hours, scale: 0.1": 10} {
		w := counting(t, unit)
		w.count(0, 1000*perHour)
		s := w.count(days(1), 1020*perHour)
		if v := s.Travel; v.TotalKm != 734.4 || v.EstimatedFrom != v1alpha1.FromHourMeter || *v.TotalHours != 1020 {
			t.Errorf("%s: %+v", unit, v)
		}
		if s = w.count(days(1), 1050*perHour); fixture.Condition(s, v1alpha1.TravelCurrent).Reason != "CounterJumped" {
			t.Errorf("%s: 30 hours in a day give %+v", unit, s.Conditions)
		}
	}
}

func TestRunningTimeIsPricedAtTheDutyOfItsTime(t *testing.T) {
	w := counting(t, "m") // by mistake
	w.count(0, 990)
	w.count(days(1), 999)
	w.edit("observedTravel: {counter: {unit: hours}}")
	fixture.Near(t, "with the unit mended", w.count(time.Hour, 1000).Travel.TotalKm, 720, 0)
	w.at(w.Now.Add(time.Second))
	w.edit("dutyCycle: {cyclesPerMinute: 10}")
	fixture.Near(t, "at twice the pace", w.count(days(1), 1010).Travel.TotalKm, 720+14.4, 1e-5)
}

func TestFrozenCounterIsNoticedWithoutASample(t *testing.T) {
	w := counting(t, "m")
	w.count(0, 131_071.984375)
	if s := w.count(time.Minute, 131_071.9921875); s.Reason != "CounterCoarse" || s.Travel.TotalKm < 131 {
		t.Errorf("%+v", s)
	}
	w.count(time.Minute, 131_072)
	if s := w.at(w.last.Next); s.Reason != "CounterStuck" || w.Now.Sub(start) > 20*time.Minute {
		t.Errorf("at %s: %+v", w.Now, s)
	}
}

func TestOldValueIsStaleAndTheNextIsCharged(t *testing.T) {
	w := counting(t, "m")
	w.Feed = ledger.Feed{Samples: []wear.Sample{{At: start.Add(-days(90)), Value: 5000}}}
	if s := w.at(start); s.Reason != "StaleReading" {
		t.Errorf("%+v", s)
	}
	if s := w.count(time.Minute, 1_500_000); s.Travel.TotalKm != 1500 || fixture.Condition(s, v1alpha1.TravelCurrent).Reason != "Current" {
		t.Errorf("%+v", s)
	}
}

func TestFrozenCounterWaitsForTheTrueTotalHoweverItIsMended(t *testing.T) {
	for name, mend := range map[string]func(*world){
		"reset":                func(w *world) { w.count(days(7), 0) },
		"reset, while polled":  func(w *world) { w.count(days(7), 131_072); w.count(time.Minute, 0) },
		"at another address":   func(w *world) { w.edit("observedTravel: {counter: {address: wide}}"); w.count(days(7), 131_072.5) },
		"shown in whole units": func(w *world) { w.Ledger.Spec.Counter.Step = 72; w.count(days(7), 131_073) },
	} {
		w := counting(t, "m")
		w.count(0, 131_000.5)
		w.count(time.Hour, 131_072)
		mend(w)
		if c := fixture.Condition(&w.Axis.Status, v1alpha1.TravelCurrent); c.Reason != "CounterUnlinked" || strings.Contains(c.Message, "--confirm") {
			t.Errorf("%s: %+v", name, c)
		}
	}
}

func TestUnitIsMendedWhileTheCounterRests(t *testing.T) {
	w := counting(t, "mm")
	w.count(0, 5_000_000)
	w.Feed.Showing = new(5_000_000.0)
	fixture.Near(t, "total", w.edit("observedTravel: {counter: {unit: m}}").Travel.TotalKm, 5000, 0)
}

func TestYoungCounterCountsOnFromTheEarliestWork(t *testing.T) {
	w := counting(t, "km")
	for weeks := 100; weeks > 0; weeks-- { // more greasings than a ledger keeps
		w.say(journal.Fact{Kind: journal.Lubricated, At: w.Now.AddDate(0, 0, -7*weeks)})
	}
	if s := w.count(0, 5); s.RemainingLife.WorstPercent == nil || fixture.Condition(s, v1alpha1.NeedsAnswer).Status != "True" {
		t.Error(w.report())
	}
	w.settle((*ledger.Book).Rebase)
	fixture.Near(t, "total", w.count(days(1), 15).Travel.TotalKm, 700*17.28+10, 1e-6)
}
