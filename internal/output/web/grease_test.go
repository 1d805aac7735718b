package web

import (
	"strings"
	"testing"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/cached"
	"axislife.dev/axislife/test/fixture"
)

func TestAxisWithNoGreasingOnRecordJoinsTheRoundAtOnce(t *testing.T) {
	for reason, want := range map[string]string{
		"NoGreasingOnRecord": "<legend>Due now</legend>",
		"NotDue":             "Nothing here is due for grease",
	} {
		axis := fixture.Lift("line-1", "lift")
		axis.Status = v1alpha1.AxisStatus{
			Health:      v1alpha1.Healthy,
			Lubrication: &v1alpha1.Lubrication{SinceKm: new(40.0), DueBy: new(metav1.NewTime(cached.Now.AddDate(0, 0, 180)))},
			Conditions:  []metav1.Condition{{Type: v1alpha1.LubricationDue, Status: metav1.ConditionFalse, Reason: reason}},
		}
		body := get(&cached.Cache{Axes: []v1alpha1.Axis{*axis}}, "/round").Body.String()
		if !strings.Contains(body, want) || strings.Contains(body, "since the last") {
			t.Errorf("%s, without %q:\n%s", reason, want, body)
		}
	}
}
