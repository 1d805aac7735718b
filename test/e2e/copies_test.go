package e2e

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

// applyCopy applies a lift of one of several machines of a type.
func (w workshop) applyCopy(name, machine string, fields ...string) {
	w.T.Helper()
	axis := w.lift(name, fields...)
	axis.Labels = map[string]string{"type": w.namespace, "machine": machine}
	w.Put(axis)
}

func TestCopiesOfOneMachine(t *testing.T) {
	inWorkshops(t, map[string]func(workshop){"one-meter": oneMeterForAMachine, "one-commit": oneAnswerForACommit, "two-sites": sitesTogether})
}

func oneMeterForAMachine(w workshop) {
	for name, machine := range map[string]string{"m1-x": "m1", "m1-z": "m1", "m2-x": "m2"} {
		w.applyCopy(name, machine, w.installed(-100))
	}
	w.axislife("record", "-l", "machine=m1", "--total-km", "900").Expect(2, "a total in km is one axis's")
	w.axislife("record", "-l", "machine=m3", "--lubricated").Expect(2, "no axis in the namespace")
	w.axislife("record", "-l", "", "--lubricated").Expect(2, "would pick every axis")
	w.axislife("record", "m2-x", "-l", "machine=m1", "--lubricated").Expect(2, "name none")
	w.axislife("record", "-l", "machine=m1", "--total-hours", "1600", "--lubricated", "--by", "Kim").Expect(0, "/m1-x: ", "/m1-z: ", "960 km") // at 0.6 km an hour
	w.axislife("record", "-l", "machine=m2", "--replaced", "Screw", "--dry-run").Expect(0, "/m2-x: ", "nothing is written")

	var rows []struct{ Axis, Kind, By, Login string }
	fixture.Must(w.T, json.Unmarshal([]byte(w.axislife("history", "-l", "machine", "-o", "json").OK()), &rows))
	var work []string
	for _, row := range rows {
		if row.Kind == "lubricated" || row.Kind == "replaced" {
			work = append(work, fmt.Sprint(row))
		}
	}
	if got := strings.Join(work, ""); got != "{m1-x lubricated Kim axislife}{m1-z lubricated Kim axislife}" {
		w.T.Errorf("the work is %s", got)
	}
	if sheet := w.axislife("export", "-l", "machine!=m1").OK(); !strings.Contains(sheet, "m2-x") || strings.Contains(sheet, "m1-") {
		w.T.Error(sheet)
	}
	w.axislife("export", "-l", "machine=m3").Expect(2, "no axis")
}

func oneAnswerForACommit(w workshop) {
	const stronger = "{modelCode: KR5520A-1100-0-00A0, ratings: {guide: {dynamicN: 76200, staticN: 123800}}}"
	for _, name := range []string{"m1", "m2", "m3"} {
		w.applyCopy(name, name, w.installed(-730), "observedTravel: {totalKm: 7008}")
	}
	commit := func(names []string, fields ...string) {
		for _, name := range names {
			w.applyCopy(name, name, append(fields, w.installed(-730), "observedTravel: {totalKm: 7008}")...)
		}
	}
	commit([]string{"m1", "m2"}, stronger)
	selector := "type=" + w.namespace
	w.Axislife("questions", "-l", selector).Expect(0, "/m1: question", "(DescriptionEdited)", "NotFitted")
	w.axislife("answer", "-l", selector, "Edited", "NotFitted").Expect(2, "give the kind of question")

	w.T.Log("with a second edit open, it asks which is meant")
	w.axislife("record", "m1", "--total-km", "7009").OK()
	commit([]string{"m1"}, stronger, kg20)
	refusal := w.axislife("answer", "-l", selector, "DescriptionEdited", "Change")
	refusal.Expect(2, "say which edit is meant", "on 2 of the axes", "on 1 of the axes")
	w.axislife("answer", "-l", selector, "DescriptionEdited", "Change", "--dry-run", "--edit", regexp.MustCompile(`--edit (\S+),`).FindStringSubmatch(refusal.Stderr)[1]).Expect(0, "2 of the 3 axes")

	w.Axislife("answer", "-A", "-l", selector, "descriptionedited", "notfitted").Expect(0, "2 of the 3 axes had that question")
	w.await("m2", "ReplaceSoon", 1-7008/lifeAt30Kg)
	w.axislife("answer", "-l", selector, "DescriptionEdited", "NotFitted").Expect(2, "nothing is answered")

	w.T.Log("rerate says that it ends the wait")
	fixture.Must(w.T, holds(w.axislife("rerate", "m2", "--from-km", "0").Stderr, "ends the wait for the new parts"))
}

func sitesTogether(w workshop) {
	dir, selector := w.T.TempDir(), "type="+w.namespace
	munich, lyon := filepath.Join(dir, "munich.yaml"), filepath.Join(dir, "lyon.yaml")
	w.apply("of-another-builder", "observedTravel: {totalKm: 5}")
	w.applyCopy("lift", "m1", w.installed(-1000))
	w.Axislife("backup", "-l", selector, munich).Expect(0, "Saved 2 objects")
	w.axislife("record", "lift", "--replaced").OK()
	w.Axislife("backup", "-l", selector, lyon).OK()

	rig.Run(w.T, rig.Axislife, "check", munich).Expect(1, "LifeUsedUp")
	rig.Run(w.T, rig.Axislife, "check", munich, "--fail-on", "design").OK()
	rig.Run(w.T, rig.Axislife, "check", lyon).Expect(0, "Healthy", "100 %")
	live := rig.Write(w.T, dir, "live.yaml", w.kubectl("get", "axis/lift", "axisledger/lift", "-o", "yaml").OK())
	rig.Run(w.T, rig.Axislife, "check", live).Expect(0, "Healthy", "100 %")

	both := rig.Run(w.T, rig.Axislife, "check", munich, lyon)
	table := strings.Join(strings.Fields(both.Stdout), " ")
	for _, row := range []string{"munich two-sites lift KR5520A-1200-0-00A0 Critical", "lyon two-sites lift KR5520A-1200-0-00A0 Healthy"} {
		fixture.Must(w.T, holds(table, row))
	}
	if both.Code != 1 || both.Stderr != "" {
		w.T.Errorf("exit %d: %s", both.Code, both.Stderr)
	}
}
