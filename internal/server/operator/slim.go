package operator

import (
	"slices"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/zeros"
)

// slim drops from an object what the cache need not hold. An update without
// managed fields leaves them as they are, and a status update ignores annotations.
func slim(object any) (any, error) {
	switch o := object.(type) {
	case *v1alpha1.Axis:
		hasZero := len(zeros.Stored(o)) > 0 // which only the managed fields show
		if !hasZero {
			o.ManagedFields = nil
		}
		if delete(o.Annotations, corev1.LastAppliedConfigAnnotation); len(o.Annotations) == 0 {
			o.Annotations = nil
		}
		o.Status.Conditions = slices.Clone(o.Status.Conditions) // decoding leaves spare room
		share(o)
	case *metav1.PartialObjectMetadata: // of a ledger, which is never written from the cache
		o.ManagedFields, o.Annotations, o.Labels = nil, nil, nil
		shareTexts(&o.APIVersion, &o.Kind, &o.Namespace)
	case *v1alpha1.Cell:
		o.ManagedFields = nil
	}
	return object, nil
}
