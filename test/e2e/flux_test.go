package e2e

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func checkFluxAfterARestore(t *testing.T, c cluster) {
	c.T = t
	c.Kubectl("create", "namespace", "flux").OK()
	sync := func(spec string) (live v1alpha1.Axis) {
		axis := fixture.With(t, spec)
		axis.Namespace = "flux"
		text, err := os.ReadFile(rig.Manifest(t, axis))
		fixture.Must(t, err)
		flux := c.Command(rig.Tool(t, "flux-apply"))
		flux.Stdin = bytes.NewReader(text)
		rig.Finish(t, flux).OK()
		fixture.Must(t, c.Get(t.Context(), client.ObjectKeyFromObject(axis), &live))
		return live
	}
	const before, after = "{displayName: Lift, observedTravel: {totalKm: 5}}", "observedTravel: {counter: {source: plc, address: '1', unit: m}}"
	sync(before)
	backup := filepath.Join(t.TempDir(), "backup.yaml")
	c.Axislife("backup", backup, "-n", "flux").OK()
	text, err := os.ReadFile(backup)
	fixture.Must(t, err)
	older := rig.Write(t, t.TempDir(), "older.yaml", regexp.MustCompile(`  annotations:\n.*applied-by.*\n`).ReplaceAllString(string(text), ""))

	for _, args := range [][]string{{backup}, {older}, {backup, "--overwrite"}} {
		if len(args) == 1 {
			c.Kubectl("delete", "axis", "lift", "-n", "flux").OK()
		}
		c.Axislife(append([]string{"restore"}, args...)...).OK()
		if live := sync(after); live.Spec.DisplayName != "" || live.Spec.ObservedTravel.TotalKm != nil || len(live.Annotations) > 0 {
			t.Errorf("after restore %s: %+v", args, live)
		}
	}

	t.Log("a spec that is taken from the backup stays Flux's to change")
	c.Axislife("restore", backup, "--take-specs").Expect(0, "Took the backup's spec for 1")
	if live := sync(after); live.Spec.DisplayName != "" || live.Spec.ObservedTravel.TotalKm != nil {
		t.Errorf("after restore --take-specs: %+v", live)
	}
	c.Axislife("restore", backup, "--into", "not-yet", "--dry-run").Expect(0, "Restored 2 of 2")
	c.Kubectl("get", "namespace", "not-yet").Expect(1, "NotFound")

	t.Log("a ledger that bears Flux's label goes back to its backup like any other")
	key := client.ObjectKey{Namespace: "flux", Name: "lift"}
	sync(before)
	c.Axislife("record", "lift", "-n", "flux", "--total-km", "20").OK()
	c.Kubectl("label", "axisledger", "lift", "-n", "flux", "kustomize.toolkit.fluxcd.io/name=plant").OK()
	c.Axislife("backup", backup, "-n", "flux").OK()
	c.Axislife("record", "lift", "-n", "flux", "--total-km", "30").OK()
	c.AwaitAxis(key, rig.Total(30))
	c.Axislife("restore", backup, "--overwrite").OK()
	c.AwaitAxis(key, rig.Total(20))
}
