package controllers

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/client-go/util/workqueue"
	"k8s.io/utils/clock"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/builder"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/event"
	"sigs.k8s.io/controller-runtime/pkg/handler"
	"sigs.k8s.io/controller-runtime/pkg/predicate"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/outline"
	"axislife.dev/axislife/internal/engine/rollup"
)

// CellReconciler keeps the roll-up of each Cell.
type CellReconciler struct {
	Client client.Client
	Clock  clock.PassiveClock
	Axes   Axes // without it, the client reads them

	changed *bursts[labels.Set] // the labels of the axes
}

type queue = workqueue.TypedRateLimitingInterface[ctrl.Request]

// SetupWithManager registers the reconciler. A new spec is summed up at once.
// Every other event waits in the queue, where those of a burst become one.
func (r *CellReconciler) SetupWithManager(_ context.Context, manager ctrl.Manager) error {
	r.changed = &bursts[labels.Set]{}
	delayed := handler.Funcs{
		CreateFunc: func(ctx context.Context, e event.CreateEvent, q queue) {
			if !e.IsInInitialList { // at a start, every Cell is summed up anyway
				r.enqueue(ctx, q, e.Object)
			}
		},
		UpdateFunc: func(ctx context.Context, e event.UpdateEvent, q queue) { r.enqueue(ctx, q, e.ObjectOld, e.ObjectNew) },
		DeleteFunc: func(ctx context.Context, e event.DeleteEvent, q queue) { r.enqueue(ctx, q, e.Object) },
	}
	return ctrl.NewControllerManagedBy(manager).
		For(&v1alpha1.Cell{}, builder.WithPredicates(predicate.GenerationChangedPredicate{})).
		Watches(&v1alpha1.Cell{}, delayed).
		Watches(&v1alpha1.Axis{}, delayed).
		Complete(r)
}

// enqueue takes the versions of a Cell, or of an Axis. The cells of a burst of axes are looked up once.
func (r *CellReconciler) enqueue(ctx context.Context, q queue, versions ...client.Object) {
	if cell, ok := versions[0].(*v1alpha1.Cell); ok {
		q.AddAfter(ctrl.Request{NamespacedName: client.ObjectKeyFromObject(cell)}, settle)
		return
	}
	for _, axis := range versions {
		r.changed.add(axis.GetNamespace(), labels.Set(axis.GetLabels()).String(), axis.GetLabels(), func(namespace string, changed map[string]labels.Set) {
			r.enqueueCellsOf(context.WithoutCancel(ctx), q, namespace, changed)
		})
	}
}

func (r *CellReconciler) enqueueCellsOf(ctx context.Context, q queue, namespace string, changed map[string]labels.Set) {
	var cells v1alpha1.CellList
	if err := r.Client.List(ctx, &cells, client.InNamespace(namespace), client.UnsafeDisableDeepCopy); err != nil {
		ctrl.LoggerFrom(ctx).Error(err, "cannot list cells")
	}
	axes := slices.Collect(maps.Values(changed))
	for i := range cells.Items {
		// Expressions are left to Reconcile, which writes nothing if they rule the axis out.
		required := labels.ValidatedSetSelector(cells.Items[i].Spec.Selector.MatchLabels)
		if slices.ContainsFunc(axes, func(axis labels.Set) bool { return required.Matches(axis) }) {
			q.Add(ctrl.Request{NamespacedName: client.ObjectKeyFromObject(&cells.Items[i])})
		}
	}
}

// Reconcile writes the roll-up if it has changed.
func (r *CellReconciler) Reconcile(ctx context.Context, req ctrl.Request) (ctrl.Result, error) {
	var cell v1alpha1.Cell
	if err := r.Client.Get(ctx, req.NamespacedName, &cell); err != nil {
		return ctrl.Result{}, client.IgnoreNotFound(err)
	}
	now := r.Clock.Now()
	status, next := v1alpha1.CellStatus{Health: v1alpha1.Unknown}, time.Time{}
	ready := metav1.Condition{Type: v1alpha1.Ready, ObservedGeneration: cell.Generation, LastTransitionTime: metav1.NewTime(now)}

	selector, invalid := metav1.LabelSelectorAsSelector(&cell.Spec.Selector)
	if invalid == nil {
		members, err := r.members(ctx, &cell, selector)
		if err != nil {
			return ctrl.Result{}, err
		}
		status, next = rollup.Of(members, cmp.Or(cell.Spec.HorizonDays, rollup.HorizonDays), now)
		ready.Status, ready.Reason, ready.Message = metav1.ConditionTrue, "SummedUp", "The axes were summed up."
		if status.Axes == 0 {
			ready.Reason, ready.Message = "NoAxes", "No axis in this namespace has the labels in spec.selector."
		}
	} else {
		ready.Status, ready.Reason, ready.Message = metav1.ConditionFalse, "InvalidSelector", fmt.Sprintf("Mend spec.selector: %.1000v.", invalid)
	}

	status.ObservedGeneration, status.Conditions = cell.Generation, slices.Clone(cell.Status.Conditions)
	meta.SetStatusCondition(&status.Conditions, ready)
	if stalled := ready; invalid != nil {
		stalled.Type, stalled.Status = v1alpha1.Stalled, metav1.ConditionTrue
		meta.SetStatusCondition(&status.Conditions, stalled)
	} else {
		meta.RemoveStatusCondition(&status.Conditions, v1alpha1.Stalled)
	}
	if !equality.Semantic.DeepEqual(&cell.Status, &status) {
		cell.Status = status
		if err := r.Client.Status().Update(ctx, &cell); err != nil {
			return retry(err)
		}
	}
	return requeueAt(next, now), nil
}

// members looks a Cell's axes up by one of their labels, so that it need not go through its whole namespace.
func (r *CellReconciler) members(ctx context.Context, cell *v1alpha1.Cell, selector labels.Selector) ([]*outline.Axis, error) {
	mark := anyAxis
	for key, value := range cell.Spec.Selector.MatchLabels {
		mark = labelMark(key, value)
	}
	axes, err := axesOr(r.Axes, r.Client).Marked(ctx, cell.Namespace, mark)
	return slices.DeleteFunc(axes, func(a *outline.Axis) bool { return !selector.Matches(labels.Set(a.Labels)) }), err
}
