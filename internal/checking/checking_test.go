package checking

import (
	"strings"
	"testing"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/test/fixture"
)

func documentsOf(axes ...*v1alpha1.Axis) (documents []manifest.Document) {
	for i, axis := range axes {
		documents = append(documents, manifest.Document{File: "cell.yaml", Line: i + 1, Object: axis})
	}
	return documents
}

func TestWhichAxesFailACheck(t *testing.T) {
	for spec, fails := range map[string]bool{
		"{}": false,
		"{modelCode: ELGA-TB-KF-80, unrated: true}":        false,
		"{modelCode: ELGA-TB-KF-80}":                       true,
		"{modelCode: KR5599A}":                             true,
		"{observedTravel: {totalKm: 9000}}":                true,
		"{observedTravel: {totalKm: 9000}, unrated: true}": false,
	} {
		in := Gather(documentsOf(fixture.With(t, spec)))
		if d := Assess(in.Axes, fixture.Monday)[0]; (len(Critical.Failures(d)) > 0) != fails {
			t.Errorf("%s is %s for %s", spec, d.Axis.Status.Health, d.Axis.Status.Reason)
		}
	}
}

func TestTwoManifestsOfOneAxisGetAWarning(t *testing.T) {
	in := Gather(documentsOf(fixture.Lift("a", "lift"), fixture.Lift("b", "lift"), fixture.Lift("a", "lift")))
	if len(in.Complaints) != 1 || !strings.HasPrefix(in.Complaints[0], "cell.yaml:3: lift: warning: the name is also used at cell.yaml:1") || in.Faulty {
		t.Errorf("%+v", in.Complaints)
	}
}
