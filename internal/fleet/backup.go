package fleet

import (
	"context"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/input/manifest"
)

// Backup returns the ledgers, axes and cells of a namespace, or of all for "".
// Ledgers are read first, so that no axis is older than its ledger. Objects are
// copied untyped, so that an older binary drops no newer field.
func (c Client) Backup(ctx context.Context, namespace string) (*manifest.Backup, error) {
	backup := &manifest.Backup{}
	for _, kind := range []string{"AxisLedger", "Axis", "Cell"} {
		if err := c.backUpKind(ctx, backup, namespace, kind); err != nil {
			return nil, err
		}
	}
	return backup, nil
}

func (c Client) backUpKind(ctx context.Context, backup *manifest.Backup, namespace, kind string) error {
	next := ""
	for {
		var page unstructured.UnstructuredList
		page.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind(kind + "List"))
		if err := c.List(ctx, &page, client.InNamespace(namespace), client.Limit(500), client.Continue(next)); err != nil {
			return err
		}
		for i := range page.Items {
			if err := backUp(backup, &page.Items[i]); err != nil {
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
