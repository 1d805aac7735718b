package web

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
)

// roundAhead is how soon an axis must be due to be worth greasing along with the others.
const roundAhead = 7 * 24 * time.Hour

type roundPage struct {
	frame
	offer
	Query     query
	Cells     []cellKey
	Miss      miss
	Due, Soon []member
	More      int
	Recorded  int
	Problems  []string
	Note      string
}

func (v *visit) roundPage() {
	recorded, _ := strconv.Atoi(v.r.URL.Query().Get("recorded")) // anything else is none
	v.showRound(http.StatusOK, roundPage{Recorded: recorded})
}

func (v *visit) showRound(status int, p roundPage) {
	fleet, ok := v.fleet()
	if !ok {
		return
	}
	all := membersOf(fleet)
	p.frame, p.Query, p.Cells = v.frame("Greasing round"), queryOf(v.r.URL.Query()), cellsOf(all)
	p.Query.Sort = "name"
	selected := p.Query.arrange(p.Query.inScope(all))
	p.Miss = p.Query.missIn(fleet, all, len(selected))
	for _, m := range selected {
		list, grease := &p.Due, m.Status.Lubrication
		if last := m.Status.LastWork; !dueOnRound(&m.Status) {
			justDone := last != nil && last.Action == v1alpha1.Lubricated && p.Now.Sub(last.At.Time) < 24*time.Hour
			if list = &p.Soon; justDone || grease == nil || grease.DueBy == nil || grease.DueBy.Sub(p.Now) > roundAhead {
				continue
			}
		}
		*list = append(*list, m)
	}
	p.More = max(0, len(p.Due)+len(p.Soon)-pageSize)
	p.Due = p.Due[:min(len(p.Due), pageSize)]
	p.Soon, p.Query.Sort = p.Soon[:min(len(p.Soon), pageSize-len(p.Due))], ""
	// An axis stands for the next ones in its namespace.
	for _, m := range slices.CompactFunc(slices.Concat(p.Due, p.Soon), func(a, b member) bool { return a.Namespace == b.Namespace }) {
		if !p.MayRecord {
			p.offer = v.offerFor(m.Axis)
		}
	}
	render(v, status, "round.html", p)
}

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
		i := slices.IndexFunc(fleet.Axes, func(a *v1alpha1.Axis) bool { return a.Namespace+"/"+a.Name == key })
		if i < 0 {
			p.Problems = append(p.Problems, fmt.Sprintf("%.100s was not recorded. There is no such axis.", key))
		} else if axis := fleet.Axes[i]; v.recorder(axis).Name == "" {
			status, p.Problems = http.StatusUnauthorized, append(p.Problems, axis.Title()+" was not recorded. Log in first.")
		} else if o, err := v.enter(axis, form); err != nil {
			var text string
			status, text = refusal(err)
			p.Problems = append(p.Problems, axis.Title()+" was not recorded. "+text)
		} else if dueOnRound(&o.status) {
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
