package sample

import (
	"testing"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/client/fake"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/fleet"
	"axislife.dev/axislife/test/fixture"
)

func statusOf(t *testing.T, c fleet.Client, name string, now time.Time) v1alpha1.AxisStatus {
	status, _, err := c.Edit(t.Context(), client.ObjectKey{Namespace: Namespace, Name: name}, now, func(fleet.View) error { return nil })
	fixture.Must(t, err)
	return status
}

// The history depends on the day of the week, so this tries each, at other hours.
func TestOneAxisNeedsAnAnswerOnAnyDay(t *testing.T) {
	for day := range 7 {
		now := time.Date(2028, 2, 26+day, 23*day/6, 0, 0, 0, time.UTC)
		c := fleet.Client{Client: fake.NewClientBuilder().WithScheme(fleet.Scheme()).Build()}
		fixture.Must(t, Load(t.Context(), c, now))
		axes, err := c.Axes(t.Context(), Namespace)
		fixture.Must(t, err)
		for _, axis := range axes {
			if s := statusOf(t, c, axis.Name, now); axis.Name != InDoubt && s.OpenQuestions > 0 {
				t.Errorf("on a %s, %s asks: %s", now.Weekday(), axis.Name, s.Questions[0].Text)
			}
		}

		asked := statusOf(t, c, InDoubt, now)
		if asked.Health != v1alpha1.Warning || asked.Reason != v1alpha1.NeedsAnswer || asked.Questions[0].Kind != "ReadingDoesNotFit" {
			t.Fatalf("on a %s it is %s for %s, and asks %+v", now.Weekday(), asked.Health, asked.Reason, asked.Questions)
		}
		for answer, want := range map[string]struct {
			reason  string
			totalKm float64
		}{"Typo": {"ReplaceSoon", 7100}, "Correction": {"", 710}} {
			said := entry.Entry{Question: asked.Questions[0].ID, Answer: answer}
			entered, err := c.DryRun().Enter(t.Context(), client.ObjectKey{Namespace: Namespace, Name: InDoubt}, ledger.Author{Source: journal.Command}, said, now)
			fixture.Must(t, err)
			if s := entered.Status; s.Reason != want.reason || answer == "Typo" && s.OpenQuestions != 0 {
				t.Errorf("on a %s, after %s it is %s for %q, and asks %+v", now.Weekday(), answer, s.Health, s.Reason, s.Questions)
			}
			fixture.Near(t, "the life left after "+answer, entered.Status.RemainingLife.Percent, 100*(1-want.totalKm/fixture.LifeKm), 0.04)
		}
	}
}
