//go:build compat

package compat

import (
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func TestReleasedDataFolderAndBackupOpenWhole(t *testing.T) {
	t.Parallel()
	for _, r := range []*release{released, format1} {
		t.Run(r.commit, func(t *testing.T) {
			t.Parallel()
			s := rig.StartStandaloneOf(t, r.binary(), "--sample")
			fill(t, s.Server, r)
			before, backup := settled(t, s.Server, r.format), filepath.Join(t.TempDir(), "backup.yaml")
			r.run(s.Server, "backup", backup).OK()
			fixture.Must(t, s.Stop())

			s.Binary, s.Args = rig.Axislife, slices.DeleteFunc(s.Args, func(arg string) bool { return arg == "--sample" })
			killInMigration(t, s)
			s.Restart()
			migrated := settled(t, s.Server, v1alpha1.LedgerFormat)
			requireKept(t, before, migrated)
			requireAsCalculated(t, migrated)
			s.Axislife("history", "gone").Expect(0, "Read 4000 km")

			t.Log("a second start changes nothing, and nor does the old backup")
			fixture.Must(t, s.Stop())
			s.Restart()
			s.Axislife("restore", backup).Expect(0, "Restored 0 of")
			requireSameLedgers(t, migrated, settled(t, s.Server, v1alpha1.LedgerFormat))
			fixture.Must(t, s.Stop())

			t.Log("the old backup on a new server, where Git has brought one axis first")
			fresh := rig.StartStandalone(t)
			planner{fresh.Server, r, "mended-before-any-reading"}.apply(lighter)
			fresh.Axislife("restore", backup).OK()
			restored := settled(t, fresh.Server, v1alpha1.LedgerFormat)
			requireKept(t, before, restored)
			requireAsCalculated(t, restored)
		})
	}
}

// plainLifts are enough that the migration takes a while.
const plainLifts = 150

// fill has a release write the histories that it can, a ledger without an axis, and many plain ones.
func fill(t *testing.T, s rig.Server, r *release) {
	for _, h := range histories {
		if h.since.format <= r.format {
			h.write(planner{s, r, h.name})
		}
	}
	planner{s, r, "gone"}.apply("observedTravel: {totalKm: 4000}")
	s.Kubectl("delete", "axis", "gone").OK()
	for i := range plainLifts {
		axis := fixture.With(t, fmt.Sprintf("observedTravel: {totalKm: %d}", 1+i))
		axis.Name = fmt.Sprint("lift-", i)
		fixture.Must(t, s.Create(t.Context(), axis))
	}
}

// killInMigration starts the server, and kills it as soon as some ledgers have the new format.
func killInMigration(t *testing.T, s *rig.Standalone) {
	s.Launch()
	var ledgers v1alpha1.AxisLedgerList
	migrated := 0
	rig.Eventually(t, func() error {
		err := s.List(t.Context(), &ledgers)
		migrated = 0
		for i := range ledgers.Items {
			if ledgers.Items[i].Spec.Format == v1alpha1.LedgerFormat {
				migrated++
			}
		}
		if migrated == 0 {
			return errors.Join(err, errors.New("no ledger is migrated"))
		}
		return nil
	})
	s.Kill()
	t.Logf("killed with %d of %d ledgers seen migrated", migrated, len(ledgers.Items))
}

func requireSameLedgers(t *testing.T, before, after snapshot) {
	t.Helper()
	for name, was := range before {
		if was.ledger == nil || was.status == nil {
			continue // a ledger without an axis may have recorded that loss meanwhile
		}
		if is := after[name]; !reflect.DeepEqual(was.ledger, is.ledger) {
			t.Errorf("the ledger of %s was\n%+v\nand is\n%+v", name, was.ledger, is.ledger)
		}
	}
}
