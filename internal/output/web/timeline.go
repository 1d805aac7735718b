package web

import (
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/outline"
	"axislife.dev/axislife/internal/engine/rollup"
	"axislife.dev/axislife/internal/figure"
)

// due is a replacement or a greasing that has a date.
type due struct {
	Axis    *outline.Axis
	At      time.Time
	Replace bool
	Overdue bool
	When    string
}

// dues returns the dates of the axes, soonest first.
func dues(axes []*outline.Axis) []due {
	all := make([]due, 0, 2*len(axes))
	for _, a := range axes {
		if at, ok := rollup.ReplaceBy(a); ok {
			all = append(all, due{Axis: a, At: at, Replace: true})
		}
		if l := a.Status.Lubrication; l != nil && l.DueBy != nil {
			all = append(all, due{Axis: a, At: l.DueBy.Time})
		}
	}
	slices.SortFunc(all, func(a, b due) int {
		if order := a.At.Compare(b.At); order != 0 {
			return order
		}
		return rollup.ByName(a.Axis, b.Axis)
	})
	return all
}

const timelineMonths = 6

// timeline counts what is overdue, and what falls in each of the coming months.
type timeline struct {
	Columns                 []timelineColumn
	Replacements, Greasings []due // the first few
}

type timelineColumn struct {
	Label                   string
	Replacements, Greasings int
}

func timelineOf(all []due, now time.Time) timeline {
	t := timeline{Columns: []timelineColumn{{Label: "Late"}}}
	for i := range time.Month(timelineMonths) {
		t.Columns = append(t.Columns, timelineColumn{Label: time.Date(now.Year(), now.Month()+i, 1, 0, 0, 0, 0, time.UTC).Format("Jan")})
	}
	for _, d := range all {
		at := d.At.UTC()
		column := 1 + (at.Year()-now.Year())*12 + int(at.Month()-now.Month())
		if d.Overdue = at.Before(now); d.Overdue {
			column = 0
		}
		if d.When = figure.When(now, at); column > timelineMonths {
			break
		}
		count, list := &t.Columns[column].Greasings, &t.Greasings
		if d.Replace {
			count, list = &t.Columns[column].Replacements, &t.Replacements
		}
		if *count++; len(*list) < maxListed/2+1 {
			*list = append(*list, d)
		}
	}
	return t
}
