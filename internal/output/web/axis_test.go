package web

import (
	"slices"
	"strings"
	"testing"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/message"
	"axislife.dev/axislife/test/cached"
	"axislife.dev/axislife/test/fixture"
)

func TestAxisPageShowsTheSentencesOfStatusAndNotItsCommands(t *testing.T) {
	const english = "Run: axislife record lift"
	about := func(name, place string) []v1alpha1.Message {
		return message.Texts{message.Of("question.renamed").With("name", name)}.Stored(place)
	}
	axis := fixture.Lift("line-1", "lift")
	axis.Status = v1alpha1.AxisStatus{
		Health: v1alpha1.Warning, Reason: "StaleReading", Notes: []string{"The grease is called: axislife record --undo.", english},
		Conditions: []metav1.Condition{
			{Type: v1alpha1.TravelCurrent, Status: metav1.ConditionFalse, Reason: "StaleReading", Message: english},
			{Type: v1alpha1.LubricationDue, Status: metav1.ConditionFalse, Reason: "NotDue", Message: english},
		},
		Messages: slices.Concat(about("<b>", v1alpha1.TravelCurrent), about("sound", v1alpha1.LubricationDue), about("noted", message.AboutNote(1))),
	}
	body := get(&cached.Cache{Axes: []v1alpha1.Axis{*axis}}, "/axes/line-1/lift").Body.String()
	for _, want := range []string{"<dd>The history of &lt;b&gt;", "<dd>The history of sound", "<dd>The history of noted", axis.Status.Notes[0]} {
		if !strings.Contains(body, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
	if strings.Contains(body, english) {
		t.Errorf("the page has a command:\n%s", body)
	}
}

func TestAssetIDIsFoundAndOnTheLabel(t *testing.T) {
	axis := fixture.With(t, `assetId: "AX-4711<b>"`)
	cache := &cached.Cache{Axes: []v1alpha1.Axis{*axis, *fixture.Lift("line-1", "other")}}
	found := row.FindAllStringSubmatch(get(cache, "/?q=ax-4711").Body.String(), -1)
	if len(found) != 1 || found[0][1] != "lift" {
		t.Errorf("the search finds %q", found)
	}
	body := get(cache, "/labels").Body.String()
	if !strings.Contains(body, "Asset: <bdi>AX-4711&lt;b&gt;</bdi>") || strings.Count(body, "Asset:") != 1 {
		t.Error(body)
	}
}
