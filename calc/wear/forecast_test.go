package wear

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"time"
)

// run returns a ledger with a reading at the end of each day.
func run(days int, kmOn func(day int) float64) *Ledger {
	l := newLedger()
	l.accept(Reading{At: monday})
	for d := range days {
		l.accept(Reading{At: monday.Add(time.Duration(d+1) * day), TotalKm: l.TotalKm() + kmOn(d)})
	}
	return l
}

func weekdays(d int) float64 {
	if d%7 >= 5 {
		return 0
	}
	return 21
}

func TestRate(t *testing.T) {
	stop := func(from, to int) func(int) float64 {
		return func(d int) float64 {
			if d >= from && d < to {
				return 0
			}
			return weekdays(d)
		}
	}
	corrected := run(84, weekdays)
	corrected.accept(Reading{At: monday.Add(84 * day), TotalKm: corrected.TotalKm() - 300})
	for name, c := range map[string]struct {
		ledger *Ledger
		want   float64
		weeks  int
	}{
		"too little history":  {run(13, weekdays), 10, 0},
		"after a correction":  {corrected, 15, 5},
		"on a Friday":         {run(61, weekdays), 15, 8},
		"on a Sunday":         {run(63, weekdays), 15, 8},
		"after a holiday":     {run(84, stop(56, 70)), 15, 8},
		"during a holiday":    {run(70, stop(56, 70)), 15, 8},
		"idle for four weeks": {run(84, stop(56, 84)), 0, 8},
		"one week in four":    {run(84, func(d int) float64 { return float64(20 * (d / 7 % 4 / 3)) }), 5, 8},
	} {
		got := c.ledger.Rate()
		near(t, name, got.KmPerDay, c.want)
		if got.Weeks != c.weeks || got.Low > got.KmPerDay || got.High < got.KmPerDay {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

func TestReaches(t *testing.T) {
	l := run(10, func(int) float64 { return 10 })
	for totalKm, want := range map[float64]time.Duration{150: 15 * day, 25: 60 * time.Hour} {
		if got, ok := l.Reaches(totalKm, 10); !ok || !got.Equal(monday.Add(want)) {
			t.Errorf("%g km: %v", totalKm, got)
		}
	}
	for _, kmPerDay := range []float64{0, 1e-9} {
		if got, ok := l.Reaches(200, kmPerDay); ok {
			t.Errorf("%g km a day gives the date %v", kmPerDay, got)
		}
	}
}

// TestForecastOnSimulatedPlants makes the table in docs/forecast.md, where its
// method is described, and holds the page to it.
func TestForecastOnSimulatedPlants(t *testing.T) {
	page, err := os.ReadFile("../../docs/forecast.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, plant := range []struct {
		name string
		use  func(day, event int) float64 // as a share of the plant's mean rate
	}{
		{"Steady", func(int, int) float64 { return 1 }},
		{"Weekdays only", func(d, _ int) float64 { return weekdays(d) / 15 }},
		{"A shift added", func(d, event int) float64 { return weekdays(d) / 15 * (1 + 0.5*float64(min(1, d/event))) }},
		{"A two-week holiday stop", func(d, event int) float64 {
			if d >= event && d < event+14 {
				return 0
			}
			return weekdays(d) / 15
		}},
	} {
		const seeds, lead = 200, 90
		var observed, planned, inside float64
		for seed := range uint64(seeds) {
			random := rand.New(rand.NewPCG(seed, 3))
			rate, event := 10*(0.7+0.6*random.Float64()), 300+random.IntN(200)
			var daily []float64
			for total := 0.0; total < heavy[Guide]*0.75; total += daily[len(daily)-1] {
				daily = append(daily, rate*plant.use(len(daily), event)*max(0, 1+0.2*random.NormFloat64()))
			}
			l := run(len(daily)-lead, func(d int) float64 { return daily[d] })
			left, _ := l.Remaining(0.75)
			daysAt := func(kmPerDay float64) float64 { return left.Km / kmPerDay }
			r := l.Rate()
			observed += math.Abs(daysAt(r.KmPerDay)-lead) / seeds
			planned += math.Abs(daysAt(l.Pace.PlannedKmPerDay)-lead) / seeds
			if daysAt(r.High) <= lead && lead <= daysAt(r.Low) {
				inside += 100.0 / seeds
			}
		}
		row := fmt.Sprintf("| %s | %.1f | %.1f | %.0f %% |", plant.name, observed, planned, inside)
		if observed >= planned || !strings.Contains(string(page), row) {
			t.Errorf("the forecast must beat the duty cycle, and docs/forecast.md must have the row\n%s", row)
		}
	}
}
