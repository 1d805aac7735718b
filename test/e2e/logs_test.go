package e2e

import (
	"fmt"
	"testing"
)

func TestLogsThatNoLongerNameAnAxis(t *testing.T) {
	inWorkshops(t, map[string]func(workshop){
		"moved":       aReplacementMovesToAnotherAxis,
		"grown":       aGrowingLogLosesAReplacement,
		"known":       theRightAxisHasTheReplacementAlready,
		"cancelled":   aLogCancelsItsOnlyReplacement,
		"reopened":    aReplacementIsNoLongerDone,
		"undated":     aReopenedOrderLosesItsDate,
		"planned":     aPlannedOrderWithdrawsNothingElsewhere,
		"stale":       anOldExportIsLoadedAfterTheMendedOne,
		"stale-done":  anOldExportHasTheCancelledReplacementsAsDone,
		"backwards":   theNewerExportIsLoadedFirst,
		"closed-late": anOverdueOrderIsClosedLate,
		"denied":      aLogCancelsWhatWasSaidToHaveHappened,
		"other-line":  anotherLinesLogWithdrawsNothing,
	})
}

// wornLifts applies lifts that have run for 750 days, and returns a log's row for a replacement.
func wornLifts(w workshop, names ...string) (replaced func(name string, days int) string) {
	for _, name := range names {
		w.apply(name, w.installed(-750), "observedTravel: {totalKm: 7200, at: "+w.day(0)+"}")
	}
	return func(name string, days int) string { return fmt.Sprintf("%s,%s,Replaced\n", name, w.day(days)) }
}

const logHeader = "name,at,action\n"

func aReplacementMovesToAnotherAxis(w workshop) {
	replaced := wornLifts(w, "wrong", "right")
	w.load(logHeader + replaced("wrong", -31)).OK()
	w.await("wrong", "", 1-31*9.6/lifeAt30Kg)

	w.load(logHeader+replaced("right", -31)).Expect(0, "moved/wrong", "is no longer listed. Did it happen?")
	q := w.asked(w.await("wrong", "NeedsAnswer", 1-31*9.6/lifeAt30Kg), "ReplacementWithdrawn", "Happened", "Never")
	w.axislife("answer", "wrong", q.ID, "Never").OK()
	w.await("wrong", "ReplaceSoon", 1-7200/lifeAt30Kg)
	w.await("right", "", 1-31*9.6/lifeAt30Kg)
}

func anotherLinesLogWithdrawsNothing(w workshop) {
	replaced := wornLifts(w, "ours", "theirs")
	w.load(logHeader + replaced("ours", -31)).OK()
	w.load(logHeader + replaced("theirs", -60)).OK()
	w.load(logHeader + replaced("theirs", -60) + replaced("theirs", -20)).OK()
	w.requireNoQuestion("ours")
}

func aGrowingLogLosesAReplacement(w workshop) {
	replaced := wornLifts(w, "old", "wrong", "right")
	w.load(logHeader + replaced("old", -200)).OK()
	w.load(logHeader + replaced("old", -200) + replaced("wrong", -31)).OK()
	w.load(logHeader+replaced("old", -200)+replaced("right", -30)).Expect(0, "grown/wrong", "is no longer listed")
	w.await("wrong", "NeedsAnswer", 1-31*9.6/lifeAt30Kg)
	w.requireNoQuestion("old")
}

func theRightAxisHasTheReplacementAlready(w workshop) {
	replaced := wornLifts(w, "wrong", "right")
	w.load(logHeader + replaced("wrong", -31)).OK()
	w.axislife("record", "right", "--replaced", "--at", w.day(-31)).OK()
	w.load(logHeader+replaced("right", -31)).Expect(0, "known/wrong", "is no longer listed")
	w.await("wrong", "NeedsAnswer", 1-31*9.6/lifeAt30Kg)
}

func aLogCancelsItsOnlyReplacement(w workshop) {
	wornLifts(w, "wrong", "greased")
	const log = "name,at,action,status\ngreased,%s,Greased,Done\nwrong,%s,Replaced,%s\n"
	w.load(fmt.Sprintf(log, w.day(-60), w.day(-31), "Done")).OK()
	w.load(fmt.Sprintf(log, w.day(-60), w.day(-31), "Cancelled")).Expect(0, "cancelled/wrong", "and another that it is not")
	w.await("wrong", "NeedsAnswer", 1-31*9.6/lifeAt30Kg)
}

const statusHeader = "name,at,action,status\n"

func (w workshop) order(name string, days int, action, status string) string {
	return fmt.Sprintf("%s,%s,%s,%s\n", name, w.day(days), action, status)
}

func aReplacementIsNoLongerDone(w workshop) {
	wornLifts(w, "oldest", "alone", "greased")
	greasing, others := w.order("greased", -20, "Greased", "Done"), "greased,,Replaced,Open\n"+w.order("pump", 5, "Replaced", "Planned")
	w.load(statusHeader + w.order("oldest", -31, "Replaced", "Done") + greasing).OK()
	w.load(statusHeader+w.order("oldest", -31, "Replaced", "Open")+greasing+others).Expect(0, "reopened/oldest", "and another that it is not")
	w.await("oldest", "NeedsAnswer", 1-31*9.6/lifeAt30Kg)
	w.load(statusHeader + w.order("oldest", -31, "Replaced", "Done") + w.order("greased", -2, "Greased", "Done")).OK()
	w.requireNoQuestion("oldest")

	w.load(statusHeader + w.order("alone", -10, "Replaced", "Done")).OK()
	w.load(statusHeader+w.order("alone", -10, "Replaced", "Cancelled")).Expect(0, "reopened/alone", "and another that it is not")
	w.await("alone", "NeedsAnswer", 1-10*9.6/lifeAt30Kg)
	w.load(statusHeader+others).Expect(2, "has nothing to record")
}

func anOldExportIsLoadedAfterTheMendedOne(w workshop) {
	replaced := wornLifts(w, "wrong", "right", "other")
	old := logHeader + replaced("other", -90) + replaced("wrong", -31)
	mended := logHeader + replaced("other", -90) + replaced("right", -31) + replaced("other", -5)
	for _, export := range []string{old, mended, old} {
		w.load(export).OK()
	}
	w.await("wrong", "NeedsAnswer", 1-31*9.6/lifeAt30Kg)
	w.load(mended).OK()
	w.requireNoQuestion("right")
}

func aLogCancelsWhatWasSaidToHaveHappened(w workshop) {
	replaced := wornLifts(w, "ours", "theirs")
	happened := func() {
		q := w.asked(w.await("ours", "NeedsAnswer", 1-60*9.6/lifeAt30Kg), "ReplacementWithdrawn", "Happened", "Never")
		w.axislife("answer", "ours", q.ID, "Happened").OK()
		w.requireNoQuestion("ours")
	}
	w.load(logHeader + replaced("ours", -60)).OK()
	w.load(logHeader + replaced("theirs", -60)).OK()
	happened()

	cancelled := statusHeader + w.order("ours", -60, "Replaced", "Cancelled") + w.order("ours", -10, "Greased", "Done")
	w.load(cancelled).Expect(0, "and another that it is not")
	happened()
	w.load(cancelled).OK()
	w.requireNoQuestion("ours")
}

func aReopenedOrderLosesItsDate(w workshop) {
	wornLifts(w, "lift")
	start := statusHeader + w.order("lift", -90, "Greased", "Done")
	w.load(start + w.order("lift", -31, "Replaced", "Done")).OK()
	w.load(start+"lift,,Replaced,Open\n").Expect(0, "undated/lift", "is no longer listed")
	w.await("lift", "NeedsAnswer", 1-31*9.6/lifeAt30Kg)
}

func aPlannedOrderWithdrawsNothingElsewhere(w workshop) {
	wornLifts(w, "renewed", "next")
	w.load(statusHeader + w.order("renewed", -31, "Replaced", "Done")).OK()
	w.load(statusHeader + w.order("renewed", -90, "Greased", "Done") + w.order("next", 30, "Replaced", "Planned")).OK()
	w.requireNoQuestion("renewed")
}

func anOldExportHasTheCancelledReplacementsAsDone(w workshop) {
	wornLifts(w, "first", "second")
	export := func(status string) string {
		return statusHeader + w.order("first", -60, "Greased", "Done") + w.order("first", -31, "Replaced", status) + w.order("second", -20, "Replaced", status)
	}
	for _, status := range []string{"Done", "Cancelled", "Done"} {
		w.load(export(status)).OK()
	}
	w.axislife("questions", "first").Expect(0, "decides the verdict", "and another that it is not")
	w.axislife("questions", "second").Expect(0, "decides the verdict", "and another that it is not")
}

func anOverdueOrderIsClosedLate(w workshop) {
	wornLifts(w, "lift")
	export := func(status string) string {
		return statusHeader + w.order("lift", -31, "Replaced", status) + w.order("lift", -10, "Greased", "Done")
	}
	w.load(export("Open")).OK()
	w.await("lift", "ReplaceSoon", 1-7200/lifeAt30Kg)
	w.load(export("Done")).OK()
	w.await("lift", "", 1-31*9.6/lifeAt30Kg)
	w.requireNoQuestion("lift")
}

func theNewerExportIsLoadedFirst(w workshop) {
	wornLifts(w, "lift", "other")
	old := statusHeader + w.order("lift", -31, "Replaced", "Done")
	w.load(statusHeader + w.order("lift", -31, "Replaced", "Cancelled") + w.order("other", -2, "Greased", "Done")).OK()
	w.load(old).Expect(0, "backwards/lift", "and another that it is not")
	w.load(old).OK()
	q := w.asked(w.await("lift", "NeedsAnswer", 1-31*9.6/lifeAt30Kg), "ReplacementWithdrawn", "Happened", "Never")
	w.axislife("answer", "lift", q.ID, "Never").OK()
	w.await("lift", "ReplaceSoon", 1-7200/lifeAt30Kg)

	w.load(old).Expect(0, "does not count", "--replaced=Guide,Screw,Bearing --at "+w.day(-31))
	w.axislife("record", "lift", "--replaced=Guide,Screw,Bearing", "--at", w.day(-31)).OK()
	w.await("lift", "", 1-31*9.6/lifeAt30Kg)
}
