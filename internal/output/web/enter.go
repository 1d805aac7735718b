package web

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/util/wait"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// outcome is what an entry should come to.
type outcome struct {
	Recorded
	axis client.ObjectKey
	once string
}

// joined reports whether the entry gave the axis the history of another ledger.
func (o *outcome) joined() bool { return o.Join != "" }

// answeredBefore reports whether the entry was an answer that somebody had given already.
func (o *outcome) answeredBefore() bool {
	return slices.ContainsFunc(o.Said, func(t message.Text) bool { return t.Key == "did.answerAgain" })
}

// enter records a form on an axis, unless it is an answer.
func (v *visit) enter(axis *v1alpha1.Axis, form url.Values) (outcome, error) {
	e, err := entryOf(form, ledger.Second(v.Clock.Now()))
	if err != nil {
		return outcome{}, err
	}
	if action := form.Get("do"); action == "confirm" || action == "rebase" {
		err = requireHeld(axis, e.At, form.Get("about"))
	} else {
		err = requireCommissioned(axis, e.At)
	}
	if err != nil {
		return outcome{}, err
	}
	o, err := v.submit(axis, form, e)
	_, isOwn := errors.AsType[refused](err)
	if e.Undo != "" && err != nil && !isOwn && !fromServer(err) && !errors.Is(err, entry.ErrUndone) {
		return o, badForm("page.cannotUndo") // the ledger's reasons are for a terminal
	}
	return o, err
}

// requireHeld refuses a button that names no reading, if what is held now is not what it was for.
func requireHeld(axis *v1alpha1.Axis, reading time.Time, reason string) error {
	travel := meta.FindStatusCondition(axis.Status.Conditions, v1alpha1.TravelCurrent)
	if reading.IsZero() && (travel == nil || travel.Reason != reason) {
		return ledger.ErrNothingHeld
	}
	return nil
}

// requireCommissioned refuses a day on which the axis did not exist. Zero is today.
func requireCommissioned(axis *v1alpha1.Axis, day time.Time) error {
	since := axis.Spec.CommissionedAt
	if !day.IsZero() && since != nil && since.Sub(day) > 24*time.Hour {
		return fmt.Errorf("that day is before the axis was commissioned, on %s", figure.Day(since.Time))
	}
	return nil
}

// submit hands the entry of a form to the desk, with the visitor's token.
func (v *visit) submit(axis *v1alpha1.Axis, form url.Values, e entry.Entry) (outcome, error) {
	u := v.recorder(axis)
	by, err := authorOf(u, form)
	if err != nil {
		return outcome{}, err
	}
	o := outcome{axis: client.ObjectKeyFromObject(axis), once: by.Once}
	o.Recorded, err = v.Desk.Record(v.r.Context(), u.token, o.axis, by, e)
	return o, err
}

// await waits briefly until the cache shows some outcomes, so that the next page does. Of an axis, the last counts.
func (v *visit) await(outcomes ...outcome) {
	pending := map[client.ObjectKey]*outcome{}
	for i := range outcomes {
		pending[outcomes[i].axis] = &outcomes[i]
	}
	_ = wait.PollUntilContextTimeout(v.r.Context(), 25*time.Millisecond, 2*time.Second, true, func(ctx context.Context) (bool, error) {
		for key, o := range pending {
			if !v.shows(ctx, o) {
				return false, nil
			}
			delete(pending, key)
		}
		return true, nil
	})
}

func (v *visit) shows(ctx context.Context, o *outcome) bool {
	axis, err := v.Cache.Axis(ctx, o.axis)
	if err != nil {
		return false
	}
	is, want := &axis.Status, &o.Status
	sameQuestions := slices.EqualFunc(is.Questions, want.Questions, func(a, b v1alpha1.Question) bool { return a.ID == b.ID })
	sameFigures := equality.Semantic.DeepEqual(is.Travel, want.Travel) && equality.Semantic.DeepEqual(is.LastWork, want.LastWork)
	sameVerdict := is.Reason == want.Reason && is.OpenQuestions == want.OpenQuestions
	if !sameVerdict || !sameQuestions || !sameFigures {
		return false
	}
	_, err = v.Cache.Ledger(ctx, o.axis) // the cache may not know of a new one yet
	return err == nil
}
