package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// flagNeed says that some flags of a command have an effect only in one case.
type flagNeed struct {
	flags string
	// They need one of the flags in with, or else that the flag in without is not in use.
	with, without string
}

// flagNeeds lists, by command, the flags that can be given to no effect.
var flagNeeds = map[string][]flagNeed{
	"import": {
		{flags: "output-dir date-order timezone decimal encoding sheet column mapping save-mapping", without: "template"},
		{flags: "force dry-run", with: "output-dir"},
	},
	"record": {
		{flags: "decimal encoding sheet column status action mapping save-mapping skip-unknown", with: "filename"},
		{flags: "all-namespaces", with: "selector"},
		{flags: "date-order timezone", with: "at filename"},
		{flags: "at", with: "total-km total-hours total-cycles lubricated replaced failed confirm rebase"},
	},
	"answer": {
		{flags: "edit all-namespaces", with: "selector"},
	},
	"history": {
		{flags: "all-namespaces", with: "selector"},
	},
	"rerate": {
		{flags: "date-order timezone", with: "from"},
	},
	"trace": {
		{flags: "time rate velocity thrust position-unit time-unit dead-band reverse", with: "position"},
		{flags: "name", with: "axis"},
		{flags: "velocity-unit", with: "velocity"},
		{flags: "time-unit", without: "rate"},
		{flags: "lead", without: "thrust-constant"},
	},
	"operator": {
		{flags: "metrics-secure metric-labels-allowlist", with: "metrics-bind-address"},
		{flags: "metrics-cert-dir", with: "metrics-secure"},
		{flags: "require-login allowed-hosts", with: "web-bind-address"},
		{flags: "page-url", with: "web-bind-address messages metrics-bind-address"},
		{flags: "leader-election-lease-duration", with: "leader-elect"},
	},
}

// warnOfIdleFlags names each flag that is given but cannot have any effect.
// It is no error, since scripts that were written for a release must go on working.
func warnOfIdleFlags(cmd *cobra.Command, _ []string) {
	inUse := func(name string) bool { return flagInUse(cmd, name) }
	for _, need := range flagNeeds[cmd.Name()] {
		var when string
		with := strings.Fields(need.with)
		switch {
		case need.without != "" && inUse(need.without):
			when = "with --" + need.without
		case len(with) > 0 && !slices.ContainsFunc(with, inUse):
			when = "without --" + strings.Join(with, " or --")
		default:
			continue
		}
		for name := range strings.FieldsSeq(need.flags) {
			if cmd.Flags().Changed(name) {
				say(cmd.ErrOrStderr(), "warning: --%s has no effect %s", name, when)
			}
		}
	}
}

// flagInUse reports whether a flag is given, or has a default, that turns something on.
func flagInUse(cmd *cobra.Command, name string) bool {
	flag := cmd.Flags().Lookup(name)
	value := flag.Value.String()
	switch {
	case strings.HasSuffix(name, "-bind-address"):
		return value != off
	case flag.Value.Type() == "bool":
		return value == "true"
	default:
		return flag.Changed
	}
}
