package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"
	"sigs.k8s.io/yaml"

	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func TestChartShipsTheOneSetOfRules(t *testing.T) {
	t.Parallel()
	type rules struct {
		Groups []struct {
			Rules []struct{ Alert, Expr string }
		}
	}
	var plain rules
	var charted, generated struct{ Spec rules }
	text, err := os.ReadFile(rig.Root("config/prometheus/rules.yaml"))
	fixture.Must(t, err)
	fixture.Must(t, yaml.Unmarshal(text, &plain))
	render := func(values string) []byte {
		return []byte(rig.Run(t, rig.Tool(t, "helm"), "template", chart, "-s", "templates/monitoring.yaml", "--set", values).OK())
	}
	fixture.Must(t, yaml.Unmarshal(render("metrics.prometheusRule.enabled=true,metrics.prometheusRule.labels.a=b"), &charted))
	text, err = os.ReadFile(rig.Root("config/prometheus/prometheusrule.yaml"))
	fixture.Must(t, err)
	fixture.Must(t, yaml.Unmarshal(text, &generated))
	if want := fmt.Sprint(plain); fmt.Sprint(charted.Spec) != want || fmt.Sprint(generated.Spec) != want || len(plain.Groups[0].Rules) != 15 {
		t.Errorf("%v\n%v\n%v", plain, charted, generated)
	}
	runbook, err := os.ReadFile(rig.Root("docs/alerts.md"))
	fixture.Must(t, err)
	for _, rule := range plain.Groups[0].Rules {
		fixture.Must(t, holds(string(runbook), "### "+rule.Alert))
	}
	fixture.Must(t, holds(string(render("metrics.serviceMonitor.enabled=true,metrics.secure=true")), "scheme: https\n      authorization:"))
}

func TestPodsRestartForANewBinaryAndNotForANewCommit(t *testing.T) {
	t.Parallel()
	template := func(chart, tag string) corev1.PodTemplateSpec {
		var deployment appsv1.Deployment
		text := rig.Run(t, rig.Tool(t, "helm"), "template", chart, "-s", "templates/deployment.yaml", "--set", "replicas=1,image.repository=registry.example.com/axislife,image.tag="+tag).OK()
		fixture.Must(t, yaml.Unmarshal([]byte(text), &deployment))
		return deployment.Spec.Template
	}
	dir := t.TempDir()
	rig.Run(t, rig.Tool(t, "helm"), "package", chart, "--version", "0.1.0+abc123", "-d", dir).OK()
	if before, after := template(chart, "v1"), template(filepath.Join(dir, "axislife-0.1.0+abc123.tgz"), "v1"); !equality.Semantic.DeepEqual(before, after) {
		t.Errorf("%+v\n%+v", before, after)
	}
	if dev := template(chart, "dev"); dev.Annotations["axislife.dev/revision"] != "1" || dev.Spec.Containers[0].ImagePullPolicy != corev1.PullAlways {
		t.Errorf("%+v", dev)
	}
}
