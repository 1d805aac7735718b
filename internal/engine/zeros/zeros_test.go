package zeros

import (
	"maps"
	"slices"
	"strings"
	"testing"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/config/crd"
	"axislife.dev/axislife/test/fixture"
)

func fractionalMinimums(path string, schema *apiextensionsv1.JSONSchemaProps) []string {
	if schema.Minimum != nil && *schema.Minimum > 0 && *schema.Minimum < 1 {
		return []string{path}
	}
	if schema.Items != nil {
		return fractionalMinimums(path+"[]", schema.Items.Schema)
	}
	var fields []string
	for name, property := range schema.Properties {
		fields = append(fields, fractionalMinimums(path+"."+name, &property)...)
	}
	return fields
}

func TestEveryFractionalMinimumIsExplained(t *testing.T) {
	definitions, err := crd.Definitions()
	fixture.Must(t, err)
	var want []string
	for _, d := range definitions {
		spec := d.Spec.Versions[0].Schema.OpenAPIV3Schema.Properties["spec"]
		want = append(want, fractionalMinimums("spec", &spec)...)
	}
	slices.Sort(want)
	got := slices.Sorted(maps.Keys(instead))
	if !slices.Equal(got, want) {
		t.Errorf("explained are\n%q\nbut the schemas have\n%q", got, want)
	}
}

func TestOnlyThePaceIsToldOfStandstills(t *testing.T) {
	for field, want := range map[string]bool{
		"spec.dutyCycle.hoursPerDay":          true,
		"spec.dutyCycle.daysPerWeek":          true,
		"spec.dutyCycle.cyclesPerMinute":      true,
		"spec.dutyCycle.moves[1].speedMmPerS": false,
		"spec.policy.lubricationKm":           false,
	} {
		note := Note(field).String()
		if strings.Contains(note, "--stood-from") != want {
			t.Error(note)
		}
	}
}

func TestManagedFieldsBetrayAStoredZero(t *testing.T) {
	axis := fixture.With(t, "dutyCycle: {hoursPerDay: 0, daysPerWeek: 5}")
	if notes := Stored(axis); notes != nil {
		t.Errorf("without managed fields: %q", notes)
	}
	const written = `{"f:spec": {".": {}, "f:dutyCycle": {".": {}, "f:cyclesPerMinute": {}, "f:daysPerWeek": {}, "f:hoursPerDay": {}}}}`
	axis.ManagedFields = []metav1.ManagedFieldsEntry{{Manager: "kubectl", FieldsV1: metav1.NewFieldsV1(written)}}
	notes := Stored(axis)
	const want = "spec.dutyCycle.hoursPerDay is 0, which is taken as not given. 24 hours a day are used instead."
	if len(notes) != 1 || !strings.HasPrefix(notes[0].String(), want) {
		t.Errorf("%q", notes)
	}
}
