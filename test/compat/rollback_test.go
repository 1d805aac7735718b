//go:build compat

package compat

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

// withNewFields applies an axis with fields that no release has, and gives it a history.
func withNewFields(s rig.Server, name string) {
	s.T.Helper()
	axis := fixture.With(s.T, `{assetId: `+name+`, validFrom: "2026-01-01T00:00:00Z", observedTravel: {totalKm: 100},
		standstills: [{from: "2026-02-01T00:00:00Z", until: "2026-02-10T00:00:00Z"}]}`)
	axis.Namespace, axis.Name = "default", name
	s.Put(axis)
	s.Axislife("record", name, "--lubricated").OK()
	s.AwaitAxis(client.ObjectKeyFromObject(axis), func(s *v1alpha1.AxisStatus) bool { return s.LastWork != nil })
}

// allSpecs returns the specs of all axes and ledgers.
func allSpecs(s rig.Server) string {
	s.T.Helper()
	return s.Kubectl("get", "axes,axisledgers", "-o", "jsonpath={.items[*].spec}").OK()
}

func TestHelmRollbackLosesNothing(t *testing.T) {
	t.Parallel()
	s, _ := rig.StartTestCluster(t)
	chart, releasedChart := rig.Root("charts/axislife"), filepath.Join(released.tree, "charts/axislife")
	s.Helm("install", "axislife", releasedChart, "--set", "image.tag=released").OK()
	requireOperatorRefuses(s, s.StartOperator(rig.Axislife))

	for round := range 2 {
		s.Helm("upgrade", "axislife", chart, "--reuse-values", "--set", "image.tag=new").OK()
		awaitGuard(s, true)
		operator := s.StartOperator(rig.Axislife)
		name := fmt.Sprint("lift-", round)
		withNewFields(s, name)
		fixture.Must(t, operator.Stop())
		before := allSpecs(s)

		for range 2 {
			s.Helm("rollback", "axislife", "1").Expect(1, "would drop stored fields")
		}
		t.Log("the Deployment has gone back all the same, and its operator writes every status")
		s.Kubectl("get", "deployment", "axislife", "-o", "wide").Expect(0, "axislife:released")
		older := s.StartOperator(released.binary())
		s.AwaitAxis(client.ObjectKey{Namespace: "default", Name: name}, rig.TravelReason("LedgerUnreadable"))
		s.Kubectl("label", "axes,axisledgers", "--all", "--overwrite", fmt.Sprint("written=", round)).OK()
		fixture.Must(t, older.Stop())
		if after := allSpecs(s); after != before || strings.Count(after, `"assetId"`) != 2*(round+1) {
			t.Fatalf("before the rollback: %s\nafter it: %s", before, after)
		}
	}

	t.Log("the way out")
	s.Helm("upgrade", "axislife", chart, "--reuse-values", "--set", "image.tag=new").OK()
	s.Kubectl("get", "deployment", "axislife", "-o", "wide").Expect(0, "axislife:new")
	operator := s.StartOperator(rig.Axislife)
	for _, name := range []string{"lift-0", "lift-1"} {
		s.AwaitAxis(client.ObjectKey{Namespace: "default", Name: name}, rig.TravelReason("Current"))
	}

	t.Log("without the guard the fields are hidden, and a running operator stops before they are lost")
	before := allSpecs(s)
	s.Kubectl("delete", "validatingadmissionpolicybinding", "axislife-crd-guard").OK()
	awaitGuard(s, false)
	s.Helm("rollback", "axislife", "1").OK()
	requireOperatorRefuses(s, operator)
	if hidden := allSpecs(s); strings.Contains(hidden, "assetId") {
		t.Errorf("the released CRDs show %s", hidden)
	}
	s.Helm("upgrade", "axislife", chart).OK()
	rig.Eventually(t, func() error {
		if after := allSpecs(s); after != before {
			return fmt.Errorf("before: %s\nafter: %s", before, after)
		}
		return nil
	})
}

func requireOperatorRefuses(s rig.Server, operator *rig.Process) {
	s.T.Helper()
	if code := operator.Wait(s.T); code != 2 || !strings.Contains(operator.Output(), "is older than this operator, which therefore writes nothing") {
		s.T.Fatalf("exit %d: %s", code, operator.Output())
	}
}

// awaitGuard waits until the API server has taken up the policy, or has let it go.
func awaitGuard(s rig.Server, on bool) {
	s.T.Helper()
	rig.Eventually(s.T, func() error {
		trial := s.Kubectl("patch", "crd", "cells.axislife.dev", "--dry-run=server", "--type=json",
			"-p", `[{"op": "remove", "path": "/spec/versions/0/schema/openAPIV3Schema/title"}]`)
		if strings.Contains(trial.Stderr, "would drop stored fields") != on {
			return errors.New(trial.Stdout + trial.Stderr)
		}
		return nil
	})
}

func TestOlderStandaloneRefusesANewerFolder(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t)
	withNewFields(s.Server, "lift")
	before := allSpecs(s.Server)
	refuses := func(binary, why string) {
		t.Helper()
		fixture.Must(t, s.Stop())
		older := rig.Start(t, binary, s.Args...)
		if code := older.Wait(t); code != 2 || !strings.Contains(older.Output(), why) {
			t.Fatalf("exit %d: %s", code, older.Output())
		}
	}
	for _, r := range []*release{released, format1} {
		refuses(r.binary(), "this-folder-needs-a-newer-axislife")
		s.Restart()
		if after := allSpecs(s.Server); after != before {
			t.Fatalf("before %s: %s\nafter it: %s", r.commit, before, after)
		}
	}

	t.Log("this release, on the folder of a later one")
	s.Kubectl("patch", "crd", "axes.axislife.dev", "--type=json", "-p", `[{"op": "replace", "path": "/spec/versions/0/schema/openAPIV3Schema/title", "value": "axislife schema 999"}]`).OK()
	refuses(rig.Axislife, "the data folder is from a newer axislife: it has schema 999")
}
