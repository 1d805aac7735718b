//go:build compat

package compat

import (
	"path/filepath"
	"testing"

	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func TestReleasedRestoreReadsANewBackup(t *testing.T) {
	s, backup := rig.StartStandalone(t), filepath.Join(t.TempDir(), "backup.yaml")
	s.Put(fixture.Lift("line-1", "lift"))
	s.Axislife("backup", backup).Expect(0, "Saved 1 objects")
	s.Kubectl("delete", "axis", "lift", "-n", "line-1").OK()
	rig.Finish(t, s.Command(released, "restore", backup)).Expect(0, "Restored 1 of 1")
}
