package outline_test

import (
	"testing"

	"k8s.io/apimachinery/pkg/api/equality"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/outline"
	"axislife.dev/axislife/test/fixture"
)

func assessed(t *testing.T, spec string) *v1alpha1.Axis {
	axis := fixture.With(t, spec)
	axis.Status = assess.Axis(assess.Input{Axis: axis, Now: fixture.Monday}).Status
	return axis
}

func TestAnAxisComesOutAsItWentIn(t *testing.T) {
	for _, spec := range []string{"{}", "observedTravel: {totalKm: 9000}", "modelCode: KR55", "unrated: true"} {
		for _, name := range fixture.AwkwardTexts(1, 20, 40) {
			axis := assessed(t, spec)
			axis.Spec.DisplayName = name
			given := axis.DeepCopy()
			if whole := outline.Of(axis).Whole(); !equality.Semantic.DeepEqual(whole, given) || !equality.Semantic.DeepEqual(axis, given) {
				t.Fatalf("%+v\nbecomes\n%+v", given, whole)
			}
		}
	}
}

func TestOnlyASoundChecksumVouchesForAStatus(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*v1alpha1.Axis)
		sound  bool
	}{
		"a label":      {func(a *v1alpha1.Axis) { a.Labels = map[string]string{"a": "b"} }, true},
		"a sentence":   {func(a *v1alpha1.Axis) { a.Status.Conditions[0].Message = "" }, false},
		"another Axis": {func(a *v1alpha1.Axis) { a.UID = "restored" }, false},
	} {
		axis := assessed(t, "observedTravel: {totalKm: 9000}")
		axis.Status.AssessedFrom = &v1alpha1.AssessedFrom{Operator: "v1"}
		axis.Status.AssessedFrom.Checksum = outline.Checksum(axis.Status, axis.UID)
		c.change(axis)
		if sound := outline.Of(axis).Status.AssessedFrom != nil; sound != c.sound {
			t.Errorf("%s: %t", name, sound)
		}
	}
}
