package e2e

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"testing"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func TestQuestionsAndAnswers(t *testing.T) {
	inWorkshops(t, map[string]func(workshop){
		"shown":    aDroppedDigitIsAskedAbout,
		"answered": anAnswerIsGivenTwiceAndUndone,
		"plant":    thoseThatMatterComeFirst,
		"log":      theNextExportLacksAReplacement,
		"check":    checkKeepsItsExitCode,
	})
}

// What is left if 720 km is the total, and if it is a typo: then four weeks of 67.2 km have followed the reading before.
const (
	leftAt720  = 1 - 720/lifeAt30Kg
	leftIfTypo = 1 - (6912+4*67.2)/lifeAt30Kg
)

// dropDigit has 720 typed for the 7,200 km of a lift that was read monthly.
func (w workshop) dropDigit(name string) rig.Result {
	w.apply(name, w.installed(-750))
	w.readMonthly(name, -750, -30)
	return w.axislife("record", name, "--total-km", "720")
}

func aDroppedDigitIsAskedAbout(w workshop) {
	recorded := w.dropDigit("lift")
	w.kubectl("wait", "--for=condition=NeedsAnswer", "axis/lift").OK()
	status := w.await("lift", "NeedsAnswer", leftAt720)
	q := w.asked(status, "ReadingDoesNotFit", "Correction", "Typo", "Reset", "Step")
	if status.Health != v1alpha1.Warning || !q.Matters || *status.RemainingLife.WorstPercent != 0 {
		w.T.Errorf("%+v", status)
	}
	for i, left := range []float64{leftAt720, leftIfTypo, 0, 0} { // 6,912 and 720 km are more than the life
		if answer := q.Answers[i]; !isShare(*answer.RemainingPercent, left) {
			w.T.Errorf("%s leaves %g %%, want %g", answer.Name, *answer.RemainingPercent, 100*left)
		}
	}

	shown := []string{"The reading of 720 km on", "is lower than the 6912 km", "axislife answer lift -n shown " + q.ID}
	recorded.Expect(0, append(shown, "corrected 6912 km to 720 km", "It needs an answer")...)
	w.axislife("questions", "lift").Expect(0, append(shown, "decides the verdict", "It is a typing mistake")...)
	if first := w.questions("lift")[0]; !reflect.DeepEqual(first, listed{"shown", "lift", q}) {
		w.T.Errorf("the command lists %+v, and the status %+v", first, q)
	}
	if out := w.axislife("record", "lift", "--lubricated"); holds(out.OK()+out.Stderr, q.ID) == nil {
		w.T.Errorf("a greasing did not raise the question, but prints it: %s", out.Stderr)
	}
}

func anAnswerIsGivenTwiceAndUndone(w workshop) {
	w.dropDigit("lift").OK()
	id := w.await("lift", "NeedsAnswer", leftAt720).Questions[0].ID
	w.axislife("answer", "lift", id, "Maybe").Expect(2, "choose Correction, Typo, Reset, Step")
	w.axislife("answer", "lift", "0123456789", "Typo").Expect(2, "not open")

	w.axislife("answer", "lift", id, "Typo", "--by", "Kim").Expect(0, "recorded the answer Typo", "--undo "+id)
	status := w.await("lift", "ReplaceSoon", leftIfTypo)
	if c := fixture.Condition(status, v1alpha1.NeedsAnswer); c != (metav1.Condition{}) {
		w.T.Errorf("the condition stays: %+v", c)
	}
	w.axislife("history", "lift").Expect(0, "Answered Typo to the question "+id, "Kim")

	version := w.ledgerVersion()
	w.axislife("answer", "lift", id, "typo").Expect(0, "on record already")
	w.axislife("answer", "lift", id, "Reset").Expect(2, "it has the answer Typo", "--undo "+id)
	if w.ledgerVersion() != version {
		w.T.Error("a second answer has changed the ledger")
	}

	w.axislife("record", "lift", "--undo", id).Expect(0, "took back", "question "+id)
	w.await("lift", "NeedsAnswer", leftAt720)
	w.axislife("answer", "lift", id, "Step").OK()
	w.await("lift", "LifeUsedUp", 0)
}

func thoseThatMatterComeFirst(w workshop) {
	w.apply("a-sound", w.installed(-90))
	w.readMonthly("a-sound", -90, 0)
	w.axislife("questions").Expect(0, "No question is open.")

	// 20 weeks unread are 1,344 km by the plan, and 672 km more at worst: nine points of its life.
	w.apply("b-unread", w.installed(-141))
	w.await("b-unread", "", 1-1344/lifeAt30Kg)
	w.dropDigit("c-slipped").OK()
	w.await("c-slipped", "NeedsAnswer", leftAt720)
	var got []string
	for _, row := range w.questions() {
		got = append(got, fmt.Sprint(row.Axis, " ", row.Kind, " ", row.Matters))
	}
	quiet := slices.Index(got, "b-unread NoRecentReading false")
	if quiet < 1 || got[0] != "c-slipped ReadingDoesNotFit true" {
		w.T.Errorf("%q", got)
	}
	w.axislife("questions", "a-sound").Expect(0, "No question is open.")
	w.axislife("questions", "typo").Expect(2, `there is no axis "typo"`)
}

func theNextExportLacksAReplacement(w workshop) {
	export := func(days int) string { return "name,at,action\nlift," + w.day(days) + ",Replaced\n" }
	w.apply("lift", w.installed(-1500))
	w.axislife("record", "lift", "--total-km", "14400", "--at", w.day(0)).OK()
	w.load(export(-385)).OK()
	w.await("lift", "", 1-385*9.6/lifeAt30Kg)

	w.load(export(-750)).Expect(0, "is no longer listed. Did it happen?")
	q := w.asked(w.await("lift", "NeedsAnswer", 1-385*9.6/lifeAt30Kg), "ReplacementWithdrawn", "Happened", "Never")
	w.axislife("answer", "lift", q.ID, "Never").OK()
	w.await("lift", "ReplaceSoon", 1-750*9.6/lifeAt30Kg)

	w.load(export(-385)+"lift,"+w.day(-750)+",Replaced\n").Expect(0, "does not count")
	w.axislife("record", "lift", "--lubricated").Expect(0, "with 5.1 % of its life left")
}

func checkKeepsItsExitCode(w workshop) {
	check := func(code int, fields ...string) *v1alpha1.AxisStatus {
		result := rig.Run(w.T, rig.Axislife, "check", "-o", "json", rig.Manifest(w.T, w.lift("lift", fields...)))
		result.Expect(code)
		var axes v1alpha1.AxisList
		fixture.Must(w.T, json.Unmarshal([]byte(result.Stdout), &axes))
		return &axes.Items[0].Status
	}
	// The hour meter shows 4,320 km, where 8,640 km were planned. If it missed the rest, the life is used up.
	status := check(0, w.installed(-900), "observedTravel: {totalHours: 7200}")
	w.asked(status, "LessThanExpected", "True", "Paused", "Missed")
	if life := status.RemainingLife; status.Reason != "NeedsAnswer" || !isShare(life.Percent, 1-4320/lifeAt30Kg) || *life.WorstPercent != 0 {
		w.T.Errorf("%s with %+v", status.Reason, life)
	}
	if status = check(1, w.installed(-900)); status.Reason != "LifeUsedUp" {
		w.T.Errorf("an axis that has run for 900 days has the reason %s", status.Reason)
	}
}
