package e2e

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/output/history"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func TestValidFromAndStandstills(t *testing.T) {
	inWorkshops(t, map[string]func(workshop){
		"undated":   anEditWithNoDateIsAskedAbout,
		"past":      aPastValidFromOutlastsARevert,
		"mistake":   validFromAtTheInstallDateMendsAllThePast,
		"future":    aFutureValidFromKeepsTheOldDescription,
		"not-yet":   aChangeWaitsWithNoDate,
		"too-soon":  rerateIsRefusedWhileAChangeWaits,
		"put-off":   aShutdownIsPutOff,
		"shutdown":  aStandstillInTheSpecPutsTheEndOff,
		"long-stop": aRecordedStandstillStaysOutOfTheRate,
	})
}

// runLightly has a lift run 900 days as planned at 20 kg, and be read.
func (w workshop) runLightly() {
	w.apply("lift", w.installed(-900), kg20)
	w.axislife("record", "lift", "--total-km", "8640", "--at", w.day(0)).OK()
	w.await("lift", "", 1-8640/lifeAt20Kg)
}

// leftIfRaised300DaysAgo is for 600 days at 20 kg and 300 at 30 kg.
const leftIfRaised300DaysAgo = 1 - 5760/lifeAt20Kg - 2880/lifeAt30Kg

func anEditWithNoDateIsAskedAbout(w workshop) {
	w.runLightly()
	w.apply("lift", w.installed(-900))
	q := w.asked(w.await("lift", "NeedsAnswer", 1-8640/lifeAt20Kg), "DescriptionEdited", "Change", "Mistake")
	w.axislife("answer", "lift", q.ID, "Change", "--at", w.day(9)).Expect(2, "set spec.validFrom")
	w.axislife("answer", "lift", q.ID, "Change", "--at", w.day(-300)).OK()
	w.await("lift", "", leftIfRaised300DaysAgo)
	w.requireNoQuestion("lift")
}

func rerateIsRefusedWhileAChangeWaits(w workshop) {
	w.runLightly()
	w.apply("lift", w.installed(-900), "validFrom: "+w.day(60))
	w.await("lift", "", 1-8640/lifeAt20Kg)
	w.axislife("rerate", "lift", "--from-km", "0").Expect(2, "has not come yet", "spec.validFrom")
	w.await("lift", "", 1-8640/lifeAt20Kg)
}

func aPastValidFromOutlastsARevert(w workshop) {
	w.runLightly()
	w.apply("lift", w.installed(-900), "validFrom: "+w.day(-300))
	w.await("lift", "", leftIfRaised300DaysAgo)
	w.requireNoQuestion("lift")

	// With a reading, the description is no draft. The revert then applies from its own time.
	w.axislife("record", "lift", "--total-km", "8640").OK()
	w.apply("lift", w.installed(-900), kg20)
	w.asked(w.await("lift", "", leftIfRaised300DaysAgo), "DescriptionEdited", "Change", "Mistake")
}

func validFromAtTheInstallDateMendsAllThePast(w workshop) {
	w.runLightly()
	always := "validFrom: " + w.day(-900)
	w.apply("lift", w.installed(-900), always)
	w.await("lift", "LifeUsedUp", 1-8640/lifeAt30Kg)
	w.requireNoQuestion("lift")

	// The date stays in the manifest, but the ledger has heard it.
	w.axislife("record", "lift", "--total-km", "8640").OK()
	w.apply("lift", w.installed(-900), always, kg20)
	w.asked(w.await("lift", "LifeUsedUp", 0), "DescriptionEdited", "Change", "Mistake")
}

func aFutureValidFromKeepsTheOldDescription(w workshop) {
	w.apply("lift", w.installed(-400))
	w.axislife("record", "lift", "--total-km", "3840", "--at", w.day(0)).OK()
	const leftKm = lifeAt30Kg - 3840
	w.awaitEnd(leftKm / 9.6)

	status := w.apply("lift", w.installed(-400), "validFrom: "+w.day(30), "dutyCycle: {hoursPerDay: 24}")
	fixture.Near(w.T, "today's rate", status.Travel.KmPerDay, 9.6, 0.001)
	w.awaitEnd(30 + (leftKm-30*9.6)/14.4)
	w.requireNoQuestion("lift")

	w.apply("lift", w.installed(-400))
	w.awaitEnd(leftKm / 9.6)
	w.requireNoQuestion("lift")
}

func aStandstillInTheSpecPutsTheEndOff(w workshop) {
	standstill := func(from, until int) string {
		return fmt.Sprintf("standstills: [{from: %s, until: %s}]", w.day(from), w.day(until))
	}
	const daysLeft = (lifeAt30Kg - 6720) / 9.6
	w.apply("lift", w.installed(-700))
	w.axislife("record", "lift", "--total-km", "6720", "--at", w.day(0)).OK()
	w.awaitEnd(daysLeft)
	w.apply("lift", w.installed(-700), standstill(10, 40))
	w.awaitEnd(daysLeft + 30)
	w.apply("lift", w.installed(-700))
	w.awaitEnd(daysLeft)

	backwards := rig.Manifest(w.T, w.lift("lift", standstill(40, 10)))
	w.Kubectl("apply", "-f", backwards).Expect(1, "until must be later than from")
	rig.Run(w.T, rig.Axislife, "check", backwards).Expect(1, "until must be later than from")
}

// The lift is read monthly up to 6,912 km. It then stands for 180 days, and runs for 21.
func aRecordedStandstillStaysOutOfTheRate(w workshop) {
	const left = 1 - 7114/lifeAt30Kg
	w.apply("lift", w.installed(-921))
	w.readMonthly("lift", -921, -201)
	w.axislife("record", "lift", "--total-km", "7114", "--at", w.day(0)).Expect(0, "km were expected. Why?")
	w.asked(w.await("lift", "NeedsAnswer", left), "LessThanExpected", "True", "Paused", "Missed")

	w.axislife("record", "lift", "--stood-from", w.day(-201)).Expect(2, "stood-until")
	w.axislife("record", "lift", "--stood-from", w.day(-21), "--stood-until", w.day(-201)).Expect(2, "must be later")
	w.axislife("record", "lift", "--stood-from", w.day(-201), "--stood-until", w.day(-21)).Expect(0, "recorded the standstill")
	w.await("lift", "ReplaceSoon", left)
	w.awaitEnd((lifeAt30Kg - 7114) / 9.6)
	w.requireNoQuestion("lift")

	var rows []history.Row
	fixture.Must(w.T, json.Unmarshal([]byte(w.axislife("history", "lift", "-o", "json").OK()), &rows))
	stood := slices.IndexFunc(rows, func(row history.Row) bool { return row.Kind == journal.Stood })
	w.axislife("record", "lift", "--undo", rows[stood].ID).OK()
	w.await("lift", "NeedsAnswer", left)
}

func aChangeWaitsWithNoDate(w workshop) {
	const left = 1 - 7200/lifeAt30Kg
	w.apply("lift", w.installed(-750))
	w.axislife("record", "lift", "--total-km", "7200", "--at", w.day(0)).OK()
	w.apply("lift", w.installed(-750), kg20, "validFrom: "+w.day(5))
	w.apply("lift", w.installed(-750), kg20)
	q := w.asked(w.await("lift", "NeedsAnswer", left), "DescriptionEdited", "OldDate", "NotYet", "AtOnce")
	w.axislife("answer", "lift", q.ID, "NotYet").OK()
	w.await("lift", "ReplaceSoon", left)
	w.awaitEnd((lifeAt30Kg - 7200) / 9.6)

	var rows []history.Row
	fixture.Must(w.T, json.Unmarshal([]byte(w.axislife("history", "lift", "-o", "json").OK()), &rows))
	if slices.ContainsFunc(rows, func(row history.Row) bool { return row.TotalKm != nil && *row.TotalKm > 7200 }) {
		w.T.Errorf("the history has a total that was never run: %+v", rows)
	}
	if periods := w.kubectl("get", "axisledger", "lift", "-o", "jsonpath={.spec.periods}").OK(); strings.Contains(periods, "2560") {
		w.T.Errorf("the life at 20 kg has a period:\n%s", periods)
	}
}

func aShutdownIsPutOff(w workshop) {
	w.runLightly()
	w.axislife("record", "lift", "--stood-from", w.day(5), "--stood-until", w.day(95)).OK()
	w.axislife("record", "lift", "--stood-from", w.day(100), "--stood-until", w.day(190)).Expect(0, "counts too", "If that one is called off")
	w.axislife("record", "lift", "--stood-from", w.day(100), "--stood-until", w.day(110)).Expect(0, "It takes the place of the standstill")
}
