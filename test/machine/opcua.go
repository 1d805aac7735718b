package machine

import (
	"context"
	"net/netip"

	"github.com/gopcua/opcua/server"
	"github.com/gopcua/opcua/ua"
)

// OPCUA is an OPC UA server without security, which the library's server lacks.
// A value that is set under KEY has the node ID ns=1;s=KEY.
type OPCUA struct {
	*server.Server
	Values *server.MapNamespace
}

// StartOPCUA serves on an IP address and port.
func StartOPCUA(ctx context.Context, address string) (*OPCUA, error) {
	at, err := netip.ParseAddrPort(address)
	if err != nil {
		return nil, err
	}
	s := server.New(server.EndPoint(at.Addr().String(), int(at.Port())),
		server.EnableSecurity("None", ua.MessageSecurityModeNone), server.EnableAuthMode(ua.UserTokenTypeAnonymous))
	o := &OPCUA{s, server.NewMapNamespace(s, "machine")}
	return o, s.Start(ctx)
}
