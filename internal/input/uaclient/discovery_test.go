package uaclient

import (
	"errors"
	"testing"

	"github.com/gopcua/opcua/ua"
)

func endpoint(mode ua.MessageSecurityMode, offered ...*ua.UserTokenPolicy) *ua.EndpointDescription {
	return &ua.EndpointDescription{SecurityMode: mode, SecurityPolicyURI: ua.SecurityPolicyURIBasic256Sha256, UserIdentityTokens: offered}
}

func TestDiscoveryIsHeldAgainstTheSignedEndpoints(t *testing.T) {
	type endpoints = []*ua.EndpointDescription
	forwarded := endpoint(sign, asChannel)
	forwarded.EndpointURL = "opc.tcp://inside.example:4840"
	weakened := *asChannel
	weakened.SecurityPolicyURI = ua.SecurityPolicyURIBasic128Rsa15
	for _, c := range []struct {
		name       string
		discovered logins // the first is chosen
		signed     endpoints
		want       error
	}{
		{"in another order", logins{asChannel, old}, endpoints{endpoint(encrypt), endpoint(sign, old, asChannel)}, nil},
		{"under another address", logins{asChannel}, endpoints{forwarded}, nil},
		{"a login was weakened", logins{&weakened}, endpoints{endpoint(sign, asChannel)}, errDiscoveryDiffers},
		{"the better login was left out", logins{old}, endpoints{endpoint(sign, old, asChannel)}, errDiscoveryDiffers},
		{"the login is of another mode", logins{old}, endpoints{endpoint(encrypt, old)}, errDiscoveryDiffers},
		{"no list, and a safe login", logins{asChannel}, nil, nil},
		{"no list, and an outdated login", logins{old}, nil, errUnconfirmed},
	} {
		offered := offer{endpoint(sign, c.discovered...), c.discovered[0]}
		err := offered.confirm(reader(sign), c.signed)
		if !errors.Is(err, c.want) {
			t.Errorf("%s: %v, want %v", c.name, err, c.want)
		}
	}
}
