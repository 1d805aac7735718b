package rig

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/tools/clientcmd"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/test/fixture"
)

// Server is an API server as one user sees it.
type Server struct {
	fleet.Client
	T          testing.TB
	Kubeconfig string
}

// Connect returns the server of a kubeconfig.
func Connect(t testing.TB, kubeconfig string) Server {
	t.Helper()
	config, err := clientcmd.BuildConfigFromFlags("", kubeconfig)
	fixture.Must(t, err)
	c, err := fleet.Connect(config)
	fixture.Must(t, err)
	return Server{c, t, kubeconfig}
}

// Command prepares a program to talk to the server, with no caches in the user's home.
func (s Server) Command(program string, args ...string) *exec.Cmd {
	home := filepath.Dir(s.Kubeconfig) + "-home"
	cmd := exec.Command(program, args...)
	cmd.Env = append(os.Environ(), "KUBECONFIG="+s.Kubeconfig, "KUBECACHEDIR="+home, "HELM_CACHE_HOME="+home, "TZ=UTC")
	return cmd
}

// Kubectl runs kubectl.
func (s Server) Kubectl(args ...string) Result {
	s.T.Helper()
	return Finish(s.T, s.Command(Tool(s.T, "kubectl"), args...))
}

// Helm runs Helm.
func (s Server) Helm(args ...string) Result {
	s.T.Helper()
	return Finish(s.T, s.Command(Tool(s.T, "helm"), args...))
}

// StartOperator runs a binary's operator against the server, with no ports unless more arguments give some.
func (s Server) StartOperator(binary string, args ...string) *Process {
	s.T.Helper()
	return Start(s.T, binary, append([]string{"operator", "--kubeconfig", s.Kubeconfig, "--metrics-bind-address=0", "--health-probe-bind-address=0"}, args...)...)
}

// Axislife runs the binary under test.
func (s Server) Axislife(args ...string) Result {
	s.T.Helper()
	return Finish(s.T, s.Command(Axislife, args...))
}

// Manifest writes objects to a file and returns its path.
func Manifest(t testing.TB, objects ...client.Object) string {
	t.Helper()
	var text bytes.Buffer
	for _, object := range objects {
		fixture.Must(t, manifest.Write(&text, object))
	}
	return Write(t, t.TempDir(), "manifest.yaml", text.String())
}

// Put applies an axis with kubectl and returns it once it has been assessed.
func (s Server) Put(axis *v1alpha1.Axis) *v1alpha1.Axis {
	s.T.Helper()
	s.Kubectl("apply", "-f", Manifest(s.T, axis)).OK()
	return s.AwaitAxis(client.ObjectKeyFromObject(axis), func(*v1alpha1.AxisStatus) bool { return true })
}

// AwaitAxis returns an axis once its status is for its spec and meets a test.
func (s Server) AwaitAxis(key types.NamespacedName, test func(*v1alpha1.AxisStatus) bool) (axis *v1alpha1.Axis) {
	s.T.Helper()
	Eventually(s.T, func() error {
		axis = &v1alpha1.Axis{}
		if err := s.Get(s.T.Context(), key, axis); err != nil {
			return err
		}
		if axis.Status.ObservedGeneration != axis.Generation || !test(&axis.Status) {
			text, err := json.Marshal(axis.Status)
			return errors.Join(err, fmt.Errorf("%s at generation %d has the status %s", key, axis.Generation, text))
		}
		return nil
	})
	fixture.CheckStatus(s.T, &axis.Status, axis.Generation)
	return axis
}

// Total is a test for [Server.AwaitAxis].
func Total(km float64) func(*v1alpha1.AxisStatus) bool {
	return func(s *v1alpha1.AxisStatus) bool { return s.Travel != nil && s.Travel.TotalKm == km }
}

// TravelReason is a test for [Server.AwaitAxis].
func TravelReason(reason string) func(*v1alpha1.AxisStatus) bool {
	return func(s *v1alpha1.AxisStatus) bool {
		return fixture.Condition(s, v1alpha1.TravelCurrent).Reason == reason
	}
}

// Standalone is a running axislife standalone.
type Standalone struct {
	Server
	*Process
	Dir, URL string
	Binary   string   // that the next start runs
	Args     []string // likewise
}

// StartStandalone starts standalone on a new data folder and waits until it is ready.
func StartStandalone(t testing.TB, args ...string) *Standalone {
	t.Helper()
	return StartStandaloneOf(t, Axislife, args...)
}

// StartStandaloneOf does the same with another binary.
func StartStandaloneOf(t testing.TB, binary string, args ...string) *Standalone {
	t.Helper()
	address := Address()
	s := &Standalone{Server: Server{T: t}, Dir: filepath.Join(t.TempDir(), "data"), URL: "http://" + address, Binary: binary}
	if slices.Contains(args, "--tls") {
		s.URL = "https://" + address
	}
	s.Args = append([]string{"standalone", "--data-dir", s.Dir, "--listen", address}, args...)
	s.Restart()
	s.Server = Connect(t, filepath.Join(s.Dir, "kubeconfig"))
	return s
}

// Launch starts the process again without waiting for it.
func (s *Standalone) Launch() { s.Process = Start(s.T, s.Binary, s.Args...) }

// Restart starts the process again and waits until it is ready.
func (s *Standalone) Restart() {
	s.T.Helper()
	s.Launch()
	Await(s.T, s.URL+"/readyz", "ok")
}
