//go:build integration

package integration

import (
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"os/user"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	paho "github.com/eclipse/paho.mqtt.golang"
	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

// withSources starts standalone on sources, each given as the YAML of its name and protocol.
func withSources(t *testing.T, sources ...string) *rig.Standalone {
	text := "sources:\n"
	for _, s := range sources {
		text += "- {namespaces: [line-1], pollSeconds: 1, writeSeconds: 1, " + s + "}\n"
	}
	return rig.StartStandalone(t, "--sources", rig.Write(t, t.TempDir(), "sources.yaml", text))
}

func count(t *testing.T, s *rig.Standalone, name, source, address string) types.NamespacedName {
	axis := fixture.With(t, fmt.Sprintf("observedTravel: {counter: {source: %s, address: %q, unit: m}}", source, address))
	axis.Name = name
	fixture.Must(t, s.Create(t.Context(), axis))
	return types.NamespacedName{Namespace: axis.Namespace, Name: name}
}

func says(cause string) func(*v1alpha1.AxisStatus) bool {
	return func(s *v1alpha1.AxisStatus) bool {
		c := fixture.Condition(s, v1alpha1.TravelCurrent)
		return v1alpha1.Unfavourable(&c) && strings.Contains(c.Message, cause)
	}
}

func TestPrometheusSource(t *testing.T) {
	t.Parallel()
	var metres atomic.Int64
	exporter := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_, _ = fmt.Fprintf(w, "odometer{axis=\"a\"} %d\nodometer{axis=\"b\"} 7000\nodometer{axis=\"c\",x=\"1\"} 1\nodometer{axis=\"c\",x=\"2\"} 2\n", 5000+metres.Load())
	}))
	defer exporter.Close()
	address := rig.Address()
	prometheus := startPrometheus(t, address, exporter.URL, "")
	s := withSources(t, "name: prom, prometheus: {url: 'http://"+address+"', query: odometer, label: axis}")
	a, b, c := count(t, s, "a", "prom", "a"), count(t, s, "b", "prom", "b"), count(t, s, "c", "prom", "c")
	s.AwaitAxis(a, rig.Total(5))
	s.AwaitAxis(b, rig.Total(7))
	s.AwaitAxis(c, says("gives 2 series"))

	prometheus.Kill()
	s.AwaitAxis(a, says("connection refused"))
	metres.Store(12)
	startPrometheus(t, address, exporter.URL, "")
	s.AwaitAxis(a, rig.Total(5.012))
}

func TestMQTTSource(t *testing.T) {
	t.Parallel()
	dir, secure, plain := t.TempDir(), rig.Address(), rig.Address()
	cert, stranger := rig.NewCertificate(t, dir, "broker"), rig.NewCertificate(t, dir, "stranger")
	passwords := filepath.Join(dir, "passwords")
	rig.Run(t, "mosquitto_passwd", "-b", "-c", passwords, "reader", "sesame").OK()
	me, err := user.Current()
	fixture.Must(t, err)
	listener := func(address string) string {
		return "listener " + strings.TrimPrefix(address, "127.0.0.1:") + " 127.0.0.1"
	}
	config := rig.Write(t, dir, "mosquitto.conf", fmt.Sprintf("user %s\npassword_file %s\n%s\n%s\ncertfile %s\nkeyfile %s\n",
		me.Username, passwords, listener(plain), listener(secure), cert.CertFile, cert.KeyFile))
	program, err := exec.LookPath("mosquitto")
	if err != nil {
		program = "/usr/sbin/mosquitto"
	}
	publish := func(topic, payload string) {
		client := paho.NewClient(paho.NewClientOptions().AddBroker("tcp://" + plain).SetUsername("reader").SetPassword("sesame"))
		rig.Eventually(t, func() error { token := client.Connect(); token.Wait(); return token.Error() })
		defer client.Disconnect(100)
		token := client.Publish(topic, 1, true, payload)
		token.Wait()
		fixture.Must(t, token.Error())
	}
	broker := rig.Start(t, program, "-c", config)
	publish("line1/lift", "5000")
	publish("line1/cell", `{"axes": {"x": 1000, "y": "2000"}}`)

	source := func(name, password string, ca rig.Certificate) string {
		return fmt.Sprintf("name: %s, mqtt: {url: 'mqtts://%s', username: reader, passwordFile: %q, tls: {caFile: %q}}", name, secure, rig.Write(t, dir, name, password), ca.CertFile)
	}
	s := withSources(t, source("broker", "sesame", cert), source("guess", "barley", cert), source("wary", "sesame", stranger))
	lift, y := count(t, s, "lift", "broker", "line1/lift"), count(t, s, "y", "broker", "line1/cell#axes.y")
	silent, guess, wary := count(t, s, "silent", "broker", "line1/none"), count(t, s, "guess", "guess", "line1/lift"), count(t, s, "wary", "wary", "line1/lift")
	s.AwaitAxis(lift, rig.Total(5))
	s.AwaitAxis(y, rig.Total(2))
	s.AwaitAxis(silent, says("no message has arrived"))
	s.AwaitAxis(guess, says("not Authorized"))
	s.AwaitAxis(wary, says("certificate"))
	publish("line1/lift", "5004")
	s.AwaitAxis(lift, rig.Total(5.004))

	broker.Kill()
	s.AwaitAxis(lift, says("connection refused"))
	rig.Start(t, program, "-c", config)
	publish("line1/lift", "4000") // an old value, which the operator meets as a retained message
	s.AwaitAxis(lift, rig.TravelReason("Current"))
	publish("line1/lift", "5013")
	s.AwaitAxis(lift, rig.Total(5.013))
}

func TestOPCUASourceWithSecurity(t *testing.T) {
	t.Parallel()
	dir, address := t.TempDir(), rig.Address()
	own, client := rig.NewCertificate(t, dir, "plc"), rig.NewCertificate(t, dir, "client")
	_, port, err := net.SplitHostPort(address)
	fixture.Must(t, err)
	start := func(metres string) *rig.Process {
		p := rig.Start(t, "node", rig.Root("test/integration/opcua/server.js"), port, dir, metres)
		rig.Eventually(t, func() error {
			if !strings.Contains(p.Output(), "listening") {
				return fmt.Errorf("the server has said only %q", p.Output())
			}
			return nil
		})
		return p
	}
	plc := start("5000")
	source := func(name, security, password string, pinned rig.Certificate) string {
		return fmt.Sprintf("name: %s, opcua: {endpoint: 'opc.tcp://%s', %s certFile: %q, keyFile: %q, serverCertFile: %q, username: reader, passwordFile: %q}",
			name, address, security, client.CertFile, client.KeyFile, pinned.CertFile, rig.Write(t, dir, name, password+"\r\n"))
	}
	s := withSources(t, source("encrypted", "", "sesame", own), source("signed", "securityMode: Sign,", "sesame", own),
		source("aes128", "securityPolicy: Aes128_Sha256_RsaOaep,", "sesame", own), source("aes256", "securityPolicy: Aes256_Sha256_RsaPss,", "sesame", own),
		source("guess", "", "barley", own), source("stranger", "", "sesame", client))
	keys := map[string]types.NamespacedName{}
	for _, name := range []string{"encrypted", "signed", "aes128", "aes256", "guess", "stranger"} {
		keys[name] = count(t, s, name, name, "ns=1;s=Metres")
	}
	for _, name := range []string{"encrypted", "signed", "aes128", "aes256"} {
		s.AwaitAxis(keys[name], rig.Total(5))
	}
	s.AwaitAxis(keys["guess"], says("BadUserAccessDenied"))
	s.AwaitAxis(keys["stranger"], says("not the one in serverCertFile"))

	plc.Kill()
	s.AwaitAxis(keys["encrypted"], says("connection refused"))
	start("5009")
	s.AwaitAxis(keys["encrypted"], rig.Total(5.009))
}
