package fleet

import (
	"context"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/util/sets"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/input/manifest"
)

// Backup returns the axes and cells of a scope, with their ledgers. Without a selector it has the
// ledgers that have lost their axes too. Ledgers are read first, so that no axis is older than
// its ledger. Objects are copied untyped, so that an older binary drops no newer field.
func (c Client) Backup(ctx context.Context, scope Scope) (*manifest.Backup, error) {
	wanted, err := c.wantedIn(ctx, scope)
	if err != nil {
		return nil, err
	}
	backup := &manifest.Backup{}
	save := func(object *unstructured.Unstructured) error { return backUp(backup, object) }
	saveIfWanted := func(object *unstructured.Unstructured) error {
		if !wanted(client.ObjectKeyFromObject(object)) {
			return nil
		}
		return save(object)
	}
	if err := c.eachOfKind(ctx, "AxisLedger", Scope{Namespace: scope.Namespace}, saveIfWanted); err != nil {
		return nil, err
	}
	if err := c.eachOfKind(ctx, "Axis", scope, saveIfWanted); err != nil {
		return nil, err
	}
	return backup, c.eachOfKind(ctx, "Cell", scope, save)
}

// wantedIn returns a test of whether a name is in a scope. A ledger has no labels, so it goes by its axis.
func (c Client) wantedIn(ctx context.Context, scope Scope) (func(client.ObjectKey) bool, error) {
	if scope.Selector == nil {
		return func(client.ObjectKey) bool { return true }, nil
	}
	axes, err := c.Select(ctx, scope)
	names := sets.New[client.ObjectKey]()
	for i := range axes {
		names.Insert(client.ObjectKeyFromObject(&axes[i]))
	}
	return names.Has, err
}

func (c Client) eachOfKind(ctx context.Context, kind string, scope Scope, take func(*unstructured.Unstructured) error) error {
	next := ""
	for {
		var page unstructured.UnstructuredList
		page.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind(kind + "List"))
		if err := c.List(ctx, &page, scope.options(), client.Limit(500), client.Continue(next)); err != nil {
			return err
		}
		for i := range page.Items {
			if err := take(&page.Items[i]); err != nil {
				return err
			}
		}
		next = page.GetContinue()
		if next == "" {
			return nil
		}
	}
}

func backUp(backup *manifest.Backup, object *unstructured.Unstructured) error {
	if object.GetKind() == "AxisLedger" {
		// This annotation is a second, stale copy of the history.
		unstructured.RemoveNestedField(object.Object, "metadata", "annotations", corev1.LastAppliedConfigAnnotation)
		return backup.Add(object)
	}
	noteApplier(object)
	if pending, ok := pendingLedger(object); ok {
		if err := backup.Add(pending); err != nil {
			return err
		}
	}
	return backup.Add(object)
}

// pendingLedger returns, as a ledger, the history that only an axis's status holds.
func pendingLedger(object *unstructured.Unstructured) (*v1alpha1.AxisLedger, bool) {
	var axis v1alpha1.Axis
	if _, found, _ := unstructured.NestedFieldNoCopy(object.Object, "status", "pending"); !found ||
		runtime.DefaultUnstructuredConverter.FromUnstructured(object.Object, &axis) != nil || axis.Status.HistoryOnRecord {
		return nil, false
	}
	book, err := assess.Open(&axis, nil, nil, time.Now())
	if err != nil || book.Blank() {
		return nil, false
	}
	l := assess.Store(book, &axis, nil)
	l.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind("AxisLedger"))
	return l, true
}
