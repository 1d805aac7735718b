package operator

import (
	"testing"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/internal/engine/outline"
	"axislife.dev/axislife/test/fixture"
)

func TestCacheKeepsManagedFieldsOnlyForAZero(t *testing.T) {
	const written = `{"f:spec": {"f:dutyCycle": {"f:hoursPerDay": {}}}}`
	for spec, want := range map[string]int{"dutyCycle: {hoursPerDay: 0}": 1, "dutyCycle: {hoursPerDay: 8}": 0} {
		axis := fixture.With(t, spec)
		axis.ManagedFields = []metav1.ManagedFieldsEntry{{FieldsV1: metav1.NewFieldsV1(written)}}
		held, _ := slim(axis).(*outline.Axis)
		if axis = held.Whole(); len(axis.ManagedFields) != want {
			t.Errorf("%s: %+v", spec, axis.ManagedFields)
		}
	}
}
