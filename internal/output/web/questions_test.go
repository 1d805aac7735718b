package web

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
)

// afterShutdown adds an axis that has shown only 1,000 km of the 1,728 km of its 100 days.
func (f *floor) afterShutdown(namespace, name string) {
	f.install(namespace, name, 100)
	f.read(name, daysAgo(0), 1000)
}

func (f *floor) open() (counts []int32) {
	for _, axis := range f.Axes {
		counts = append(counts, axis.Status.OpenQuestions)
	}
	return counts
}

func TestOneAnswerGoesToManyAxesAndIsUndone(t *testing.T) {
	f := newFloor(t)
	for _, name := range []string{"a", "b", "c", "d"} {
		f.afterShutdown("line-1", name)
	}
	f.afterShutdown("closed", "e")
	f.axis("a").Spec.DisplayName = "<script>"
	list := f.send("Kim", "/questions").expect(http.StatusOK, "Less travel than expected 5", "The meter missed some travel: 77 % of the life left").lacks("<script>")
	ticked := list.values("ticked")
	if len(ticked) != 4 {
		t.Fatalf("Kim can tick %q", ticked)
	}
	f.send("Bo", "/axes/line-1/c/answer", "question", f.firstQuestion("c"), "answer", "Missed", "once", "a").expect(http.StatusOK)
	f.send("Bo", "/axes/line-1/d/answer", "question", f.firstQuestion("d"), "answer", "Paused", "once", "a").expect(http.StatusOK)

	form := each("ticked", append(ticked, "closed/e/"+f.firstQuestion("e"), "line-1/<script>/0"), "kind", "LessThanExpected", "answer", "Paused", "once", "a")
	for range 2 {
		list = f.send("Kim", "/questions", form...).lacks("<script>").expect(http.StatusConflict,
			"Recorded 3 answers: The axis stood still for a while <script> b d It had that answer already.",
			"c: not recorded. Bo has given another answer.", "e: not recorded. Your login may not record", "line-1/<script>: not recorded. There is no such axis.")
	}
	if open := f.open(); !slices.Equal(open, []int32{0, 0, 0, 0, 1}) {
		t.Errorf("open: %v", open)
	}

	undo := each("sent", list.values("sent"), "once", "b")
	f.send("Vera", "/questions/undo", undo...).expect(http.StatusForbidden, "b: not recorded")
	f.send("Kim", "/questions/undo?q=b", undo...).expect(http.StatusOK, "Took back 2 answers")
	if open := f.open(); !slices.Equal(open, []int32{1, 1, 0, 0, 1}) {
		t.Errorf("open after the undo: %v", open)
	}
	f.send("Kim", "/questions", form...).expect(http.StatusConflict, "b: not recorded. This form was sent before")

	t.Log("an old receipt does not take back a newer answer")
	f.send("Bo", "/axes/line-1/b/answer", "question", f.firstQuestion("b"), "answer", "True", "once", "b").expect(http.StatusOK)
	f.send("Kim", "/questions/undo", each("sent", list.values("sent"), "once", "c")...).expect(http.StatusConflict, "taken back already")
	if open := f.axis("b").Status.OpenQuestions; open != 0 {
		t.Errorf("%d are open", open)
	}
}

func TestListFollowsFiltersAndRights(t *testing.T) {
	f := newFloor(t)
	f.afterShutdown("line-1", "quiet")
	f.slip("line-2", "urgent")
	f.afterShutdown("closed", "secret")
	f.install("line-1", "sound", 1)
	for path, want := range map[string]string{"/questions": "urgent urgent quiet", "/questions?cell=line-1/": "quiet", "/questions?q=urg": "urgent urgent", "/questions?health=Healthy": "quiet"} {
		var names []string
		for _, value := range f.send("Kim", path).values("ticked") {
			names = append(names, strings.Split(value, "/")[1])
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%s offers %q, want %q", path, got, want)
		}
	}
	f.send("Kim", "/?cell=line-1/").expect(http.StatusOK, "Questions 1")
	f.send("Kim", "/questions?q=sound").expect(http.StatusOK, "No question is open here")
	f.send("Kim", "/questions?cell=line-1/gone").expect(http.StatusOK, "No axis matches").lacks("No question is open")
	f.send("Vera", "/questions").expect(http.StatusOK, "What happened?", "but not record").lacks(`name="ticked"`, `name="answer"`)
	f.send("", "/questions").expect(http.StatusOK, "secret", "Log in to answer").lacks(`name="ticked"`, `name="answer"`)
	form := []string{"ticked", "closed/secret/" + f.firstQuestion("secret"), "answer", "Paused", "once", "a"}
	f.send("", "/questions", form...).expect(http.StatusUnauthorized, "Log in first")

	f.policy.RequireLogin = true
	f.send("Kim", "/questions").expect(http.StatusOK, "quiet").lacks("secret")
	f.send("Kim", "/questions", form...).expect(http.StatusBadRequest, "There is no such axis")
}

func TestJoinIsNeverGivenToMany(t *testing.T) {
	f := renamed(t)
	list := f.send("Kim", "/questions").expect(http.StatusOK, "Axes that may have a new name", "say so on the page of the axis")
	if answers := list.values("answer"); !slices.Equal(answers, []string{"Other"}) {
		t.Errorf("it offers %q", answers)
	}
	f.send("Kim", "/questions", each("ticked", list.values("ticked"), "answer", "Same", "sure", "on", "once", "a")...).expect(http.StatusBadRequest, "cannot be undone")
	if len(f.joins) > 0 {
		t.Errorf("joined: %q", f.joins)
	}
}

func TestListAndItsFormAreBounded(t *testing.T) {
	f := newFloor(t)
	for i := range pageSize + 2 {
		f.afterShutdown("line-1", fmt.Sprint("a", i))
	}
	ticked := f.send("Kim", "/questions").expect(http.StatusOK, "And 2 more").values("ticked")
	for _, tooMuch := range [][]string{nil, append(ticked, "line-1/a/b"), {ticked[0], strings.Repeat("x", maxFormBytes)}} {
		f.send("Kim", "/questions", each("ticked", tooMuch, "answer", "Paused", "once", "a")...).expect(http.StatusBadRequest, "up to 200", "And 2 more")
	}
	f.send("Kim", "/questions", each("ticked", ticked, "answer", "Paused", "once", "a")...).expect(http.StatusOK, "Recorded 200 answers", "Less travel than expected 2")
}
