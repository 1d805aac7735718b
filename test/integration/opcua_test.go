//go:build integration

package integration

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"testing"

	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func TestOPCUASourceWithSecurity(t *testing.T) {
	t.Parallel()
	dir, address := t.TempDir(), rig.Address()
	own, client := rig.NewCertificate(t, dir, "plc"), rig.NewCertificate(t, dir, "client")
	start := func(metres string) *rig.Process {
		return startPeer(t, "opcua.js", "listening", port(address), dir, metres)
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

func TestOPCUAPasswordGoesInClearOnlyIfAllowed(t *testing.T) {
	t.Parallel()
	dir, address := t.TempDir(), rig.Address()
	own, client := rig.NewCertificate(t, dir, "plc"), rig.NewCertificate(t, dir, "client")
	startPeer(t, "opcua.js", "listening", port(address), dir, "5000", "100", "clear")
	source := func(name, security string) string {
		return fmt.Sprintf("name: %s, opcua: {endpoint: 'opc.tcp://%s', %s, certFile: %q, keyFile: %q, serverCertFile: %q, username: reader, passwordFile: %q}",
			name, address, security, client.CertFile, client.KeyFile, own.CertFile, rig.Write(t, dir, name, "sesame"))
	}
	s := withSources(t,
		source("signed", "securityMode: Sign"),
		source("allowed", "securityMode: Sign, allowClearPassword: true"),
		source("encrypted", "securityMode: SignAndEncrypt"))
	s.AwaitAxis(count(t, s, "signed", "signed", "ns=1;s=Metres"), says("the password was not sent"))
	s.AwaitAxis(count(t, s, "allowed", "allowed", "ns=1;s=Metres"), rig.Total(5))
	s.AwaitAxis(count(t, s, "encrypted", "encrypted", "ns=1;s=Metres"), rig.Total(5))
}

func TestOPCUADiscoveryThatWasChangedOnTheWay(t *testing.T) {
	t.Parallel()
	dir, address := t.TempDir(), rig.Address()
	own, client := rig.NewCertificate(t, dir, "plc"), rig.NewCertificate(t, dir, "client")
	// All but the discovery is encrypted, so only that is changed.
	link := rig.StartLink(t, address, func(answer []byte) []byte {
		return bytes.ReplaceAll(answer, []byte("usernamePassword"), []byte("USERNAMEPASSWORD"))
	})
	startPeer(t, "opcua.js", "listening", port(address)+":"+port(link.Address), dir, "5000")
	s := withSources(t, fmt.Sprintf("name: plc, opcua: {endpoint: 'opc.tcp://%s', certFile: %q, keyFile: %q, serverCertFile: %q, username: reader, passwordFile: %q}",
		link.Address, client.CertFile, client.KeyFile, own.CertFile, rig.Write(t, dir, "password", "sesame")))
	s.AwaitAxis(count(t, s, "lift", "plc", "ns=1;s=Metres"), says("differs from its signed one"))
}

// issue replaces plc.crt and plc.key with a chain whose first certificate has a long key and a negative serial number.
func issue(t *testing.T, dir string) {
	ca, path := rig.NewCertificate(t, dir, "ca"), func(name string) string { return filepath.Join(dir, name) }
	rig.Run(t, "openssl", "req", "-x509", "-newkey", "rsa:3072", "-nodes", "-subj", "/CN=plc", "-set_serial", "-5", "-CA", ca.CertFile, "-CAkey", ca.KeyFile,
		"-addext", "subjectAltName=URI:urn:axislife:plc", "-keyout", path("plc.key"), "-out", path("plc.crt")).OK()
	own, ownErr := os.ReadFile(path("plc.crt"))
	issuer, issuerErr := os.ReadFile(ca.CertFile)
	fixture.Must(t, errors.Join(ownErr, issuerErr))
	rig.Write(t, dir, "plc.crt", string(own)+string(issuer))
}

func TestSmallOPCUAServerWithAChain(t *testing.T) {
	t.Parallel()
	dir, address := t.TempDir(), rig.Address()
	issue(t, dir)
	client := rig.NewCertificate(t, dir, "client")
	plc := startPeer(t, "opcua.js", "listening", port(address), dir, "5000", "1")
	link := rig.StartLink(t, address, slices.Clone)
	s := withSources(t, fmt.Sprintf("name: plc, opcua: {endpoint: 'opc.tcp://%s', certFile: %q, keyFile: %q, serverCertFile: %q, username: reader, passwordFile: %q}",
		link.Address, client.CertFile, client.KeyFile, filepath.Join(dir, "plc.crt"), rig.Write(t, dir, "password", "sesame")))
	lift := count(t, s, "lift", "plc", "nsu=urn:axislife:plc;s=Metres")
	s.AwaitAxis(lift, rig.Total(5))
	s.AwaitAxis(count(t, s, "element", "plc", "ns=1;s=Array[1]"), rig.Total(2))
	s.AwaitAxis(count(t, s, "named", "plc", "ns=1;s=Named[1]"), rig.Total(8))
	s.AwaitAxis(count(t, s, "old", "plc", "ns=1;s=Old"), rig.TravelReason("StaleReading"))
	s.AwaitAxis(count(t, s, "whole", "plc", "ns=1;s=Array"), says("pick an element"))
	s.AwaitAxis(count(t, s, "elsewhere", "plc", "nsu=urn:other;s=Metres"), says("no such namespace"))

	// It has room for one session, so each new link must take up the old one.
	for metres := 5001; metres <= 5005; metres++ {
		before := link.Cut()
		fixture.Must(t, plc.Cmd.Process.Signal(syscall.SIGUSR2))
		s.AwaitAxis(lift, rig.Total(float64(metres)/1000))
		if attempts := (link.Cut() - before) / 2; attempts > 2 {
			t.Fatalf("it took %d attempts", attempts)
		}
	}
}
