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

const (
	lightAt8000 = "{observedTravel: {totalKm: 8000}, loadCase: {masses: [{massKg: 20}]}}"
	// 3000 km at 30 kg, and 5000 km at 20 kg, where the life is 1.5³ times as long.
	twoShares = 100 * (3000 + 5000/3.375) / fixture.LifeKm
)

func consumed(percent float64) func(*v1alpha1.AxisStatus) bool {
	return func(s *v1alpha1.AxisStatus) bool {
		return s.Travel != nil && *s.Components[0].ConsumedPercent >= percent*0.999 && *s.Components[0].ConsumedPercent <= percent*1.001
	}
}

func runTwoLoads(t *testing.T, s rig.Server) {
	s.Put(fixture.With(t, "observedTravel: {totalKm: 3000}"))
	s.Put(fixture.With(t, "{observedTravel: {totalKm: 3000}, loadCase: {masses: [{massKg: 20}]}}"))
	s.Put(fixture.With(t, lightAt8000))
	s.AwaitAxis(lift, consumed(twoShares))
}

func TestWearIsNeverLost(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t)
	runTwoLoads(t, s.Server)

	s.Kill()
	s.Restart()
	s.AwaitAxis(lift, consumed(twoShares))

	for _, spec := range []string{lightAt8000, "loadCase: {masses: [{massKg: 20}]}"} {
		s.Kubectl("delete", "axis", "lift", "-n", "line-1").OK()
		s.Put(fixture.With(t, spec))
		s.AwaitAxis(lift, consumed(twoShares))
	}
	var stored v1alpha1.AxisLedger
	fixture.Must(t, s.Get(t.Context(), lift, &stored))
	if len(stored.OwnerReferences)+len(stored.Labels)+len(stored.Finalizers) > 0 {
		t.Errorf("%+v", stored.ObjectMeta)
	}

	backup := filepath.Join(t.TempDir(), "backup.yaml")
	s.Axislife("backup", backup).Expect(0, "Saved 2 objects")
	other := rig.StartStandalone(t)
	wipe := func() { other.Kubectl("delete", "axes,axisledgers", "--all", "-A").OK() }

	t.Log("into an empty server, twice")
	other.Axislife("restore", backup).Expect(0, "Restored 2 of 2")
	other.Axislife("restore", backup).Expect(0, "Restored 0 of 2")
	other.AwaitAxis(lift, consumed(twoShares))

	t.Log("the axis first, then its ledger by kubectl")
	wipe()
	other.Put(fixture.With(t, lightAt8000))
	stored.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind("AxisLedger"))
	other.Kubectl("apply", "-f", rig.Manifest(t, &stored)).OK()
	other.AwaitAxis(lift, consumed(twoShares))

	t.Log("after a stand-in has taken a newer reading")
	wipe()
	other.Put(fixture.With(t, "{observedTravel: {totalKm: 9000}, loadCase: {masses: [{massKg: 20}]}}"))
	other.Axislife("restore", backup).OK()
	other.AwaitAxis(lift, consumed(twoShares+100*1000/3.375/fixture.LifeKm))

	t.Log("back to the backup, while the operator runs")
	for range 5 {
		other.Put(fixture.With(t, "{observedTravel: {totalKm: 9000}, loadCase: {masses: [{massKg: 25}]}}"))
		other.Axislife("restore", backup, "--overwrite").OK()
		other.AwaitAxis(lift, consumed(twoShares))
	}
}

func TestRecordAndRerate(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t)
	runTwoLoads(t, s.Server)
	record := func(args ...string) rig.Result {
		return s.Axislife(append([]string{"record", "lift", "-n", "line-1"}, args...)...)
	}

	s.Axislife("rerate", "lift", "-n", "line-1", "--from-km", "0").Expect(0, "is now charged")
	s.AwaitAxis(lift, consumed(100*8000/3.375/fixture.LifeKm))

	record("--replaced=guide", "--at-km", "7000", "--at", daysAgo(50)).OK()
	s.Put(fixture.With(t, fmt.Sprintf(`{observedTravel: {totalKm: 8000}, loadCase: {masses: [{massKg: 20}]},
		maintenance: [{action: Replaced, at: "%sT09:00:00Z", components: [Guide]}]}`, daysAgo(50))))
	s.AwaitAxis(lift, consumed(100*1000/3.375/fixture.LifeKm))
	record("--undo", "Replaced").Expect(2, "remove it there first")
	record("--lubricated").OK()
	s.AwaitAxis(lift, func(s *v1alpha1.AxisStatus) bool {
		return *s.Lubrication.SinceKm == 0 && s.Lubrication.Grease == "AFB-LF"
	})
	if events := s.Kubectl("get", "axisledger", "lift", "-n", "line-1", "-o", "jsonpath={.spec.maintenance}").OK(); strings.Count(events, "Replaced") != 1 {
		t.Errorf("the replacement given both ways is stored as\n%s", events)
	}
	s.Axislife("record", "typo", "-n", "line-1", "--lubricated").Expect(2, `there is no axis "typo"`)

	t.Log("a sheet, twice")
	s.Put(fixture.Lift("line-1", "feeder"))
	feeder := client.ObjectKey{Namespace: "line-1", Name: "feeder"}
	text := "Axis;Date;Total (km)\n"
	for week := range 4 {
		text += fmt.Sprintf("feeder;%s;%d,5\n", daysAgo(23-7*week), 70*week)
	}
	dir := t.TempDir()
	s.Axislife("record", "-n", "line-1", "-f", rig.Write(t, dir, "bad.csv", text+"typo;2026-01-01;1\n")).Expect(2, "row 6")
	s.AwaitAxis(feeder, rig.TravelReason("NoReading"))
	var versions [2]string
	for i := range versions {
		s.Axislife("record", "-n", "line-1", "-f", rig.Write(t, dir, "readings.csv", text)).OK()
		versions[i] = s.Kubectl("get", "axisledger", "feeder", "-n", "line-1", "-o", "jsonpath={.metadata.resourceVersion}").OK()
	}
	if travel := s.AwaitAxis(feeder, rig.Total(210.5)).Status.Travel; versions[0] != versions[1] || travel.KmPerDay != 10 {
		t.Errorf("versions %v, travel %+v", versions, travel)
	}

	t.Log("nor does it undo a correction")
	s.Axislife("record", "feeder", "-n", "line-1", "--total-km", "200").Expect(0, "corrected 210.5 km to 200 km")
	s.Axislife("record", "-n", "line-1", "-f", filepath.Join(dir, "readings.csv")).Expect(0, "0 readings charged")

	t.Log("a held reading")
	s.Axislife("record", "feeder", "-n", "line-1", "--total-km", "900", "--at", daysAgo(0)).Expect(1, "held", "--confirm")
	s.AwaitAxis(feeder, rig.TravelReason("ImplausibleReading"))
	s.Axislife("record", "feeder", "-n", "line-1", "--confirm").OK()
	s.AwaitAxis(feeder, rig.Total(900))
	s.Axislife("export").Expect(0, "feeder,line-1,", ",900,")
}

func TestCellTakesABurstInAFewWrites(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t)
	s.Kubectl("apply", "-f", rig.Write(t, t.TempDir(), "cells.yaml", `---
{apiVersion: axislife.dev/v1alpha1, kind: Cell, metadata: {name: packing, namespace: line-1}, spec: {selector: {matchLabels: {cell: packing}}}}
---
{apiVersion: axislife.dev/v1alpha1, kind: Cell, metadata: {name: bad, namespace: line-1}, spec: {selector: {matchExpressions: [{key: a, operator: Near}]}}}
`)).OK()
	s.Kubectl("wait", "--for=condition=Stalled", "cell/bad", "-n", "line-1").OK()
	watch := rig.Start(t, rig.Tool(t, "kubectl"), "--kubeconfig", s.Kubeconfig, "--cache-dir", t.TempDir(), "get", "cell", "packing", "-n", "line-1", "--watch", "-o", "name")
	rig.Eventually(t, func() error { return holds(watch.Output(), "packing") })

	const count = 100
	began := time.Now()
	for i := range count + 1 {
		axis := fixture.With(t, fmt.Sprintf("{observedTravel: {totalKm: %d}, policy: {lubricationKm: 1e6}}", 7000*(i%2)+i))
		if axis.Name = fmt.Sprint("lift-", i); i < count {
			axis.Labels = map[string]string{"cell": "packing"}
		}
		fixture.Must(t, s.Create(t.Context(), axis))
	}
	await := func(want string) {
		rig.Eventually(t, func() error {
			return holds(s.Kubectl("get", "cell", "packing", "-n", "line-1", "-o",
				"jsonpath={.status.axes} {.status.healthy} {.status.warning} {.status.worstAxis} {.status.spares[0].count} {.status.spares[0].modelCode}").OK(), want)
		})
	}
	await("100 50 50 lift-99 50 KR5520A-1200-0-00A0")
	// Changes gather for two seconds, however long the burst takes. The first line is the cell as it was, and a write may be under way.
	lines := strings.Count(watch.Output(), "\n")
	if most := 3 + int(time.Since(began)/(2*time.Second)); lines > most {
		t.Errorf("%d versions, want at most %d", lines, most)
	}
	s.Kubectl("label", "axis", "lift-99", "-n", "line-1", "cell-").OK()
	await("99 50 49 lift-97 49")
}
