package e2e

import (
	"strings"
	"testing"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func TestKubectlOnStandalone(t *testing.T) {
	t.Parallel()
	checkKubectl(t, rig.StartStandalone(t).Server)
}

// checkKubectl holds for a cluster and for standalone.
func checkKubectl(t *testing.T, s rig.Server) {
	s.T = t
	const namespace = "sorted"
	s.Kubectl("create", "namespace", namespace).OK()
	for name, spec := range map[string]string{
		"a-invalid":   "modelCode: KR55",
		"b-unread":    kg20,
		"c-estimated": "{observedTravel: {totalHours: 1000}, loadCase: {masses: [{massKg: 25, positionMm: {across: 40, normal: 193}}]}}",
		"d-worn-out":  "observedTravel: {totalKm: 9000}",
	} {
		axis := fixture.With(t, spec)
		axis.Namespace, axis.Name = namespace, name
		s.Put(axis)
	}
	names := func(args ...string) string {
		text := s.Kubectl(append([]string{"get", "ax", "-n", namespace, "-o", "jsonpath={.items[*].metadata.name}"}, args...)...).OK()
		return strings.Join(strings.Fields(text), " ")
	}
	for flag, want := range map[string]string{
		"--sort-by=.status.sortBy.life":           "d-worn-out c-estimated ",
		"--sort-by=.status.sortBy.date":           "d-worn-out c-estimated ",
		"--sort-by=.status.sortBy.safety":         "d-worn-out c-estimated b-unread a-invalid",
		"--field-selector=status.health!=Healthy": "a-invalid d-worn-out",
	} {
		if got := names(flag); !strings.HasPrefix(got, want) {
			t.Errorf("%s gives %q, want %q", flag, got, want)
		}
	}
	s.Kubectl("get", "axl", "d-worn-out", "-n", namespace).Expect(0, "9000")
	if wide := strings.Fields(s.Kubectl("get", "axis", "c-estimated", "-n", namespace, "-o", "wide").OK()); wide[len(wide)-1] != "720" { // 1000 hours at 0.72 km
		t.Errorf("the last column is not the estimate: %q", wide)
	}

	sheet := s.Axislife("explain", "d-worn-out", "-n", namespace).OK()
	if first, _, _ := strings.Cut(sheet, "\n"); !strings.Contains(first, "its health is Critical") || !strings.Contains(sheet, "1. INPUTS") {
		t.Error(sheet)
	}
	s.Axislife("explain", "gone", "-n", namespace).Expect(2, "gone is no file, and there is no axis")
	for _, command := range []string{"explain", "record", "history", "move"} {
		if got := s.Axislife("__complete", command, "-n", namespace, "d").OK(); !strings.HasPrefix(got, "d-worn-out\n:") {
			t.Errorf("%s completes %q", command, got)
		}
	}
	s.Kubectl("delete", "axes,axisledgers", "--all", "-n", namespace).OK()
}

func TestRestartSkipsWhatIsCurrentAndMissesNothing(t *testing.T) {
	t.Parallel()
	s, _ := rig.StartTestCluster(t)
	s.Kubectl("apply", "--server-side", "-k", rig.Root("config/crd")).OK()
	s.Kubectl("wait", "--for=condition=Established", "crd", "--all").OK()
	operator := s.StartOperator(rig.Axislife)
	key := func(name string) client.ObjectKey { return client.ObjectKey{Namespace: "default", Name: name} }
	for _, name := range []string{"current", "edited", "deleted", "lost"} {
		axis := fixture.With(t, "{observedTravel: {totalKm: 100}, assetId: "+name+"}")
		axis.Namespace, axis.Name = "default", name
		s.Put(axis)
	}
	current := s.AwaitAxis(key("current"), rig.Total(100))
	fixture.Must(t, operator.Stop())

	s.Axislife("record", "edited", "--total-km", "101").OK()
	s.Kubectl("delete", "axisledger/deleted", "axis/lost").OK()
	metrics := rig.Address()
	s.StartOperator(rig.Axislife, "--metrics-bind-address", metrics)
	s.AwaitAxis(key("edited"), rig.Total(101))
	s.AwaitAxis(key("deleted"), rig.TravelReason("LedgerMissing"))
	rig.Await(t, "http://"+metrics+"/metrics", `axislife_ledger_orphaned{namespace="default",ledger="lost",`)
	if again := s.AwaitAxis(key("current"), rig.Total(100)); again.Status.AssessedFrom == nil || again.ResourceVersion != current.ResourceVersion {
		t.Errorf("it was %+v, and is %+v", current, again)
	}
}
