package rollup

import (
	"reflect"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/outline"
)

func TestOf(t *testing.T) {
	now := time.Date(2026, 3, 1, 0, 0, 0, 0, time.UTC)
	in := func(days int) metav1.Time { return metav1.NewTime(now.AddDate(0, 0, days)) }
	axis := func(name string, health v1alpha1.Health, code string, days int) *outline.Axis {
		a := &outline.Axis{ObjectMeta: metav1.ObjectMeta{Name: name}, Status: v1alpha1.AxisStatus{Health: health}}
		if code != "" {
			a.Status.Model, a.Status.RemainingLife = &v1alpha1.Model{Code: code}, &v1alpha1.RemainingLife{ReplaceBy: new(in(days))}
		}
		return a
	}
	got, next := Of([]*outline.Axis{
		axis("a", v1alpha1.Healthy, "X", 100), axis("b", v1alpha1.Warning, "X", 80), axis("c", v1alpha1.Warning, "X", 20),
		axis("d", v1alpha1.Critical, "Y", 400), axis("e", v1alpha1.Warning, "Y", 90), axis("new", "", "", 0),
	}, 90, now)
	want := v1alpha1.CellStatus{
		Health: v1alpha1.Critical, Axes: 6, Healthy: 1, Warning: 3, Critical: 1, Unknown: 1, WorstAxis: "d", HorizonDays: 90,
		NextReplacement: &v1alpha1.Replacement{Axis: "c", ReplaceBy: in(20)},
		Spares:          []v1alpha1.Spare{{ModelCode: "X", Count: 2, NeededBy: in(20)}, {ModelCode: "Y", Count: 1, NeededBy: in(90)}},
	}
	if !reflect.DeepEqual(got, want) || !next.Equal(in(10).Time) {
		t.Errorf("got %+v, next %v", got, next)
	}
}

func TestUnratedAxesAreCountedApart(t *testing.T) {
	axis := func(name string, health v1alpha1.Health, reason string) *outline.Axis {
		return &outline.Axis{ObjectMeta: metav1.ObjectMeta{Name: name}, Status: v1alpha1.AxisStatus{Health: health, Reason: reason}}
	}
	unrated, sound, stalled := axis("a", v1alpha1.Unknown, v1alpha1.NotRated), axis("b", v1alpha1.Healthy, ""), axis("c", v1alpha1.Unknown, "InvalidModelCode")
	for _, c := range []struct {
		axes []*outline.Axis
		want v1alpha1.CellStatus
	}{
		{[]*outline.Axis{unrated}, v1alpha1.CellStatus{Health: v1alpha1.Unknown, Axes: 1, Unrated: 1}},
		{[]*outline.Axis{unrated, sound}, v1alpha1.CellStatus{Health: v1alpha1.Healthy, Axes: 2, Unrated: 1, Healthy: 1, WorstAxis: "b"}},
		{[]*outline.Axis{unrated, sound, stalled}, v1alpha1.CellStatus{Health: v1alpha1.Unknown, Axes: 3, Unrated: 1, Healthy: 1, Unknown: 1, WorstAxis: "c"}},
	} {
		if got, _ := Of(c.axes, 0, time.Time{}); !reflect.DeepEqual(got, c.want) {
			t.Errorf("got %+v, want %+v", got, c.want)
		}
	}
}
