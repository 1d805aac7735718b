package web

import (
	"net/http"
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
	Cells     []cell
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
			p.offer = v.offerFor(m.Whole())
		}
	}
	render(v, status, "round.html", p)
}
