package controllers

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/rollup"
)

// orphans keeps track of the ledgers that have no Axis, so that a new axis can be asked about them.
type orphans struct {
	mutex sync.Mutex
	// byNamespace is nil until the first reconcile. A list is replaced, never changed.
	byNamespace map[string][]question.Namesake
	queue       queue
	// unsettled has the models and asset ids, by namespace, whose axes are yet to be put on the queue.
	unsettled map[string]map[string]bool
}

// notify is told the queue on which to put the axes whose questions may change.
func (o *orphans) notify(_ context.Context, q queue) error {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.queue = q
	return nil
}

func (o *orphans) in(namespace string) []question.Namesake {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	return o.byNamespace[namespace]
}

// note takes what a reconcile has found under a name.
func (o *orphans) note(ctx context.Context, cache client.Reader, key client.ObjectKey, axis *v1alpha1.Axis, stored *v1alpha1.AxisLedger, now time.Time) error {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.byNamespace == nil {
		if err := o.fill(ctx, cache, now); err != nil {
			return err
		}
	}
	list := o.byNamespace[key.Namespace]
	i := slices.IndexFunc(list, func(n question.Namesake) bool { return n.Name == key.Name })
	switch orphaned := axis == nil && stored != nil && rollup.Orphaned(stored); {
	case orphaned && i < 0:
		found := namesake(ctx, cache, stored, now)
		o.byNamespace[key.Namespace] = append(slices.Clip(list), found)
		o.unsettle(ctx, cache, key.Namespace, found)
	case !orphaned && i >= 0:
		o.byNamespace[key.Namespace] = slices.Delete(slices.Clone(list), i, i+1)
		o.unsettle(ctx, cache, key.Namespace, list[i])
	}
	return nil
}

// unsettle has the axes that may resemble an orphan assessed again shortly. Many come and go at once in a restore.
func (o *orphans) unsettle(ctx context.Context, cache client.Reader, namespace string, n question.Namesake) {
	if o.queue == nil {
		return
	}
	if o.unsettled[namespace] == nil {
		o.unsettled[namespace] = map[string]bool{}
		time.AfterFunc(settle, func() { o.requeue(context.WithoutCancel(ctx), cache, namespace) })
	}
	o.unsettled[namespace][n.Model], o.unsettled[namespace][journal.AssetKey(n.AssetID)] = true, true
}

func (o *orphans) requeue(ctx context.Context, cache client.Reader, namespace string) {
	o.mutex.Lock()
	marks, q := o.unsettled[namespace], o.queue
	delete(o.unsettled, namespace)
	o.mutex.Unlock()

	var axes v1alpha1.AxisList
	if err := cache.List(ctx, &axes, client.InNamespace(namespace), client.UnsafeDisableDeepCopy); err != nil {
		ctrl.LoggerFrom(ctx).Error(err, "cannot list the axes beside a ledger that has lost its own")
	}
	delete(marks, "")
	for i := range axes.Items {
		a := &axes.Items[i]
		if a.Status.Model == nil || marks[a.Status.Model.Code] || marks[journal.AssetKey(a.Spec.AssetID)] {
			q.Add(ctrl.Request{NamespacedName: client.ObjectKeyFromObject(a)})
		}
	}
}

// fill finds them all before any axis is assessed, so that a restart changes no status.
func (o *orphans) fill(ctx context.Context, cache client.Reader, now time.Time) error {
	var axes v1alpha1.AxisList
	var ledgers v1alpha1.AxisLedgerList
	if err := errors.Join(cache.List(ctx, &axes, client.UnsafeDisableDeepCopy), cache.List(ctx, &ledgers, client.UnsafeDisableDeepCopy)); err != nil {
		return err
	}
	o.byNamespace, o.unsettled = map[string][]question.Namesake{}, map[string]map[string]bool{}
	for _, l := range rollup.Orphans(rollup.Pointers(ledgers.Items), rollup.Pointers(axes.Items)) {
		o.byNamespace[l.Namespace] = append(o.byNamespace[l.Namespace], namesake(ctx, cache, l, now))
	}
	return nil
}

// namesake keeps only a ledger's short fields. Its facts are read from the cache when they are needed.
func namesake(ctx context.Context, cache client.Reader, l *v1alpha1.AxisLedger, now time.Time) question.Namesake {
	key, ctx := client.ObjectKeyFromObject(l), context.WithoutCancel(ctx)
	return ledger.Namesake(l, now, func() *v1alpha1.AxisLedger {
		var stored v1alpha1.AxisLedger
		if cache.Get(ctx, key, &stored) != nil {
			return nil // it has just gone, and the axis is about to be assessed without it
		}
		return &stored
	})
}

// lossGrace is how long a new ledger may lack its Axis before that is written down. A restore brings the ledger first.
const lossGrace = time.Minute

// recordLoss writes into a ledger, which may be nil, since when it has had no Axis.
func (r *AxisReconciler) recordLoss(ctx context.Context, stored *v1alpha1.AxisLedger) (ctrl.Result, error) {
	if stored == nil || stored.Spec.AxisLostAt != nil || stored.Spec.Format > v1alpha1.LedgerFormat {
		return ctrl.Result{}, nil
	}
	list := r.orphans.in(stored.Namespace)
	i := slices.IndexFunc(list, func(n question.Namesake) bool { return n.Name == stored.Name })
	if i < 0 {
		return ctrl.Result{}, nil
	}
	if wait := stored.CreationTimestamp.Add(lossGrace).Sub(r.Clock.Now()); wait > 0 {
		return ctrl.Result{RequeueAfter: wait}, nil
	}
	// The cache has the ledger without its tables.
	var whole v1alpha1.AxisLedger
	if err := r.Live.Get(ctx, client.ObjectKeyFromObject(stored), &whole); err != nil {
		return retry(err)
	}
	if whole.ResourceVersion != stored.ResourceVersion {
		return ctrl.Result{RequeueAfter: cacheLag}, nil
	}
	whole.Spec.AxisLostAt = new(metav1.NewTime(list[i].LostAt))
	return retry(r.Client.Update(ctx, &whole))
}
