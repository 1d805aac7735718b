package e2e

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

// save takes a backup and returns its path.
func save(t *testing.T, s rig.Server) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "fleet.yaml")
	s.Axislife("backup", path).OK()
	return path
}

func TestBackupKeepsAnyText(t *testing.T) {
	t.Parallel()
	const note = "a\x7fb\u009dc\u0085d\n\u2028"
	automatic := t.TempDir()
	s := rig.StartStandalone(t, "--backup-dir", automatic)
	want := map[string]string{}
	for i, text := range append(fixture.AwkwardTexts(2, 100, 60), note) {
		axis := fixture.Lift("line-1", fmt.Sprint("lift-", i))
		axis.Spec.DisplayName = text
		axis.Annotations = map[string]string{"example.com/remark": text}
		fixture.Must(t, s.Create(t.Context(), axis))
		want[axis.Name] = text
	}
	s.Axislife("record", "lift-0", "-n", "line-1", "--lubricated", "--note", note).OK()
	s.AwaitAxis(client.ObjectKey{Namespace: "line-1", Name: "lift-0"}, func(s *v1alpha1.AxisStatus) bool { return s.LastWork != nil })
	requireTexts := func(where string, axes []v1alpha1.Axis) {
		t.Helper()
		if len(axes) != len(want) {
			t.Fatalf("%s has %d of %d axes", where, len(axes), len(want))
		}
		for _, axis := range axes {
			remark := axis.Annotations["example.com/remark"]
			if axis.Spec.DisplayName != want[axis.Name] || remark != want[axis.Name] {
				t.Errorf("%s has %+q and %+q for %+q", where, axis.Spec.DisplayName, remark, want[axis.Name])
			}
		}
	}

	exported := s.Axislife("export", "-o", "yaml").OK()
	objects, err := manifest.Objects(manifest.Reader{}.Parse("the export", []byte(exported)))
	fixture.Must(t, err)
	var axes []v1alpha1.Axis
	for _, object := range objects {
		if axis, ok := object.(*v1alpha1.Axis); ok {
			axes = append(axes, *axis)
		}
	}
	requireTexts("the export", axes)

	byCommand := save(t, s.Server)
	fixture.Must(t, s.Stop())
	s.Restart()
	var newest string
	rig.Eventually(t, func() error {
		backups, err := filepath.Glob(filepath.Join(automatic, "2*.yaml"))
		if len(backups) == 0 {
			return errors.Join(err, errors.New("there is no backup"))
		}
		newest = slices.Max(backups)
		return holds(read(t, newest), "lubricated command")
	})
	for where, restore := range map[string]func(rig.Server){
		"the automatic backup": func(s rig.Server) { s.Axislife("restore", newest).OK() },
		"kubectl's copy":       func(s rig.Server) { s.Kubectl("apply", "-f", byCommand).OK() },
	} {
		other := rig.StartStandalone(t)
		restore(other.Server)
		axes, err := other.Axes(t.Context(), "")
		fixture.Must(t, err)
		requireTexts(where, axes)
		rows := planner{other.Server, "lift-0"}.history()
		if got := rows[len(rows)-1].Note; got != note {
			t.Errorf("%s has the note %+q", where, got)
		}
	}
}

// requireEmpty ends a test if a server has any axis or ledger.
func requireEmpty(t *testing.T, s rig.Server) {
	t.Helper()
	if names := s.Kubectl("get", "axes,axisledgers", "-A", "-o", "name").OK(); names != "" {
		t.Fatalf("the server has %s", names)
	}
}

func TestRestoreRefusesACutBackup(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t)
	s.Put(fixture.With(t, "{observedTravel: {totalKm: 1200}, policy: {requiredLifeHours: 16000}}"))
	whole := save(t, s.Server)
	text := read(t, whole)
	s.Kubectl("delete", "axes,axisledgers", "--all", "-A").OK()

	betweenDocuments := text[:strings.LastIndex(text, "---\n")]
	withinANumber := text[:strings.LastIndex(text, "16000")+2]
	for _, part := range []string{betweenDocuments, withinANumber} {
		cut := rig.Write(t, t.TempDir(), "cut.yaml", part)
		s.Axislife("restore", whole, cut).Expect(2, "cut.yaml:1: the backup is cut off", "of 2", "nothing is restored")
		requireEmpty(t, s.Server)
	}
	s.Axislife("restore", whole).Expect(0, "Restored 2 of 2")
}

// site returns the backup of a lift with a spec and a total, and leaves the server empty.
func site(t *testing.T, s rig.Server, spec string, record ...string) string {
	t.Helper()
	s.Put(fixture.With(t, spec))
	planner{s, "lift"}.run("record", record...).OK()
	backup := save(t, s)
	s.Kubectl("delete", "axes,axisledgers", "--all", "-A").OK()
	return backup
}

func TestRestoreKeepsMachinesApart(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t)
	p := planner{s.Server, "lift"}
	for reason, sites := range map[string][2]string{
		"was commissioned on": {
			site(t, s.Server, `commissionedAt: "2022-09-01T00:00:00Z"`, "--total-km", "7400"),
			site(t, s.Server, `commissionedAt: "2024-06-03T00:00:00Z"`, "--total-km", "7500", "--replaced"),
		},
		"less after that": {
			site(t, s.Server, "{}", "--total-km", "7400", "--at", daysAgo(30)),
			site(t, s.Server, "{}", "--total-km", "900", "--at", daysAgo(10)),
		},
	} {
		for _, order := range [][2]string{{sites[0], sites[1]}, {sites[1], sites[0]}} {
			s.Axislife("restore", order[0], order[1]).Expect(2, "two machines of that name", reason)
			s.Axislife("restore", order[0], "--dry-run").Expect(0, "Restored 2 of 2", "dry run")
			requireEmpty(t, s.Server)

			s.Axislife("restore", order[0]).OK()
			before := p.run("history").OK()
			s.Axislife("restore", order[1]).Expect(2, "line-1/lift: is not joined", reason, "--join line-1/lift")
			s.Axislife("restore", order[1], "--join", "line-1/lift", "--dry-run").Expect(0, "Joined the ledger of line-1/lift")
			if after := p.run("history").OK(); after != before {
				t.Errorf("the history was\n%s\nand is\n%s", before, after)
			}

			t.Log("the other's Axis does not take over a ledger that has none")
			s.Kubectl("delete", "axis", "lift", "-n", "line-1").OK()
			s.Axislife("restore", order[1]).Expect(2, "Restored 0 of 2")
			s.Kubectl("delete", "axisledger", "lift", "-n", "line-1").OK()
			requireEmpty(t, s.Server)
		}
		s.Axislife("restore", sites[0], "--join", "line-1/hoist").Expect(2, "no ledger is restored as line-1/hoist")
	}
}

func TestRestoreJoinsTheSameAxisAfterItsDateIsMended(t *testing.T) {
	t.Parallel()
	plant, office := rig.StartStandalone(t), rig.StartStandalone(t)
	const mended = `commissionedAt: "2024-06-03T00:00:00Z"`
	plant.Put(fixture.With(t, `commissionedAt: "2022-09-01T00:00:00Z"`))
	first := save(t, plant.Server)
	office.Axislife("restore", first).OK()
	office.Put(fixture.With(t, mended))
	planner{plant.Server, "lift"}.run("record", "--total-km", "7000").OK()
	second := save(t, plant.Server)
	office.Axislife("restore", second, first).Expect(0, "Joined the ledger of line-1/lift", "Restored 1 of 2")
	office.AwaitAxis(lift, rig.Total(7000))

	t.Log("and after its ledger was lost")
	plant.Put(fixture.With(t, mended))
	plant.Kubectl("delete", "axisledger", "lift", "-n", "line-1").OK()
	plant.AwaitAxis(lift, rig.TravelReason("LedgerMissing"))
	plant.Axislife("restore", second).Expect(0, "Restored 1 of 2")
	plant.AwaitAxis(lift, rig.TravelReason("Current"))
}

func TestRestoreOfOneNamespaceAndIntoAnother(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t)
	for namespace, km := range map[string]int{"line-1": 1000, "line-2": 2000} {
		axis := fixture.With(t, fmt.Sprintf("observedTravel: {totalKm: %d}", km))
		axis.Namespace = namespace
		s.Put(axis)
	}
	backup := save(t, s.Server)
	s.Kubectl("delete", "axes,axisledgers", "--all", "-A").OK()

	s.Axislife("restore", backup, "-n", "other").Expect(2, `nothing in the namespace "other", only in line-1, line-2`, "--into")
	s.Axislife("restore", backup, "--into", "plant-b").Expect(2, "line-1 and line-2 both have the Axis lift")
	s.Axislife("restore", backup, "--into", "Plant B").Expect(2, "lower-case")
	s.Axislife("restore", backup, "-n", "line-2", "--into", "plant-b", "--dry-run").Expect(0, "Restored 2 of 2")
	requireEmpty(t, s.Server)

	s.Axislife("restore", backup, "-n", "line-1").Expect(0, "Restored 2 of 2")
	s.Axislife("restore", backup, "-n", "line-2", "--into", "plant-b").Expect(0, "Restored 2 of 2")
	s.Axislife("restore", backup, "-n", "line-2", "--into", "plant-b").Expect(0, "Restored 0 of 2")
	s.AwaitAxis(lift, rig.Total(1000))
	s.AwaitAxis(client.ObjectKey{Namespace: "plant-b", Name: "lift"}, rig.Total(2000))
	if names := s.Kubectl("get", "axes,axisledgers", "-n", "line-2", "-o", "name").OK(); names != "" {
		t.Errorf("line-2 has %s", names)
	}
}

// factIDs returns the ids of the lift's facts that were not taken back, remarks on other facts apart.
func factIDs(s rig.Server) (ids []string) {
	for _, row := range (planner{s, "lift"}).history() {
		if row.Verdict != "taken back" && row.Kind != "retracted" {
			ids = append(ids, row.ID)
		}
	}
	return ids
}

func TestRestoreOfASitesNextBackup(t *testing.T) {
	t.Parallel()
	const (
		light = "{observedTravel: {totalKm: 5000}, loadCase: {masses: [{massKg: 20}]}}"
		heavy = "{observedTravel: {totalKm: 5000}, loadCase: {masses: [{massKg: 30}]}}"
	)
	plant, office := rig.StartStandalone(t), rig.StartStandalone(t)
	cell := &v1alpha1.Cell{ObjectMeta: metav1.ObjectMeta{Namespace: "line-1", Name: "packing"}, Spec: v1alpha1.CellSpec{HorizonDays: 30}}
	fixture.Must(t, plant.Create(t.Context(), cell))
	plant.Put(fixture.With(t, light))
	first := save(t, plant.Server)
	plant.Kubectl("patch", "cell", "packing", "-n", "line-1", "--type=merge", "-p", `{"spec": {"horizonDays": 60}}`).OK()
	plant.Put(fixture.With(t, heavy))
	planner{plant.Server, "lift"}.run("record", "--total-km", "8000").OK()
	plant.AwaitAxis(lift, consumed(twoShares))
	next, want := save(t, plant.Server), factIDs(plant.Server)
	requirePlantsHistory := func() {
		t.Helper()
		office.AwaitAxis(lift, consumed(twoShares))
		if got := factIDs(office.Server); !slices.Equal(got, want) {
			t.Fatalf("the plant has %v, and the office\n%s", want, planner{office.Server, "lift"}.run("history").OK())
		}
	}
	wipe := func() { office.Kubectl("delete", "axes,axisledgers,cells", "--all", "-A").OK() }

	for range 3 { // the operator writes at the same time
		wipe()
		office.Axislife("restore", first).OK()
		office.AwaitAxis(lift, rig.Total(5000))
		before := factIDs(office.Server)
		office.Axislife("restore", next).Expect(2, "spec.loadCase.masses[0].massKg: 20 on the server, 30 in the backup",
			"Cell line-1/packing differs", "the server's spec is out of date", "--take-specs")
		office.Axislife("restore", next, "--take-specs", "--dry-run").Expect(0, "Restored 3 of 3")
		if after := factIDs(office.Server); !slices.Equal(after, before) {
			t.Fatalf("the facts were %v and are %v", before, after)
		}
		office.Axislife("restore", next, "--take-specs").Expect(0, "Took the backup's spec for 2", "Joined the ledger of line-1/lift")
		requirePlantsHistory()
	}
	if again := office.Axislife("restore", next).OK(); strings.Contains(again, "differs") {
		t.Error(again)
	}

	t.Log("an older backup is only named")
	office.Axislife("restore", first).Expect(0, "30 on the server, 20 in the backup", "Restored 0 of 3")
	requirePlantsHistory()

	t.Log("its Axis does not come back under the newer ledger")
	office.Kubectl("delete", "axis", "lift", "-n", "line-1").OK()
	office.Axislife("restore", first).Expect(2, "the backup's spec is out of date")
	office.Axislife("restore", first, next).Expect(0, "These axes are back")
	requirePlantsHistory()

	t.Log("the old manifest was applied after the change")
	wipe()
	time.Sleep(time.Second) // a fact's time has whole seconds
	office.Put(fixture.With(t, "loadCase: {masses: [{massKg: 20}]}"))
	office.Axislife("restore", next).Expect(2, "the server's spec is out of date")
	office.Axislife("restore", next, "--take-specs").OK()
	requirePlantsHistory()
}
