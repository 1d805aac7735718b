//go:build compat

// Package compat holds the checkout to the releases: what was written against
// the last must go on working, and what any of them stored must open whole.
package compat

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"axislife.dev/axislife/test/rig"
)

// release is a commit that users have run. The checkout's history must have it.
type release struct {
	commit string
	format int32  // of the ledgers that it writes
	tree   string // its source, with its binary
}

// The last release, and the last that wrote ledger format 1.
var (
	released = &release{commit: "23a1a09", format: 2}
	format1  = &release{commit: "c604e91", format: 1}
)

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "axislife-releases")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	for _, r := range []*release{released, format1} {
		r.tree = filepath.Join(dir, r.commit)
		r.build()
	}
	rig.Main(m)
}

func (r *release) build() {
	const script = `mkdir "$3"; cd "$3"; git -C "$1" archive "$2" | tar -x; go build -buildvcs=false -ldflags='-s -w' -o axislife .`
	if out, err := exec.Command("sh", "-ec", script, "sh", rig.Root(), r.commit, r.tree).CombinedOutput(); err != nil {
		panic(string(out))
	}
}

func (r *release) binary() string { return filepath.Join(r.tree, "axislife") }

// run runs the release's command line against a server.
func (r *release) run(s rig.Server, args ...string) rig.Result {
	s.T.Helper()
	return rig.Finish(s.T, s.Command(r.binary(), args...))
}
