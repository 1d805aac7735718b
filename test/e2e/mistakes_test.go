package e2e

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func TestCommandsSayWhatMayBeAMistake(t *testing.T) {
	t.Parallel()
	s, backup := rig.StartStandalone(t), filepath.Join(t.TempDir(), "fleet.yaml")
	s.Put(fixture.With(t, "{displayName: Case lift, observedTravel: {totalKm: 7500}}"))
	s.Put(fixture.Lift("line-1", "other"))
	s.Axislife("record", "lift", "-n", "line-1", "--total-km", "755").Expect(0, "takes 6745 km of wear away", "--undo")
	s.Axislife("backup", backup).OK()
	s.Axislife("move", "Case lift", "hoist", "-n", "line-1").Expect(0, "line-1/lift now belongs to line-1/hoist")
	s.Axislife("restore", backup).Expect(0, "These axes are back: line-1/lift.")
	s.Axislife("history", "Case lift", "-n", "line-1").Expect(2, "display name of hoist and lift")
	s.Axislife("move", "lift", "hoist", "-n", "line-1").Expect(0, "line-1/lift is deleted")
	s.Axislife("move", "other", "Case lift", "-n", "line-1").Expect(0, "line-1/other now belongs to line-1/hoist")
}

// installed returns the lift under a name, installed some days ago. It runs 17.28 km a day.
func installed(t *testing.T, name string, daysAgo int) *v1alpha1.Axis {
	t.Helper()
	axis := fixture.With(t, fmt.Sprintf("commissionedAt: %q", time.Now().AddDate(0, 0, -daysAgo).UTC().Truncate(time.Hour).Format(time.RFC3339)))
	axis.Name = name
	return axis
}

func TestMoveKeepsMachinesApart(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t)
	editor, _ := s.AddUser("Kim", "editor")
	key := func(name string) client.ObjectKey { return client.ObjectKey{Namespace: "line-1", Name: name} }
	wornOut := func(s *v1alpha1.AxisStatus) bool { return s.Reason == "LifeUsedUp" }
	old := installed(t, "old", 2000)
	twin := old.DeepCopy()
	twin.Name = "twin"
	s.Kubectl("apply", "-f", rig.Manifest(t, old, twin)).OK()
	s.Put(installed(t, "young", 10))
	s.AwaitAxis(key("twin"), wornOut)
	s.AwaitAxis(key("old"), wornOut)

	editor.Axislife("move", "young", "old", "-n", "line-1").Expect(2, "looks like another axis", "was commissioned on")
	for name, km := range map[string]int{"first": 3000, "second": 4000} {
		axis := fixture.With(t, fmt.Sprintf(`observedTravel: {totalKm: %d, at: "2025-12-01T00:00:00Z"}`, km))
		axis.Name = name
		s.Put(axis)
	}
	editor.Axislife("move", "first", "second", "-n", "line-1").Expect(2, "looks like another axis", "reading of 4000 km")
	for _, pair := range [][3]string{
		{"light", "loadCase: {masses: [{massKg: 3}]}", "observedTravel: {totalKm: 7000}"},
		{"further", "observedTravel: {totalKm: 7000}", "observedTravel: {totalKm: 900}"},
	} {
		from, to := fixture.With(t, pair[1]), fixture.With(t, pair[2])
		from.Name, to.Name = pair[0], pair[0]+"-not"
		s.Kubectl("apply", "-f", rig.Manifest(t, from, to)).OK()
		editor.Axislife("move", from.Name, to.Name, "-n", "line-1").Expect(2, "looks like another axis")
	}
	time.Sleep(time.Second) // a fact's time has whole seconds
	editor.Axislife("record", "twin", "-n", "line-1", "--replaced").Expect(0, "with 100 % of its life left")
	editor.Axislife("move", "twin", "old", "-n", "line-1").Expect(2, "looks like another axis", "side by side")

	backup := filepath.Join(t.TempDir(), "fleet.yaml")
	s.Axislife("backup", backup).OK()
	editor.Axislife("move", "twin", "renumbered", "-n", "line-1").Expect(0, "emptied")
	editor.Axislife("move", "twin", "again", "-n", "line-1").Expect(2, "has moved to line-1/renumbered")
	s.AwaitAxis(key("renumbered"), func(s *v1alpha1.AxisStatus) bool { return s.LastWork != nil })
	s.Put(installed(t, "twin", 3000))
	s.AwaitAxis(key("twin"), wornOut)
	s.Axislife("restore", backup).Expect(2, "line-1/twin: is not joined")
	if history := s.Axislife("history", "twin", "-n", "line-1").OK(); strings.Contains(history, "Replaced") {
		t.Error(history)
	}
}

func TestLowFirstReadingComesWithItsRemedy(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t)
	p := planner{s.Server, "lift"}
	s.Put(installed(t, "lift", 400))
	low := p.run("record", "--total-km", "1000")
	low.Expect(0, "the meter shows 1000 km, but about 6900 km were expected", "Missed") // 400 × 17.28
	_, remedy, _ := strings.Cut(low.Stderr, "run: axislife ")
	s.Axislife(strings.Fields(strings.Replace(remedy, "ANSWER", "Missed", 1))...).Expect(0, "At an estimated 691")
	s.AwaitAxis(lift, func(s *v1alpha1.AxisStatus) bool { return s.Travel.TotalKm > 6900 && s.Travel.TotalKm < 6920 })
}

func TestMendingSaysWhatElseItChanges(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t)
	p := planner{s.Server, "lift"}
	s.Put(fixture.With(t, "observedTravel: {totalKm: 1000}"))

	for _, kg := range []int{15, 14} {
		s.Kubectl("patch", "axis", "lift", "-n", "line-1", "--type=json", "-p", fmt.Sprintf(`[{"op": "replace", "path": "/spec/loadCase/masses/0/massKg", "value": %d}]`, kg)).OK()
		p.run("record", "--total-km", fmt.Sprint(1020-kg)).OK()
		if kg == 15 {
			p.run("rerate", "--from-km", "800").OK()
		}
	}
	p.run("rerate", "--from-km", "0").Expect(0, "also replaces what applied before 800 km", "--from-km 800")

	p.run("record", "--replaced", "--used-percent", "70").OK()
	p.run("record", "--replaced", "--used-percent", "7").OK()
	p.run("history").Expect(0, "had used 70 %, since mended to 7 %")
}
