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

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/output/history"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

const recordPath = "/axes/line-1/lift/record"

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

func TestRecordingOnThePage(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t, "--tls")
	yesterday := time.Now().UTC().AddDate(0, 0, -1)
	s.Put(fixture.With(t, fmt.Sprintf("observedTravel: {totalKm: 1200, at: %q}", yesterday.Format(time.RFC3339))))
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
	kim.Post(recordPath, buttonOf(t, read("121"), "undo")...).Expect(http.StatusOK, "Took back the reading of 121 km")
	s.AwaitAxis(lift, rig.Total(1200))
	confirm := buttonOf(t, read("2000"), "confirm")
	kim.Post(recordPath, confirm...).Expect(http.StatusOK, "Recorded:")
	s.AwaitAxis(lift, rig.Total(2000))
	reset := read("0.5")
	reset.Expect(http.StatusOK, "the reading of 2000 km was wrong")
	kim.Post(recordPath, confirm...).Expect(http.StatusOK) // an old tab settles nothing new
	kim.Post(recordPath, buttonOf(t, reset, "rebase")...).Expect(http.StatusOK, "Recorded:")
	s.AwaitAxis(lift, rig.Total(2000.5))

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
	visitors := map[string]*rig.Visitor{}
	for _, name := range []string{"Kim", "Bo"} {
		_, token := s.AddUser(name, "recorder")
		visitors[name] = rig.NewVisitor(t, s.URL)
		visitors[name].Headers.Set("Authorization", "Bearer "+token)
	}
	kim, bo, day := visitors["Kim"], visitors["Bo"], now.AddDate(0, 0, -3).Format(time.DateOnly)
	kim.Post(recordPath, "do", "reading", "unit", "km", "total", "1700", "day", day, "once", "a").Expect(http.StatusOK, "does not count yet", "Rated life used up")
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

func TestGreasingRoundAndTheSamplesGuest(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t, "--sample")
	s.Put(fixture.With(t, "observedTravel: {totalKm: 1200}"))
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
