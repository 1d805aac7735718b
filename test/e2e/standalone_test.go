// Package e2e tests the binary with real kubectl, Helm and API servers.
package e2e

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/tools/clientcmd"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func TestMain(m *testing.M) { rig.Main(m) }

var lift = types.NamespacedName{Namespace: "line-1", Name: "lift"}

func TestFirstTry(t *testing.T) {
	t.Parallel()
	factory := rig.Root("config/samples/factory")
	s := rig.StartStandalone(t)
	s.Kubectl("apply", "-f", factory).Expect(0, "namespace/sample-factory created", "axis.axislife.dev/thk-vertical created")

	t.Run("THK's examples through kubectl", func(t *testing.T) {
		// Safety factor, life and mean load of guide, screw and bearing.
		for name, want := range map[string][3][3]float64{
			"thk-horizontal": {{33.9, 3.25e6, 790}, {111.9, 3.05e7, 26.2}, {48.0, 2.82e8, 26.2}},
			"thk-vertical":   {{8.4, 7.61e3, 5947}, {24.7, 2.11e4, 296}, {10.6, 1.95e5, 296}},
		} {
			s.Kubectl("wait", "--for=condition=Ready", "axis", name, "-n", "sample-factory").OK()
			var axis v1alpha1.Axis
			fixture.Must(t, json.Unmarshal([]byte(s.Kubectl("get", "axis", name, "-n", "sample-factory", "-o", "json").OK()), &axis))
			for i, figures := range want {
				c := axis.Status.Components[i]
				fixture.Near(t, name+" safety factor", *c.StaticSafetyFactor, figures[0], 0.01)
				fixture.Near(t, name+" life", *c.RatedLifeKm, figures[1], 0.01)
				fixture.Near(t, name+" mean load", c.MeanLoadN, figures[2], 0.01)
			}
			screw := axis.Status.Screw
			for want, got := range map[float64]float64{11000: screw.BucklingLoadN, 35300: screw.PermissibleLoadN, 1560: screw.CriticalSpeedRpm, 31125: screw.DN, 1500: screw.SpeedRpm} {
				fixture.Near(t, name+" screw", got, want, 0.01)
			}
		}
	})

	t.Run("check gives the server's answer", func(t *testing.T) {
		var offline v1alpha1.AxisList
		fixture.Must(t, json.Unmarshal([]byte(s.Axislife("check", factory, "-o", "json").Stdout), &offline))
		if len(offline.Items) != 16 {
			t.Fatalf("%d axes", len(offline.Items))
		}
		for _, axis := range offline.Items {
			live := s.AwaitAxis(client.ObjectKeyFromObject(&axis), func(*v1alpha1.AxisStatus) bool { return true })
			now := live.Status.Conditions[0].LastTransitionTime.Format(time.RFC3339)
			var again v1alpha1.AxisList
			fixture.Must(t, json.Unmarshal([]byte(s.Axislife("check", rig.Manifest(t, &axis), "-o", "json", "--now", now).Stdout), &again))
			live.Status.ObservedGeneration, live.Status.HistoryOnRecord, live.Status.Pending = 0, false, nil
			live.Status.LedgerFormat, live.Status.AssessedFrom = 0, nil
			for i := range live.Status.Conditions {
				live.Status.Conditions[i].ObservedGeneration = 0
			}
			if !equality.Semantic.DeepEqual(live.Status, again.Items[0].Status) {
				t.Errorf("server: %+v\ncheck:  %+v", live.Status, again.Items[0].Status)
			}
		}
	})

	t.Run("kubectl", func(*testing.T) {
		s.Kubectl("get", "axes", "-A").Expect(0, "HEALTH", "SAFETY", "LIFE-KM", "LEFT-%", "REPLACE-BY", "LifeUsedUp")
		s.Kubectl("get", "axis", "typo", "-n", "sample-factory").Expect(1, `axes.axislife.dev "typo" not found`)
		s.Kubectl("explain", "axis.spec.dutyCycle.strokeMm").Expect(0, "the distance run each way")
		s.Kubectl("version").Expect(0, "Server Version: v1.")
		s.Kubectl("apply", "--server-side", "-f", factory).OK()
		s.Kubectl("apply", "-f", rig.Manifest(t, fixture.With(t, "mounting: {pitchDeg: 5}"))).Expect(1, "no other orientation takes them")
		s.Kubectl("patch", "axis", "pick-z", "-n", "sample-factory", "--type=merge", "-p", `{"spec":{"observedTravel":{"at":"2026-01-01t00:00:00z"}}}`).Expect(1, "spec.observedTravel.at")
		rig.Eventually(t, func() error {
			if text := s.Kubectl("describe", "axis", "pick-z", "-n", "sample-factory").OK(); !strings.Contains(text, "Warning  LifeUsedUp") {
				return fmt.Errorf("no event in %s", text)
			}
			return nil
		})
	})

	t.Run("an invalid axis recovers", func(t *testing.T) {
		s.Put(fixture.Lift("line-1", "lift"))
		stalled := s.Put(fixture.With(t, "modelCode: KR5510A"))
		if c := fixture.Condition(&stalled.Status, v1alpha1.Stalled); !strings.Contains(c.Message, `the lead "10" is not offered for KR55; choose 20`) {
			t.Errorf("%+v", c)
		}
		for _, spec := range []string{
			"{observedTravel: {totalKm: 1}, loadCase: {slidingResistanceN: 0, masses: [{massKg: 0}]}}",
			"{observedTravel: {totalKm: 1}, dutyCycle: {cyclesPerMinute: 0.0001}}",
		} {
			if status := s.Put(fixture.With(t, spec)).Status; status.Health != v1alpha1.Healthy || status.RemainingLife != nil && status.RemainingLife.ReplaceBy != nil {
				t.Errorf("%s: %+v", spec, status)
			}
		}
	})

	t.Run("it is private", func(t *testing.T) { checkPrivacy(t, s) })

	t.Run("a second one is refused", func(*testing.T) {
		s.Axislife("standalone", "--data-dir", s.Dir, "--listen", rig.Address()).Expect(2, "in use by another axislife")
		s.Axislife("standalone", "--data-dir", t.TempDir(), "--listen", strings.TrimPrefix(s.URL, "http://")).Expect(2, "give another with --listen")
	})

	watch := rig.Start(t, rig.Tool(t, "kubectl"), "--kubeconfig", s.Kubeconfig, "--cache-dir", t.TempDir(), "get", "axes", "-A", "--watch")
	rig.Eventually(t, func() error { return holds(watch.Output(), "thk-vertical") })
	fixture.Must(t, s.Stop())
	if lines := strings.Count(s.Output(), "\n"); lines != 3 || !strings.Contains(s.Output(), "export KUBECONFIG="+s.Kubeconfig) {
		t.Errorf("it is not quiet:\n%s", s.Output())
	}
}

func holds(text, part string) error {
	if !strings.Contains(text, part) {
		return fmt.Errorf("%q is not in %s", part, text)
	}
	return nil
}

func checkPrivacy(t *testing.T, s *rig.Standalone) {
	fixture.Must(t, filepath.WalkDir(s.Dir, func(path string, entry fs.DirEntry, err error) error {
		if info, statErr := entry.Info(); statErr == nil && info.Mode().Perm()&0o077 != 0 {
			t.Errorf("%s has the mode %v", path, info.Mode())
		}
		return err
	}))
	config, err := clientcmd.BuildConfigFromFlags("", s.Kubeconfig)
	fixture.Must(t, err)
	for _, token := range []string{"", "Bearer guess"} {
		if status, _, err := rig.Get(config.Host+"/apis/axislife.dev/v1alpha1/axes", "Authorization", token); status != http.StatusUnauthorized {
			t.Errorf("with %q: %d, %v", token, status, err)
		}
	}
	if status, _, err := rig.Get(s.URL, "Host", "rebound.example"); status != http.StatusForbidden {
		t.Errorf("under a foreign name: %d, %v", status, err)
	}
	if runtime.GOOS != "linux" {
		return
	}
	// Its only ports are the page's and the API server's, both on loopback.
	proc := fmt.Sprint("/proc/", s.Cmd.Process.Pid)
	descriptors, err := filepath.Glob(proc + "/fd/*")
	fixture.Must(t, err)
	own := map[string]bool{}
	for _, path := range descriptors {
		target, _ := os.Readlink(path) // it may have been closed
		own[target] = true
	}
	var listening []string
	for _, table := range []string{"/net/tcp", "/net/tcp6"} {
		text, _ := os.ReadFile(proc + table) // there may be no IPv6
		for line := range strings.Lines(string(text)) {
			if f := strings.Fields(line); f[3] == "0A" && own["socket:["+f[9]+"]"] {
				listening = append(listening, strings.Split(f[1], ":")[0])
			}
		}
	}
	if fmt.Sprint(listening) != "[0100007F 0100007F]" {
		t.Errorf("it listens on %v", listening)
	}
}

func TestStartWithManifestsAndSample(t *testing.T) {
	t.Parallel()
	dir := filepath.Dir(rig.Manifest(t, fixture.With(t, "observedTravel: {totalKm: 50}")))
	rig.Write(t, dir, "bad.yaml", "a: [")
	outdated := rig.Manifest(t, fixture.With(t, "observedTravel: {totalKm: 50000}")) // the last of two manifests counts
	s := rig.StartStandalone(t, "--sample", "-f", outdated, "-f", dir)
	for range 2 {
		for _, want := range []string{"also used at " + outdated, "not applied: " + dir, "sample data", "LifeUsedUp", "Overloaded", "InvalidModelCode", "ReplaceSoon", "GreaseDistanceReached"} {
			fixture.Must(t, holds(s.Output(), want))
		}
		if healthy := strings.Count(s.Output(), "Healthy"); healthy != 11 {
			t.Errorf("%d are healthy:\n%s", healthy, s.Output())
		}
		s.AwaitAxis(types.NamespacedName{Namespace: "sample-factory", Name: "case-lift"}, func(s *v1alpha1.AxisStatus) bool { return s.Travel.Basis == "Observed" })
		s.Kubectl("apply", "-f", filepath.Join(dir, "manifest.yaml")).Expect(0, "unchanged")
		fixture.Must(t, s.Stop())
		s.Restart()
	}
}

// BenchmarkStop times the stop of standalone with the sample factory and an open watch.
func BenchmarkStop(b *testing.B) {
	for b.Loop() {
		b.StopTimer()
		s := rig.StartStandalone(b, "--sample")
		watch := rig.Start(b, rig.Tool(b, "kubectl"), "--kubeconfig", s.Kubeconfig, "--cache-dir", b.TempDir(), "get", "axes", "-A", "--watch")
		rig.Eventually(b, func() error { return holds(watch.Output(), "thk-vertical") })
		b.StartTimer()
		fixture.Must(b, s.Stop())
	}
}
