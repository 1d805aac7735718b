package e2e

import (
	"testing"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
)

func TestRenamesAndAssetIDs(t *testing.T) {
	inWorkshops(t, map[string]func(workshop){
		"same":  aRenamedAxisIsJoinedToItsHistory,
		"other": aNewMachineLeavesTheOldHistory,
		"twins": twoAxesShareAnAssetID,
	})
}

// The lift ran 750 days at 30 kg, and 90 at 20 kg. Without its ledger, it seems to have always had 20 kg.
const (
	leftWithHistory    = 1 - 7200/lifeAt30Kg - 864/lifeAt20Kg
	leftWithoutHistory = 1 - 8064/lifeAt20Kg
)

// renameInGit applies the new name and then prunes the old, as Flux does. It returns the question that follows.
func (w workshop) renameInGit() v1alpha1.Question {
	w.apply("lift", w.installed(-840), "assetId: A-100")
	w.readMonthly("lift", -840, 0)
	lightened := []string{w.installed(-840), "assetId: A-100", kg20, "validFrom: " + w.day(-90)}
	w.apply("lift", lightened...)
	w.await("lift", "ReplaceSoon", leftWithHistory)

	time.Sleep(time.Second) // the facts of two ledgers have no order within a second
	w.apply("tray-lift", lightened...)
	w.kubectl("delete", "axis", "lift").OK()
	return w.asked(w.await("tray-lift", "NeedsAnswer", leftWithoutHistory), "SameMachine", "Other", "Same")
}

func aRenamedAxisIsJoinedToItsHistory(w workshop) {
	q := w.renameInGit()
	if same := q.Answers[1]; !isShare(*same.RemainingPercent, leftWithHistory) || same.Due != "ReplaceSoon" {
		w.T.Errorf("%+v", same)
	}
	w.axislife("questions").Expect(0, "The history of lift has lost its axis", q.ID)
	w.axislife("answer", "tray-lift", q.ID, "Same").Expect(0, "joined the history of lift")
	w.await("tray-lift", "ReplaceSoon", leftWithHistory)
	w.requireNoQuestion("tray-lift")
	w.kubectl("get", "axisledger", "lift").Expect(1, "not found")
}

func aNewMachineLeavesTheOldHistory(w workshop) {
	q := w.renameInGit()
	w.axislife("answer", "tray-lift", q.ID, "Other").OK()
	w.await("tray-lift", "", leftWithoutHistory)
	w.axislife("history", "lift").Expect(0, "Read 8064 km")

	w.axislife("record", "tray-lift", "--undo", q.ID).OK()
	w.asked(w.await("tray-lift", "NeedsAnswer", leftWithoutHistory), "SameMachine", "Other", "Same")
}

func twoAxesShareAnAssetID(w workshop) {
	const read, left = "observedTravel: {totalKm: 50}", 1 - 50/lifeAt30Kg
	elsewhere := workshop{w.Server, "other-site", w.now}
	elsewhere.apply("lift", read, "assetId: A-7")
	w.apply("left", read, "assetId: A-7")
	w.await("left", "", left)

	w.apply("right", read, "assetId: A-7")
	for name, twin := range map[string]string{"left": "right", "right": "left"} {
		status := w.await(name, "DuplicateAssetID", left)
		fixture.Must(w.T, holds(fixture.Condition(status, v1alpha1.DuplicateAssetID).Message, "The axis "+twin+" has the asset id A-7 too"))
	}
	elsewhere.await("lift", "", left)

	w.apply("right", read, "assetId: A-8")
	w.await("left", "", left)
	w.await("right", "", left)
	w.apply("right", read, "assetId: A-7")
	w.await("left", "DuplicateAssetID", left)
	w.kubectl("delete", "axis", "right").OK()
	w.await("left", "", left)
}
