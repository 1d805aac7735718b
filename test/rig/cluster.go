package rig

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/envtest"

	"axislife.dev/axislife/test/fixture"
)

// Cluster is a real kube-apiserver, with RBAC, on a real etcd. It has no
// kubelet and no controller manager.
type Cluster struct {
	*envtest.Environment
	Kubeconfig string // of an administrator
}

// StartCluster starts the programs in bin/, keeping their files in dir, and
// installs the CRDs in the given folders.
func StartCluster(dir string, crdFolders ...string) (*Cluster, error) {
	env := &envtest.Environment{
		UseExistingCluster: new(false), CRDDirectoryPaths: crdFolders,
		ControlPlaneStartTimeout: 2 * time.Minute, ControlPlaneStopTimeout: 2 * time.Minute,
	}
	certs, data := filepath.Join(dir, "certs"), filepath.Join(dir, "etcd")
	if err := errors.Join(os.MkdirAll(certs, 0o700), os.MkdirAll(data, 0o700)); err != nil {
		return nil, err
	}
	env.ControlPlane.Etcd = &envtest.Etcd{Path: Root("bin", "etcd"), DataDir: data}
	env.ControlPlane.Etcd.Configure().Set("quota-backend-bytes", "8589934592")
	env.ControlPlane.KubectlPath = Root("bin", "kubectl")
	server := env.ControlPlane.GetAPIServer()
	server.Path, server.CertDir = Root("bin", "kube-apiserver"), certs
	server.Configure().Set("shutdown-watch-termination-grace-period", "1s").Set("advertise-address", "127.0.0.1").Set("endpoint-reconciler-type", "none")
	if _, err := env.Start(); err != nil {
		return nil, err
	}
	c := &Cluster{env, filepath.Join(certs, "kubeconfig")}
	return c, os.WriteFile(c.Kubeconfig, env.KubeConfig, 0o600)
}

// StartTestCluster starts one without CRDs for the length of a test, and connects as its administrator.
func StartTestCluster(t testing.TB) (Server, *Cluster) {
	t.Helper()
	Tool(t, "kube-apiserver")
	Tool(t, "etcd")
	c, err := StartCluster(t.TempDir())
	fixture.Must(t, err)
	t.Cleanup(func() { fixture.Must(t, c.Stop()) })
	return Connect(t, c.Kubeconfig), c
}
