package review

import (
	"fmt"
	"slices"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/checking"
	"axislife.dev/axislife/internal/figure"
)

// grouped gathers values by a key, in the order in which the keys first came.
type grouped[T any] struct {
	keys    []string
	members map[string][]T
}

func (g *grouped[T]) add(key string, value T) {
	if g.members == nil {
		g.members = map[string][]T{}
	}
	if g.members[key] == nil {
		g.keys = append(g.keys, key)
	}
	g.members[key] = append(g.members[key], value)
}

// remarks has the names of the axes that each text is about.
type remarks struct{ grouped[string] }

func (r *remarks) lines() (lines []string) {
	for _, text := range r.keys {
		lines = append(lines, few(r.members[text])+": "+text)
	}
	return lines
}

// few gives the first of some names.
func few(names []string) string {
	const most = 2
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", names[0], len(names)-1)
}

func counted(n int) string {
	if n == 1 {
		return "1 axis"
	}
	return figure.Exact(float64(n)) + " axes"
}

func names(axes []*checking.Document) (all []string) {
	for _, d := range axes {
		all = append(all, d.Name())
	}
	return all
}

// column is a figure of an axis's design, which may be nil.
type column struct {
	of   func(*v1alpha1.AxisStatus) *float64
	text func(float64) string
}

var (
	life = column{text: figure.Text, of: func(s *v1alpha1.AxisStatus) *float64 {
		if s.RatedLife == nil {
			return nil
		}
		return &s.RatedLife.Km
	}}
	safety = column{
		text: func(x float64) string { return figure.Text(figure.Floor(x, 3)) },
		of:   func(s *v1alpha1.AxisStatus) *float64 { return s.StaticSafetyFactor },
	}
)

// span gives the least and the greatest figure of some axes.
func (c column) span(axes []*checking.Document) string {
	var figures []float64
	for _, d := range axes {
		if x := c.of(d.Design); x != nil {
			figures = append(figures, *x)
		}
	}
	if len(figures) == 0 {
		return "none"
	}
	least, greatest := c.text(slices.Min(figures)), c.text(slices.Max(figures))
	if least == greatest {
		return least
	}
	return least + " to " + greatest
}

// arrow gives a figure before and after, or just one if it stays.
func arrow(before, after string) string {
	if before == after {
		return after
	}
	return before + " → " + after
}

func cellsPart(cells []checking.IdleCell) part {
	p := part{lead: "These cells would sum up nothing:"}
	for _, cell := range cells {
		p.items = append(p.items, cell.Name+": "+cell.Problem)
	}
	return p
}
