package web

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"axislife.dev/axislife/internal/engine/outline"
)

// recordRound records each axis by itself, so that one that is refused does not stop the others.
func (v *visit) recordRound() {
	fleet, ok := v.fleet()
	if !ok {
		return
	}
	p := roundPage{Note: v.r.PostFormValue("note")}
	form := url.Values{"do": {"greased"}, "once": {v.r.PostFormValue("once")}, "note": {p.Note}}
	ticked, status := slices.Compact(slices.Sorted(slices.Values(v.r.PostForm["axis"]))), http.StatusBadRequest
	if len(ticked) == 0 || len(ticked) > pageSize {
		ticked, p.Problems = nil, []string{fmt.Sprintf("Tick the axes that you have greased, up to %d.", pageSize)}
	}
	var last outcome
	for _, key := range ticked {
		i := slices.IndexFunc(fleet.Axes, func(a *outline.Axis) bool { return a.Namespace+"/"+a.Name == key })
		if i < 0 {
			p.Problems = append(p.Problems, fmt.Sprintf("%.100s was not recorded. There is no such axis.", key))
		} else if axis := fleet.Axes[i].Whole(); v.recorder(axis).Name == "" {
			status, p.Problems = http.StatusUnauthorized, append(p.Problems, axis.Title()+" was not recorded. Log in first.")
		} else if o, err := v.enter(axis, form); err != nil {
			var text string
			status, text = refusal(err)
			p.Problems = append(p.Problems, axis.Title()+" was not recorded. "+text)
		} else if dueOnRound(&o.Status) {
			status, p.Problems = http.StatusConflict, append(p.Problems, axis.Title()+" is still due: this form was sent before, and taken back. Tick it again.")
		} else {
			last, p.Recorded = o, p.Recorded+1
		}
	}
	if p.Recorded > 0 {
		v.await(last)
	}
	if len(p.Problems) > 0 {
		v.showRound(status, p)
		return
	}
	v.redirect("/round?" + url.Values{"cell": {v.r.URL.Query().Get("cell")}, "recorded": {strconv.Itoa(p.Recorded)}}.Encode())
}
