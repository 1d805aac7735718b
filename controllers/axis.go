// Package controllers holds the reconcilers. They move objects to and from the
// API server; the figures come from internal/engine/assess and internal/engine/rollup.
package controllers

import (
	"context"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/client-go/tools/record"
	"k8s.io/client-go/util/workqueue"
	"k8s.io/utils/clock"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/builder"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/controller"
	"sigs.k8s.io/controller-runtime/pkg/handler"
	"sigs.k8s.io/controller-runtime/pkg/predicate"
	"sigs.k8s.io/controller-runtime/pkg/source"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/input/counter"
)

// +kubebuilder:rbac:groups=axislife.dev,resources=axes;cells,verbs=get;list;watch
// +kubebuilder:rbac:groups=axislife.dev,resources=axes/status;cells/status,verbs=update
// +kubebuilder:rbac:groups=axislife.dev,resources=axisledgers,verbs=get;list;watch;create;update
// +kubebuilder:rbac:groups="",resources=events,verbs=create;patch

// AxisReconciler keeps the ledger and the status of each Axis.
type AxisReconciler struct {
	Client   client.Client // whose cache holds only the metadata of ledgers
	Axes     Axes          // without it, the client reads them
	Live     client.Reader // reads past the cache
	Clock    clock.PassiveClock
	Events   record.EventRecorder
	Counters *counter.Hub
	// Version must differ between builds that could give different statuses. Without it, no status is taken for current.
	Version string

	written ownWrites
	orphans orphans
}

func (r *AxisReconciler) axes() Axes { return axesOr(r.Axes, r.Client) }

// SetupWithManager registers the reconciler. An Axis's own status events
// requeue it, so that a write skipped against a stale cache is made up for.
func (r *AxisReconciler) SetupWithManager(manager ctrl.Manager, workers int) error {
	if err := r.followOrphans(manager); err != nil {
		return err
	}
	return ctrl.NewControllerManagedBy(manager).
		For(&v1alpha1.Axis{}).
		Watches(&v1alpha1.Axis{}, handler.EnqueueRequestsFromMapFunc(r.twinsOf), builder.WithPredicates(predicate.GenerationChangedPredicate{})).
		Watches(LedgerMetadata(), &handler.EnqueueRequestForObject{}).
		WatchesRawSource(source.Func(r.Counters.Notify)).
		WatchesRawSource(source.Func(r.orphans.notify)).
		WithOptions(controller.Options{
			MaxConcurrentReconciles: workers, RateLimiter: workqueue.NewTypedItemExponentialFailureRateLimiter[ctrl.Request](5*time.Millisecond, longestBackOff),
		}).
		Complete(r)
}

// Reconcile assesses an axis, unless its status is current.
func (r *AxisReconciler) Reconcile(ctx context.Context, req ctrl.Request) (ctrl.Result, error) {
	s, err := r.look(ctx, req.NamespacedName)
	if err != nil {
		return ctrl.Result{}, err
	}
	if s.axis == nil {
		r.Counters.Forget(req.NamespacedName)
		r.written.forget(req.NamespacedName)
		return r.recordLoss(ctx, s)
	}
	now := r.Clock.Now()
	if next, isEcho := r.written.echo(s, now); isEcho {
		return requeueAt(next, now), nil
	}
	if until, holds := r.stillHolds(s, now); holds {
		return requeueAt(until, now), nil
	}
	axis := s.axis.Whole()
	stored, err := r.readLedger(ctx, s, axis)
	if err != nil {
		return ctrl.Result{}, err
	}
	return r.assess(ctx, s, axis, stored)
}

// assess writes the ledger, then the status, each only if it has changed and each under an optimistic lock.
func (r *AxisReconciler) assess(ctx context.Context, s *sight, axis *v1alpha1.Axis, stored *v1alpha1.AxisLedger) (ctrl.Result, error) {
	before := s.inputs()
	in := assess.Input{Axis: axis, Ledger: stored, Now: r.Clock.Now(), Feed: r.Counters.Feed(axis, stored), Twin: s.twin}
	beside := r.orphans.open(ctx, r.Live, s.orphans, in.Now)
	in.Orphans = beside.namesakes
	outcome := assess.Axis(in)
	if beside.err != nil {
		return ctrl.Result{}, beside.err
	}
	if outcome.Ledger != nil {
		if current, err := r.isCurrent(ctx, axis, stored); !current {
			return ctrl.Result{RequeueAfter: cacheLag}, client.IgnoreNotFound(err)
		}
		switch in.Refusal = r.writeLedger(ctx, outcome.Ledger); {
		case in.Refusal == nil:
			stored = outcome.Ledger
		case lostRace(in.Refusal):
			return retry(in.Refusal)
		default:
			ctrl.LoggerFrom(ctx).Error(in.Refusal, "cannot write the ledger; its facts are kept in the status")
			outcome = assess.Axis(in)
			outcome.Next = in.Now.Add(refusalPause)
		}
	}
	r.noteOrigin(s, axis, stored, &outcome, in.Now)
	if err := r.writeStatus(ctx, axis, &outcome); err != nil {
		return retry(err)
	}
	r.written.note(s.key, write{before, before.after(axis, stored), outcome.Next, in.Now.Add(cacheLag)})
	return requeueAt(outcome.Next, in.Now), nil
}

// writeStatus writes a status that differs, and then tells of it.
func (r *AxisReconciler) writeStatus(ctx context.Context, axis *v1alpha1.Axis, outcome *assess.Outcome) error {
	before := axis.Status
	if equality.Semantic.DeepEqual(&before, &outcome.Status) {
		return nil
	}
	axis.Status = outcome.Status
	if err := r.Client.Status().Update(ctx, axis); err != nil {
		return err
	}
	if outcome.LoadChange != "" {
		r.Events.Event(axis, corev1.EventTypeNormal, "LoadChanged", outcome.LoadChange)
	}
	announce(r.Events, axis, &before)
	return nil
}

// longestBackOff bounds how long a status stays out of date after the cause of an error has gone.
const longestBackOff = 45 * time.Second

// refusalPause is how long a refused write waits. A growing back-off would leave
// it unwritten for a quarter of an hour after the cause has gone.
const refusalPause = 15 * time.Second

// isCurrent guards the ledger against an Axis from a cache that lags behind
// what the ledger has already seen.
func (r *AxisReconciler) isCurrent(ctx context.Context, axis *v1alpha1.Axis, stored *v1alpha1.AxisLedger) (bool, error) {
	if stored == nil || stored.Spec.AxisUID == string(axis.UID) && stored.Spec.AxisGeneration <= axis.Generation {
		return true, nil
	}
	var live v1alpha1.Axis
	err := r.Live.Get(ctx, client.ObjectKeyFromObject(axis), &live)
	return err == nil && live.UID == axis.UID && live.Generation == axis.Generation, err
}

func (r *AxisReconciler) writeLedger(ctx context.Context, ledger *v1alpha1.AxisLedger) error {
	if ledger.ResourceVersion == "" {
		return r.Client.Create(ctx, ledger)
	}
	return r.Client.Update(ctx, ledger)
}

func lostRace(err error) bool {
	return apierrors.IsConflict(err) || apierrors.IsAlreadyExists(err) || apierrors.IsNotFound(err)
}

// retry treats losing a race as routine: the winner's write requeues the object.
func retry(err error) (ctrl.Result, error) {
	if lostRace(err) {
		return ctrl.Result{RequeueAfter: cacheLag}, nil
	}
	return ctrl.Result{}, err
}

// requeueAt wakes the reconciler at a threshold, and at least daily until then,
// since a timer does not follow a machine's sleep or a corrected clock.
func requeueAt(next, now time.Time) ctrl.Result {
	if next.IsZero() {
		return ctrl.Result{}
	}
	return ctrl.Result{RequeueAfter: min(24*time.Hour, max(next.Sub(now), 100*time.Millisecond))}
}
