package e2e

import (
	"os"
	"strings"
	"testing"

	lua "github.com/yuin/gopher-lua"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"
	"sigs.k8s.io/yaml"

	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func checkGitOps(t *testing.T, c cluster) {
	c.T = t
	plant := rig.Root("examples/gitops/plant")
	check := c.Command(rig.Axislife, "check", "-")
	check.Stdin = strings.NewReader(c.Kubectl("kustomize", plant).OK())
	rig.Finish(t, check).Expect(0, "packing-lift", "assembly-feeder")

	c.Kubectl("apply", "--server-side", "-k", plant).OK()
	c.Kubectl("wait", "--for=condition=Ready", "-n", "line-1", "axes,cells", "-l", "cell=assembly", "--timeout=90s").OK()
	c.Axislife("record", "packing-lift", "-n", "line-1", "--total-km", "9000").Expect(0, "Critical")
	c.Kubectl("wait", "--for=condition=ReplacementDue", "-n", "line-1", "axis/packing-lift", "--timeout=90s").OK()
	c.Kubectl("wait", "--for=jsonpath={.status.critical}=1", "-n", "line-1", "cell/packing-cell", "--timeout=90s").OK()

	state := func() string {
		return c.Kubectl("get", "-k", plant, "-o", "jsonpath={.items[?(@.kind=='Axis')].metadata.resourceVersion}").OK()
	}
	before := state()
	c.Kubectl("apply", "--server-side", "-k", plant).OK()
	if c.Kubectl("diff", "--server-side", "-k", plant).OK(); state() != before || before == "" {
		t.Errorf("applying again changed the versions %q", before)
	}

	invalid := fixture.With(t, "modelCode: KR55")
	invalid.Name = "invalid"
	c.Put(invalid)
	for _, want := range []struct {
		args    []string
		kstatus kstatus.Status
		argo    string
	}{
		{[]string{"get", "axis", "packing-lift", "-n", "line-1"}, kstatus.CurrentStatus, "Healthy Critical: LifeUsedUp"},
		{[]string{"get", "cell", "packing-cell", "-n", "line-1"}, kstatus.CurrentStatus, "Healthy Critical"},
		{[]string{"get", "axis", "invalid", "-n", "line-1"}, kstatus.FailedStatus, "Degraded spec.modelCode"},
		{[]string{"create", "--dry-run=server", "-f", rig.Manifest(t, fixture.Lift("line-1", "new"))}, kstatus.InProgressStatus, "Progressing"},
	} {
		var object unstructured.Unstructured
		fixture.Must(t, object.UnmarshalJSON([]byte(c.Kubectl(append(want.args, "-o", "json")...).OK())))
		result, err := kstatus.Compute(&object)
		fixture.Must(t, err)
		if argo := argoHealth(t, &object); result.Status != want.kstatus || !strings.HasPrefix(argo, want.argo) {
			t.Errorf("%s: kstatus says %s, and Argo CD %q", object.GetName(), result.Status, argo)
		}
	}
}

// argoHealth runs the example's script in the interpreter that Argo CD uses.
func argoHealth(t *testing.T, object *unstructured.Unstructured) string {
	text, err := os.ReadFile(rig.Root("examples/gitops/argocd/health-patch.yaml"))
	fixture.Must(t, err)
	var patch corev1.ConfigMap
	fixture.Must(t, yaml.Unmarshal(text, &patch))
	state := lua.NewState()
	defer state.Close()
	state.SetGlobal("obj", toLua(state, object.Object))
	fixture.Must(t, state.DoString(patch.Data["resource.customizations.health.axislife.dev_"+object.GetKind()]))
	return state.GetField(state.Get(-1), "status").String() + " " + state.GetField(state.Get(-1), "message").String()
}

func toLua(state *lua.LState, value any) lua.LValue {
	table := state.NewTable()
	switch v := value.(type) {
	case map[string]any:
		for key, item := range v {
			table.RawSetString(key, toLua(state, item))
		}
	case []any:
		for _, item := range v {
			table.Append(toLua(state, item))
		}
	case string:
		return lua.LString(v)
	case int64:
		return lua.LNumber(v)
	default:
		return lua.LNil
	}
	return table
}
