package controllers

import (
	"context"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	ctrl "sigs.k8s.io/controller-runtime"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/message"
)

// lossGrace is how long a new ledger may lack its Axis before that is written down. A restore brings the ledger first.
const lossGrace = time.Minute

// recordLoss writes into a ledger since when it has had no Axis, and tells of that.
func (r *AxisReconciler) recordLoss(ctx context.Context, s *sight) (ctrl.Result, error) {
	lost := r.orphans.find(s.key)
	if s.ledger == nil || lost == nil || lost.lossIsSettled {
		return ctrl.Result{}, nil
	}
	if wait := s.ledger.CreationTimestamp.Add(lossGrace).Sub(r.Clock.Now()); wait > 0 {
		return ctrl.Result{RequeueAfter: wait}, nil
	}
	stored, err := fetchLedger(ctx, r.Live, s.key, "")
	if stored == nil {
		return ctrl.Result{}, err
	}
	if stored.ResourceVersion != s.ledger.ResourceVersion {
		return ctrl.Result{RequeueAfter: cacheLag}, nil
	}
	stored.Spec.AxisLostAt = new(metav1.NewTime(lost.LostAt))
	if err := r.Client.Update(ctx, stored); err != nil {
		return retry(err)
	}
	text := message.Of("run.axisLost").Number("km", stored.Spec.TotalKm).With("name", stored.Name).With("namespace", stored.Namespace)
	r.Events.Event(stored, corev1.EventTypeWarning, "AxisLost", text.String())
	return ctrl.Result{}, nil
}

// lossIsSettled reports whether a ledger has its loss on record, or has a format that this release must not write.
func lossIsSettled(stored *v1alpha1.AxisLedger) bool {
	return stored.Spec.AxisLostAt != nil || stored.Spec.Format > v1alpha1.LedgerFormat
}
