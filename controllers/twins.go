package controllers

import (
	"context"
	"slices"

	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
)

// assetIndex finds the axes of a namespace that have an asset id, in any letter case.
const assetIndex = "spec.assetId"

func assetKeys(object client.Object) []string {
	axis, ok := object.(*v1alpha1.Axis)
	if !ok || axis.Spec.AssetID == "" {
		return nil
	}
	return []string{journal.AssetKey(axis.Spec.AssetID)}
}

// twins returns the names of the other axes that share an axis's asset id.
func twins(ctx context.Context, cache client.Reader, axis client.Object) (names []string, err error) {
	keys := assetKeys(axis)
	if keys == nil {
		return nil, nil
	}
	var axes v1alpha1.AxisList
	err = cache.List(ctx, &axes, client.InNamespace(axis.GetNamespace()), client.MatchingFields{assetIndex: keys[0]}, client.UnsafeDisableDeepCopy)
	for i := range axes.Items {
		if name := axes.Items[i].Name; name != axis.GetName() {
			names = append(names, name)
		}
	}
	return names, err
}

// twinOf returns the first of them by name, or "".
func twinOf(ctx context.Context, cache client.Reader, axis *v1alpha1.Axis) (string, error) {
	names, err := twins(ctx, cache, axis)
	if len(names) == 0 {
		return "", err
	}
	return slices.Min(names), err
}

// twinsOf returns the axes whose status an edit of another may change.
func (r *AxisReconciler) twinsOf(ctx context.Context, axis client.Object) (requests []ctrl.Request) {
	names, err := twins(ctx, r.Client, axis)
	if err != nil {
		ctrl.LoggerFrom(ctx).Error(err, "cannot look for axes with the same asset id")
	}
	for _, name := range names {
		requests = append(requests, ctrl.Request{NamespacedName: client.ObjectKey{Namespace: axis.GetNamespace(), Name: name}})
	}
	return requests
}
