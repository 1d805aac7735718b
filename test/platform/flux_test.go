//go:build platform

// Package platform tests the example under Flux's own controller, and the image as a kubelet would run it.
package platform

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func TestMain(m *testing.M) { rig.Main(m) }

// crdsOf returns the folder with the CRDs of one of Flux's controllers.
func crdsOf(t *testing.T, module string) string {
	var downloaded struct{ Dir string }
	fixture.Must(t, json.Unmarshal([]byte(rig.Run(t, "go", "-C", rig.Root("test/platform/flux"), "mod", "download", "-json", module).OK()), &downloaded))
	return filepath.Join(downloaded.Dir, "config/crd/bases")
}

// source stands for source-controller: it serves a folder as the artifact of the repository that Flux was bootstrapped from.
type source struct {
	rig.Server
	dir, artifacts, url string
}

// commit edits a file, publishes the folder, and returns the revision.
func (s source) commit(file, old, replacement string) string {
	s.T.Helper()
	text, err := os.ReadFile(filepath.Join(s.dir, file))
	fixture.Must(s.T, err)
	rig.Write(s.T, s.dir, file, strings.Replace(string(text), old, replacement, 1))
	archive := rig.Run(s.T, "tar", "-cz", "-C", s.dir, ".").OK()
	sum := fmt.Sprintf("%x", sha256.Sum256([]byte(archive)))
	rig.Write(s.T, s.artifacts, sum, archive)
	revision := "main@sha1:" + sum[:40]
	status := fmt.Sprintf(`{"status": {"artifact": {"path": %q, "url": %q, "revision": %q, "digest": %q, "lastUpdateTime": "2026-01-01T00:00:00Z"}}}`,
		sum, s.url+"/"+sum, revision, "sha256:"+sum)
	s.Kubectl("patch", "gitrepository", "flux-system", "-n", "flux-system", "--subresource=status", "--type=merge", "-p", status).OK()
	return revision
}

// awaitSync waits until the Kustomization's Ready condition holds some texts.
func (s source) awaitSync(texts ...string) {
	s.T.Helper()
	rig.Eventually(s.T, func() error {
		ready := s.Kubectl("get", "kustomization", "plant", "-n", "flux-system", "-o", `jsonpath={.status.conditions[?(@.type=="Ready")]}`).OK()
		for _, text := range texts {
			if !strings.Contains(ready, text) {
				return fmt.Errorf("%q is not in %s", text, ready)
			}
		}
		return nil
	})
}

func startFlux(t *testing.T) source {
	server, _ := rig.StartTestCluster(t)
	s := source{Server: server, dir: t.TempDir(), artifacts: t.TempDir()}
	files := httptest.NewServer(http.FileServer(http.Dir(s.artifacts)))
	t.Cleanup(files.Close)
	s.url = files.URL
	fixture.Must(t, os.CopyFS(s.dir, os.DirFS(rig.Root("examples/gitops"))))

	s.Kubectl("create", "-f", crdsOf(t, "github.com/fluxcd/kustomize-controller"), "-f", crdsOf(t, "github.com/fluxcd/source-controller@v1.9.0")).OK()
	s.Helm("install", "axislife", rig.Root("charts/axislife")).OK()
	s.Kubectl("wait", "--for=condition=Established", "crd", "--all").OK()
	s.Kubectl("create", "namespace", "flux-system").OK()
	example, err := os.ReadFile(rig.Root("examples/gitops/flux/plant.yaml"))
	fixture.Must(t, err)
	_, kustomization, _ := strings.Cut(string(example), "\n---\n") // the HelmRelease before it is another controller's
	s.Kubectl("apply", "-f", rig.Write(t, t.TempDir(), "flux.yaml", kustomization+`---
apiVersion: source.toolkit.fluxcd.io/v1
kind: GitRepository
metadata: {name: flux-system, namespace: flux-system}
spec: {interval: 1h, url: "https://git.example.com/factory.git"}
`)).OK()
	s.StartOperator(rig.Axislife)
	rig.Start(t, "env", "KUBECONFIG="+s.Kubeconfig, "RUNTIME_NAMESPACE=flux-system", rig.Tool(t, "kustomize-controller"), "--metrics-addr=0", "--health-addr", rig.Address())
	return s
}

func TestFluxSyncsTheExample(t *testing.T) {
	t.Parallel()
	s := startFlux(t)
	const base, synced = "base/r1/axes.yaml", `"status":"True"`
	key := func(name string) client.ObjectKey { return client.ObjectKey{Namespace: "line-1", Name: name} }
	s.awaitSync(synced, s.commit(base, "", ""))
	s.Kubectl("get", "axes", "-n", "line-1", "-l", "revision=r2").Expect(0, "shipping-feeder", "SKR3320A")

	t.Log("a worn axis does not hold up a sync, and the sync does not undo its wear")
	s.Axislife("record", "packing-lift", "-n", "line-1", "--total-km", "9000").OK()
	s.AwaitAxis(key("packing-lift"), func(s *v1alpha1.AxisStatus) bool { return s.Health == v1alpha1.Critical })
	s.awaitSync(synced, s.commit(base, "massKg: 12", "massKg: 13"))
	s.AwaitAxis(key("packing-lift"), rig.Total(9000))

	t.Log("an invalid one does")
	s.commit(base, "KR5520A-1200-0-00A0", "KR55")
	s.awaitSync("HealthCheckFailed", "-lift status: 'Failed'")
	s.awaitSync(synced, s.commit(base, "KR55\n", "KR5520A-1200-0-00A0\n"))

	t.Log("a rename prunes the Axis and leaves its ledger, which a move gives to the new name")
	s.awaitSync(synced, s.commit("cells/packing/kustomization.yaml", "namePrefix: packing-", "namePrefix: boxing-"))
	s.Kubectl("wait", "--for=delete", "axis/packing-lift", "-n", "line-1").OK()
	s.Axislife("move", "packing-lift", "boxing-lift", "-n", "line-1").OK()
	s.AwaitAxis(key("boxing-lift"), rig.Total(9000))
}
