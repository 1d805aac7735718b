package web

import (
	"fmt"
	"net/http"
	"slices"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/outline"
	"axislife.dev/axislife/internal/engine/rollup"
	"axislife.dev/axislife/internal/message"
)

// batch is what came of a form that is about many axes.
type batch struct {
	status   int // of the last problem, if there is one
	problems []string
	outcomes []outcome
}

// enterEach calls enter for each value of a field, which is NAMESPACE/NAME/WHAT. One axis that fails does not stop the others.
func (v *visit) enterEach(fleet rollup.Fleet, field string, enter func(axis *v1alpha1.Axis, what string) (outcome, error)) batch {
	unreadable := v.r.ParseForm() != nil
	ticked := slices.Compact(slices.Sorted(slices.Values(v.r.PostForm[field])))
	if unreadable || len(ticked) == 0 || len(ticked) > pageSize {
		return batch{status: http.StatusBadRequest, problems: []string{message.Of("page.tickSome").Count(pageSize).String()}}
	}
	b := batch{status: http.StatusOK}
	for _, value := range ticked {
		namespace, rest, _ := strings.Cut(value, "/")
		name, what, _ := strings.Cut(rest, "/")
		i := slices.IndexFunc(fleet.Axes, func(a *outline.Axis) bool { return a.Namespace == namespace && a.Name == name })
		if i < 0 {
			b.fail(fmt.Sprintf("%.63s/%.100s", namespace, name), badForm("page.noSuchAxis"))
			continue
		}
		axis := fleet.Axes[i].Whole()
		if v.recorder(axis).Name == "" {
			b.fail(axis.Title(), refused{http.StatusUnauthorized, message.Of("page.logInFirst")})
			continue
		}
		o, err := enter(axis, what)
		if err != nil {
			b.fail(axis.Title(), err)
			continue
		}
		b.outcomes = append(b.outcomes, o)
	}
	v.await(b.outcomes...)
	return b
}

func (b *batch) fail(title string, err error) {
	status, problem := notRecordedFor(title, err)
	b.status, b.problems = status, append(b.problems, problem)
}
