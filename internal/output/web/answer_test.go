package web

import (
	"errors"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
)

const (
	liftPath   = "/axes/line-1/lift"
	answerPath = liftPath + "/answer"
	recordPath = liftPath + "/record"
)

func TestAnswerAndUndo(t *testing.T) {
	f := newFloor(t)
	f.slip("line-1", "lift")
	id := f.firstQuestion("lift")
	f.send("", "/").expect(http.StatusOK, "Questions 2", "90 % at worst 7.8 %")
	page := f.send("Kim", liftPath).expect(http.StatusOK,
		"Needs an answer: 90 % of the life is left, but it may be only 7.8 %.", "The reading of 700 km on 2026-03-01 is lower than the 7000 km of 2026-02-28",
		"was wrong 90 % of the life left. No replacement is due. Assumed for now", "It is a typing mistake 8 % of the life left. Order a replacement.")

	form := []string{"question", id, "answer", "Typo", "once", page.values("once")[0]}
	receipt := f.send("Kim", answerPath, form...).expect(http.StatusOK, "Recorded: The reading of 700 km was a typing mistake", "Order a replacement: the guide has 8 %")
	receipt.lacks(`name="question"`)
	f.send("Kim", answerPath, form...).expect(http.StatusOK, "Recorded: The reading of 700 km was a typing mistake")
	if facts := f.send("Kim", liftPath).values("fact"); !slices.Equal(facts, receipt.values("fact")[:1]) {
		t.Errorf("the history can undo %q", facts)
	}

	again := f.send("Kim", recordPath, "do", "undo", "fact", receipt.values("fact")[0], "once", "a").expect(http.StatusOK, "Took back the answer", "Needs an answer")
	once := again.values("once")[0]
	f.send("Kim", answerPath, "question", id, "answer", "Correction", "once", once).expect(http.StatusOK, "The reading of 700 km is the true total", "the meter shows 700 km, but about 7000 km were expected")
}

func TestTwoPeopleAnswerAtOnce(t *testing.T) {
	f := newFloor(t)
	f.slip("line-1", "lift")
	id := f.firstQuestion("lift")
	f.send("Kim", answerPath, "question", id, "answer", "Typo", "once", "a").expect(http.StatusOK)
	f.send("Bo", answerPath, "question", id, "answer", "Correction", "once", "a").expect(http.StatusConflict,
		"This question is no longer open", "Nothing was recorded. Kim has given another answer. The reading of 700 km was a typing mistake.")
	same := f.send("Bo", answerPath, "question", id, "answer", "Typo", "once", "a").expect(http.StatusOK, "Kim That answer was on record already.")
	if facts := same.values("fact"); len(facts) != 1 {
		t.Errorf("only the history should have an Undo, but there are %q", facts)
	}
	f.send("Bo", answerPath, "question", "0123456789", "answer", "Typo", "once", "a").expect(http.StatusConflict, "a newer entry has settled it")
}

func TestAnswersThatAreRefused(t *testing.T) {
	f := newFloor(t)
	f.slip("line-1", "lift")
	id := f.firstQuestion("lift")
	for _, c := range []struct {
		user, question, answer, once string
		status                       int
		want                         string
	}{
		{"", id, "Typo", "a", http.StatusUnauthorized, "Log in"},
		{"Vera", id, "Typo", "a", http.StatusForbidden, "may not record"},
		{"Kim", id, "Reset", "a", http.StatusConflict, "rule that answer out"}, // 700 km in a day, at 43 km at most
		{"Kim", id, "<script>", "a", http.StatusConflict, "rule that answer out"},
		{"Kim", id, "", "a", http.StatusBadRequest, "Choose one of the answers"},
		{"Kim", "<script>", "Typo", "a", http.StatusBadRequest, "Choose one of the answers"},
		{"Kim", id, "Typo", "", http.StatusBadRequest, "Load the page again"},
	} {
		f.send(c.user, answerPath, "question", c.question, "answer", c.answer, "once", c.once).expect(c.status, "Nothing was recorded", c.want).lacks("<script>")
	}
	for _, reader := range []string{"", "Vera"} {
		f.send(reader, liftPath).expect(http.StatusOK, "What happened?", "It is a typing mistake 8 % of the life left").lacks(`name="answer"`)
	}
}

func TestChangeHasADay(t *testing.T) {
	f := newFloor(t)
	f.install("line-1", "lift", 500)
	f.read("lift", daysAgo(0), 8640)
	fixture.Edit(t, f.axis("lift"), "loadCase: {masses: [{massKg: 15, positionMm: {across: 40, normal: 193}}]}")
	f.axis("lift").Generation++
	f.clock.Step(time.Hour)
	if status := f.reconcile("lift"); status.Health != v1alpha1.Critical {
		t.Fatalf("%+v", status)
	}
	f.send("", "/").expect(http.StatusOK, "Rated life used up Needs an answer")
	f.send("Kim", liftPath).expect(http.StatusOK, "Critical Rated life used up", "This needs an answer", "Did the machine change?", "The day of the change")

	form := []string{"question", f.firstQuestion("lift"), "answer", "Change", "once", "a", "day"}
	for day, want := range map[string]string{"2026-03-03": "in the future", "2020-01-01": "before the axis was commissioned", "soon": "Give the day"} {
		f.send("Kim", answerPath, append(form, day)...).expect(http.StatusBadRequest, want)
	}
	f.send("Kim", answerPath, append(form, "2025-05-05")...).expect(http.StatusOK, "Recorded: The machine changed on 2025-05-05")
	// 200 days at 30 kg, and 300 at half the load, which gives eight times the life.
	fixture.Near(t, "the life left", f.axis("lift").Status.RemainingLife.Percent, 100*(1-17.28*(200+300.0/8)/fixture.LifeKm), 0.02)
}

func TestQuestionsBeyondThoseInStatusCanBeAnswered(t *testing.T) {
	f := newFloor(t)
	f.install("line-1", "lift", 0)
	// Each load stands for 60 days. That takes 4 % of the life at 20 kg and 14 % at 30 kg, so each edit is worth asking about.
	for i, kg := range []float64{20, 31, 21, 32, 22} {
		f.clock.Step(60 * 24 * time.Hour)
		f.read("lift", f.clock.Now(), float64(i+1)*60*17.28)
		f.axis("lift").Spec.LoadCase.Masses[0].MassKg = kg
		f.axis("lift").Generation++
		f.reconcile("lift")
	}
	status := f.axis("lift").Status
	page := f.send("Kim", liftPath).expect(http.StatusOK, "Did the machine change?")
	ids := slices.Compact(page.values("question"))
	if len(status.Questions) != 3 || len(ids) != 5 || len(f.send("Kim", "/questions").values("ticked")) != 5 {
		t.Fatalf("the page asks %q, and status %+v", ids, status.Questions)
	}
	f.send("Kim", answerPath, "question", ids[4], "answer", "Change", "once", "a").expect(http.StatusOK, "Recorded: The machine changed on")
	if open := f.axis("lift").Status.OpenQuestions; open != 4 {
		t.Errorf("%d are open", open)
	}
}

func TestQuietQuestionIsCalm(t *testing.T) {
	f := newFloor(t)
	f.install("line-1", "lift", 100)
	f.read("lift", daysAgo(0), 1000) // of 1,728 km
	f.send("Kim", liftPath).expect(http.StatusOK, "Nothing needs doing", "This question can wait", "The worst answer leaves 77 % of the life").lacks("This needs an answer")
	f.send("Kim", "/").expect(http.StatusOK, "Questions 1").lacks("at worst")
}

func TestHeldReadingIsAskedAboutHoweverLittleHangsOnIt(t *testing.T) {
	f := newFloor(t)
	f.install("line-1", "lift", 10)
	f.read("lift", daysAgo(1), 150)
	page := f.send("Kim", recordPath, "do", "reading", "unit", "km", "total", "15", "once", "a").expect(http.StatusOK, "does not count yet", "This needs an answer")
	if answers := page.lacks("What to do").values("answer"); f.axis("lift").Status.OpenQuestions != 0 || !slices.Equal(answers, []string{"Typo", "Reset", "Correction", "Step"}) {
		t.Errorf("the answers are %q", answers)
	}
	f.send("Kim", answerPath, "question", page.values("question")[0], "answer", "Step", "once", "a").expect(http.StatusOK, "Nothing needs doing", "Travelled 165 km")
}

func TestAxisWithNoRecentReadingAsksForOne(t *testing.T) {
	f := newFloor(t)
	f.install("line-1", "lift", 308) // 44 weeks: 5,322 km by the plan, and more than its life at 1.5 times that
	page := f.send("Kim", liftPath).expect(http.StatusOK, "Needs an answer: 30 % of the life is left", "At worst, 0 % of the life is left. Give a reading")
	f.send("Kim", answerPath, "question", page.values("question")[0], "answer", "AsEstimated", "once", "a").expect(http.StatusOK,
		"Recorded: The estimated travel is right up to 2026-03-01", "Nothing needs doing")
}

func TestAssetIDInAQuestionStaysText(t *testing.T) {
	f := newFloor(t)
	f.install("line-1", "lift", 200)
	f.read("lift", daysAgo(1), 7000) // twice its plan, which is all that another machine would go by
	for _, id := range []string{"<script>2026-01-01", "AX-2"} {
		f.axis("lift").Spec.AssetID = id
		f.axis("lift").Generation++
		f.clock.Step(48 * time.Hour)
		f.reconcile("lift")
	}
	for _, path := range []string{liftPath, "/questions"} {
		f.send("Kim", path).expect(http.StatusOK, "The asset id changed from <script> 2026-01-01 to AX-2").lacks("<script>", "cannot be undone")
	}
	ticked := f.send("Kim", "/questions").values("ticked")
	f.send("Kim", "/questions", each("ticked", ticked, "answer", "Same", "once", "a")...).expect(http.StatusOK, "Recorded 1 answer", "Undo")
}

func TestAnswerAboutTheTotalAtAReplacementNamesThatTotal(t *testing.T) {
	f := newFloor(t)
	f.install("line-1", "lift", 400)
	f.read("lift", daysAgo(200), 3456)
	f.read("lift", daysAgo(0), 6912)
	fixture.Edit(t, f.axis("lift"), `maintenance: [{action: Replaced, at: "2025-11-21T06:00:00Z", atKm: 518}]`) // for 5,184 km
	f.axis("lift").Generation++
	f.reconcile("lift")
	f.send("Kim", answerPath, "question", f.firstQuestion("lift"), "answer", "Typo", "once", "a").expect(http.StatusOK,
		"Recorded: The total at the replacement of 2025-11-21 was a typing mistake")
}

// renamed leaves the ledger of a worn axis "old" behind, and adds a "lift" that may be it.
func renamed(t *testing.T) *floor {
	f := newFloor(t)
	f.install("line-1", "old", 406)
	f.read("old", daysAgo(1), 7000)
	f.Axes = nil
	f.clock.Step(48 * time.Hour)
	f.install("line-1", "lift", 10)
	return f
}

func TestJoinIsWarnedOfAndCannotBeUndone(t *testing.T) {
	f := renamed(t)
	f.send("Kim", liftPath).expect(http.StatusOK, "The history of old has lost its axis", "It cannot be undone. I am sure")
	id := f.firstQuestion("lift")
	for _, answer := range []string{"Same", "sAME"} {
		f.send("Kim", answerPath, "question", id, "answer", answer, "once", "a").expect(http.StatusBadRequest, "cannot be undone")
	}
	if len(f.joins) > 0 {
		t.Fatal("it is joined unasked")
	}
	f.joinRefusal = errors.New("line-1/lift looks like another axis; add --force")
	f.send("Kim", answerPath, "question", id, "answer", "Same", "sure", "on", "once", "a").expect(http.StatusConflict, "look like different machines")
	f.joinRefusal = nil
	receipt := f.send("Kim", answerPath, "question", id, "answer", "Same", "sure", "on", "once", "a")
	if receipt.expect(http.StatusOK, "The two histories are joined").lacks(">Undo<"); strings.Join(f.joins, " ") != "old" {
		t.Errorf("joined: %q", f.joins)
	}
	f.send("Kim", answerPath, "question", id, "answer", "Other", "once", "a").expect(http.StatusOK, "It is not the machine that had the name old", "Undo")
}
