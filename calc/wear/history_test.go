package wear

import (
	"math"
	"testing"
	"time"
)

func TestFiguresWithoutALedger(t *testing.T) {
	start := time.Date(2026, 1, 5, 0, 0, 0, 0, time.UTC)
	periods := []Period{{0, Lives{1000}}, {500, Lives{4000}}}
	if got := Damage(periods, Guide, 250, 1500); math.Abs(got-0.5) > 1e-12 { // 250/1000 + 1000/4000
		t.Errorf("the damage is %g", got)
	}
	if got := RateOf([]Reading{{At: start}, {At: start.AddDate(0, 0, 21), TotalKm: 210}}, 3); math.Abs(got.KmPerDay-10) > 1e-9 || got.Weeks != 3 {
		t.Errorf("the rate is %+v", got)
	}

	metres, tally := Meter{Source: "plc", Unit: "1 m", KmPerCount: 0.001}, Tally{Pace: Pace{TopKmPerHour: 1.8}}
	for i, value := range []float64{5000, 5004, 900_000} {
		tally.Count(metres, Sample{At: start.Add(time.Duration(i) * time.Minute), Value: value})
	}
	if got := tally.TotalKm(); math.Abs(got-5.004) > 1e-9 {
		t.Errorf("with the jump held, the total is %g", got)
	}
	if !tally.Settle(true) || math.Abs(tally.TotalKm()-900) > 1e-9 {
		t.Errorf("with the jump confirmed, the total is %g", tally.TotalKm())
	}
}
