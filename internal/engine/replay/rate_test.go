package replay_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/test/fixture"
)

func weekdays(d int) float64 {
	if d%7 >= 5 {
		return 0
	}
	return 21
}

// daily returns the readings at the end of each day.
func daily(days int, kmOn func(day int) float64) []journal.Fact {
	facts := []journal.Fact{fixture.Reading(fixture.Monday, 0)}
	for d := range days {
		facts = append(facts, fixture.Reading(fixture.Monday.Add(time.Duration(d+1)*rule.Day), facts[d].Value+kmOn(d)))
	}
	return facts
}

func TestAStopIsNoNewPace(t *testing.T) {
	stop := func(from, to int) func(int) float64 {
		return func(d int) float64 {
			if d >= from && d < to {
				return 0.01 // jogged
			}
			return weekdays(d)
		}
	}
	for name, c := range map[string]struct {
		facts []journal.Fact
		want  float64
		idle  bool
	}{
		"too little history":       {daily(13, weekdays), 10, false},
		"on a Friday":              {daily(61, weekdays), 15, false},
		"during a holiday":         {daily(70, stop(56, 70)), 15, false},
		"a holiday early on":       {daily(28, stop(14, 28)), 15, false},
		"idle for four weeks":      {daily(84, stop(56, 84)), 15, true},
		"idle for a year":          {daily(420, stop(56, 420)), 15, true},
		"just restarted":           {daily(142, stop(56, 140)), 15, false},
		"restarted after one week": {daily(98, stop(0, 91)), 15, false},
		"never moved":              {daily(60, func(int) float64 { return 0 }), 10, true},
		"one week in four":         {daily(84, func(d int) float64 { return float64(20 * (d / 7 % 4 / 3)) }), 5, false},
	} {
		got := question.Tell(journal.Journal{}.With(append(c.facts, fixture.Load(fixture.Monday, wear.Lives{8000}))...), fixture.Monday).Rate
		if fixture.Near(t, name, got.KmPerDay, c.want, 0.02); got.Idle != c.idle || got.Low > got.KmPerDay || got.High < got.KmPerDay {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

// TestForecastOnSimulatedPlants makes the table in docs/forecast.md, where its
// method is described, and holds the page to it.
func TestForecastOnSimulatedPlants(t *testing.T) {
	page, err := os.ReadFile("../../../docs/forecast.md")
	fixture.Must(t, err)
	weekly := func(d, _ int) float64 { return weekdays(d) / 15 }
	for _, plant := range []struct {
		name string
		use  func(day, event int) float64 // as a share of the plant's mean rate
		mix  []float64                    // the lives of its products
	}{
		{"Steady", func(int, int) float64 { return 1 }, nil},
		{"Weekdays only", weekly, nil},
		{"A shift added", func(d, event int) float64 { return weekly(d, 0) * (1 + 0.5*float64(min(1, d/event))) }, nil},
		{"A two-week holiday stop", func(d, event int) float64 {
			if d >= event && d < event+14 {
				return 0
			}
			return weekly(d, 0)
		}, nil},
		{"Seasonal", func(d, event int) float64 { return weekly(d, 0) * (1 + 0.5*math.Sin(2*math.Pi*float64(d+2*event)/365)) }, nil},
		{"A changing product mix", weekly, []float64{3000, 8000, 24_000}},
	} {
		const seeds, lead = 200, 90
		var observed, planned, inside float64
		for seed := range uint64(seeds) {
			random := rand.New(rand.NewPCG(seed, 3))
			rate, event := 10*(0.7+0.6*random.Float64()), 300+random.IntN(200)
			var km, lives []float64
			for damage, lifeKm := 0.0, 6000.0; damage < 1; damage += km[len(km)-1] / lifeKm {
				if plant.mix != nil && len(km)%7 == 0 {
					lifeKm = plant.mix[random.IntN(len(plant.mix))]
				}
				km, lives = append(km, rate*plant.use(len(km), event)*max(0, 1+0.2*random.NormFloat64())), append(lives, lifeKm)
			}
			today := len(km) - lead
			facts := daily(today, func(d int) float64 { return km[d] })
			for d := range today {
				if d == 0 || lives[d] != lives[d-1] {
					facts = append(facts, fixture.Load(facts[d].At, wear.Lives{lives[d]}))
				}
			}
			a := question.Tell(journal.Journal{}.With(facts...), fixture.Monday)
			left, _ := a.Life(1).Remaining(wear.AllParts, facts[today].Value)
			observed += math.Abs(left.Km/a.Rate.KmPerDay-lead) / seeds
			planned += math.Abs(left.Share*lives[today-1]/fixture.Pace.PlannedKmPerDay-lead) / seeds
			if left.Km/a.Rate.High <= lead && lead <= left.Km/a.Rate.Low {
				inside += 100.0 / seeds
			}
		}
		if row := fmt.Sprintf("| %s | %.1f | %.1f | %.0f %% |", plant.name, observed, planned, inside); !strings.Contains(string(page), row) {
			t.Errorf("docs/forecast.md must have the row\n%s", row)
		}
	}
}
