package web

import (
	"cmp"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"

	"axislife.dev/axislife/internal/engine/outline"
	"axislife.dev/axislife/internal/engine/rollup"
	"axislife.dev/axislife/internal/input/sheet"
	"axislife.dev/axislife/internal/output/words"
)

// query is the search, filter and sort that a URL holds.
type query struct {
	Search, Health, Cell, Sort string
	Page                       int
}

func queryOf(values url.Values) query {
	page, _ := strconv.Atoi(values.Get("page")) // anything else is the first
	search := strings.TrimSpace(values.Get("q"))
	return query{strings.ToValidUTF8(search[:min(len(search), 200)], ""), values.Get("health"), values.Get("cell"), values.Get("sort"), max(1, page)}
}

// values returns the query without its page.
func (q query) values() url.Values {
	values := url.Values{}
	for name, value := range map[string]string{"q": q.Search, "health": q.Health, "cell": q.Cell, "sort": q.Sort} {
		if value != "" {
			values.Set(name, value)
		}
	}
	return values
}

// URL returns a path with the query.
func (q query) URL(path string) string {
	values := q.values()
	if q.Page > 1 && path == "/" {
		values.Set("page", strconv.Itoa(q.Page))
	}
	return (&url.URL{Path: path, RawQuery: values.Encode()}).String()
}

// cellKey names a group of axes. Name is empty for those in no cell.
type cellKey struct{ Namespace, Name string }

func (k cellKey) String() string { return k.Namespace + "/" + k.Name }

// member is an axis from the cache, which must not be changed, and its cells.
type member struct {
	*outline.Axis
	standing
	cells   []string
	ownName string // of the cell in its label
}

// Cell is what people call the one that it is listed under, or empty.
func (m member) Cell() string { return m.titleOf(m.cells[0]) }

func (m member) titleOf(cell string) string {
	if cell == m.Labels[sheet.CellLabel] {
		return m.ownName
	}
	return cell
}

// isIn takes a cell's name or what people call it.
func (m member) isIn(cell string) bool {
	return slices.Contains(m.cells, cell) || cell != "" && cell == m.ownName
}

// membersOf returns every axis with the Cells that select it or, if none does, its cell label.
func membersOf(fleet rollup.Fleet) []member {
	// A Cell is filed under one label that it demands, or under none, so that
	// each axis meets only a few.
	type demand struct{ namespace, key, value string }
	type selector struct {
		name string
		labels.Selector
	}
	index := map[demand][]selector{}
	for _, cell := range fleet.Cells {
		parsed, err := metav1.LabelSelectorAsSelector(&cell.Spec.Selector)
		if err != nil {
			continue // its status says so
		}
		d := demand{namespace: cell.Namespace}
		for d.key, d.value = range cell.Spec.Selector.MatchLabels {
			break
		}
		index[d] = append(index[d], selector{cell.Name, parsed})
	}

	members, names := make([]member, len(fleet.Axes)), sheet.CellNames{}
	for i := range members {
		m := member{Axis: fleet.Axes[i], standing: standing{&fleet.Axes[i].Status}, ownName: names.Of(fleet.Axes[i])}
		try := func(key, value string) {
			for _, cell := range index[demand{m.Namespace, key, value}] {
				if cell.Matches(labels.Set(m.Labels)) {
					m.cells = append(m.cells, cell.name)
				}
			}
		}
		try("", "")
		for key, value := range m.Labels {
			try(key, value)
		}
		// An axis is listed once, under a cell that it is labelled with if there is one.
		own := m.Labels[sheet.CellLabel]
		if slices.Sort(m.cells); len(m.cells) == 0 || own != "" && slices.Contains(m.cells, own) {
			m.cells = slices.Insert(m.cells, 0, own)
		}
		members[i] = m
	}
	return members
}

// inScope applies the search and the cell.
func (q query) inScope(members []member) []member {
	terms := strings.Fields(strings.ToLower(q.Search))
	namespace, cell, _ := strings.Cut(q.Cell, "/")
	return slices.DeleteFunc(slices.Clone(members), func(m member) bool {
		if q.Cell != "" && (m.Namespace != namespace || !m.isIn(cell)) {
			return true
		}
		if len(terms) == 0 {
			return false
		}
		text := strings.ToLower(m.Namespace + " " + m.Name + " " + m.Spec.DisplayName + " " + m.Spec.AssetID + " " + m.Spec.ModelCode + " " + strings.Join(m.cells, " ") + " " + m.ownName + " " + words.Phrase(m.Status.Reason))
		if m.Status.Model != nil {
			text += " " + strings.ToLower(m.Status.Model.Code)
		}
		return slices.ContainsFunc(terms, func(term string) bool { return !strings.Contains(text, term) })
	})
}

// arrange applies the health and the order to members in scope.
func (q query) arrange(members []member) []member {
	members = slices.DeleteFunc(members, func(m member) bool { return q.Health != "" && !strings.EqualFold(q.Health, string(m.Health())) })
	left := func(a *outline.Axis) float64 {
		if a.Status.RemainingLife == nil {
			return math.Inf(1)
		}
		return a.Status.RemainingLife.Percent
	}
	order := rollup.ByUrgency[*outline.Axis]
	switch q.Sort {
	case "name":
		order = rollup.ByName
	case "date":
		order = rollup.ByDate
	case "life":
		order = func(a, b *outline.Axis) int { return cmp.Compare(left(a), left(b)) }
	}
	slices.SortFunc(members, func(a, b member) int {
		if o := order(a.Axis, b.Axis); o != 0 {
			return o
		}
		return rollup.ByName(a.Axis, b.Axis)
	})
	return members
}

func axesOf(members []member) []*outline.Axis {
	axes := make([]*outline.Axis, len(members))
	for i, m := range members {
		axes[i] = m.Axis
	}
	return axes
}
