package controllers

import (
	"context"
	"slices"

	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/outline"
)

// twins returns the names of the other axes that share an axis's asset id, in order.
func (r *AxisReconciler) twins(ctx context.Context, axis *outline.Axis) (names []string, err error) {
	if axis.Spec.AssetID == "" {
		return nil, nil
	}
	axes, err := r.axes().Marked(ctx, axis.Namespace, assetMark(axis.Spec.AssetID))
	for _, other := range axes {
		if other.Name != axis.Name {
			names = append(names, other.Name)
		}
	}
	slices.Sort(names)
	return names, err
}

// twinsOf returns the axes whose status an edit of another may change.
func (r *AxisReconciler) twinsOf(ctx context.Context, edited client.Object) (requests []ctrl.Request) {
	axis, _ := edited.(*outline.Axis)
	if whole, ok := edited.(*v1alpha1.Axis); ok {
		axis = outline.Of(whole)
	}
	names, err := r.twins(ctx, axis)
	if err != nil {
		ctrl.LoggerFrom(ctx).Error(err, "cannot look for axes with the same asset id")
	}
	for _, name := range names {
		requests = append(requests, ctrl.Request{NamespacedName: client.ObjectKey{Namespace: axis.Namespace, Name: name}})
	}
	return requests
}
