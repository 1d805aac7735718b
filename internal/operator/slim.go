package operator

import (
	"slices"

	corev1 "k8s.io/api/core/v1"

	"axislife.dev/axislife/api/v1alpha1"
)

// slim drops from an object what the cache need not hold. An update without
// managed fields leaves them as they are, and a status update ignores annotations.
func slim(object any) (any, error) {
	switch o := object.(type) {
	case *v1alpha1.Axis:
		o.ManagedFields = nil
		if delete(o.Annotations, corev1.LastAppliedConfigAnnotation); len(o.Annotations) == 0 {
			o.Annotations = nil
		}
		o.Status.Conditions = slices.Clone(o.Status.Conditions) // decoding leaves spare room
	case *v1alpha1.AxisLedger:
		o.ManagedFields = nil
	case *v1alpha1.Cell:
		o.ManagedFields = nil
	}
	return object, nil
}
