package web

import (
	"net/url"
	"slices"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/message"
)

// answered is an axis that has got an answer from the plant's list.
type answered struct {
	*v1alpha1.Axis
	Once string // names the answer; it is empty if somebody had given that before
}

// answerMany gives one answer to all ticked questions. Its receipt is too long for a URL, so there is no redirect.
func (v *visit) answerMany() {
	fleet, ok := v.fleet()
	if !ok {
		return
	}
	var p questionsPage
	b := v.enterEach(fleet, "ticked", func(axis *v1alpha1.Axis, id string) (outcome, error) {
		sent := v.r.PostForm
		// Only these fields are passed on, so nobody can be sure of a join here.
		o, err := v.give(axis, url.Values{"question": {id}, "answer": {sent.Get("answer")}, "day": {sent.Get("day")}, "once": {sent.Get("once")}})
		switch {
		case err != nil:
			return o, err
		case o.answeredBefore():
			p.Answered = append(p.Answered, answered{Axis: axis})
		case len(o.Said) == 0 && takenBack(v.bookOf(axis), o.once):
			return o, conflict("page.sentAndUndone")
		default:
			p.Answered = append(p.Answered, answered{axis, o.once})
		}
		return o, nil
	})
	meaning, err := message.Answer(v.r.PostForm.Get("kind"), v.r.PostForm.Get("answer")).English()
	if err == nil {
		p.Answer = meaning
	}
	p.Problems = b.problems
	v.showQuestions(b.status, p)
}

// takenBack reports whether what a form once entered has been undone since. The ledger may be nil.
func takenBack(book *ledger.Book, once string) bool {
	return book != nil && slices.ContainsFunc(book.Sent(once), func(e *replay.Entry) bool { return e.Verdict == replay.TakenBack })
}
