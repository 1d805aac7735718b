package e2e

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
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
	if want := fmt.Sprint(plain); fmt.Sprint(charted.Spec) != want || fmt.Sprint(generated.Spec) != want || len(plain.Groups[0].Rules) != 19 {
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

func TestChartTakesTheUsualValues(t *testing.T) {
	t.Parallel()
	digest := "sha256:" + strings.Repeat("0", 64)
	values := rig.Write(t, t.TempDir(), "values.yaml", `
enabled: true
fullnameOverride: axes
commonLabels: {team: upkeep}
global: {commonLabels: {site: lyon}}
image: {digest: "`+digest+`"}
serviceAccount: {name: robot, annotations: {role: reader}}
podSecurityContext: {fsGroup: 2000}
extraEnv: [{name: HTTPS_PROXY, value: "http://proxy.example:3128"}]
extraVolumes: [{name: roots, configMap: {name: roots}}]
extraVolumeMounts: [{name: roots, mountPath: /etc/roots}]
grafanaDashboard: {enabled: true, folder: Plant}
metrics:
  secure: true
  labelsAllowlist: [type, machine]
  serviceMonitor: {enabled: true, labels: {team: upkeep}}
  prometheusRule: {enabled: true, disabled: [AxisLubricationDue], alertLabels: {team: upkeep}, runbookBaseURL: "https://git.example/axislife/"}
`)
	helm := func(args ...string) rig.Result {
		return rig.Run(t, rig.Tool(t, "helm"), append([]string{"template", chart, "-f", values}, args...)...)
	}
	byKind := map[string]string{}
	for text := range strings.SplitSeq(helm().OK(), "\n---\n") {
		var object metav1.PartialObjectMetadata
		_, err := yaml.YAMLToJSONStrict([]byte(text)) // kustomize refuses a key that is given twice
		fixture.Must(t, errors.Join(err, yaml.Unmarshal([]byte(text), &object)))
		byKind[object.Kind] += text
		labelled := object.Labels["team"] == "upkeep" && object.Labels["site"] == "lyon"
		if !labelled && object.Kind != "CustomResourceDefinition" && object.Kind != "" {
			t.Errorf("%s %s has the labels %v", object.Kind, object.Name, object.Labels)
		}
	}
	var deployment appsv1.Deployment
	fixture.Must(t, yaml.UnmarshalStrict([]byte(byKind["Deployment"]), &deployment))
	pod := deployment.Spec.Template.Spec
	operator := pod.Containers[0]
	got := fmt.Sprintln(deployment.Name, pod.ServiceAccountName, *pod.SecurityContext.FSGroup, *pod.SecurityContext.RunAsNonRoot,
		pod.Volumes[0].ConfigMap.Name, operator.Image, operator.Env[1].Name, operator.VolumeMounts[0].MountPath)
	if want := "axes robot 2000 true roots axislife@" + digest + " HTTPS_PROXY /etc/roots\n"; got != want {
		t.Errorf("got %swant %s", got, want)
	}
	for _, want := range [][2]string{
		{"Deployment", "--metric-labels-allowlist=type,machine"}, {"ServiceAccount", `{"role":"reader"}`}, {"ClusterRoleBinding", `name: "robot"`},
		{"ConfigMap", `grafana_folder: "Plant"`}, {"PrometheusRule", "severity: warning\n        team: upkeep"},
		{"PrometheusRule", "runbook_url: https://git.example/axislife/docs/alerts.md#axislifeusedup"},
	} {
		fixture.Must(t, holds(byKind[want[0]], want[1]))
	}
	if strings.Contains(byKind["PrometheusRule"], "AxisLubricationDue") {
		t.Error("an alert that is disabled is there")
	}
	helm("--set", "metrics.prometheusRule.disabled={AxisGrease}").Expect(1, "there is no alert AxisGrease")
}

func TestChartFitsItsCluster(t *testing.T) {
	t.Parallel()
	const policies = "admissionregistration.k8s.io/v1/ValidatingAdmissionPolicy"
	for flags, want := range map[string]string{
		"--kube-version=1.29.0":                                       "false false",
		"--kube-version=1.30.0 -a " + policies:                        "true false",
		"--kube-version=1.31.0 -a " + policies:                        "true true",
		"--kube-version=1.31.0 --set crds.guard=false -a " + policies: "false true",
	} {
		text := rig.Run(t, rig.Tool(t, "helm"), append([]string{"template", chart}, strings.Fields(flags)...)...).OK()
		if got := fmt.Sprint(strings.Contains(text, "kind: ValidatingAdmissionPolicyBinding"), strings.Contains(text, "selectableFields")); got != want {
			t.Errorf("%s: the guard and the field selector are %s, want %s", flags, got, want)
		}
	}
}
