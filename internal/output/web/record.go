package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/util/wait"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/output/history"
)

func axisPath(axis *v1alpha1.Axis) string { return "/axes/" + axis.Namespace + "/" + axis.Name }

type recordPage struct {
	frame
	Axis    *v1alpha1.Axis
	Path    string
	Problem string
	Sent    url.Values // to fill the form in again
	Unit    string     // of the last reading
	Last    string
	Parts   []string
	Facts   []history.Row // that can be taken back, the newest first
}

// Was returns what was sent in a field of one of the forms.
func (p recordPage) Was(action, field string) string {
	if p.Sent.Get("do") != action {
		return ""
	}
	return p.Sent.Get(field)
}

// Ticked reports whether a part was ticked.
func (p recordPage) Ticked(part string) bool { return slices.Contains(p.Sent["part"], part) }

// details are the fields that every form has.
type details struct{ Once, Day, Note string }

// Details returns those of one form.
func (p recordPage) Details(action string) details {
	return details{p.Once, p.Was(action, "day"), p.Was(action, "note")}
}

const (
	maxUndoable  = 12
	notARecorder = "Your login may not record on this axis. Ask for the recorder role."
)

func (v *visit) recordPage() {
	axis, stored, ok := v.lookUp()
	if !ok {
		return
	}
	switch o := v.offerFor(axis); {
	case o.MayRecord:
		v.showForms(http.StatusOK, axis, stored, "")
	case o.MayLogIn:
		v.redirect(v.loginURL())
	default:
		v.fail(http.StatusForbidden, notARecorder)
	}
}

func (v *visit) showForms(status int, axis *v1alpha1.Axis, stored *v1alpha1.AxisLedger, problem string) {
	p := recordPage{frame: v.frame("Record on " + axis.Title()), Axis: axis, Path: axisPath(axis), Problem: problem, Sent: v.r.PostForm, Unit: "km"}
	design, invalid := sizing.Of(&axis.Spec)
	for _, c := range wear.Components {
		if invalid != nil || design.Has()[c] {
			p.Parts = append(p.Parts, c.String())
		}
	}
	if book, err := assess.Open(axis, design, stored, p.Now); err == nil { // status tells of an error
		if last, ok := book.Last(); ok && last.Entry.Kind == journal.Reading && last.Entry.Meter != journal.Counter {
			p.Unit, p.Last = last.Entry.Meter.Unit(), last.Entry.Figure()+" on "+figure.Day(last.At)
		}
		rows := slices.DeleteFunc(history.Of(book.Account, 1), func(row history.Row) bool { return !undoable(row) })
		slices.SortStableFunc(rows, func(a, b history.Row) int { return b.SaidAt.Compare(a.SaidAt) })
		p.Facts = rows[:min(len(rows), maxUndoable)]
	}
	// A write whose answer was lost may have been made, so trying again is sending the same form.
	p.Once, p.Unit = cmp.Or(p.Sent.Get("once"), p.Once), cmp.Or(p.Was("reading", "unit"), p.Unit)
	render(v, status, "record.html", p)
}

func undoable(row history.Row) bool {
	return row.Source.ByPerson() &&
		row.Kind != journal.Retracted && row.Kind != journal.Rerated && row.Verdict != replay.TakenBack && row.Verdict != replay.Mended
}

func (v *visit) record() {
	axis, stored, ok := v.lookUp()
	if !ok {
		return
	}
	if v.recorder(axis).Name == "" {
		v.askToLogIn()
		return
	}
	err := v.r.ParseForm()
	var o outcome
	if err == nil {
		o, err = v.enter(axis, v.r.PostForm)
	}
	if err != nil {
		status, problem := refusal(err)
		lead := "Nothing was recorded. "
		if status == http.StatusServiceUnavailable { // the answer to a write may have been lost
			lead = "It may not have been recorded. "
		}
		v.showForms(status, axis, stored, lead+problem)
		return
	}
	v.await(o)
	v.redirect(axisPath(axis) + "?sent=" + o.once)
}

// askToLogIn is no redirect, after which a lost entry would look like a made one.
func (v *visit) askToLogIn() {
	render(v, http.StatusUnauthorized, "login.html", loginPage{v.frame("Log in"), v.private(), "Nothing was recorded. Log in, and then record it again."})
}

// outcome is what an entry should come to.
type outcome struct {
	axis   client.ObjectKey
	once   string
	status v1alpha1.AxisStatus
}

// enter records a form on an axis.
func (v *visit) enter(axis *v1alpha1.Axis, form url.Values) (o outcome, err error) {
	u := v.recorder(axis)
	by, authorErr := authorOf(u, form)
	e, entryErr := entryOf(form, ledger.Second(v.Clock.Now()))
	if err := cmp.Or(authorErr, entryErr); err != nil {
		return o, err
	}
	settles, travel := e.Confirm || e.Rebase, meta.FindStatusCondition(axis.Status.Conditions, v1alpha1.TravelCurrent)
	switch since := axis.Spec.CommissionedAt; {
	case settles && e.At.IsZero() && (travel == nil || travel.Reason != form.Get("about")): // what is held now is not what the button was for
		return o, ledger.ErrNothingHeld
	case !settles && !e.At.IsZero() && since != nil && since.Sub(e.At) > 24*time.Hour:
		return o, fmt.Errorf("that day is before the axis was commissioned, on %s", figure.Day(since.Time))
	}
	o = outcome{axis: client.ObjectKeyFromObject(axis), once: by.Once}
	o.status, err = v.Desk.Record(v.r.Context(), u.token, o.axis, by, e)
	return o, err
}

// await waits briefly until the cache shows an outcome, so that the next page does.
func (v *visit) await(o outcome) {
	_ = wait.PollUntilContextTimeout(v.r.Context(), 25*time.Millisecond, 2*time.Second, true, func(ctx context.Context) (bool, error) {
		var axis v1alpha1.Axis
		var stored v1alpha1.AxisLedger
		return cmp.Or(v.Cache.Get(ctx, o.axis, &axis), v.Cache.Get(ctx, o.axis, &stored)) == nil && strings.Contains(stored.Spec.Facts, o.once) && axis.Status.Reason == o.status.Reason &&
			equality.Semantic.DeepEqual(axis.Status.Travel, o.status.Travel) && equality.Semantic.DeepEqual(axis.Status.LastWork, o.status.LastWork), nil
	})
}

func refusal(err error) (status int, text string) {
	_, unreachable := errors.AsType[net.Error](err)
	switch {
	case apierrors.IsForbidden(err) && strings.Contains(err.Error(), " cannot "):
		return http.StatusForbidden, notARecorder
	case apierrors.IsUnauthorized(err):
		return http.StatusUnauthorized, "Your login is no longer valid."
	case errors.Is(err, ledger.ErrNothingHeld):
		return http.StatusConflict, "That is no longer held."
	case errors.Is(err, entry.ErrUndone):
		return http.StatusConflict, sentence(err)
	case unreachable || apierrors.ReasonForError(err) != "":
		return http.StatusServiceUnavailable, fmt.Sprintf("The server did not confirm it; send it again, which counts once. It says: %.300v", err)
	default:
		return http.StatusBadRequest, sentence(err)
	}
}
