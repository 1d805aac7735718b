// Package version says which build this is.
package version

import (
	"runtime/debug"
	"slices"
	"strings"
)

// stamped is set by the Makefile from git describe.
var stamped string

// String returns the stamped version, else the one that the Go tool recorded,
// else "devel".
func String() string {
	if stamped != "" {
		return stamped
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}

// Exact returns the version if it stands for one source, and "" for a development build.
func Exact() string { return exact(String()) }

func exact(version string) string {
	if strings.Contains(version, "dirty") || slices.Contains([]string{"devel", "dev", "latest"}, version) {
		return ""
	}
	return version
}
