package export

import (
	"bytes"
	"encoding/csv"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/importing"
	"axislife.dev/axislife/internal/input/sheet"
	"axislife.dev/axislife/test/cached"
	"axislife.dev/axislife/test/fixture"
)

func read(text string) ([]*v1alpha1.Axis, []string, error) {
	list, err := importing.Read(sheet.File{Name: "export", Data: []byte(text)}, sheet.Options{Timezone: time.UTC})
	if err == nil {
		_, _, err = list.Print(io.Discard)
	}
	if err != nil {
		return nil, nil, err
	}
	var axes []*v1alpha1.Axis
	for _, listed := range list.Axes {
		axes = append(axes, listed.Axis())
	}
	return axes, list.Warnings, nil
}

func TestTemplateSurvivesExportAndImport(t *testing.T) {
	axes, warnings, err := read(sheet.Template)
	if err != nil || warnings != nil {
		t.Fatal(warnings, err)
	}
	axes = append(axes, fixture.With(t, `{loadCase: {masses: [{massKg: 30.5, positionMm: {across: -40}}]}, observedTravel: {totalKm: 1234.5, at: "2026-03-14T06:30:00Z"}}`))
	axes[2].Name = "third"
	var out bytes.Buffer
	fixture.Must(t, CSV(&out, axes))
	if again, warnings, err := read(out.String()); err != nil || warnings != nil || !equality.Semantic.DeepEqual(again, axes) {
		t.Errorf("%v, %v\n%s", warnings, err, &out)
	}
}

func TestRealMachineSurvivesExportAndImport(t *testing.T) {
	axis := fixture.With(t, `{modelCode: SHS25C, guide: {blockSpanMm: 300, railSpanMm: 300, preloadPercent: 5}, policy: {repeatabilityMm: 0.005}, ambient: {temperatureC: -5},
		loadCase: {masses: [{sweepMm: {across: 600}}], counterweights: [{massKg: 25, positionMm: {normal: 90}}], base: {accelerationMPerS2: {across: 4}, sharePercent: 0},
			forces: [{forceN: {normal: -900}, positionMm: {along: 5}, during: Forward, lastMm: 20, stationary: true}], frictionCoefficient: 0.01},
		motor: {model: HF-KP23, ratedTorqueNm: 0.64, peakTorqueNm: 1.9, inertiaKgCm2: 0.24}, ratings: {screw: {dynamicN: 9000, leadMm: 10, preloadN: 450}}}`)
	var out bytes.Buffer
	fixture.Must(t, CSV(&out, []*v1alpha1.Axis{axis}))
	if again, warnings, err := read(out.String()); err != nil || warnings != nil || !equality.Semantic.DeepEqual(again[0], axis) {
		t.Errorf("%v, %v\n%s", warnings, err, &out)
	}
}

func TestRichAxisIsNotImportedWithPartOfItsLoad(t *testing.T) {
	var out bytes.Buffer
	fixture.Must(t, CSV(&out, []*v1alpha1.Axis{fixture.With(t, "loadCase: {masses: [{}, {massKg: 500}]}")}))
	if _, _, err := read(out.String()); err == nil || !strings.Contains(out.String(), "more than a row can hold") {
		t.Errorf("%v\n%s", err, &out)
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	for code, want := range map[string]string{
		"=1+1": "'=1+1", " @SUM(A1)": "' @SUM(A1)", "-2+3": "'-2+3", "\t=A1": "\ufffd=A1", "x;=A1": "x;'=A1", "-40": "-40", "HSR25A+100L": "HSR25A+100L",
	} {
		axis := fixture.Lift("", "a")
		axis.Spec.ModelCode = code
		var out bytes.Buffer
		fixture.Must(t, CSV(&out, []*v1alpha1.Axis{axis}))
		if records, err := csv.NewReader(&out).ReadAll(); err != nil || records[1][3] != want {
			t.Errorf("%q: %q, %v", code, records, err)
		}
	}
}

func TestRowSaysThatItLacksTheHistory(t *testing.T) {
	for work, want := range map[string]bool{"": false, `{action: Replaced, at: "2026-01-01T00:00:00Z", atKm: 4000}`: true} {
		axis := fixture.With(t, "{observedTravel: {totalKm: 7000}, maintenance: ["+work+"]}")
		axis.Status = assess.Axis(assess.Input{Axis: axis, Now: cached.Now}).Status
		var out bytes.Buffer
		if fixture.Must(t, CSV(&out, []*v1alpha1.Axis{axis})); strings.Contains(out.String(), "axislife backup") != want {
			t.Error(out.String())
		}
	}
}

func TestAssetAndQuestionsKeepTheirPlaces(t *testing.T) {
	asked, sound := fixture.With(t, `{assetId: "=A1+M1", validFrom: "2026-04-01T00:00:00Z"}`), fixture.Lift("line-1", "sound")
	asked.Status = v1alpha1.AxisStatus{Health: v1alpha1.Warning, OpenQuestions: 2, RemainingLife: &v1alpha1.RemainingLife{Percent: 91, WorstPercent: new(0.0)}}
	sound.Status = v1alpha1.AxisStatus{Health: v1alpha1.Healthy, RemainingLife: &v1alpha1.RemainingLife{Percent: 73}}
	var out bytes.Buffer
	fixture.Must(t, CSV(&out, []*v1alpha1.Axis{asked, sound, fixture.Lift("line-1", "pending")}))
	lines := strings.Split(out.String(), "\n")
	for i, line := range lines[:4] {
		lines[i] = strings.Join(strings.Split(line, ",")[:slices.Index(sheet.Header(), "openQuestions")+1], ",")
	}
	for i, want := range []string{",kc,assetId,validFrom,worstLifeLeftPercent,openQuestions", ",'=A1+M1,2026-04-01T00:00:00Z,0,2", ",,,73,0", ",,,,"} {
		if !strings.HasSuffix(lines[i], want) {
			t.Errorf("%s does not end in %s", lines[i], want)
		}
	}
	again, warnings, err := read(out.String())
	if err != nil || warnings != nil || !equality.Semantic.DeepEqual(again[0].Spec, asked.Spec) {
		t.Errorf("%v, %v\n%s", warnings, err, &out)
	}
}
