package web

import (
	"net/http"
	"slices"
	"strconv"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/message"
)

type questionsPage struct {
	frame
	offer
	Query     query
	Cells     []cell
	Miss      miss
	Groups    []*questionGroup
	More      int // questions for which there is no room
	Unchecked int // axes that cannot be assessed

	Answer   string     // that has just been given
	Answered []answered // the axes that it went to
	Undone   int
	Problems []string
}

// questionGroup is the questions that can get one answer together.
type questionGroup struct {
	Kind, Heading string
	Renamed       bool
	Items         []questionItem
	// Choices are the answers that its buttons give. There are none if the visitor may record on none of its axes.
	Choices []choice
}

type questionItem struct {
	asked
	Member    member
	MayRecord bool
}

// Dated reports whether one of its answers can have a day.
func (g *questionGroup) Dated() bool {
	return slices.ContainsFunc(g.Choices, func(c choice) bool { return c.Dated })
}

// CanUndo reports whether any of the answers just given is the visitor's own.
func (p questionsPage) CanUndo() bool {
	return slices.ContainsFunc(p.Answered, func(a answered) bool { return a.Once != "" })
}

func (v *visit) questionsPage() {
	undone, _ := strconv.Atoi(v.r.URL.Query().Get("undone")) // anything else is none
	v.showQuestions(http.StatusOK, questionsPage{Undone: max(0, undone)})
}

func (v *visit) showQuestions(status int, p questionsPage) {
	fleet, ok := v.fleet()
	if !ok {
		return
	}
	all := membersOf(fleet)
	p.frame, p.Query, p.Cells = v.frame(message.Of("page.questions").String()), queryOf(v.r.URL.Query()), cellsOf(all)
	selected := p.Query.arrange(p.Query.inScope(all))
	p.Miss = p.Query.missIn(fleet, all, len(selected))

	offerFor, room := v.offersByNamespace(), pageSize
	for _, m := range needingAnswerFirst(selected) {
		if !m.Status.Assessed() {
			p.Unchecked++
		}
		if room == 0 || m.Status.OpenQuestions == 0 {
			p.More += int(m.Status.OpenQuestions)
			continue
		}
		axis := m.Whole()
		questions, o := v.listedQuestions(axis), offerFor(axis)
		shown := questions[:min(len(questions), room)]
		for _, q := range shown {
			p.groupFor(q).add(questionItem{q, m, o.MayRecord})
		}
		room -= len(shown)
		p.More += len(questions) - len(shown)
		p.MayRecord, p.MayLogIn = p.MayRecord || o.MayRecord, p.MayLogIn || o.MayLogIn
		p.Sample = p.Sample || m.Labels[sampleLabel] != ""
	}
	v.warnOfLedger(&p.frame)
	render(v, status, "questions.html", p)
}

func needingAnswerFirst(members []member) []member {
	var urgent, others []member
	for _, m := range members {
		if m.NeedsAnswer() {
			urgent = append(urgent, m)
		} else {
			others = append(others, m)
		}
	}
	return append(urgent, others...)
}

// offersByNamespace returns [visit.offerFor] for many axes: the first stands for the others of its namespace.
func (v *visit) offersByNamespace() func(*v1alpha1.Axis) offer {
	type place struct{ namespace, recorder string }
	known := map[place]offer{}
	return func(axis *v1alpha1.Axis) offer {
		at := place{axis.Namespace, v.recorder(axis).Name}
		if _, ok := known[at]; !ok {
			known[at] = v.offerFor(axis)
		}
		return known[at]
	}
}

// groupFor returns the group that a question belongs in, which it adds if need be.
func (p *questionsPage) groupFor(q asked) *questionGroup {
	for _, g := range p.Groups {
		if g.Kind == q.Kind && g.Renamed == q.Renamed {
			return g
		}
	}
	heading := message.Of(message.Key("page.kind." + q.Kind))
	if q.Renamed {
		heading = message.Of("page.renamedAxes")
	}
	g := &questionGroup{Kind: q.Kind, Heading: heading.String(), Renamed: q.Renamed}
	p.Groups = append(p.Groups, g)
	return g
}

// add never offers the answer that joins two ledgers, since that cannot be undone.
func (g *questionGroup) add(item questionItem) {
	g.Items = append(g.Items, item)
	for _, c := range item.Choices {
		offered := slices.ContainsFunc(g.Choices, func(other choice) bool { return other.Name == c.Name })
		if item.MayRecord && !c.Joins && !offered {
			g.Choices = append(g.Choices, c)
		}
	}
}
