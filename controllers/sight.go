package controllers

import (
	"context"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/outline"
)

// LedgerMetadata returns an empty ledger in the form in which the cache holds them.
func LedgerMetadata() *metav1.PartialObjectMetadata {
	return &metav1.PartialObjectMetadata{TypeMeta: metav1.TypeMeta{APIVersion: ledgerVersion, Kind: "AxisLedger"}}
}

var ledgerVersion = v1alpha1.GroupVersion.String()

// sight is what the cache shows under one name. Its objects are the cache's own, and must not be changed.
type sight struct {
	key     client.ObjectKey
	axis    *outline.Axis                 // nil if there is none
	ledger  *metav1.PartialObjectMetadata // likewise
	twin    string                        // another axis with the same asset id
	orphans []orphan                      // of the namespace
}

func (r *AxisReconciler) glance(ctx context.Context, key client.ObjectKey) (s *sight, err error) {
	s = &sight{key: key, ledger: LedgerMetadata()}
	if s.axis, err = r.axes().Get(ctx, key); err != nil {
		return nil, err
	}
	err = r.Client.Get(ctx, key, s.ledger, client.UnsafeDisableDeepCopy)
	if err != nil {
		s.ledger = nil
	}
	return s, client.IgnoreNotFound(err)
}

// look returns an axis and its ledger, with what stands beside them.
func (r *AxisReconciler) look(ctx context.Context, key client.ObjectKey) (*sight, error) {
	s, err := r.noteOrphan(ctx, key)
	if err != nil {
		return nil, err
	}
	s.orphans = r.orphans.in(key.Namespace)
	if s.axis == nil {
		return s, nil
	}
	twins, err := r.twins(ctx, s.axis)
	if len(twins) > 0 {
		s.twin = twins[0]
	}
	return s, err
}

// readLedger returns an axis's whole ledger, or nil. Before one counts as lost,
// the server is asked, since the cache may not have it yet.
func (r *AxisReconciler) readLedger(ctx context.Context, s *sight, axis *v1alpha1.Axis) (*v1alpha1.AxisLedger, error) {
	switch {
	case s.ledger != nil:
		return fetchLedger(ctx, r.Live, s.key, s.ledger.ResourceVersion)
	case assess.HadLedger(axis):
		return fetchLedger(ctx, r.Live, s.key, "")
	default:
		return nil, nil
	}
}

// fetchLedger returns a ledger from the server, or nil if there is none. Given a version
// that it must at least have, the server answers from its memory and spares etcd.
func fetchLedger(ctx context.Context, server client.Reader, key client.ObjectKey, atLeast string) (*v1alpha1.AxisLedger, error) {
	stored := &v1alpha1.AxisLedger{}
	if err := server.Get(ctx, key, stored, &client.GetOptions{Raw: &metav1.GetOptions{ResourceVersion: atLeast}}); err != nil {
		return nil, client.IgnoreNotFound(err)
	}
	return stored, nil
}
