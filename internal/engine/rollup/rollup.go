// Package rollup sums up the status of many axes, for a Cell and for the fleet page.
package rollup

import (
	"cmp"
	"math"
	"slices"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/outline"
)

const (
	// HorizonDays is how far ahead spares are listed by default.
	HorizonDays = 90
	// MaxSpares bounds the list of spares.
	MaxSpares = 500
)

// Fleet is the objects in a cache, which must not be changed.
type Fleet struct {
	Axes    []*outline.Axis
	Orphans []Orphan // by name
	Cells   []*v1alpha1.Cell
}

// Axis is a whole axis, or its outline.
type Axis interface {
	GetNamespace() string
	GetName() string
	GetStatus() *v1alpha1.AxisStatus
}

// Pointers returns the addresses of a list's items.
func Pointers[T any](items []T) []*T {
	pointers := make([]*T, len(items))
	for i := range items {
		pointers[i] = &items[i]
	}
	return pointers
}

// ReplaceBy returns an axis's replace-by date, if it has one.
func ReplaceBy(axis Axis) (time.Time, bool) {
	if life := axis.GetStatus().RemainingLife; life != nil && life.ReplaceBy != nil {
		return life.ReplaceBy.Time, true
	}
	return time.Time{}, false
}

// ByDate orders axes by replace-by date, with those that have none last.
func ByDate[A Axis](a, b A) int {
	when := func(axis A) int64 {
		if t, ok := ReplaceBy(axis); ok {
			return t.Unix()
		}
		return math.MaxInt64
	}
	return cmp.Compare(when(a), when(b))
}

// ByName orders axes by namespace and name.
func ByName[A Axis](a, b A) int {
	if a.GetNamespace() != b.GetNamespace() {
		return cmp.Compare(a.GetNamespace(), b.GetNamespace())
	}
	return cmp.Compare(a.GetName(), b.GetName())
}

// ByUrgency orders axes by who needs attention first.
func ByUrgency[A Axis](a, b A) int {
	if order := cmp.Or(b.GetStatus().Urgency()-a.GetStatus().Urgency(), ByDate(a, b)); order != 0 {
		return order
	}
	return ByName(a, b)
}

// Of sums up axes. Next is when a further replacement comes within the horizon,
// or zero for never.
func Of(axes []*outline.Axis, horizonDays int32, now time.Time) (status v1alpha1.CellStatus, next time.Time) {
	status = v1alpha1.CellStatus{Axes: int32(len(axes)), Health: v1alpha1.Unknown, HorizonDays: horizonDays}
	if len(axes) == 0 {
		return status, next
	}
	worst := slices.MinFunc(axes, ByUrgency)
	if !worst.Status.QuietlyUnrated() {
		status.WorstAxis, status.Health = worst.Name, cmp.Or(worst.Status.Health, v1alpha1.Unknown)
	}

	horizon := time.Duration(horizonDays) * 24 * time.Hour
	spares := map[string]*v1alpha1.Spare{}
	var first *outline.Axis
	for _, axis := range axes {
		count(&status, &axis.Status)
		date, ok := ReplaceBy(axis)
		if !ok || axis.Status.Model == nil {
			continue
		}
		if first == nil || cmp.Or(ByDate(axis, first), ByName(axis, first)) < 0 {
			first = axis
		}
		if enters := date.Add(-horizon); enters.After(now) {
			if next.IsZero() || enters.Before(next) {
				next = enters
			}
			continue
		}
		code := assess.Spare(&axis.Status)
		if spares[code] == nil {
			spares[code] = &v1alpha1.Spare{ModelCode: code}
		}
		spare := spares[code]
		if spare.Count++; spare.Count == 1 || date.Before(spare.NeededBy.Time) {
			spare.NeededBy.Time = date
		}
	}

	if first != nil {
		life := first.Status.RemainingLife
		status.NextReplacement = &v1alpha1.Replacement{Axis: first.Name, ReplaceBy: *life.ReplaceBy, ReplaceByDay: life.ReplaceByDay}
	}
	for _, spare := range spares {
		status.Spares = append(status.Spares, *spare)
	}
	slices.SortFunc(status.Spares, func(a, b v1alpha1.Spare) int {
		return cmp.Or(a.NeededBy.Compare(b.NeededBy.Time), cmp.Compare(a.ModelCode, b.ModelCode))
	})
	status.Spares = status.Spares[:min(len(status.Spares), MaxSpares)]
	return status, next
}

func count(sum *v1alpha1.CellStatus, s *v1alpha1.AxisStatus) {
	switch {
	case s.QuietlyUnrated():
		sum.Unrated++
	case s.Health == v1alpha1.Healthy:
		sum.Healthy++
	case s.Health == v1alpha1.Warning:
		sum.Warning++
	case s.Health == v1alpha1.Critical:
		sum.Critical++
	default:
		sum.Unknown++
	}
}
