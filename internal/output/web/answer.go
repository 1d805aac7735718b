package web

import (
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/message"
)

type unansweredPage struct {
	frame
	Axis          *v1alpha1.Axis
	Path, Problem string
}

// answer takes one answer from an axis's page.
func (v *visit) answer() {
	axis, _, ok := v.lookUp()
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
		o, err = v.give(axis, v.r.PostForm)
	}
	if err != nil {
		v.showUnanswered(axis, err)
		return
	}
	v.await(o)
	receipt := url.Values{"sent": {o.once}}
	switch {
	case o.joined():
		receipt = url.Values{"joined": {"true"}}
	case o.answeredBefore():
		receipt = url.Values{"answered": {v.r.PostForm.Get("question")}}
	}
	v.redirect(axisPath(axis) + "?" + receipt.Encode())
}

func (v *visit) showUnanswered(axis *v1alpha1.Axis, err error) {
	title := message.Of("page.notAnswered")
	if errors.Is(err, entry.ErrNotOpen) {
		title = message.Of("page.noLongerOpen")
	}
	status, problem := notRecorded(err)
	render(v, status, "unanswered.html", unansweredPage{v.frame(title.String()), axis, axisPath(axis), problem})
}

// give records the answer in a form.
func (v *visit) give(axis *v1alpha1.Axis, form url.Values) (outcome, error) {
	e, err := answerOf(form, ledger.Second(v.Clock.Now()))
	if err == nil {
		err = requireCommissioned(axis, e.At)
	}
	if err == nil && strings.EqualFold(e.Answer, string(question.Same)) {
		err = v.guardJoin(axis, e.Question, form.Has("sure"))
	}
	if err != nil {
		return outcome{}, err
	}
	o, err := v.submit(axis, form, e)
	if err != nil && !fromServer(err) {
		err = v.explain(axis, e, err)
	}
	return o, err
}

// guardJoin lets the answer Same pass if it is known to join no ledgers, or if the visitor is sure.
func (v *visit) guardJoin(axis *v1alpha1.Axis, id string, sure bool) error {
	q, open := v.findQuestion(axis, id)
	given := answerOnRecord(v.bookOf(axis), id)
	switch {
	case open && q.Renamed && !sure:
		return badForm("page.joinUnsure")
	case open, given != nil && given.Answer == question.Same: // a join leaves no fact
		return nil
	default:
		return v.notOpen(axis, id)
	}
}

// explain puts the ledger's refusal of an answer, which is meant for a terminal, into the page's words.
func (v *visit) explain(axis *v1alpha1.Axis, e entry.Entry, err error) error {
	if errors.Is(err, entry.ErrNotOpen) {
		return v.notOpen(axis, e.Question)
	}
	q, _ := v.findQuestion(axis, e.Question)
	chosen := slices.IndexFunc(q.Choices, func(c choice) bool { return strings.EqualFold(c.Name, e.Answer) })
	_, isOwn := errors.AsType[refused](err)
	switch {
	case isOwn:
		return err
	case chosen < 0:
		return conflict("page.notPossible")
	case q.Choices[chosen].Joins:
		return conflict("page.joinRefused")
	default:
		return err
	}
}

// notOpen says who has answered a question and how, if the cache knows that.
func (v *visit) notOpen(axis *v1alpha1.Axis, id string) error {
	book := v.bookOf(axis)
	given := answerOnRecord(book, id)
	if given == nil || given.By == "" {
		return entry.ErrNotOpen
	}
	text := message.Of("page.answeredBy").With("by", given.By).With("answer", answerText(book, given).String())
	return errors.Join(refused{http.StatusConflict, text}, entry.ErrNotOpen)
}
