//go:build platform

package platform

import (
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

// bundle is an unpacked image.
type bundle struct {
	root    string
	Process struct {
		User struct{ UID, GID int }
		Args []string
	}
}

// unpack reads the archive in the way of one of skopeo's transports.
func unpack(t *testing.T, transport string) bundle {
	dir := t.TempDir()
	layout, unpacked := filepath.Join(dir, "layout")+":image", filepath.Join(dir, "bundle")
	rig.Run(t, "skopeo", "--insecure-policy", "copy", transport+":"+rig.Root("dist/image.tar"), "oci:"+layout).OK()
	rig.Run(t, "umoci", "unpack", "--rootless", "--image", layout, unpacked).OK()
	b := bundle{root: filepath.Join(unpacked, "rootfs")}
	var config struct {
		Config struct {
			User            string
			Entrypoint, Cmd []string
		}
	}
	fixture.Must(t, json.Unmarshal([]byte(rig.Run(t, "skopeo", "inspect", "--config", "oci:"+layout).OK()), &config))
	_, err := fmt.Sscanf(config.Config.User, "%d:%d", &b.Process.User.UID, &b.Process.User.GID)
	fixture.Must(t, err)
	b.Process.Args = append(config.Config.Entrypoint, config.Config.Cmd...)
	return b
}

// sandbox returns bubblewrap's arguments for the image's own user, with no capabilities, and with nothing that can be written.
func (b bundle) sandbox(t *testing.T, kubeconfig string) []string {
	text, err := os.ReadFile(kubeconfig)
	fixture.Must(t, err)
	rig.Write(t, b.root, "kubeconfig", string(text))
	return []string{
		"--unshare-user", "--uid", fmt.Sprint(b.Process.User.UID), "--gid", fmt.Sprint(b.Process.User.GID), "--cap-drop", "ALL",
		"--die-with-parent", "--ro-bind", b.root, "/", "--clearenv", "--setenv", "KUBECONFIG", "/kubeconfig",
	}
}

func TestImageRunsAsItsOwnUserWithAReadOnlyRoot(t *testing.T) {
	t.Parallel()
	s, _ := rig.StartTestCluster(t)
	s.Helm("install", "axislife", rig.Root("charts/axislife")).OK()
	s.Kubectl("wait", "--for=condition=Established", "crd", "--all").OK()
	b := unpack(t, "oci-archive")
	sandbox, metrics, probes, page := b.sandbox(t, s.Kubeconfig), rig.Address(), rig.Address(), rig.Address()
	operator := rig.Start(t, "bwrap", slices.Concat(sandbox, b.Process.Args,
		[]string{"--leader-elect", "--metrics-bind-address", metrics, "--health-probe-bind-address", probes, "--web-bind-address", page})...)
	rig.Await(t, "http://"+probes+"/readyz", "ok")
	axis := fixture.With(t, "observedTravel: {totalKm: 9000}")
	axis.Namespace = "default"
	s.Put(axis)
	rig.Await(t, "http://"+metrics+"/metrics", `health="Critical"`)
	rig.Await(t, "http://"+page+"/axes/default/lift", "Critical")

	children, err := os.ReadFile(fmt.Sprintf("/proc/%[1]d/task/%[1]d/children", operator.Cmd.Process.Pid))
	fixture.Must(t, err)
	users, err := os.ReadFile(filepath.Join("/proc", strings.TrimSpace(string(children)), "uid_map"))
	fixture.Must(t, err)
	if !regexp.MustCompile(`^ *65532 `).Match(users) {
		t.Errorf("its users are %q", users)
	}
	rig.Run(t, "bwrap", append(sandbox, "/axislife", "backup", "/backup.yaml")...).Expect(2, "read-only file system")
}

func TestImageHasPublicRootsAndLoadsInAnOlderDocker(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile(filepath.Join(unpack(t, "docker-archive").root, "etc/ssl/certs/ca-certificates.crt"))
	fixture.Must(t, err)
	var names []string
	for block, rest := pem.Decode(text); block != nil; block, rest = pem.Decode(rest) {
		root, err := x509.ParseCertificate(block.Bytes)
		fixture.Must(t, err)
		names = append(names, root.Subject.CommonName)
	}
	if !slices.Contains(names, "ISRG Root X1") || len(names) < 50 {
		t.Errorf("the roots are %q", names)
	}
}
