package fleet

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/ledger"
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

// Restore puts back what is missing, and returns the objects that it wrote. An
// axis or cell that exists is kept and a ledger is joined, unless overwrite is set.
func (c Client) Restore(ctx context.Context, objects []client.Object, overwrite bool) (written []client.Object, err error) {
	var mutex sync.Mutex
	err = inOrder(objects, func(object client.Object) error {
		applier := takeApplier(object)
		wrote, err := c.restore(ctx, object, overwrite)
		if apierrors.IsNotFound(err) && object.GetNamespace() != "" {
			if err = client.IgnoreAlreadyExists(c.Create(ctx, &corev1.Namespace{ObjectMeta: metav1.ObjectMeta{Name: object.GetNamespace()}})); err == nil {
				wrote, err = c.restore(ctx, object, overwrite)
			}
		}
		if wrote && err == nil {
			mutex.Lock()
			written = append(written, object)
			mutex.Unlock()
			err = c.handBack(ctx, object, applier)
		}
		return err
	})
	if overwrite {
		// Until an axis has gone back too, the operator charges its later state to the ledger.
		err = errors.Join(err, forEach(objects, func(object client.Object) (err error) {
			if saved, ok := object.(*v1alpha1.AxisLedger); ok {
				saved.Spec.AxisUID = "" // so that the operator does not trust its cached Axis
				_, err = c.restoreLedger(ctx, saved, true)
			}
			return err
		}))
	}
	return written, err
}

func (c Client) restore(ctx context.Context, object client.Object, overwrite bool) (bool, error) {
	if saved, ok := object.(*v1alpha1.AxisLedger); ok {
		if overwrite { // one that exists goes back once its axis has
			return true, client.IgnoreAlreadyExists(c.Create(ctx, saved.DeepCopy()))
		}
		return c.restoreLedger(ctx, saved, false)
	}
	if _, isNamespace := object.(*corev1.Namespace); overwrite && !isNamespace {
		return true, c.put(ctx, object)
	}
	err := c.Create(ctx, object)
	return err == nil, client.IgnoreAlreadyExists(err)
}

func (c Client) restoreLedger(ctx context.Context, saved *v1alpha1.AxisLedger, overwrite bool) (wrote bool, err error) {
	err = again(func() error {
		var live v1alpha1.AxisLedger
		wrote = true
		switch err := c.Get(ctx, client.ObjectKeyFromObject(saved), &live); {
		case apierrors.IsNotFound(err):
			return c.Create(ctx, saved.DeepCopy())
		case err != nil:
			return err
		case overwrite:
			live.Spec = saved.Spec
		// A ledger that was begun no later than one of format 1 is its continuation.
		case saved.Spec.Facts == "" && !live.Spec.OpenedAt.After(saved.Spec.OpenedAt.Time):
			wrote = false
			return nil
		default:
			if wrote, err = join(&live.Spec, &saved.Spec, time.Now()); !wrote || err != nil {
				return err
			}
		}
		return c.Update(ctx, &live)
	})
	return wrote, err
}

// join adds another ledger's facts to a spec, and reports whether it lacked any.
func join(spec, other *v1alpha1.AxisLedgerSpec, now time.Time) (bool, error) {
	book, err := ledger.Open(spec, now)
	if err != nil {
		return false, err
	}
	more, err := ledger.Open(other, now)
	if err != nil {
		return false, err
	}
	if reason := book.Usurps(more); reason != "" {
		return false, fmt.Errorf("is not joined, because the axis of that name now looks like another: %s. If it is the same, give it the saved date, restore again, and then mend the date", reason)
	}
	book.Join(more)
	changed, err := book.Close()
	*spec = book.Spec()
	return changed, err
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
