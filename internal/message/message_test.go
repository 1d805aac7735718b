package message

import (
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
)

func TestSentenceIsMadeFromKeyAndArguments(t *testing.T) {
	day := time.Date(2026, 11, 24, 9, 0, 0, 0, time.UTC)
	for want, text := range map[string]Text{
		"The replacement of 2026-11-24 is no longer listed. Did it happen?":              Of("question.replacementWithdrawn").Time("at", day),
		"The asset id changed from {{.x}} to <b>. Is this the same machine?":             Of("question.assetIdChanged").With("before", "{{.x}}").With("after", "<b>"),
		"Travel since 2026-11-24 is estimated, at 9.6 km a day. Can you give a reading?": Of("question.noRecentReading").Time("since", day).Number("rate", 9.60001),
		"It is another machine":           Answer("SameMachine", "Other"),
		"[question.replacementWithdrawn]": Of("question.replacementWithdrawn"),
		"[from.a.later.release]":          {Key: "from.a.later.release"},
	} {
		if got := text.String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestStatusCarriesNoCommand(t *testing.T) {
	all := Texts{Answer("ReplacementWithdrawn", "Never"), {Key: "run.anything"}}
	status := &v1alpha1.AxisStatus{Messages: all.Stored(v1alpha1.TravelCurrent), Notes: []string{"As it stands."}}
	if got := Condition(status, &metav1.Condition{Type: v1alpha1.TravelCurrent, Message: "Run this."}); got != "It never happened" {
		t.Errorf("the condition reads %q", got)
	}
	if got := Note(status, 0); got != "As it stands." {
		t.Errorf("the note reads %q", got)
	}
}
