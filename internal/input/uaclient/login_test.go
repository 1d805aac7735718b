package uaclient

import (
	"errors"
	"testing"

	"github.com/gopcua/opcua/ua"
)

const (
	unsecured = ua.MessageSecurityModeNone
	sign      = ua.MessageSecurityModeSign
	encrypt   = ua.MessageSecurityModeSignAndEncrypt
)

var (
	anonymous = &ua.UserTokenPolicy{PolicyID: "anonymous", TokenType: ua.UserTokenTypeAnonymous, SecurityPolicyURI: ua.SecurityPolicyURINone}
	bare      = &ua.UserTokenPolicy{PolicyID: "bare", TokenType: ua.UserTokenTypeUserName, SecurityPolicyURI: ua.SecurityPolicyURINone}
	old       = &ua.UserTokenPolicy{PolicyID: "old", TokenType: ua.UserTokenTypeUserName, SecurityPolicyURI: ua.SecurityPolicyURIBasic128Rsa15}
	asChannel = &ua.UserTokenPolicy{PolicyID: "as the channel", TokenType: ua.UserTokenTypeUserName}
)

type logins = []*ua.UserTokenPolicy

func reader(mode ua.MessageSecurityMode) *Config {
	return &Config{Mode: mode, Policy: ua.SecurityPolicyURIBasic256Sha256, Username: "reader", Password: "sesame"}
}

func allowingClear(config *Config) *Config {
	config.AllowClearPassword = true
	return config
}

func TestPasswordGoesInClearOnlyIfAllowed(t *testing.T) {
	for _, c := range []struct {
		name    string
		config  *Config
		offered logins
		want    *ua.UserTokenPolicy
		err     error
	}{
		{"signed only", reader(sign), logins{anonymous, bare}, nil, errClearPassword},
		{"no security", reader(unsecured), logins{asChannel}, nil, errClearPassword},
		{"allowed", allowingClear(reader(sign)), logins{anonymous, bare}, bare, nil},
		{"allowed, but not needed", allowingClear(reader(sign)), logins{bare, asChannel}, asChannel, nil},
		{"the best comes last", reader(sign), logins{bare, old, asChannel}, asChannel, nil},
		{"outdated is better than none", reader(sign), logins{bare, old}, old, nil},
		{"the channel encrypts", reader(encrypt), logins{bare}, bare, nil},
		{"no password", &Config{Mode: sign}, logins{bare, anonymous}, anonymous, nil},
	} {
		got, err := chooseLogin(c.config, c.offered)
		if got != c.want || !errors.Is(err, c.err) {
			t.Errorf("%s: %+v, %v", c.name, got, err)
		}
	}
}
