package rollup

import (
	"cmp"
	"slices"

	"axislife.dev/axislife/api/v1alpha1"
)

// Orphaned reports whether a ledger that has no Axis holds wear that some axis may lack.
func Orphaned(l *v1alpha1.AxisLedger) bool { return l.Spec.At != nil }

// Orphans returns the orphaned ledgers among some, by name.
func Orphans(ledgers []*v1alpha1.AxisLedger, axes []*v1alpha1.Axis) (orphans []*v1alpha1.AxisLedger) {
	exists := make(map[[2]string]bool, len(axes))
	for _, a := range axes {
		exists[[2]string{a.Namespace, a.Name}] = true
	}
	for _, l := range ledgers {
		if Orphaned(l) && !exists[[2]string{l.Namespace, l.Name}] {
			orphans = append(orphans, l)
		}
	}
	slices.SortFunc(orphans, func(a, b *v1alpha1.AxisLedger) int {
		return cmp.Or(cmp.Compare(a.Namespace, b.Namespace), cmp.Compare(a.Name, b.Name))
	})
	return orphans
}
