package operator

import (
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/outline"
	"axislife.dev/axislife/internal/engine/zeros"
)

// slim returns what the cache holds of an object. An update without managed
// fields leaves them as they are, and a status update ignores annotations.
func slim(object runtime.Object) runtime.Object {
	switch o := object.(type) {
	case *v1alpha1.Axis:
		hasZero := len(zeros.Stored(o)) > 0 // which only the managed fields show
		if !hasZero {
			o.ManagedFields = nil
		}
		delete(o.Annotations, corev1.LastAppliedConfigAnnotation)
		if len(o.Annotations) == 0 {
			o.Annotations = nil
		}
		return outline.Of(o)
	case *metav1.PartialObjectMetadata: // of a ledger, which is never written from the cache
		o.ManagedFields, o.Annotations, o.Labels = nil, nil, nil
		return new(*o) // it may be part of a page
	case *v1alpha1.Cell:
		o.ManagedFields = nil
		return new(*o)
	default:
		return object
	}
}

// slimAny is the same in the form that an informer calls.
func slimAny(object any) (any, error) {
	if o, ok := object.(runtime.Object); ok {
		return slim(o), nil
	}
	return object, nil
}
