//go:build compat

package compat

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func TestNewCommandsWriteNothingThatTheReleasedOperatorCannotRead(t *testing.T) {
	t.Parallel()
	newer, newBackup := rig.StartStandalone(t), filepath.Join(t.TempDir(), "backup.yaml")
	planner{newer.Server, released, "hoist"}.apply("observedTravel: {totalKm: 2000}")
	newer.Axislife("backup", newBackup).Expect(0, "Saved 2 objects")
	fixture.Must(t, newer.Stop())

	s := rig.StartStandaloneOf(t, released.binary())
	lift := planner{s.Server, released, "lift"}
	lift.apply("observedTravel: {totalKm: 7200}")
	lift.run("record --total-km 720").OK()
	planner{s.Server, released, "unread"}.apply()
	before := settled(t, s.Server, released.format)

	var open []v1alpha1.Question
	fixture.Must(t, json.Unmarshal([]byte(s.Axislife("questions", "-o", "json").OK()), &open))
	if len(open) != 1 {
		t.Fatalf("the questions are %+v", open)
	}
	s.Axislife("history", "lift").Expect(0, "Read 720 km")
	for _, line := range []string{
		"record lift --lubricated",
		"record unread --total-km 5",
		"record -f " + rig.Write(t, t.TempDir(), "log.csv", "name,at,totalKm\nlift,"+daysAgo(10)+",600\n"),
		"answer lift " + open[0].ID + " Typo",
		"rerate lift --from-km 0",
		"move lift tray-lift",
		"restore " + newBackup,
	} {
		s.Axislife(strings.Fields(line)...).Expect(2, "reads ledgers up to format 2", "Upgrade the operator first")
	}
	after := settled(t, s.Server, released.format)
	if requireSameLedgers(t, before, after); len(after) != len(before) || after["unread"].ledger != nil {
		t.Errorf("the server had %v, and has %v", before, after)
	}

	t.Log("the backup that the new command takes before an upgrade is the way back")
	backup := filepath.Join(t.TempDir(), "backup.yaml")
	s.Axislife("backup", backup).Expect(0, "Saved 3 objects")
	s.Kubectl("delete", "axes,axisledgers", "--all").OK()
	released.run(s.Server, "restore", backup).Expect(0, "Restored 3 of 3")
	requireKept(t, before, settled(t, s.Server, released.format))
}

func TestReleasedCommandLeavesANewLedgerAlone(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t)
	lift := planner{s.Server, released, "lift"}
	lift.apply("observedTravel: {totalKm: 2000}")
	before := settled(t, s.Server, v1alpha1.LedgerFormat)
	lift.run("record --total-km 2100").Expect(2, "upgrade axislife")
	requireSameLedgers(t, before, settled(t, s.Server, v1alpha1.LedgerFormat))
}
