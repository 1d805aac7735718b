package e2e

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/output/history"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

const (
	liftPath   = "/axes/line-1/lift"
	recordPath = liftPath + "/record"
	answerPath = liftPath + "/answer"
)

func historyOf(s rig.Server) (rows []history.Row) {
	fixture.Must(s.T, json.Unmarshal([]byte(s.Axislife("history", "lift", "-n", "line-1", "-o", "json").OK()), &rows))
	return slices.DeleteFunc(rows, func(row history.Row) bool { return row.Source != "page" })
}

// buttonOf returns the fields that a button on a page sends.
func buttonOf(t *testing.T, page rig.Result, action string) (fields []string) {
	t.Helper()
	form := regexp.MustCompile(`<form [^>]+>((?:<input [^>]+>)+)<button id="do-` + action).FindStringSubmatch(page.Stdout)
	if form == nil {
		t.Fatalf("no button to %s in %s", action, page.Stdout)
	}
	for _, m := range regexp.MustCompile(`name="(\w+)" value="([^"]*)"`).FindAllStringSubmatch(form[1], -1) {
		fields = append(fields, m[1], m[2])
	}
	return fields
}

// answerButton returns the fields that the first button on a page for an answer sends.
func answerButton(t *testing.T, page rig.Result, answer string) []string {
	t.Helper()
	for form := range strings.SplitSeq(page.Stdout, "<form ") {
		if strings.Contains(form, `name="answer" value="`+answer+`"`) {
			return append(slices.Concat(fieldsOf(form, "once"), fieldsOf(form, "question")), "answer", answer)
		}
	}
	t.Fatalf("no button for %s in %s", answer, page.Stdout)
	return nil
}

// fieldsOf returns the fields of a page that have a name, as names and values in turn.
func fieldsOf(page, name string) (fields []string) {
	for _, m := range regexp.MustCompile(`name="`+name+`" value="([^"]*)"`).FindAllStringSubmatch(page, -1) {
		fields = append(fields, name, m[1])
	}
	return fields
}

// undoButton returns the fields that the first Undo on a page sends.
func undoButton(page rig.Result) []string {
	return slices.Concat(fieldsOf(page.Stdout, "fact")[:2], fieldsOf(page.Stdout, "once")[:2], []string{"do", "undo"})
}

// visitorAs adds a user, and returns them at the page.
func visitorAs(s *rig.Standalone, name, role string) *rig.Visitor {
	_, token := s.AddUser(name, role)
	visitor := rig.NewVisitor(s.T, s.URL)
	visitor.Headers.Set("Authorization", "Bearer "+token)
	return visitor
}

// greasedAt returns the field of a spec that lists a greasing 35 days ago.
func greasedAt(km int) string {
	return fmt.Sprintf("maintenance: [{action: Lubricated, at: %q, atKm: %d}]", time.Now().UTC().AddDate(0, 0, -35).Format(time.RFC3339), km)
}

func because(reason string) func(*v1alpha1.AxisStatus) bool {
	return func(s *v1alpha1.AxisStatus) bool { return s.Reason == reason }
}

func TestRecordingOnThePage(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t, "--tls")
	yesterday := time.Now().UTC().AddDate(0, 0, -1)
	s.Put(fixture.With(t, fmt.Sprintf("{observedTravel: {totalKm: 1200, at: %q}, %s}", yesterday.Format(time.RFC3339), greasedAt(600))))
	_, token := s.AddUser("Kim Ōta", "recorder")
	kim := rig.NewVisitor(t, s.URL)
	kim.Post(recordPath, "do", "greased", "once", "a").Expect(http.StatusUnauthorized, "Nothing was recorded")
	kim.Post("/login?next=/axes/line-1/lift", "token", token).Expect(http.StatusOK, "Grease it: it has run", "I have greased it")

	t.Log("sending twice counts once, even across a restart")
	kim.Post(recordPath, "do", "greased", "once", "a").Expect(http.StatusOK, "Recorded:", "Kim Ōta", "Nothing needs doing")
	fixture.Must(t, s.Stop())
	s.Restart()
	kim.Post(recordPath, "do", "greased", "once", "a").Expect(http.StatusOK, "Recorded:")
	rows := historyOf(s.Server)
	if len(rows) != 1 || rows[0].By != "Kim Ōta" {
		t.Fatalf("%+v", rows)
	}
	kim.Post(recordPath, "do", "undo", "fact", rows[0].ID, "once", "b").Expect(http.StatusOK, "Took back the greasing", "Grease it")
	kim.Post(recordPath, "do", "undo", "fact", rows[0].ID, "once", "b").Expect(http.StatusOK, "Took back the greasing")
	kim.Post(recordPath, "do", "undo", "fact", rows[0].ID, "once", "another tab").Expect(http.StatusConflict, "taken back already")
	s.Axislife("record", "lift", "-n", "line-1", "--undo", rows[0].ID).Expect(0, "was taken back already")
	kim.Post(recordPath, "do", "greased", "once", "a").Expect(http.StatusOK, "taken back, and does not count", "Grease it")

	t.Log("a slip of the thumb is held, and each button settles it")
	read := func(total string) rig.Result {
		time.Sleep(time.Second) // readings of one second would mend each other
		page := kim.Post(recordPath, "do", "reading", "unit", "km", "total", total, "once", "c")
		if page.Expect(http.StatusOK, "does not count yet"); strings.Contains(page.Stdout, "axislife record") {
			t.Errorf("the page quotes a command: %s", page.Stdout)
		}
		return page
	}
	kim.Post(recordPath, undoButton(read("121"))...).Expect(http.StatusOK, "Took back the reading of 121 km")
	kim.Post(answerPath, answerButton(t, read("122"), "Typo")...).Expect(http.StatusOK, "The reading of 122 km was a typing mistake")
	s.AwaitAxis(lift, rig.Total(1200))
	correction := answerButton(t, read("2000"), "Correction")
	kim.Post(answerPath, correction...).Expect(http.StatusOK, "The reading of 2000 km is the true total")
	s.AwaitAxis(lift, rig.Total(2000))
	reset := answerButton(t, read("0.5"), "Reset")
	kim.Post(answerPath, correction...).Expect(http.StatusOK, "is lower than the 2000") // an old tab settles nothing new
	kim.Post(answerPath, reset...).Expect(http.StatusOK, "The meter was reset or changed before the reading of 0.5 km")
	s.AwaitAxis(lift, rig.Total(2000.5))
	beyondReach := read("90000") // it can only be wrong, so there is no question
	kim.Post(recordPath, buttonOf(t, beyondReach, "undo")...).Expect(http.StatusOK, "Took back the reading of 90")

	t.Log("a failure, and forms that are wrong")
	kim.Post(recordPath, "do", "replaced", "part", "Screw", "failed", "on", "once", "d").Expect(http.StatusOK, "Recorded:")
	if rows = historyOf(s.Server); rows[len(rows)-1].Kind != "failed" || !slices.Equal(rows[len(rows)-1].Components, []string{"Screw"}) {
		t.Errorf("%+v", rows)
	}
	kim.Post(recordPath, "do", "replaced", "part", "Screw", "part", "Guide", "once", "d").Expect(http.StatusOK, "Another replacement of that day (screw) still counts")
	rows = historyOf(s.Server)
	for want, fields := range map[string][]string{
		"Tick the parts": {"do", "replaced"}, "decimal point": {"do", "reading", "unit", "km", "total", "1,200"}, "in the future": {"do", "greased", "day", "2999-01-01"},
		"may have 200": {"do", "greased", "note", strings.Repeat("x", 201)}, "Choose what to record": {"do", "spec"},
	} {
		kim.Post(recordPath, append(fields, "once", "e")...).Expect(http.StatusBadRequest, "Nothing was recorded", want)
	}
	if axis := s.AwaitAxis(lift, rig.Total(2000.5)); axis.Generation != 1 || len(historyOf(s.Server)) != len(rows) {
		t.Errorf("a spec was edited, or a wrong form counted: generation %d", axis.Generation)
	}

	t.Log("another site cannot send a form, and logging out ends it")
	kim.Headers.Set("Origin", "https://elsewhere.example")
	kim.Post(recordPath, "do", "greased", "once", "f").Expect(http.StatusForbidden)
	kim.Headers.Del("Origin")
	kim.Post("/logout").Expect(http.StatusOK, "Log in")
	kim.Post(recordPath, "do", "greased", "once", "f").Expect(http.StatusUnauthorized)
}

func TestPageOnAnAxisWithOnlyAnInstallDate(t *testing.T) {
	t.Parallel()
	s, now := rig.StartStandalone(t), time.Now().UTC()
	s.Put(fixture.With(t, fmt.Sprintf("commissionedAt: %q", now.AddDate(0, 0, -1000).Format(time.RFC3339)))) // 17,280 km by the plan
	kim, bo, day := visitorAs(s, "Kim", "recorder"), visitorAs(s, "Bo", "recorder"), now.AddDate(0, 0, -3).Format(time.DateOnly)
	kim.Post(recordPath, "do", "reading", "unit", "km", "total", "1700", "day", day, "once", "a").Expect(http.StatusOK, "Needs an answer", "the meter shows 1700")
	bo.Post(recordPath, "do", "reading", "unit", "km", "total", "17000", "day", day, "once", "a").Expect(http.StatusOK, "takes the place of the reading of 1700 km")
	bo.Post(recordPath, "do", "greased", "day", "2016-01-01", "once", "b").Expect(http.StatusBadRequest, "before the axis was commissioned")

	t.Log("undoing one's own greasing leaves another's, and a stale round does not pass for a new one")
	round := []string{"axis", "line-1/lift", "once", "c"}
	kim.Post("/round", round...).Expect(http.StatusOK, "Recorded: 1 greasing")
	bo.Post(recordPath, "do", "greased", "once", "c").Expect(http.StatusOK, "one event with another entry")
	rows := historyOf(s.Server)
	kim.Post(recordPath, "do", "undo", "fact", rows[2].ID, "once", "d").Expect(http.StatusOK)
	s.AwaitAxis(lift, func(s *v1alpha1.AxisStatus) bool { return s.LastWork != nil && s.LastWork.By == "Bo" })
	bo.Post(recordPath, "do", "undo", "fact", rows[3].ID, "once", "d").Expect(http.StatusOK)
	kim.Post("/round", round...).Expect(http.StatusConflict, "still due")
}

func TestAnsweringOnThePage(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t)
	kim, bo, vera := visitorAs(s, "Kim", "recorder"), visitorAs(s, "Bo", "recorder"), visitorAs(s, "Vera", "viewer")
	s.Put(installed(t, "lift", 400)) // 400 × 17.28 = 6,912 km, which leaves 9 % and 40 days
	kim.Post(recordPath, "do", "greased", "once", "a").Expect(http.StatusOK)

	t.Log("a low first reading comes with its remedy")
	asked := kim.Post(recordPath, "do", "reading", "unit", "km", "total", "1000", "once", "a")
	asked.Expect(http.StatusOK, "Needs an answer", "about 6900\u00a0km were expected")
	missed, runsLess := answerButton(t, asked, "Missed"), answerButton(t, bo.Get(liftPath), "True")
	if page := vera.Get(liftPath); !strings.Contains(page.Stdout, "The meter missed some travel") || strings.Contains(page.Stdout, `name="answer"`) {
		t.Errorf("a viewer is shown %s", page.Stdout)
	}
	vera.Post(answerPath, missed...).Expect(http.StatusForbidden, "may not record")
	kim.Headers.Set("Origin", "https://elsewhere.example")
	for _, path := range []string{answerPath, "/questions", "/questions/undo"} {
		kim.Post(path, missed...).Expect(http.StatusForbidden, "cross-origin")
	}
	kim.Headers.Del("Origin")
	receipt := kim.Post(answerPath, missed...)
	receipt.Expect(http.StatusOK, "Recorded:", "the meter missed some travel", "Order a replacement")
	fixture.Near(t, "the total", s.AwaitAxis(lift, because("ReplaceSoon")).Status.Travel.TotalKm, 6912, 0.001)

	t.Log("whoever comes second is told so, and may answer after an undo")
	bo.Post(answerPath, runsLess...).Expect(http.StatusConflict, "no longer open", "Kim has given another answer")
	bo.Post(answerPath, missed...).Expect(http.StatusOK, "on record already")
	kim.Post(recordPath, undoButton(receipt)...).Expect(http.StatusOK, "Took back the answer", "Needs an answer")
	bo.Post(answerPath, runsLess...).Expect(http.StatusOK, "the axis really ran less", "Nothing needs doing")
	s.AwaitAxis(lift, rig.Total(1000))
}

func TestShutdownOnThePage(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t)
	kim := visitorAs(s, "Kim", "recorder")
	awaitOpen := func(name string, count int32) {
		t.Helper()
		s.AwaitAxis(types.NamespacedName{Namespace: "line-1", Name: name}, func(s *v1alpha1.AxisStatus) bool {
			return s.OpenQuestions == count && rig.Total(1037)(s)
		})
	}
	for _, name := range []string{"a", "b", "gone", "lift"} {
		s.Put(installed(t, name, 100))
		s.Axislife("record", name, "-n", "line-1", "--total-km", "1037").OK() // 60 days of 17.28 km
		awaitOpen(name, 1)
	}

	t.Log("a standstill on record spares the question")
	day := func(ago int) string { return time.Now().UTC().AddDate(0, 0, -ago).Format(time.DateOnly) }
	kim.Post(recordPath, "do", "stood", "from", day(50), "until", day(10), "once", "a").Expect(http.StatusOK, "Standstill from "+day(50)+" until "+day(10))
	awaitOpen("lift", 0)

	t.Log("one answer goes to the others, although one of them has gone")
	kim.Get("/").Expect(http.StatusOK, `<b class="count">3</b>`)
	form := append(fieldsOf(kim.Get("/questions").Stdout, "ticked"), "kind", "LessThanExpected", "answer", "Paused", "once", "b")
	s.Kubectl("delete", "axis,axisledger", "gone", "-n", "line-1").OK()
	rig.Await(t, s.URL, `<b class="count">2</b>`)
	receipt := kim.Post("/questions", form...)
	receipt.Expect(http.StatusBadRequest, "Recorded 2 answers", "line-1/gone: not recorded", "No question is open")
	awaitOpen("a", 0)
	awaitOpen("b", 0)
	kim.Post("/questions/undo", append(fieldsOf(receipt.Stdout, "sent"), "once", "c")...).Expect(http.StatusOK, "Took back 2 answers", "Less travel than expected")
	awaitOpen("a", 1)
	awaitOpen("b", 1)
}

func TestJoiningTwoHistoriesOnThePage(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t)
	kim := visitorAs(s, "Kim", "recorder")
	old := fixture.With(t, "assetId: AX-1")
	old.Name = "old"
	s.Put(old)
	s.Axislife("record", "old", "-n", "line-1", "--total-km", "8000").OK()
	s.Kubectl("delete", "axis", "old", "-n", "line-1").OK()
	s.Put(fixture.With(t, "assetId: AX-1"))
	rig.Await(t, s.URL+liftPath, "The history of old has lost its axis")

	page := kim.Get(liftPath)
	page.Expect(http.StatusOK, "It cannot be undone")
	same := answerButton(t, page, "Same")
	kim.Post(answerPath, same...).Expect(http.StatusBadRequest, "cannot be undone")
	kim.Post("/questions", append(fieldsOf(kim.Get("/questions").Stdout, "ticked"), "answer", "Same", "once", "a")...).Expect(http.StatusBadRequest, "cannot be undone")
	page = kim.Post(answerPath, append(same, "sure", "on")...)
	if page.Expect(http.StatusOK, "The two histories are joined", "Rated life used up"); strings.Contains(page.Stdout, ">Undo<") {
		t.Errorf("it offers an undo: %s", page.Stdout)
	}
	s.AwaitAxis(lift, rig.Total(8000))
	kim.Post(answerPath, append(same, "sure", "on")...).Expect(http.StatusConflict, "no longer open")
}

func TestGreasingRoundAndTheSamplesGuest(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t, "--sample")
	s.Put(fixture.With(t, "{observedTravel: {totalKm: 1200}, "+greasedAt(600)+"}"))
	guest := rig.NewVisitor(t, s.URL)
	due := regexp.MustCompile(`(?s)Due now.*?</fieldset>`).FindString(guest.Get("/round").Stdout)
	fields := []string{"once", "a", "axis", "sample-factory/gone"}
	for _, m := range regexp.MustCompile(`name="axis" value="([^"]+)"`).FindAllStringSubmatch(due, -1) {
		fields = append(fields, "axis", m[1])
	}
	guest.Post("/round", fields...).Expect(http.StatusUnauthorized, "Recorded: 1 greasing", "lift was not recorded. Log in", "no such axis")
	rig.Eventually(t, func() error {
		return holds(fmt.Sprint(strings.Count(s.Kubectl("get", "axes", "-A").OK(), "Grease"), " due"), "1 due")
	})
	guest.Post(recordPath, "do", "greased", "once", "a").Expect(http.StatusUnauthorized)
	const stacker = "/axes/sample-factory/stacker"
	fixture.Must(t, holds(s.Output(), "axislife questions stacker -n sample-factory"))
	guest.Post(stacker+"/answer", answerButton(t, guest.Get(stacker), "Typo")...).Expect(http.StatusOK, "Recorded:", "Order a replacement: the guide")
	s.Kubectl("label", "axis", "lift", "-n", "line-1", "axislife.dev/sample=true").OK()
	rig.Await(t, s.URL+"/axes/line-1/lift", "Sample data")
	guest.Post(recordPath, "do", "greased", "once", "a").Expect(http.StatusForbidden, "may not record")
}

// checkRights holds a server and its page to the three roles. The axis line-1/lift must exist.
func checkRights(t *testing.T, page string, user func(role string) (rig.Server, string)) {
	for _, role := range []struct {
		name           string
		records, edits bool
	}{{"viewer", false, false}, {"recorder", true, false}, {"editor", true, true}} {
		s, token := user(role.name)
		s.T = t
		expect := func(r rig.Result, allowed bool, success, refusal int) {
			t.Helper()
			if allowed {
				r.Expect(success)
			} else if r.Expect(refusal); !strings.Contains(r.Stderr+r.Stdout, "forbidden") && !strings.Contains(r.Stdout, "may not record") {
				t.Errorf("%s: %s%s", role.name, r.Stdout, r.Stderr)
			}
		}
		s.Kubectl("auth", "whoami").Expect(0, role.name)
		s.Kubectl("get", "axes", "-n", "line-1").OK()
		if got := s.Kubectl("auth", "can-i", "update", "axisledgers", "-n", "line-1").Stdout; strings.HasPrefix(got, "yes") != role.records {
			t.Errorf("%s can-i: %s", role.name, got)
		}
		expect(s.Kubectl("get", "cells,axisledgers,events", "-n", "line-1"), role.name != "recorder", 0, 1)
		expect(s.Axislife("record", "lift", "-n", "line-1", "--lubricated"), role.records, 0, 2)
		expect(s.Kubectl("label", "axis", "lift", "-n", "line-1", "cell=packing"), role.edits, 0, 1)
		expect(s.Kubectl("patch", "axis", "lift", "-n", "line-1", "--subresource=status", "--type=merge", "-p", `{"status":{"health":"Healthy"}}`), false, 0, 1)
		if !role.edits {
			expect(s.Axislife("move", "lift", "hoist", "-n", "line-1"), false, 0, 2)
			s.Kubectl("get", "axisledger", "hoist", "-n", "line-1").Expect(1, "not found")
		}
		expect(s.Kubectl("delete", "axisledger", "lift", "-n", "line-1"), false, 0, 1)
		expect(s.Kubectl("delete", "crd", "cells.axislife.dev"), false, 0, 1)

		own, proxied := rig.NewVisitor(t, page), rig.NewVisitor(t, page)
		own.Post("/login", "token", token).Expect(http.StatusOK, role.name+"</bdi>")
		proxied.Headers.Set("X-Forwarded-Access-Token", token)
		for i, visitor := range []*rig.Visitor{own, proxied} {
			if page := visitor.Get("/axes/line-1/lift").Stdout; strings.Contains(page, "I have greased it") != role.records || strings.Contains(page, "but not record") == role.records {
				t.Errorf("%s is offered the wrong thing: %s", role.name, page)
			}
			expect(visitor.Get(recordPath), role.records, http.StatusOK, http.StatusForbidden)
			expect(visitor.Post(recordPath, "do", "greased", "once", fmt.Sprint(i)), role.records, http.StatusOK, http.StatusForbidden)
		}
	}
}

func TestStandaloneUsers(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t, "--require-login")
	s.Put(fixture.With(t, "observedTravel: {totalKm: 1200}"))
	checkRights(t, s.URL, func(role string) (rig.Server, string) { return s.AddUser(role, role) })

	kim, token := s.AddUser("Kim", "editor")
	kim.Kubectl("apply", "-f", rig.Manifest(t, fixture.Lift("line-2", "new"))).OK()
	s.Axislife("user", "add", "kim", "--role", "viewer", "--data-dir", s.Dir).Expect(2, "already")
	s.Axislife("user", "add", "Lee", "--role", "viewer", "--data-dir", t.TempDir()).Expect(2, "never run on")
	s.Axislife("user", "list", "--data-dir", s.Dir).Expect(0, "Kim", "recorder")
	if strings.Contains(read(t, filepath.Join(s.Dir, "users.json")), token) {
		t.Error("a token is stored as it is")
	}

	visitor := rig.NewVisitor(t, s.URL)
	for path, status := range map[string]int{"/": 200, "/axes/line-1/lift": 200, "/labels": 200, "/api/axes": 401, "/axes.csv": 401, "/calendar.ics": 401, "/metrics": 401} {
		if page := visitor.Get(path); page.Code != status || strings.Contains(page.Stdout, "KR55") {
			t.Errorf("%s without a login: %d %s", path, page.Code, page.Stdout)
		}
	}
	rig.Await(t, s.URL+"/metrics", "KR55", "Authorization", "Bearer "+token)
	visitor.Post("/login", "token", read(t, kim.Kubeconfig)).Expect(http.StatusOK, "KR55")

	s.Axislife("user", "revoke", "Kim", "--data-dir", s.Dir).OK()
	kim.Kubectl("get", "axes").Expect(1, "logged in")
	if page := visitor.Post(recordPath, "do", "greased", "once", "late"); strings.Contains(page.Stdout, "Recorded:") {
		t.Error("a revoked user has recorded")
	}
	rig.Eventually(t, func() error { return holds(visitor.Get("/").Stdout, "Your token") })
}

func TestRestoreFromAnAutomaticBackup(t *testing.T) {
	t.Parallel()
	elsewhere := t.TempDir()
	s := rig.StartStandalone(t, "--backup-dir", elsewhere)
	s.Put(fixture.With(t, "observedTravel: {totalKm: 1200}"))
	s.Axislife("record", "lift", "-n", "line-1", "--total-km", "1300", "--replaced=Screw").OK()
	before := s.AwaitAxis(lift, rig.Total(1300)).Status
	fixture.Must(t, s.Stop())
	s.Restart()
	var newest string
	rig.Eventually(t, func() error {
		backups, err := filepath.Glob(filepath.Join(elsewhere, "2*.yaml"))
		if err != nil || len(backups) == 0 {
			return errors.Join(err, errors.New("there is no backup"))
		}
		newest = slices.Max(backups)
		return holds(read(t, newest), "totalKm: 1300")
	})

	s.Kill()
	fixture.Must(t, os.RemoveAll(s.Dir))
	s.Restart()
	s.Server = rig.Connect(t, s.Kubeconfig)
	s.Axislife("restore", newest).Expect(0, "Restored 2 of 2")
	if after := s.AwaitAxis(lift, rig.Total(1300)).Status; !reflect.DeepEqual(after.Components, before.Components) || after.LastWork.Action != v1alpha1.Replaced {
		t.Errorf("%+v\n%+v", before, after)
	}
}
