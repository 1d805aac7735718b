package e2e

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/tools/clientcmd"
	clientcmdapi "k8s.io/client-go/tools/clientcmd/api"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

type cluster struct {
	rig.Server
	*rig.Cluster
}

func startCluster(t *testing.T) cluster {
	server, c := rig.StartTestCluster(t)
	return cluster{server, c}
}

// as returns the server as a service account sees it, and that account's token.
func (c cluster) as(namespace, account string) (rig.Server, string) {
	token := strings.TrimSpace(c.Kubectl("create", "token", account, "-n", namespace).OK())
	config, err := clientcmd.LoadFromFile(c.Server.Kubeconfig)
	fixture.Must(c.T, err)
	current := config.Contexts[config.CurrentContext]
	config.AuthInfos[current.AuthInfo], current.Namespace = &clientcmdapi.AuthInfo{Token: token}, namespace
	path := filepath.Join(c.T.TempDir(), "kubeconfig")
	fixture.Must(c.T, clientcmd.WriteToFile(*config, path))
	return rig.Connect(c.T, path), token
}

type pod struct {
	*rig.Process
	ports map[string]string // the addresses that stand for the container's
}

// startPod does what a kubelet would: it runs a Deployment's arguments as its
// service account, with its ports and its ConfigMap, and waits for its probes.
func (c cluster) startPod(namespace, name string, extra ...string) pod {
	t := c.T
	t.Helper()
	var deployment appsv1.Deployment
	fixture.Must(t, yaml.Unmarshal([]byte(c.Kubectl("get", "deployment", name, "-n", namespace, "-o", "yaml").OK()), &deployment))
	spec := deployment.Spec.Template.Spec
	container, p := spec.Containers[0], pod{ports: map[string]string{}}
	var replacements []string
	for _, port := range container.Ports {
		p.ports[port.Name] = rig.Address()
		replacements = append(replacements, fmt.Sprint("=:", port.ContainerPort), "="+p.ports[port.Name])
	}
	for _, mount := range container.VolumeMounts {
		dir := t.TempDir()
		var config corev1.ConfigMap
		fixture.Must(t, c.Get(t.Context(), client.ObjectKey{Namespace: namespace, Name: name}, &config))
		for file, text := range config.Data {
			rig.Write(t, dir, file, text)
		}
		replacements = append(replacements, mount.MountPath, dir)
	}
	account, _ := c.as(namespace, spec.ServiceAccountName)
	args := append(slices.Concat(container.Args, extra), "--kubeconfig", account.Kubeconfig, "--leader-election-lease-duration=6s")
	for i := range args {
		args[i] = strings.NewReplacer(replacements...).Replace(args[i])
	}
	p.Process = rig.Start(t, rig.Axislife, args...)
	rig.Await(t, "http://"+p.ports[container.LivenessProbe.HTTPGet.Port.StrVal]+container.LivenessProbe.HTTPGet.Path, "ok")
	rig.Await(t, "http://"+p.ports[container.ReadinessProbe.HTTPGet.Port.StrVal]+container.ReadinessProbe.HTTPGet.Path, "ok")
	return p
}

// checkPermitted is for before the API server restarts: while it starts, it forbids everything.
func checkPermitted(t *testing.T, pods ...pod) {
	t.Helper()
	for _, p := range pods {
		if strings.Contains(p.Output(), "forbidden") {
			t.Error("the operator lacks a permission")
		}
	}
}

func (p pod) leads() bool { return strings.Contains(p.Output(), "uccessfully acquired lease") }

var chart = rig.Root("charts/axislife")

func TestHelmRelease(t *testing.T) {
	t.Parallel()
	c := startCluster(t)
	const home = "axislife-system"
	c.Kubectl("create", "namespace", home).OK()
	c.Kubectl("create", "namespace", "line-1").OK()
	c.Kubectl("label", "namespace", home, "pod-security.kubernetes.io/warn=restricted").OK()

	t.Log("install a chart with an older CRD, then upgrade")
	older := t.TempDir()
	fixture.Must(t, os.CopyFS(older, os.DirFS(chart)))
	crd, err := os.ReadFile(filepath.Join(older, "files/axislife.dev_axes.yaml"))
	fixture.Must(t, err)
	rig.Write(t, older, "files/axislife.dev_axes.yaml", strings.Replace(string(crd), "name: Replace-By", "name: Older", 1))
	if result := c.Helm("install", "axislife", older, "-n", home); result.Code != 0 || strings.Contains(result.Stderr, "PodSecurity") {
		t.Fatal(result.Stderr)
	}
	c.Helm("upgrade", "axislife", chart, "-n", home, "--set", "replicas=two").Expect(1, "replicas")
	stream, hook := newStream(t, "line-1"), rig.StartWebhook(t)
	c.Helm("upgrade", "axislife", chart, "-n", home, "-f", stream.sources,
		"--set", "metrics.secure=true,web.enabled=true,networkPolicy.enabled=true,grafanaDashboard.enabled=true",
		"--set", "web.requireLogin=true,web.ingress.enabled=true,web.ingress.host=axes.example.com,web.ingress.tlsSecret=axes",
		"--set-json", fmt.Sprintf(`messages={"groupSeconds": 1, "receivers": [{"name": "cmms", "webhook": {"url": %q}}]}`, hook.URL)).OK()
	c.Kubectl("get", "ingress", "axislife", "-n", home).Expect(0, "axes.example.com")
	c.Kubectl("get", "crd", "axes.axislife.dev", "-o", "yaml").Expect(0, "name: Replace-By")

	leader := c.startPod(home, "axislife")
	rig.Eventually(t, func() error { return holds(fmt.Sprint(leader.leads()), "true") })
	standby := c.startPod(home, "axislife")
	runTwoLoads(t, c.Server)
	rig.Eventually(t, func() error { return holds(c.Kubectl("get", "events", "-n", "line-1").OK(), "LoadChanged") })
	rig.Await(t, "http://"+standby.ports["web"], "Log in", "Host", "axislife.axislife-system.svc.cluster.local")

	t.Run("roles", func(t *testing.T) {
		checkRoles(t, c, "http://"+standby.ports["web"], "https://"+standby.ports["metrics"]+"/metrics")
	})
	t.Run("kubectl", func(t *testing.T) { checkKubectl(t, c.Server) })
	t.Run("GitOps", func(t *testing.T) { checkGitOps(t, c) })
	t.Run("Flux after a restore", func(t *testing.T) { checkFluxAfterARestore(t, c) })

	t.Log("kill -9 of the leader")
	hook.Await(t, `"axis":"packing-lift"`)
	stream.start(t, c.Server)
	if connections, _ := stream.plc.Seen(); standby.leads() || connections != 1 {
		t.Errorf("the standby is at work: %d connections", connections)
	}
	leader.Kill()
	stream.flow(t)

	t.Log("two operators at once")
	rival := c.startPod(home, "axislife", "--leader-elect=false")
	for range 3 {
		stream.flow(t)
	}
	fixture.Must(t, rival.Stop())
	stream.flow(t)

	checkPermitted(t, leader, standby, rival)
	hook.Await(t, "https://axes.example.com/axes/line-1/packing-lift")
	if text := hook.Await(t, `"axis":"packing-lift"`); strings.Count(text, `"state":"attention","namespace":"line-1","axis":"packing-lift","cell":"packing","health":"Critical","condition":"ReplacementDue"`) != 1 {
		t.Errorf("a new leader has repeated a message: %s", text)
	}

	t.Log("a restart of the API server")
	// An operator that loses its Lease meanwhile exits, and a kubelet would start another.
	api := c.ControlPlane.GetAPIServer()
	fixture.Must(t, api.Stop())
	fixture.Must(t, api.Start())
	rig.Eventually(t, func() error { return holds(c.Kubectl("get", "axes", "-n", "line-1").Stdout, "stated") })
	c.startPod(home, "axislife")
	stream.finish(t)

	c.Helm("uninstall", "axislife", "-n", home).OK()
	c.Kubectl("get", "deployment", "axislife", "-n", home).Expect(1, "not found")
	c.Kubectl("get", "axis,axisledger", "lift", "-n", "line-1").OK()
}

func checkRoles(t *testing.T, c cluster, page, metrics string) {
	c.T = t
	tokens := map[string]string{}
	user := func(role string) (s rig.Server, token string) {
		c.Kubectl("create", "serviceaccount", role, "-n", "line-1").OK()
		c.Kubectl("create", "clusterrolebinding", role, "--clusterrole=axislife-"+role, "--serviceaccount=line-1:"+role).OK()
		s, tokens[role] = c.as("line-1", role)
		return s, tokens[role]
	}
	checkRights(t, page, user)
	_, readerToken := user("metrics-reader")
	viewerToken := tokens["viewer"]
	for role, part := range map[string]string{"view": "axislife-viewer", "edit": "axislife-editor"} {
		c.Kubectl("get", "clusterroles", "-l", "rbac.authorization.k8s.io/aggregate-to-"+role+"=true").Expect(0, part)
	}
	operator, _ := c.as("axislife-system", "axislife")
	operator.Kubectl("label", "axis", "lift", "-n", "line-1", "a=b").Expect(1, "forbidden")
	operator.Kubectl("delete", "axisledger", "lift", "-n", "line-1").Expect(1, "forbidden")

	t.Log("a login sees only the namespaces that it may read")
	stranger := rig.NewVisitor(t, page)
	stranger.Post("/login", "token", readerToken).Expect(http.StatusOK, "No axes yet")
	stranger.Get("/axes/line-1/lift").Expect(http.StatusForbidden)
	c.Kubectl("create", "rolebinding", "local", "-n", "line-1", "--clusterrole=axislife-viewer", "--serviceaccount=line-1:metrics-reader").OK()
	rig.Eventually(t, func() error { return holds(stranger.Get("/").Stdout, "axis_line-1_lift") })

	c.Axislife("record", "lift", "-n", "line-1", "--total-km", "8001").OK()
	rig.Await(t, metrics, `axislife_axis_travel_meters{namespace="line-1",axis="lift"} 8.001e+06`, "Authorization", "Bearer "+readerToken)
	for token, want := range map[string]int{"": http.StatusUnauthorized, "Bearer " + viewerToken: http.StatusForbidden} {
		if status, _, err := rig.Get(metrics, "Authorization", token); status != want {
			t.Errorf("/metrics answers %d, want %d: %v", status, want, err)
		}
	}
}

func TestInstallsShareACluster(t *testing.T) {
	t.Parallel()
	c := startCluster(t)
	for _, namespace := range []string{"operators", "north-1", "north-2", "south", "nobody"} {
		c.Kubectl("create", "namespace", namespace).OK()
	}
	c.Axislife("operator", "--metrics-bind-address=0", "--health-probe-bind-address=0").Expect(2, "lacks the CRDs")
	c.Helm("install", "north", chart, "-n", "operators", "--set", "namespaces={north-1,north-2}").OK()
	c.Helm("install", "south", chart, "-n", "operators", "--set", "namespaces={south}").Expect(0, "does not own the CRDs")
	if roles := c.Kubectl("get", "clusterroles,clusterrolebindings", "-l", "app.kubernetes.io/name=axislife", "-o", "name").OK(); roles != "" {
		t.Errorf("confined installs have %s", roles)
	}
	c.Kubectl("apply", "-f", rig.Manifest(t, fixture.Lift("nobody", "lift"))).OK()
	north, south := c.startPod("operators", "north-axislife"), c.startPod("operators", "south-axislife")
	for _, namespace := range []string{"north-1", "north-2", "south"} {
		c.Put(fixture.Lift(namespace, "lift"))
	}
	if text := rig.Await(t, "http://"+north.ports["metrics"]+"/metrics", `namespace="north-2"`); strings.Contains(text, `namespace="south"`) {
		t.Error("north reports on south")
	}
	c.Kubectl("get", "axis", "lift", "-n", "nobody", "-o", "jsonpath={.status}").Expect(0, `{"observedGeneration":-1}`)
	fixture.Must(t, north.Stop())
	fixture.Must(t, south.Stop())
	checkPermitted(t, north, south)

	t.Log("north loses its roles in one namespace, and gets them back")
	binding := rig.Write(t, t.TempDir(), "binding.yaml", c.Kubectl("create", "rolebinding", "again", "-n", "north-2", "--role=north-axislife", "--serviceaccount=operators:north-axislife", "--dry-run=client", "-o", "yaml").OK())
	c.Kubectl("delete", "rolebinding", "north-axislife", "-n", "north-2").OK()
	north = c.startPod("operators", "north-axislife")
	rig.Await(t, "http://"+north.ports["metrics"]+"/metrics", `axislife_namespace_readable{watched="north-2"} 0`)
	heavier := func(namespace string) {
		axis := fixture.Lift(namespace, "lift")
		axis.Spec.LoadCase.Masses[0].MassKg++
		c.Put(axis)
	}
	heavier("north-1")
	c.Kubectl("apply", "-f", binding).OK()
	heavier("north-2")
	rig.Await(t, "http://"+north.ports["metrics"]+"/metrics", `axislife_namespace_readable{watched="north-2"} 1`)

	t.Log("it loses them while its watches go on")
	c.Axislife("record", "lift", "-n", "north-2", "--total-km", "10").OK()
	c.AwaitAxis(client.ObjectKey{Namespace: "north-2", Name: "lift"}, rig.Total(10))
	c.Kubectl("delete", "-f", binding).OK()
	c.Axislife("record", "lift", "-n", "north-2", "--total-km", "11").OK()
	rig.Await(t, "http://"+north.ports["metrics"]+"/metrics", `axislife_namespace_readable{watched="north-2"} 0`)
	c.Axislife("explain", "lift", "-n", "north-2").Expect(0, "At 11 km", "The operator has not caught up")
	c.Kubectl("apply", "-f", binding).OK()
	c.AwaitAxis(client.ObjectKey{Namespace: "north-2", Name: "lift"}, rig.Total(11))
	rig.Await(t, "http://"+north.ports["metrics"]+"/metrics", `axislife_namespace_readable{watched="north-2"} 1`)
	fixture.Must(t, north.Stop())

	t.Log("config/default, with the chart gone")
	c.Helm("uninstall", "north", "south", "-n", "operators").OK()
	if result := c.Kubectl("apply", "--server-side", "--force-conflicts", "-k", rig.Root("config/default")); result.Code != 0 || result.Stderr != "" {
		t.Fatal(result.Stderr)
	}
	c.Kubectl("apply", "--server-side", "--force-conflicts", "-k", rig.Root("config/crd-guard")).OK()
	plain := c.startPod("axislife-system", "axislife")
	c.AwaitAxis(client.ObjectKey{Namespace: "nobody", Name: "lift"}, func(s *v1alpha1.AxisStatus) bool { return s.Health == v1alpha1.Healthy })
	checkPermitted(t, plain)
}

func TestOperatorAnswersAndStopsWhileItsCacheCannotFill(t *testing.T) {
	t.Parallel()
	s, metrics := rig.StartStandalone(t), rig.Address()
	config, err := clientcmd.BuildConfigFromFlags("", s.Kubeconfig)
	fixture.Must(t, err)
	upstream, err := url.Parse(config.Host)
	fixture.Must(t, err)
	proxy := httputil.NewSingleHostReverseProxy(upstream)
	proxy.Transport, err = rest.TransportFor(config)
	fixture.Must(t, err)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, "/axisledgers") {
			w.WriteHeader(http.StatusServiceUnavailable)
		} else {
			proxy.ServeHTTP(w, r)
		}
	}))
	t.Cleanup(server.Close)
	operator := rig.Start(t, rig.Axislife, "operator", "--server", server.URL, "--metrics-bind-address", metrics, "--health-probe-bind-address=0")
	rig.Eventually(t, func() error {
		_, body, _ := rig.Get("http://" + metrics + "/metrics") // it may not listen yet
		return holds(body, "still filling")
	})
	fixture.Must(t, operator.Stop())
}
