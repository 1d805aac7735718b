package rollup

import (
	"cmp"

	"axislife.dev/axislife/api/v1alpha1"
)

// Orphaned reports whether a ledger that has no Axis holds wear that some axis may lack.
func Orphaned(l *v1alpha1.AxisLedger) bool { return l.Spec.At != nil }

// Orphan is the summary of such a ledger.
type Orphan struct {
	Namespace, Name, Model string
	TotalKm                float64
}

// OrphanOf sums up a ledger.
func OrphanOf(l *v1alpha1.AxisLedger) Orphan {
	return Orphan{Namespace: l.Namespace, Name: l.Name, Model: l.Spec.Model, TotalKm: l.Spec.TotalKm}
}

// Compare orders orphans by namespace and name.
func (o Orphan) Compare(other Orphan) int {
	return cmp.Or(cmp.Compare(o.Namespace, other.Namespace), cmp.Compare(o.Name, other.Name))
}
