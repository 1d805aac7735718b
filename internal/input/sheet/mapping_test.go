package sheet

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/test/fixture"
)

const germanLog = "Anlage;Fertig am;Arbeit;Stand;Zähler\nhoist;04.05.2026;TRIEB  getauscht;70;100\nhoist;05.05.2026;Trieb getauscht;20;\nhoist;06.05.2026;Replaced all;70;\n"

var germanWords = Mapping{
	Columns:  map[string]string{"anlage": "name", "Fertig am": "completedAt", "Arbeit": "action", "Stand": "status", "Zähler": "odometer (mi)"},
	Statuses: map[string]string{"70": "done", "20": "open"},
	Actions:  map[string]string{"Trieb getauscht": "Replaced screw", "Replaced all": Ignore},
}

func TestAPlantsOwnWords(t *testing.T) {
	all, _, err := readLog(germanLog, Options{Mapping: germanWords})
	fixture.Must(t, err)
	got := all[0].Facts
	if len(got) != 2 || got[1].Kind != journal.Replaced || got[1].Parts != (wear.Parts{wear.Screw: true}) || got[1].At.Day() != 4 {
		t.Fatalf("%+v", got)
	}
	fixture.Near(t, "total", got[0].Value, 160.9344, 1e-9)
}

func TestAMappingWinsOverAKnownHeading(t *testing.T) {
	mapping := Mapping{Columns: map[string]string{"Z": "acrossMm", "Travel": Ignore}}
	axes, _, err := readWith(leastWith("Z,Travel", "40,7"), Options{Mapping: mapping})
	fixture.Must(t, err)
	if at := axes[0].Spec.LoadCase.Masses[0].PositionMm; at.Across != 40 || at.Normal != 0 || axes[0].Spec.ObservedTravel != nil {
		t.Errorf("%+v", axes[0].Spec)
	}
}

func TestWrongMeaningsAreRefused(t *testing.T) {
	for want, wrong := range map[string]Mapping{
		`"Anlage" is mapped to "naem"`:   {Columns: map[string]string{"Anlage": "naem"}},
		"choose done, open or cancelled": {Statuses: map[string]string{"70": "maybe"}},
		"choose Greased, Replaced all":   {Actions: map[string]string{"Trieb getauscht": "Replaced sensor"}},
	} {
		if _, _, err := readLog(germanLog, Options{Mapping: germanWords.With(wrong)}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %s", err, want)
		}
	}
}

func TestAMappingIsKept(t *testing.T) {
	path := filepath.Join(t.TempDir(), "words.yaml")
	fixture.Must(t, germanWords.Save(path))
	if kept, err := ReadMapping(path); err != nil || !reflect.DeepEqual(kept, germanWords) {
		t.Errorf("%+v, %v", kept, err)
	}
	fixture.Must(t, os.WriteFile(path, []byte("\ufeffStatuses:\r\n  070: done\r\n  no: open\r\n"), 0o600))
	if typed, err := ReadMapping(path); err != nil || !reflect.DeepEqual(typed.Statuses, map[string]string{"070": "done", "no": "open"}) {
		t.Errorf("%+v, %v", typed, err)
	}
	fixture.Must(t, os.WriteFile(path, []byte("colums: {a: name}"), 0o600))
	if _, err := ReadMapping(path); err == nil || !strings.Contains(err.Error(), `words.yaml: has the part "colums"`) {
		t.Error(err)
	}
}
