//go:build compat

package compat

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

// noBreak are the lines of apidiff that no program can trip over.
var noBreak = []*regexp.Regexp{
	// It is the format that the release writes, and the earlier formats are still read.
	regexp.MustCompile(`^- LedgerFormat: value changed`),
}

func TestGoAPI(t *testing.T) {
	t.Parallel()
	apidiff := func(dir string, args ...string) string {
		cmd := exec.Command(rig.Tool(t, "apidiff"), args...)
		cmd.Dir = dir
		return rig.Finish(t, cmd).OK()
	}
	list := exec.Command("go", "list", "./api/...", "./calc/...", "./config/...", "./controllers/...")
	list.Dir = released.tree
	for name := range strings.FieldsSeq(rig.Finish(t, list).OK()) {
		before := filepath.Join(t.TempDir(), "api")
		apidiff(released.tree, "-w", before, name)
		for line := range strings.Lines(apidiff(rig.Root(), "-incompatible", before, name)) {
			if !slices.ContainsFunc(noBreak, func(r *regexp.Regexp) bool { return r.MatchString(line) }) {
				t.Errorf("%s %s", name, line)
			}
		}
	}
}

// requireAll fails unless everything that the release had is still there.
func requireAll(t *testing.T, before, now []string, atLeast int) {
	t.Helper()
	if len(before) < atLeast {
		t.Fatalf("only %q was found in the release", before)
	}
	for _, name := range before {
		if !slices.Contains(now, name) {
			t.Errorf("%s is gone", name)
		}
	}
}

var (
	commandLine = regexp.MustCompile(`(?m)^([a-z]+)\t`)
	flagLine    = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[a-z-]+)( \S+)?  .*?( \(default [^ ]+\))?$`)
)

// flags lists each command's flags, whether they take a value, and their defaults.
func flags(t *testing.T, binary string) (all []string) {
	for _, command := range commandLine.FindAllStringSubmatch(rig.Run(t, binary, "__complete", "").OK(), -1) {
		for _, m := range flagLine.FindAllStringSubmatch(rig.Run(t, binary, command[1], "--help").OK(), -1) {
			flag := command[1] + " " + m[2]
			if m[3] != "" {
				flag += " VALUE"
			}
			all = append(all, flag, flag+" "+m[1], flag+m[4])
		}
	}
	return slices.DeleteFunc(all, func(flag string) bool { return strings.HasSuffix(flag, " ") })
}

func TestFlags(t *testing.T) { requireAll(t, flags(t, released.binary()), flags(t, rig.Axislife), 100) }

var (
	series    = regexp.MustCompile(`(?m)^(axislife_\w+)\{(.*)\} `)
	labelText = regexp.MustCompile(`="[^"]*"`)
)

// routes are those that the release answers to a GET.
var routes = []string{
	"/", "/round", "/labels", "/login", "/axes/sample-factory/pick-z", "/axes/sample-factory/pick-z/record",
	"/api/axes", "/api/axes/sample-factory/pick-z", "/axes.csv", "/calendar.ics", "/static/style.css", "/healthz",
}

func TestMetricsAndRoutes(t *testing.T) {
	t.Parallel()
	var names [2][]string
	for i, binary := range []string{released.binary(), rig.Axislife} {
		s := rig.StartStandaloneOf(t, binary, "--sample")
		for _, m := range series.FindAllStringSubmatch(rig.Await(t, s.URL+"/metrics", "axislife_axis_travel_meters"), -1) {
			names[i] = append(names[i], m[1]+" by "+labelText.ReplaceAllString(m[2], ""))
		}
		for _, route := range routes {
			rig.Await(t, s.URL+route, "")
		}
		fixture.Must(t, s.Stop())
	}
	requireAll(t, slices.Compact(names[0]), names[1], 15)
}
