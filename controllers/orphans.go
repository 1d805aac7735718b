package controllers

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/utils/lru"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/builder"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/controller"
	"sigs.k8s.io/controller-runtime/pkg/event"
	"sigs.k8s.io/controller-runtime/pkg/handler"
	"sigs.k8s.io/controller-runtime/pkg/predicate"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/rollup"
)

// orphan is the summary of a ledger that has no Axis.
type orphan struct {
	question.Namesake // without its facts
	summary           rollup.Orphan
	edition           edition
	lossIsSettled     bool
}

// edition is one content of one ledger.
type edition struct {
	uid        types.UID
	generation int64
}

func editionOf(m *metav1.ObjectMeta) edition { return edition{m.UID, m.Generation} }

// orphans keeps track of those ledgers, so that a new axis can be asked about them.
type orphans struct {
	filling sync.Mutex
	filled  bool

	mutex sync.Mutex
	// A list in byNamespace is replaced, never changed.
	byNamespace map[string][]orphan
	queue       queue
	// unsettled has the models and asset ids whose axes are yet to be put on the queue.
	unsettled bursts[bool]
	whole     *lru.Cache // the ledgers that were last asked about, by edition
}

// Orphans returns the ledgers that have lost their axes, by name.
func (r *AxisReconciler) Orphans() (all []rollup.Orphan) {
	r.orphans.mutex.Lock()
	lists := slices.Collect(maps.Values(r.orphans.byNamespace))
	r.orphans.mutex.Unlock()
	for _, list := range lists {
		for i := range list {
			all = append(all, list[i].summary)
		}
	}
	slices.SortFunc(all, rollup.Orphan.Compare)
	return all
}

// followOrphans keeps the list on a standby too, since that serves the page and the metrics.
func (r *AxisReconciler) followOrphans(manager ctrl.Manager) error {
	comesOrGoes := predicate.Funcs{
		CreateFunc: func(e event.CreateEvent) bool { return !e.IsInInitialList },
		UpdateFunc: func(event.UpdateEvent) bool { return false },
	}
	lacksAxis := predicate.NewPredicateFuncs(func(l client.Object) bool {
		axis, _ := r.axes().Get(context.Background(), client.ObjectKeyFromObject(l)) // the reconcile meets any error again
		return axis == nil
	})
	return ctrl.NewControllerManagedBy(manager).Named("orphan").
		Watches(&v1alpha1.Axis{}, &handler.EnqueueRequestForObject{}, builder.WithPredicates(comesOrGoes)).
		Watches(LedgerMetadata(), &handler.EnqueueRequestForObject{}, builder.WithPredicates(lacksAxis)).
		WithOptions(controller.Options{NeedLeaderElection: new(false)}).
		Complete(reconcile.Func(func(ctx context.Context, req ctrl.Request) (ctrl.Result, error) {
			_, err := r.noteOrphan(ctx, req.NamespacedName)
			return ctrl.Result{}, err
		}))
}

// noteOrphan looks under a name, and brings the list up to date with what it finds.
func (r *AxisReconciler) noteOrphan(ctx context.Context, key client.ObjectKey) (*sight, error) {
	if err := r.findOrphans(ctx); err != nil {
		return nil, err
	}
	s, err := r.glance(ctx, key)
	if err != nil {
		return nil, err
	}
	known := r.orphans.find(key)
	var found *orphan
	if s.axis == nil && s.ledger != nil {
		if known != nil && known.edition == editionOf(&s.ledger.ObjectMeta) {
			return s, nil
		}
		if found, err = r.readOrphan(ctx, s.ledger); err != nil {
			return nil, err
		}
	}
	if known != nil || found != nil {
		r.orphans.replace(ctx, r.axes(), key, found)
	}
	return s, nil
}

// readOrphan sums up a ledger that has no Axis. It returns nil if that has gone, or holds no wear.
func (r *AxisReconciler) readOrphan(ctx context.Context, m *metav1.PartialObjectMetadata) (*orphan, error) {
	stored, err := fetchLedger(ctx, r.Live, client.ObjectKeyFromObject(m), m.ResourceVersion)
	if stored == nil || !rollup.Orphaned(stored) {
		return nil, err
	}
	namesake := ledger.Namesake(stored, r.Clock.Now())
	namesake.Facts = nil
	return &orphan{namesake, rollup.OrphanOf(stored), editionOf(&stored.ObjectMeta), lossIsSettled(stored)}, nil
}

// findOrphans finds them all before any axis is assessed, so that a restart changes no status.
func (r *AxisReconciler) findOrphans(ctx context.Context) error {
	o := &r.orphans
	o.filling.Lock()
	defer o.filling.Unlock()
	if o.filled {
		return nil
	}
	ledgers := metav1.PartialObjectMetadataList{TypeMeta: metav1.TypeMeta{APIVersion: ledgerVersion, Kind: "AxisLedgerList"}}
	if err := r.Client.List(ctx, &ledgers, client.UnsafeDisableDeepCopy); err != nil {
		return err
	}
	byNamespace := map[string][]orphan{}
	for i := range ledgers.Items {
		m := &ledgers.Items[i]
		axis, err := r.axes().Get(ctx, client.ObjectKeyFromObject(m))
		if axis != nil {
			continue
		}
		found, readErr := r.readOrphan(ctx, m)
		if err := errors.Join(err, readErr); err != nil {
			return err
		}
		if found != nil {
			byNamespace[m.Namespace] = append(byNamespace[m.Namespace], *found)
		}
	}
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.filled, o.byNamespace, o.whole = true, byNamespace, lru.New(maxWhole)
	return nil
}

// notify is told the queue on which to put the axes whose questions may change.
func (o *orphans) notify(_ context.Context, q queue) error {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.queue = q
	return nil
}

func (o *orphans) in(namespace string) []orphan {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	return o.byNamespace[namespace]
}

func (o *orphans) find(key client.ObjectKey) *orphan {
	list := o.in(key.Namespace)
	for i := range list {
		if list[i].Name == key.Name {
			return &list[i]
		}
	}
	return nil
}

// replace puts an orphan, or with nil none, in the place of a name.
func (o *orphans) replace(ctx context.Context, cache Axes, key client.ObjectKey, found *orphan) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	var list []orphan
	for _, known := range o.byNamespace[key.Namespace] {
		if known.Name == key.Name {
			o.unsettle(ctx, cache, key.Namespace, known.Identity)
		} else {
			list = append(list, known)
		}
	}
	if found != nil {
		list = append(list, *found)
		o.unsettle(ctx, cache, key.Namespace, found.Identity)
	}
	o.byNamespace[key.Namespace] = list
}

// unsettle has the axes that may resemble an orphan looked at again shortly. Many come and go at once in a restore.
func (o *orphans) unsettle(ctx context.Context, cache Axes, namespace string, n question.Identity) {
	q := o.queue
	if q == nil { // on a standby
		return
	}
	for _, mark := range []string{n.Model, journal.AssetKey(n.AssetID)} {
		o.unsettled.add(namespace, mark, true, func(namespace string, marks map[string]bool) {
			requeueMarked(context.WithoutCancel(ctx), cache, q, namespace, marks)
		})
	}
}

func requeueMarked(ctx context.Context, cache Axes, q queue, namespace string, marks map[string]bool) {
	axes, err := cache.Marked(ctx, namespace, anyAxis)
	if err != nil {
		ctrl.LoggerFrom(ctx).Error(err, "cannot list the axes beside a ledger that has lost its own")
	}
	delete(marks, "")
	for _, a := range axes {
		if a.Status.Model == nil || marks[a.Status.Model.Code] || marks[journal.AssetKey(a.Spec.AssetID)] {
			q.Add(ctrl.Request{NamespacedName: client.ObjectKeyFromObject(a)})
		}
	}
}
