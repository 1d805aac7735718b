package web

import (
	"net/url"
	"strconv"

	"axislife.dev/axislife/api/v1alpha1"
)

// undoMany takes back the answers on a receipt of the plant's list, and none that anybody has given since.
func (v *visit) undoMany() {
	fleet, ok := v.fleet()
	if !ok {
		return
	}
	b := v.enterEach(fleet, "sent", func(axis *v1alpha1.Axis, once string) (outcome, error) {
		book := v.bookOf(axis)
		if book == nil || len(book.Sent(once)) == 0 {
			return outcome{}, conflict("page.nothingToUndo")
		}
		answer := book.Sent(once)[0]
		return v.enter(axis, url.Values{"do": {"undo"}, "fact": {answer.ID().String()}, "once": {v.r.PostForm.Get("once")}})
	})
	if len(b.problems) > 0 {
		v.showQuestions(b.status, questionsPage{Undone: len(b.outcomes), Problems: b.problems})
		return
	}
	receipt := queryOf(v.r.URL.Query()).values()
	receipt.Set("undone", strconv.Itoa(len(b.outcomes)))
	v.redirect("/questions?" + receipt.Encode())
}
