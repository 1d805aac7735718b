package assess_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/test/fixture"
)

// worstLedger fills a ledger with questions of every kind that has many, on three meters.
func worstLedger(t fixture.T) *world {
	w := newLift(t, today.AddDate(-6, 0, 0))
	w.quick = true
	w.edit(fmt.Sprintf("commissionedAt: %q", w.Now.Format(time.RFC3339)))
	var shows [journal.Counter]float64
	for week := range 6 * 52 {
		w.Now = w.Now.Add(days(7))
		var facts []journal.Fact
		for meter, perWeek := range []float64{67, 112, 33_600} {
			if shows[meter] += perWeek * float64(min(1, week%3)); week%11 == 10 {
				shows[meter] = perWeek / 2
			}
			facts = append(facts, journal.Fact{Kind: journal.Reading, At: w.Now, Meter: journal.Meter(meter), Value: shows[meter]})
		}
		w.write(func(b *ledger.Book) { b.Say(person, facts...) })
		if week%6 == 0 {
			w.edit(mass(5 + week/6))
		}
	}
	w.at(w.Now.Add(days(40)))
	return w
}

// distancesLedger has a distance typed as the total every day, on three meters, for as long as all are kept.
// From a day on, the meters count on instead.
func distancesLedger(t fixture.T, slipDays int) *world {
	w := newLift(t, today.AddDate(-1, 0, 0))
	w.quick = true
	random := rand.New(rand.NewPCG(5, 5))
	var shows [journal.Counter]float64
	for day := 0; ; day++ {
		w.Now = w.Now.Add(days(1))
		before := w.Ledger
		var facts []journal.Fact
		for meter, perDay := range []float64{10, 16, 4800} {
			if day < slipDays {
				shows[meter] = 0
			}
			shows[meter] += math.Round(perDay * 1.5 * random.Float64())
			facts = append(facts, journal.Fact{Kind: journal.Reading, At: w.Now, Meter: journal.Meter(meter), Value: shows[meter]})
		}
		w.write(func(b *ledger.Book) { b.Say(person, facts...) })
		if before != nil && len(w.Ledger.Spec.Facts) < len(before.Spec.Facts)*9/10 || w.Now.After(today) {
			w.Ledger = before
			w.at(w.Now)
			return w
		}
	}
}

// BenchmarkWorstLedger assesses a ledger that is as full of questions as can be.
func BenchmarkWorstLedger(b *testing.B) {
	b.Run("years of slips", func(b *testing.B) { benchmarkLedger(b, worstLedger(b)) })
	b.Run("daily distances", func(b *testing.B) { benchmarkLedger(b, distancesLedger(b, 365)) })
	b.Run("three weeks of distances", func(b *testing.B) { benchmarkLedger(b, distancesLedger(b, 21)) })
}

func benchmarkLedger(b *testing.B, w *world) {
	run := func(b *testing.B) {
		for b.Loop() {
			assess.Axis(w.Input)
		}
		b.ReportMetric(float64(len(w.Ledger.Spec.Facts)), "fact-bytes")
		b.ReportMetric(float64(len(w.last.Questions)), "questions")
	}
	b.Run("at rest", run)
	w.Axis.Spec.ObservedTravel = &v1alpha1.ObservedTravel{TotalKm: new(300.0)}
	b.Run("with a new reading", run)
}

// BenchmarkSheet loads hourly readings of one axis.
func BenchmarkSheet(b *testing.B) {
	for _, rows := range []int{5000, 50_000} {
		w, facts := newLift(b, today), make([]journal.Fact, rows)
		for i := range facts {
			facts[i] = journal.Fact{Kind: journal.Reading, At: today.Add(time.Duration(i-rows) * time.Hour), Value: 0.4 * float64(i)}
		}
		b.Run(fmt.Sprint(rows, " rows"), func(b *testing.B) {
			for b.Loop() {
				w.Ledger = nil
				w.sheet(facts...)
			}
		})
	}
}

// BenchmarkYear assesses an axis with a year of daily readings, and of weekly greasings and load changes. It has no question.
func BenchmarkYear(b *testing.B) {
	w := newPlant(b, "{}")
	for day := range 365 {
		w.Now = w.Now.Add(days(1))
		if w.say(km("", float64(4*day))); day%7 == 0 {
			w.edit(mass(10 + day/7%20))
			w.say(greased(""))
		}
	}
	for len(w.last.Questions) > 0 {
		q := w.last.Questions[0]
		w.enter(person, entry.Entry{Question: q.ID.String(), Answer: string(q.Answers[0])})
	}
	b.Run("at rest", func(b *testing.B) {
		for b.Loop() {
			assess.Axis(w.Input)
		}
		b.ReportMetric(float64(len(w.Ledger.Spec.Facts)), "fact-bytes")
	})
	b.Run("with a new reading", func(b *testing.B) {
		w.Axis.Spec.ObservedTravel = &v1alpha1.ObservedTravel{TotalKm: new(2000.0)}
		for b.Loop() {
			assess.Axis(w.Input)
		}
	})
}
