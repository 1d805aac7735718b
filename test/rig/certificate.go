package rig

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"net"
	"net/url"
	"testing"
	"time"

	"axislife.dev/axislife/test/fixture"
)

// Certificate is a self-signed certificate for loopback, good for TLS and OPC UA.
type Certificate struct {
	DER               []byte
	Key               *rsa.PrivateKey
	CertFile, KeyFile string
}

// NewCertificate writes NAME.crt and NAME.key to a folder.
func NewCertificate(t testing.TB, dir, name string) Certificate {
	t.Helper()
	key, err := rsa.GenerateKey(rand.Reader, 2048)
	fixture.Must(t, err)
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: name}, NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().Add(24 * time.Hour),
		KeyUsage: x509.KeyUsageDigitalSignature | x509.KeyUsageKeyEncipherment | x509.KeyUsageDataEncipherment | x509.KeyUsageCertSign,
		IsCA:     true, BasicConstraintsValid: true,
		IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}, URIs: []*url.URL{{Scheme: "urn", Opaque: "axislife:" + name}},
	}
	der, err := x509.CreateCertificate(rand.Reader, template, template, &key.PublicKey, key)
	fixture.Must(t, err)
	encode := func(kind string, der []byte) string {
		return string(pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: der}))
	}
	return Certificate{der, key, Write(t, dir, name+".crt", encode("CERTIFICATE", der)),
		Write(t, dir, name+".key", encode("RSA PRIVATE KEY", x509.MarshalPKCS1PrivateKey(key)))}
}
