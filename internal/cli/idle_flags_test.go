package cli

import (
	"strings"
	"testing"

	"axislife.dev/axislife/internal/input/sheet"
)

func TestFlagsWithNoEffectAreNamed(t *testing.T) {
	// The commands that need a server end at this file, which does not exist.
	const noServer = " --kubeconfig testdata/none"
	for args, want := range map[string]string{
		"import - --force":                                                   "--force has no effect without --output-dir",
		"import --template --decimal comma":                                  "--decimal has no effect with --template",
		"import - --sheet Axes":                                              "--sheet has no effect",
		"import - --decimal point":                                           "",
		"catalog HSR --remarks":                                              "--remarks has no effect",
		"catalog HSR25A --remarks":                                           "",
		"trace - --name lift":                                                "--name has no effect without --axis",
		"trace - --position 1 --rate 10 --time-unit ms":                      "--time-unit has no effect with --rate",
		"record lift --total-km 5 --timezone UTC" + noServer:                 "--timezone has no effect without --at or --filename",
		"record lift --total-km 5 --timezone UTC --at 2026-03-01" + noServer: "",
		"record lift --undo Lubricated --at 2026-03-01" + noServer:           "--at has no effect",
		"rerate lift --from-km 0 --date-order dmy" + noServer:                "--date-order has no effect without --from",
		"operator --require-login" + noServer:                                "--require-login has no effect without --web-bind-address",
		"operator --metrics-secure" + noServer:                               "",
		"operator --metrics-secure --metrics-bind-address 0" + noServer:      "--metrics-secure has no effect",
	} {
		_, stderr, _ := run(t, sheet.Template, strings.Fields(args)...)
		warned := strings.Contains(stderr, "has no effect")
		if warned != (want != "") || !strings.Contains(stderr, want) {
			t.Errorf("%s: %s", args, stderr)
		}
	}
}

func TestFlagNeedsNameRealFlags(t *testing.T) {
	for command, needs := range flagNeeds {
		help, _, _ := run(t, "", command, "--help")
		for _, need := range needs {
			for name := range strings.FieldsSeq(need.flags + " " + need.with + " " + need.without) {
				if !strings.Contains(help, " --"+name+" ") {
					t.Errorf("%s has no --%s", command, name)
				}
			}
		}
	}
}
