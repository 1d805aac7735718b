package notify

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/message"
	"axislife.dev/axislife/test/cached"
	"axislife.dev/axislife/test/fixture"
)

func holds(kind, reason string) metav1.Condition {
	return metav1.Condition{Type: kind, Status: metav1.ConditionTrue, Reason: reason}
}

func fails(kind, reason string) metav1.Condition {
	return metav1.Condition{Type: kind, Status: metav1.ConditionFalse, Reason: reason}
}

func withdrawn(matters bool) v1alpha1.Question {
	text := message.Of("question.replacementWithdrawn").Time("at", cached.Now)
	return v1alpha1.Question{
		ID: "3f9a61c2d4", Kind: "ReplacementWithdrawn", Matters: matters, Key: string(text.Key), Args: text.Args, Assumed: "Happened",
		Answers: []v1alpha1.Answer{{Name: "Happened", RemainingPercent: new(96.0)}, {Name: "Never", RemainingPercent: new(5.0), Due: "ReplaceSoon"}},
	}
}

// show gives an axis a status that is sound but for some conditions. With NeedsAnswer, it has a question.
func (p *plant) show(name string, conditions ...metav1.Condition) *v1alpha1.Axis {
	axis := fixture.Lift("line-1", name)
	s := &axis.Status
	s.Health, s.RemainingLife = v1alpha1.Healthy, &v1alpha1.RemainingLife{Percent: 96, Km: 7300, LimitedBy: "Guide"}
	s.Conditions = []metav1.Condition{holds(v1alpha1.TravelCurrent, "Current"), fails(v1alpha1.ReplacementDue, "NotDue"), fails(v1alpha1.LubricationDue, "NotDue")}
	for _, c := range conditions {
		c.LastTransitionTime = metav1.NewTime(p.now)
		meta.RemoveStatusCondition(&s.Conditions, c.Type)
		s.Conditions = append(s.Conditions, c)
		if v1alpha1.Unfavourable(&c) {
			s.Health, s.Reason = v1alpha1.Warning, c.Reason
		}
	}
	if meta.IsStatusConditionTrue(s.Conditions, v1alpha1.NeedsAnswer) {
		s.Questions, s.OpenQuestions, s.RemainingLife.WorstPercent = []v1alpha1.Question{withdrawn(true)}, 1, new(5.0)
	}
	p.axes[name] = axis
	return axis
}

func TestDoubtIsNoAllClear(t *testing.T) {
	type conditions = []metav1.Condition
	due, asks := holds(v1alpha1.ReplacementDue, "ReplaceSoon"), holds(v1alpha1.NeedsAnswer, "NeedsAnswer")
	p := newPlant(t, never)
	defer p.close()
	for i, step := range []struct {
		conditions conditions
		want       string
	}{
		{conditions{due}, "changes: attention a ReplaceSoon"},
		{conditions{asks}, "changes: attention a NeedsAnswer"},
		{conditions{due}, "changes: recovered a NeedsAnswer"}, // the worst answer was true
		{conditions{asks}, "changes: attention a NeedsAnswer"},
		{conditions{fails(v1alpha1.TravelCurrent, "LedgerMissing")}, ""},
		{nil, "changes: recovered a NeedsAnswer, recovered a ReplaceSoon"},
		{conditions{holds(v1alpha1.LubricationDue, "GreaseTimeReached")}, "changes: attention a GreaseTimeReached"},
		{conditions{fails(v1alpha1.LubricationDue, "NoGreasingOnRecord")}, ""},
		{nil, "changes: recovered a GreaseTimeReached"},
	} {
		p.show("a", step.conditions...)
		if got := p.wait(5, time.Minute); got != step.want {
			t.Fatalf("step %d: %s", i, got)
		}
	}
	want := fmt.Sprintf(`* a (line-1/a)
  Needs an answer: the replacement of 2026-03-01 is no longer listed. Did it happen?
  - It happened (Happened). Then 96 %% of the life is left. This is assumed for now.
  - It never happened (Never). Then 5 %% of the life is left. Order a replacement.
  96 %% of the life is left, but it may be only 5 %%. The axis may still need its replacement, so that stays open. `+
		`To answer, run: axislife answer a 3f9a61c2d4 ANSWER -n line-1
  Reference: %s

`, p.got[2].Items[0].ID)
	if got := p.got[1].body(); got != want {
		t.Errorf("the mail reads\n%s", got)
	}
}

func TestSharedAssetIDIsNewsOnceARenamingWouldBeOver(t *testing.T) {
	p := newPlant(t, never)
	defer p.close()
	p.show("a", holds(v1alpha1.DuplicateAssetID, "DuplicateAssetID")).Spec.AssetID = "A-7"
	if got := p.wait(14, time.Minute) + "|" + p.wait(3, time.Minute); got != "|changes: attention a DuplicateAssetID" {
		t.Fatal(got)
	}
	if got := p.got[0].Items[0].AssetID; got != "A-7" {
		t.Errorf("the asset id is %q", got)
	}
}

func TestDigestListsQuietQuestions(t *testing.T) {
	p := newPlant(t, "monday 06:00")
	defer p.close()
	p.PageURL = "https://axes.example"
	unread := v1alpha1.Question{Kind: "NoRecentReading"}
	for name, questions := range map[string][]v1alpha1.Question{"a": {unread}, "b": {withdrawn(false), unread}} {
		status := &p.show(name).Status
		status.Questions, status.OpenQuestions = questions, int32(len(questions))
	}
	p.axes["b"].Status.OpenQuestions = 4
	p.show("c", holds(v1alpha1.NeedsAnswer, "NeedsAnswer"))
	if got := p.wait(15, time.Hour); got != "changes: attention c NeedsAnswer; digest: attention c NeedsAnswer, question, question b" {
		t.Fatal(got)
	}
	digest := p.got[1]
	text := digest.Subject + "\n" + digest.body()
	for _, want := range []string{
		"This week: 1 to attend to, 2 not urgent\n",
		"* Axes with no recent reading\n  Not urgent: the travel of 2 axes is estimated.",
		"* b (line-1/b)\n  Not urgent: the replacement of 2026-03-01 is no longer listed. Did it happen?\n  - It happened",
		"  The axis has 4 open questions.\n  https://axes.example/axes/line-1/b\n",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in\n%s", want, text)
		}
	}
	if strings.Contains(text, "axislife answer") {
		t.Errorf("a message that leads to the page has a command:\n%s", text)
	}
}
