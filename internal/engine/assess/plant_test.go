package assess_test

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/test/fixture"
)

// plant is a simulated axis whose true wear is known. It runs evenly from one stretch's end to the next.
type plant struct {
	stretches []stretch
}

type stretch struct {
	end      time.Time
	totalKm  float64
	massKg   int
	replaced float64 // how far into the stretch the unit was replaced, or 0
}

func drawPlant(t *rapid.T) (p plant) {
	at, totalKm, massKg := on("2024-01-01"), float64(rapid.IntRange(0, 3000).Draw(t, "first total")), 30
	for i := range rapid.IntRange(1, 8).Draw(t, "readings") {
		s := stretch{massKg: massKg}
		if i > 0 {
			length := rapid.IntRange(5, 120).Draw(t, "days")
			at, totalKm = at.AddDate(0, 0, length), totalKm+float64(length*rapid.IntRange(0, 20).Draw(t, "km a day"))
			s.massKg, s.replaced = rapid.SampledFrom([]int{massKg, 15, 30, 35}).Draw(t, "mass"), rapid.SampledFrom([]float64{0, 0, 0.25, 1}).Draw(t, "replaced")
		}
		s.end, s.totalKm, massKg = at, totalKm, s.massKg
		p.stretches = append(p.stretches, s)
	}
	for i := range p.stretches { // the last reading is young enough to stand
		p.stretches[i].end = p.stretches[i].end.Add(today.AddDate(0, 0, -200).Sub(at))
	}
	return p
}

// consumed is the guide's true wear, in percent.
func (p plant) consumed() (percent float64) {
	var fromKm float64
	for _, s := range p.stretches {
		wear := 100 * (s.totalKm - fromKm) * math.Pow(float64(s.massKg)/30, 3) / fixture.LifeKm
		if percent, fromKm = percent+wear, s.totalKm; s.replaced > 0 {
			percent = wear * (1 - s.replaced)
		}
	}
	return percent
}

// records returns what people write down: each reading and replacement, and the
// edits of the manifest, each with the reading at which the load changed.
func (p plant) records() (facts []journal.Fact, edits []string) {
	for i, s := range p.stretches {
		facts = append(facts, journal.Fact{Kind: journal.Reading, At: s.end, Value: s.totalKm})
		if i == 0 {
			continue
		}
		before := p.stretches[i-1]
		if s.replaced > 0 {
			facts = append(facts, journal.Fact{Kind: journal.Replaced, At: before.end.Add(time.Duration(s.replaced * float64(s.end.Sub(before.end)))), Parts: wear.AllParts})
		}
		if s.massKg != before.massKg {
			edits = append(edits, fmt.Sprintf("{validFrom: %q, %s}", before.end.Format(time.RFC3339), mass(s.massKg)))
		}
	}
	return facts, edits
}

// figures is a status without what tells of the way in which it came about.
func figures(s *v1alpha1.AxisStatus) string {
	var reasons []string
	for _, c := range s.Conditions {
		reasons = append(reasons, c.Reason)
	}
	text, _ := json.Marshal(v1alpha1.AxisStatus{ // it was checked to encode
		Health: s.Health, Components: s.Components, Travel: s.Travel, RemainingLife: s.RemainingLife, Lubrication: s.Lubrication, Notes: reasons,
	})
	return string(text)
}

func TestAnyOrderOfEntryGivesTheTrueStatus(t *testing.T) {
	fixture.Seed(t, 400)
	rapid.Check(t, func(t *rapid.T) {
		p := drawPlant(t)
		facts, edits := p.records()
		open := func() *world { return newPlant(t, "policy: {staleAfterDays: 36500}") }
		tidy := open()
		tidy.say(facts...)
		for _, edit := range edits {
			tidy.later().edit(edit)
		}

		// Each thread keeps its own order, and they are woven together at random.
		ledgers := []*world{open(), open()}
		anywhere := func() *world { return ledgers[rapid.IntRange(0, 1).Draw(t, "ledger")] }
		threads := [][]func(){nil}
		for _, edit := range edits {
			threads[0] = append(threads[0], func() { ledgers[0].edit(edit) })
		}
		for _, f := range facts {
			enter := func() {
				rapid.SampledFrom([]func(*world, ...journal.Fact) *v1alpha1.AxisStatus{(*world).say, (*world).sheet}).Draw(t, "way")(anywhere(), f)
			}
			typo, stray, where := f, f, anywhere()
			typo.Value, stray.At = rapid.SampledFrom([]float64{f.Value*10 + 3, f.Value/10 + 0.1, f.Value + 40}).Draw(t, "typo"), f.At.Add(5*time.Hour)
			stray.Value = typo.Value
			mend := []func(){enter}
			if f.Kind == journal.Reading {
				mend = []func(){func() { where.sheet(typo) }, func() { anywhere().sheet(f) }, func() { where.sheet(typo) }}
			} else {
				stray.Value, stray.At = 0, today.AddDate(0, 0, -3*len(threads))
			}
			threads = append(threads, rapid.SampledFrom([][]func(){
				{enter}, {enter, enter}, mend, {func() { where.say(stray) }, enter, func() { where.undo(stray) }},
			}).Draw(t, "mishap"))
		}
		for threads = slices.DeleteFunc(threads, isDone); len(threads) > 0; threads = slices.DeleteFunc(threads, isDone) {
			i := rapid.IntRange(0, len(threads)-1).Draw(t, "next")
			threads[i][0]()
			threads[i] = threads[i][1:]
			ledgers[0].later()
			ledgers[1].later()
		}
		if ledgers[1].Ledger != nil {
			ledgers[0].join(ledgers[1].Ledger)
		}

		got, want := ledgers[0].at(today.Add(time.Hour)), tidy.at(today.Add(time.Hour))
		if fixture.Near(t, "consumed", consumed(got), p.consumed(), 0.001); figures(got) != figures(want) {
			t.Fatalf("got  %s\nwant %s\n%s", figures(got), figures(want), ledgers[0].Ledger.Spec.Facts)
		}
	})
}

func isDone(thread []func()) bool { return len(thread) == 0 }
