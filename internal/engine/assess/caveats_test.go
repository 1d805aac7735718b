package assess_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/test/fixture"
)

func TestAxisWithNoEvidenceTurnsIntoAWarning(t *testing.T) {
	for _, spec := range []string{"{}", "policy: {staleAfterDays: 36500}"} {
		t.Run(spec, func(t *testing.T) {
			w := newPlant(t, spec)
			if s := w.at(today.Add(days(30) - time.Second)); s.Health != v1alpha1.Healthy || s.RemainingLife != nil {
				t.Error(standing(s))
			}
			if s := w.at(w.last.Next); s.Reason != "NoReading" || fixture.Condition(s, v1alpha1.TravelCurrent).Status != metav1.ConditionFalse || s.RemainingLife != nil {
				t.Error(standing(s))
			}
			if got := standing(w.at(today.AddDate(3, 0, 0))); !strings.HasPrefix(got, "Critical LifeUsedUp") {
				t.Errorf("after three years on record: %s", got)
			}
			if design := assess.Axis(assess.Input{Axis: w.Axis, Now: w.Now, Design: true}); design.Status.Health != v1alpha1.Healthy || design.Status.Pending != nil {
				t.Errorf("as a design: %+v", design.Status)
			}
		})
	}
}

func TestFailureKeepsTheShareOfLifeReached(t *testing.T) {
	s := newPlant(t, "{}").say(km("", 3800), ledger.Work(false, true, wear.AllParts, 0, nil))
	if s.RemainingLife.Percent != 100 || !strings.Contains(strings.Join(s.Notes, ""), "a failure at 50 % of the rated life") {
		t.Errorf("%s, %q", standing(s), s.Notes)
	}
}

func TestChangingLoadIsForecastByItsMix(t *testing.T) {
	w := newPlant(t, `observedTravel: {totalKm: 0, at: "2026-10-25T09:00:00Z"}`)
	for week := 1; week <= 8; week++ { // 30 and 15 kg in turn, and 15 kg from today
		w.edit(fmt.Sprintf("{observedTravel: {totalKm: %d, at: %[2]q}, validFrom: %[2]q, %[3]s}", 70*week, today.AddDate(0, 0, 7*(week-8)).Format(time.RFC3339), mass([]int{30, 15}[min(week, 7)%2])))
	}
	const wearPerKm = (1 + 1.0/8) / 2
	fixture.Near(t, "km", w.Axis.Status.RemainingLife.Km, (fixture.LifeKm-560*wearPerKm)/wearPerKm, 0.001)
}

func TestCorrectedFormulaIsNoLoadChange(t *testing.T) {
	w := newPlant(t, "observedTravel: {totalKm: 1000}")
	w.later().edit("{observedTravel: {totalKm: 2000}, " + mass(15) + "}")
	w.later().edit("{observedTravel: {totalKm: 3000}, " + mass(30) + "}")
	want := consumed(w.later().say(km("", 4000)))
	// An earlier release took the same description at 30 kg for twice the life.
	life := figure.Plain(w.book().Periods()[0].Lives[wear.Guide])
	w.Ledger.Spec.Facts = strings.ReplaceAll(w.Ledger.Spec.Facts, "lives="+life, "lives=15220")
	if got := consumed(w.later().at(w.Now)); got != want || len(w.book().Periods()) != 3 {
		t.Errorf("consumed %g, want %g, in %v", got, want, w.book().Periods())
	}
}

func TestClockThatWasFastIsRewound(t *testing.T) {
	w := newPlant(t, "observedTravel: {totalKm: 1000}")
	w.Now = today.AddDate(1, 0, 0)
	w.say(km("", 1200))
	if s := w.at(today.Add(time.Hour)); s.Reason != "ClockBehindLedger" || s.Travel.TotalKm != 1200 {
		t.Fatal(standing(s))
	}
	if s := w.settle((*ledger.Book).Rebase); s.Health != v1alpha1.Healthy || s.Travel.TotalKm != 1200 || !s.Travel.At.Time.Equal(w.Now) {
		t.Error(standing(s), s.Travel.At)
	}
}

func TestLoadChangeIsToldOnce(t *testing.T) {
	w := newPlant(t, "observedTravel: {totalKm: 3000}")
	if w.later().edit(mass(12)); !strings.Contains(w.last.LoadChange, "changed at 3000") {
		t.Errorf("it is told as %q", w.last.LoadChange)
	}
	if w.later(); w.last.LoadChange != "" {
		t.Error("it is told twice")
	}
}

func TestFailureReportedAfterTheWholeReplacementIsOfTheOldPart(t *testing.T) {
	w := newPlant(t, "{}")
	w.say(km("", 7500), replaced(""))
	s := w.later().say(journal.Fact{Kind: journal.Failed, Parts: wear.Parts{wear.Guide: true}})
	if notes := strings.Join(s.Notes, " "); !strings.Contains(notes, "a failure at 98.6 %") { // 7500 of 7610 km
		t.Error(notes)
	}
}

func TestHoursThatALaterTotalLowersKeepTheirPlace(t *testing.T) {
	w := newPlant(t, `commissionedAt: "2026-01-01T09:00:00Z"`)
	w.say(hours("2026-12-01", 3900), km("2026-12-20", 2471)) // 2808 km by the hours, and 19 days more of 11.52 km on five days of seven
	book := w.book()
	i := slices.IndexFunc(book.Entries, func(e replay.Entry) bool { return e.Meter == journal.HourMeter })
	fixture.Near(t, "total at the hours", book.Entries[i].TotalKm, 2808*2471/(2808+19*11.52*5/7), 0.001)
}

func TestDesignWithOldWorkIsNoDesign(t *testing.T) {
	w := newPlant(t, `maintenance: [{action: Lubricated, at: "2016-01-01T00:00:00Z"}, {action: Lubricated, at: "2026-12-19T00:00:00Z"}]`)
	if s := assess.Axis(assess.Input{Axis: w.Axis, Now: w.Now, Design: true}).Status; s.Reason != "LifeUsedUp" {
		t.Error(standing(&s))
	}
}

func TestTrueTotalAfterAResetOutlastsThinning(t *testing.T) {
	w := newPlant(t, `commissionedAt: "2024-07-01T00:00:00Z"`)
	w.say(km("2026-12-20", 500))
	w.later().settle((*ledger.Book).Rebase)
	read := func(first, last int) (facts []journal.Fact) { // 5 km a day
		for n := first; n <= last; n++ {
			facts = append(facts, journal.Fact{Kind: journal.Reading, At: today.AddDate(0, 0, n), Value: float64(500 + 5*n)})
		}
		w.at(today.AddDate(0, 0, last).Add(time.Hour))
		return facts
	}
	w.sheet(read(1, 44)...)
	w.say(km("", 8000))
	fixture.Near(t, "total", w.sheet(read(45, 500)...).Travel.TotalKm, 8000+5*(500-44), 0)
	if n := len(w.book().Entries); n > 200 {
		t.Errorf("%d facts are kept", n)
	}
}
