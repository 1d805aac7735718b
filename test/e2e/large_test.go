package e2e

import (
	"fmt"
	"strings"
	"testing"

	"axislife.dev/axislife/api/v1alpha1"
)

func TestLargeLogs(t *testing.T) {
	inWorkshops(t, map[string]func(workshop){
		"distances": dailyDistancesAreNotTakenForTotals,
		"full":      aFullLedgerTakesWearAndWork,
	})
}

func dailyDistancesAreNotTakenForTotals(w workshop) {
	w.apply("lift", w.installed(-1801), kg20)
	version := w.ledgerVersion()
	distances, totals, totalKm := "name,at,totalKm\n", "name,at,totalKm\n", 0
	for day := range 1800 {
		km := []int{9, 11, 10, 8, 10}[day%5]
		totalKm += km
		distances += fmt.Sprintf("lift,%s,%d\n", w.day(day-1800), km)
		totals += fmt.Sprintf("lift,%s,%d\n", w.day(day-1800), totalKm)
	}
	w.load(distances).Expect(2, "look like distances", "the total before it plus its distance")
	if w.ledgerVersion() != version {
		w.T.Error("the ledger has changed")
	}
	w.load(totals).Expect(0, "1800 readings charged")
	w.await("lift", "", 1-1800*9.6/lifeAt20Kg)
}

func aFullLedgerTakesWearAndWork(w workshop) {
	// With 200 characters of note and 60 of name, at three bytes each, 60 replacements cannot fit.
	const replacements = 60
	for name, words := range map[string]string{"full": strings.Repeat("山田", 30) + "," + strings.Repeat("軸受交換", 50), "twin": ","} {
		w.apply(name, w.installed(-600), kg20, "observedTravel: {totalKm: 4800, at: "+w.day(-100)+"}")
		log := "name,at,action,components,by,note\n"
		for i := range replacements {
			log += fmt.Sprintf("%s,%s,Replaced,Bearing,%s\n", name, w.day(5*i-500), words)
		}
		w.load(log).Expect(0, fmt.Sprint(replacements, " events recorded"))
	}
	w.awaitStatus("full", func(s *v1alpha1.AxisStatus) bool {
		return holds(strings.Join(s.Notes, " "), "The ledger was full") == nil
	})

	// At 60 kg, the life is an eighth of that at 30 kg: 948 km.
	const kg60 = "loadCase: {masses: [{massKg: 60, positionMm: {across: 40, normal: 193}}]}"
	for _, name := range []string{"full", "twin"} {
		w.apply(name, w.installed(-600), kg60, "validFrom: "+w.day(-100), "observedTravel: {totalKm: 5760, at: "+w.day(0)+"}")
		if status := w.await(name, "LifeUsedUp", 0); status.Pending != nil {
			w.T.Errorf("%s has facts that wait: %+v", name, status.Pending)
		}
		note := strings.Repeat("給脂", 100)
		w.axislife("record", name, "--lubricated", "--note", note).Expect(0, "recorded the greasing")
		w.axislife("record", name, "--failed=Guide", "--note", note).Expect(0, "recorded the failure")
		w.awaitStatus(name, func(s *v1alpha1.AxisStatus) bool {
			return *s.Components[0].ConsumedPercent < 0.01 && s.LastWork.Note == note
		})
		w.axislife("record", name, "--undo", "Replaced").Expect(0, "took back")
		w.await(name, "LifeUsedUp", 0)
		if listed := strings.Count(w.axislife("history", name).OK(), "Replaced: bearing"); listed != replacements {
			w.T.Errorf("%s has %d replacements", name, listed)
		}
	}
}
