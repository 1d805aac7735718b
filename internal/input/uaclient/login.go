package uaclient

import (
	"cmp"
	"encoding/binary"
	"errors"
	"slices"

	"github.com/gopcua/opcua/ua"
)

var errClearPassword = errors.New("the server asks for the password in clear, so the password was not sent; " +
	"use securityMode: SignAndEncrypt, or accept the risk with allowClearPassword: true")

// protection is how well a login keeps the password from those on the way.
type protection int

const (
	inClear protection = iota
	outdated
	safe
)

func (c *Config) protection(login *ua.UserTokenPolicy) protection {
	if c.Username == "" || c.Mode == ua.MessageSecurityModeSignAndEncrypt {
		return safe
	}
	if !c.secure() { // there is no key to encrypt with
		return inClear
	}
	switch c.tokenPolicy(login) {
	case ua.SecurityPolicyURINone:
		return inClear
	case ua.SecurityPolicyURIBasic256Sha256, ua.SecurityPolicyURIAes128Sha256RsaOaep, ua.SecurityPolicyURIAes256Sha256RsaPss:
		return safe
	default:
		return outdated
	}
}

// tokenPolicy returns the policy that encrypts the password itself.
func (c *Config) tokenPolicy(login *ua.UserTokenPolicy) string {
	return cmp.Or(login.SecurityPolicyURI, c.Policy)
}

// chooseLogin returns the first of the logins that protect the password best.
func chooseLogin(config *Config, offered []*ua.UserTokenPolicy) (*ua.UserTokenPolicy, error) {
	kind := ua.UserTokenTypeAnonymous
	if config.Username != "" {
		kind = ua.UserTokenTypeUserName
	}
	var best *ua.UserTokenPolicy
	for _, login := range offered {
		if login.TokenType != kind {
			continue
		}
		if best == nil || config.protection(login) > config.protection(best) {
			best = login
		}
	}
	if best == nil {
		best = &ua.UserTokenPolicy{PolicyID: "Anonymous"} // the server says what is wrong with that
	}
	if config.protection(best) == inClear && !config.AllowClearPassword {
		return nil, errClearPassword
	}
	return best, nil
}

// identity returns the token with which a session is activated.
func (s *Session) identity(config *Config) (*ua.ExtensionObject, error) {
	if config.Username == "" {
		return ua.NewExtensionObject(&ua.AnonymousIdentityToken{PolicyID: s.login.PolicyID}), nil
	}
	token := &ua.UserNameIdentityToken{PolicyID: s.login.PolicyID, UserName: config.Username, Password: []byte(config.Password)}
	policy := config.tokenPolicy(s.login)
	if policy == ua.SecurityPolicyURINone {
		return ua.NewExtensionObject(token), nil
	}
	keys, err := config.asymmetric(policy)
	if err != nil {
		return nil, err
	}
	secret := slices.Concat(token.Password, s.nonce)
	length := binary.LittleEndian.AppendUint32(nil, uint32(len(secret)))
	token.EncryptionAlgorithm = keys.EncryptionURI()
	token.Password, err = keys.Encrypt(slices.Concat(length, secret))
	if err != nil {
		return nil, err
	}
	return ua.NewExtensionObject(token), nil
}
