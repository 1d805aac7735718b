package e2e

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/internal/output/history"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func daysAgo(n int) string { return time.Now().UTC().AddDate(0, 0, -n).Format(time.DateOnly) }

// planner works on one lift in two shifts, with kubectl and the binary.
type planner struct {
	rig.Server
	name string
}

func (p planner) apply(massKg int, more string) {
	axis := fixture.With(p.T, fmt.Sprintf("{dutyCycle: {hoursPerDay: 16, daysPerWeek: 5}, policy: {lubricationKm: 1e6, lubricationDays: 9999}, loadCase: {masses: [{massKg: %d}]}}", massKg))
	fixture.Edit(p.T, axis, "{"+more+"}")
	axis.Name = p.name
	p.Put(axis)
}

func (p planner) run(command string, args ...string) rig.Result {
	p.T.Helper()
	return p.Axislife(append([]string{command, p.name, "-n", "line-1"}, args...)...)
}

// shows waits until kubectl's row for the axis has some words in a row.
func (p planner) shows(words string) {
	p.T.Helper()
	rig.Eventually(p.T, func() error {
		return holds(strings.Join(strings.Fields(p.Kubectl("get", "axis", p.name, "-n", "line-1", "-o", "wide").OK()), " "), words)
	})
}

func (p planner) history() (rows []history.Row) {
	fixture.Must(p.T, json.Unmarshal([]byte(p.run("history", "-o", "json").OK()), &rows))
	return rows
}

func TestHistoriesThroughTheBinary(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t)
	for name, steps := range map[string]func(planner){
		"lighter-from-today": func(p planner) {
			p.apply(30, "")
			p.run("record", "--total-km", "4000", "--at", daysAgo(365)).OK()
			p.apply(15, "")
			p.run("record", "--total-km", "7000").Expect(0, "with 8 % of its life left")
			p.shows("60880 8.02")
		},
		"reverted": func(p planner) {
			p.apply(30, "observedTravel: {totalKm: 3000}")
			p.apply(35, "observedTravel: {totalKm: 4000}")
			p.run("record", "--total-km", "6000").OK()
			p.apply(30, "observedTravel: {totalKm: 3000}")
			p.shows("Warning 8.406 7610 5.7 ")
			p.shows("ReplaceSoon Measured 6000")
		},
		"mended": func(p planner) {
			p.apply(30, "")
			for _, r := range [][2]int{{5000, 183}, {6400, 92}, {5750, 92}, {6500, 1}} {
				p.run("record", "--total-km", fmt.Sprint(r[0]), "--at", daysAgo(r[1])+" 09:00").OK()
			}
			p.shows(daysAgo(-134)) // 1110 km at 750 in 91 days
		},
		"never-read": func(p planner) {
			p.apply(30, fmt.Sprintf("commissionedAt: %sT00:00:00Z", daysAgo(6*365)))
			p.shows("LifeUsedUp Estimated 0")
			p.run("record", "--total-hours", "5000").Expect(0, "At an estimated 3600 km")
			p.Axislife("export").Expect(0, ",Estimated,3600,HourMeter,")
		},
		"held-and-reset": func(p planner) {
			p.apply(30, "")
			p.run("record", "--total-km", "7000", "--at", daysAgo(20)).OK()
			sheet := rig.Write(p.T, p.T.TempDir(), "month.csv", "name,at,totalKm\n"+p.name+","+daysAgo(1)+",150\n")
			p.Axislife("record", "-n", "line-1", "-f", sheet).Expect(1, "row 2", "is held", "--rebase")
			p.run("record", "--rebase").Expect(0, "At an estimated 7156 km") // 19 days at 8.23 km are more than the meter's 150
			p.Axislife("record", "-n", "line-1", "-f", sheet).Expect(0, "0 readings charged")
		},
		"failed-and-undone": func(p planner) {
			p.apply(30, "observedTravel: {totalKm: 3805}")
			p.run("record", "--failed", "Guide", "--used-percent", "40", "--by", "Kim", "--note", "flaked\x1b[2J\nbadly").Expect(0, "with 60 % of its life left")
			p.run("history").Expect(0, "Failed and replaced: guide, at 50 % of its life, by one that had used 40 %", "Kim", "flaked\ufffd[2J badly")
			rows := p.history()
			p.run("record", "--undo", rows[len(rows)-1].ID).Expect(0, "with 50 % of its life left")
			p.run("record", "--undo", "0123456789").Expect(2, "has no fact")
		},
		"no-screw": func(p planner) {
			p.apply(30, "modelCode: HSR25A, guide: {blockSpanMm: 300, railSpanMm: 300}, observedTravel: {totalKm: 500}")
			p.run("record", "--replaced", "Screw").Expect(2, "without a screw")
		},
		"renamed": func(p planner) {
			p.apply(30, "modelCode: KR5520A-0800, dutyCycle: {strokeMm: 800}, observedTravel: {totalKm: 5000}")
			p.Kubectl("delete", "axis", p.name, "-n", "line-1").OK()
			q := planner{p.Server, "new-name"}
			q.apply(30, "modelCode: KR5520A-0800, dutyCycle: {strokeMm: 800}")
			rig.Await(p.T, s.URL+"/api/axes/line-1/new-name", "The history of renamed has lost its axis")
			rig.Await(p.T, s.URL, "History without an axis")
			p.run("move", "new-name").OK()
			q.shows("Measured 5000")
			q.run("move", "line-2/third").Expect(0, "The Axis has the new name too")
			p.AwaitAxis(client.ObjectKey{Namespace: "line-2", Name: "third"}, rig.Total(5000))
			if left := p.Kubectl("get", "axis,axisledger", "renamed", "new-name", "-n", "line-1", "--ignore-not-found", "-o", "name").OK(); left != "" {
				p.T.Errorf("still there: %s", left)
			}
			q.apply(30, "")
			q.run("move", "line-2/third").Expect(2, "looks like another axis", "--force")
		},
		"ledger-deleted": func(p planner) {
			p.apply(30, "observedTravel: {totalKm: 3000}")
			p.run("record", "--total-km", "5000").OK()
			p.shows("Measured 5000")
			backup := filepath.Join(p.T.TempDir(), "backup.yaml")
			p.Axislife("backup", backup).OK()
			p.Kubectl("delete", "axisledger", p.name, "-n", "line-1").OK()
			p.shows("LedgerMissing Measured 5000")
			p.run("record", "--total-km", "5100").Expect(0, "Warning")
			p.Axislife("restore", backup).OK()
			p.shows("Healthy 8.406 7610 32.98")
		},
	} {
		t.Run(name, func(t *testing.T) { steps(planner{rig.Connect(t, s.Kubeconfig), name}) })
	}
}
