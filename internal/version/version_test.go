package version

import "testing"

func TestOnlyAVersionOfOneSourceIsExact(t *testing.T) {
	for version, want := range map[string]bool{
		"v0.2.0": true, "23a1a09": true, "v0.0.0-20260101000000-23a1a09aaaaa": true,
		"23a1a09-dirty": false, "v0.0.0-20260101000000-23a1a09aaaaa+dirty": false, "devel": false, "dev": false, "latest": false,
	} {
		if got := exact(version); (got != "") != want {
			t.Errorf("%s gives %q", version, got)
		}
	}
}
