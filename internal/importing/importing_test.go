package importing

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"axislife.dev/axislife/internal/input/sheet"
	"axislife.dev/axislife/test/fixture"
)

const titles = "name,namespace,modelCode,orientation,massKg,normalMm,strokeMm,speedMmPerS,accelerationMPerS2,cyclesPerMinute,health,remark\n"

// row returns that of an exported lift.
func row(name, namespace, massKg, remark string) string {
	return name + "," + namespace + ",KR5520A,Vertical," + massKg + `,90,600,300,2,4,Healthy,"` + remark + "\"\n"
}

func manifestOf(metadata string) string {
	return `apiVersion: axislife.dev/v1alpha1
kind: Axis
metadata: ` + metadata + `
spec:
  modelCode: KR5520A
  mounting: {orientation: Vertical}
  loadCase:
    masses: [{name: carton, massKg: 10, positionMm: {normal: 90}}] # weighed in May
  dutyCycle: {strokeMm: 600, speedMmPerS: 300, accelerationMPerS2: 2, cyclesPerMinute: 4}
  maintenance: [{at: "2026-02-02T00:00:00Z", action: Lubricated}]
`
}

func folderWith(t *testing.T, files map[string]string) string {
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		fixture.Must(t, os.MkdirAll(filepath.Dir(path), 0o750))
		fixture.Must(t, os.WriteFile(path, []byte(text), 0o600))
	}
	return dir
}

func filesIn(t *testing.T, dir string) map[string]string {
	files := map[string]string{}
	fixture.Must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(text)
		return err
	}))
	return files
}

func plan(t *testing.T, dir, rows string) (*Plan, error) {
	read, err := Read(sheet.File{Name: "list.csv", Data: []byte(titles + rows)}, sheet.Options{Timezone: time.UTC})
	fixture.Must(t, err)
	return read.Plan(dir)
}

// force imports some rows, and returns the warnings.
func force(t *testing.T, dir, rows string) string {
	t.Helper()
	p, err := plan(t, dir, rows)
	fixture.Must(t, err)
	fixture.Must(t, p.Write(true))
	return strings.Join(p.Warnings, "\n")
}

func requireAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%s\nlacks %q", text, part)
		}
	}
}

func TestAnExportUpdatesEachManifestWhereItIs(t *testing.T) {
	neighbour := "# The saw.\n" + manifestOf("{name: saw}") + "---\n"
	const settings = "---\napiVersion: v1\nkind: ConfigMap\nmetadata: {name: settings}\n"
	dir := folderWith(t, map[string]string{
		"hall/all.yaml": neighbour + manifestOf("{name: lift, labels: {team: night}}") + settings,
		"windows.yml":   strings.ReplaceAll(manifestOf("{name: drill, namespace: line-2}"), "\n", "\r\n"),
	})
	rows := row("saw", "default", "10", "") + row("lift", "default", "14", "") + row("drill", "line-2", "15", "") + row("press", "line-2", "9", "")
	requireAll(t, force(t, dir, rows), "changed: lift, drill.")
	files := filesIn(t, dir)
	if len(files) != 3 || !strings.HasPrefix(files["hall/all.yaml"], neighbour) || !strings.HasSuffix(files["hall/all.yaml"], settings) {
		t.Fatal(files)
	}
	requireAll(t, strings.TrimPrefix(files["hall/all.yaml"], neighbour), "massKg: 14", "team: night", "name: carton", "action: Lubricated", "# weighed in May")
	requireAll(t, files["windows.yml"], "massKg: 15\r\n")
	requireAll(t, files["line-2/press.yaml"], "massKg: 9")
	if again, err := plan(t, dir, rows); err != nil || len(again.Files) > 0 {
		t.Errorf("a second import would write %+v, %v", again, err)
	}
}

func TestOnlyForceChangesAFile(t *testing.T) {
	dir := folderWith(t, map[string]string{"lift.yaml": manifestOf("{name: lift}")})
	p, err := plan(t, dir, row("press", "", "9", "")+row("lift", "", "14", ""))
	fixture.Must(t, err)
	if err := p.Write(false); err == nil || len(filesIn(t, dir)) != 1 || filesIn(t, dir)["lift.yaml"] != manifestOf("{name: lift}") {
		t.Error(err, filesIn(t, dir))
	}
}

func TestBothManifestsOfOneAxisAreUpdated(t *testing.T) {
	dir := folderWith(t, map[string]string{"a.yaml": manifestOf("{name: lift}"), "default/lift.yaml": manifestOf("{name: lift, namespace: default}")})
	requireAll(t, force(t, dir, row("lift", "default", "14", "")), "have two manifests")
	for _, text := range filesIn(t, dir) {
		requireAll(t, text, "massKg: 14")
	}
}

func TestWhatARowCannotHoldStaysInItsManifest(t *testing.T) {
	twoMasses := strings.Replace(manifestOf("{name: lift}"), "masses: [", "masses: [{massKg: 77}, ", 1)
	dir := folderWith(t, map[string]string{"lift.yaml": twoMasses})
	withoutLoad := row("lift", "", "", sheet.LoadLeftOut)
	if requireAll(t, force(t, dir, withoutLoad), "a row cannot hold the load"); filesIn(t, dir)["lift.yaml"] != twoMasses {
		t.Error(filesIn(t, dir))
	}
	if _, err := plan(t, t.TempDir(), withoutLoad); err == nil || !strings.Contains(err.Error(), "list.csv: row 2: massKg is empty") {
		t.Error(err)
	}
}

func TestANewFolderHasNoHistory(t *testing.T) {
	dir, replaced := t.TempDir(), row("lift", "", "10", sheet.HistoryLeftOut)
	requireAll(t, force(t, dir, replaced+row("saw", "", "10", "")), "the sheet has no history", "wrong wear: lift.")
	if told := force(t, dir, replaced+row("saw", "", "10", "")); told != "" {
		t.Errorf("its own folder gives %s", told)
	}
}

func TestFoldersThatCannotBeUpdated(t *testing.T) {
	inList := "apiVersion: v1\nkind: List\nitems:\n- " + strings.ReplaceAll(manifestOf("{name: lift}"), "\n", "\n  ")
	for want, files := range map[string]map[string]string{
		"within a List":    {"all.yaml": inList},
		"has another axis": {"lift.yaml": manifestOf("{name: saw}")},
		"may be the axis":  {"a.yaml": manifestOf("{name: lift, namespace: a}"), "b.yaml": manifestOf("{name: lift, namespace: b}")},
	} {
		if _, err := plan(t, folderWith(t, files), row("lift", "", "14", "")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %s", err, want)
		}
	}
}

func TestAColumnThatTheSheetLacksChangesNothing(t *testing.T) {
	pressing := strings.Replace(manifestOf("{name: lift}"), "  loadCase:\n", "  commissionedAt: 2021-03-04T00:00:00Z\n  loadCase:\n    forces: [{name: ram, forceN: {along: 1250.5}}]\n", 1)
	twoForces := strings.NewReplacer("lift", "press", "forces: [", "forces: [{forceN: {normal: 7}}, ").Replace(pressing)
	dir := folderWith(t, map[string]string{"lift.yaml": pressing, "press.yaml": twoForces})
	requireAll(t, force(t, dir, row("lift", "", "14", "")+row("press", "", "14", "")), "edit them there: press")
	files := filesIn(t, dir)
	if requireAll(t, files["lift.yaml"], "massKg: 14", "along: 1250.5", "name: ram", "2021-03-04"); files["press.yaml"] != twoForces {
		t.Error(files["press.yaml"])
	}
	requireAll(t, force(t, dir, row("lift", "", "", "")), "were rated and no longer are, so they will not warn of wear: lift", "press in ")
}

func TestAnAxisIsRatedOnceItsBlankIsFilledIn(t *testing.T) {
	dir := t.TempDir()
	force(t, dir, row("lift", "", "", ""))
	requireAll(t, filesIn(t, dir)["lift.yaml"], "unrated: true")
	force(t, dir, row("lift", "", "14", ""))
	if text := filesIn(t, dir)["lift.yaml"]; strings.Contains(text, "unrated") || !strings.Contains(text, "massKg: 14") {
		t.Error(text)
	}
}
