package standalone

import (
	"cmp"
	"crypto/tls"
	"errors"
	"net"
	"os"
	"path/filepath"
	"time"

	"k8s.io/client-go/util/cert"

	"axislife.dev/axislife/internal/input/textfile"
)

// certificateAge is long, since a cell PC may run for years without a restart.
const certificateAge = 30 * 365 * 24 * time.Hour

func pairIn(dir string) (certFile, keyFile string) {
	return filepath.Join(dir, "tls.crt"), filepath.Join(dir, "tls.key")
}

// selfSign writes a new certificate for localhost and some other names, and its key, into a folder.
func selfSign(dir string, names []string, addresses []net.IP) (certPEM, keyPEM []byte, err error) {
	certPEM, keyPEM, err = cert.GenerateSelfSignedCertKeyWithOptions(cert.SelfSignedCertKeyOptions{
		Host: "localhost", AlternateDNS: names, AlternateIPs: addresses, MaxAge: certificateAge,
	})
	if err = cmp.Or(err, os.MkdirAll(dir, 0o700)); err != nil {
		return nil, nil, err
	}
	certFile, keyFile := pairIn(dir)
	return certPEM, keyPEM, errors.Join(textfile.WritePrivate(keyFile, keyPEM), textfile.WritePrivate(certFile, certPEM))
}

// PageCertificate returns a folder with a self-signed certificate for this computer and some names. It
// is made once, so that a phone that has been told to trust it goes on doing so.
func (s *Server) PageCertificate(names []string) (dir string, err error) {
	dir = filepath.Join(s.Dir, "page-tls")
	if _, err := tls.LoadX509KeyPair(pairIn(dir)); err == nil {
		return dir, nil
	}
	if own, err := os.Hostname(); err == nil {
		names = append([]string{own}, names...)
	}
	var addresses []net.IP
	interfaces, _ := net.InterfaceAddrs() // a name will do without them
	for _, address := range interfaces {
		if network, ok := address.(*net.IPNet); ok {
			addresses = append(addresses, network.IP)
		}
	}
	_, _, err = selfSign(dir, names, addresses)
	return dir, err
}
