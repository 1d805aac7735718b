package web

import (
	"fmt"
	"slices"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/outline"
	"axislife.dev/axislife/internal/engine/rollup"
)

// unrated stands on the page for the health of an unrated axis that needs nothing.
const unrated v1alpha1.Health = "Unrated"

// healths are in the order of urgency.
var healths = []v1alpha1.Health{v1alpha1.Critical, v1alpha1.Unknown, v1alpha1.Warning, v1alpha1.Healthy, unrated}

// miss is why a query selects no axis, which must never read as an all-clear.
// It is the zero value if the query selects some.
type miss struct {
	Why           string
	UnlistedCell  bool // no axis is in the cell, so the menu lacks it
	UnknownCell   bool // nor is there a Cell of that name
	UnknownHealth bool
}

// missIn explains a query that has so many matches among all the members of a fleet.
func (q query) missIn(fleet rollup.Fleet, all []member, matches int) miss {
	if matches > 0 {
		return miss{}
	}
	m := miss{Why: "No axis matches."}
	m.UnlistedCell = q.Cell != "" && len(query{Cell: q.Cell}.inScope(all)) == 0
	m.UnknownCell = m.UnlistedCell && !mayBeEmpty(fleet, q.Cell)
	m.UnknownHealth = q.Health != "" && !isHealth(q.Health)
	switch {
	case m.UnknownCell:
		m.Why += fmt.Sprintf(" There is no cell %.130q. It may have been renamed or removed.", q.Cell)
	case m.UnknownHealth:
		m.Why += fmt.Sprintf(" There is no health %.40q. Choose Critical, Unknown, Warning, Healthy or Unrated.", q.Health)
	case m.UnlistedCell:
		m.Why += fmt.Sprintf(" The cell %.130q has no axes.", q.Cell)
	}
	return m
}

// mayBeEmpty reports whether a cell exists even without axes. A Cell does, and so
// does "no cell" in a namespace that has axes.
func mayBeEmpty(fleet rollup.Fleet, cell string) bool {
	namespace, name, _ := strings.Cut(cell, "/")
	if name == "" {
		return slices.ContainsFunc(fleet.Axes, func(a *outline.Axis) bool { return a.Namespace == namespace })
	}
	return slices.ContainsFunc(fleet.Cells, func(c *v1alpha1.Cell) bool { return c.Namespace == namespace && c.Name == name })
}

func isHealth(word string) bool {
	return slices.ContainsFunc(healths, func(h v1alpha1.Health) bool { return strings.EqualFold(word, string(h)) })
}
