package controllers

import (
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/outline"
	"axislife.dev/axislife/internal/engine/question"
)

// A status says what it was made from. An axis whose status is still current needs
// neither its ledger nor an assessment, so a restart costs little more than listing the axes.

// stillHolds reports whether an axis's status is what an assessment would give, and if so until when, or zero for ever.
func (r *AxisReconciler) stillHolds(s *sight, now time.Time) (until time.Time, holds bool) {
	status := &s.axis.Status
	from := status.AssessedFrom // an outline has it only if the checksum is right
	if from == nil || s.ledger == nil || !r.standsAlone(s, status, from.KnownSince.Time) {
		return until, false
	}
	if from.Until != nil {
		until = from.Until.Time
	}
	sameLedger := edition{types.UID(from.LedgerUID), from.LedgerGeneration} == editionOf(&s.ledger.ObjectMeta)
	sameInputs := sameLedger && from.Operator == r.Version && status.ObservedGeneration == s.axis.Generation
	clockWentBack := now.Before(from.At.Time)
	thresholdPassed := from.Until != nil && !now.Before(until)
	return until, sameInputs && !clockWentBack && !thresholdPassed
}

// standsAlone reports whether a status depends on nothing but the spec, the ledger, the version and the time.
func (r *AxisReconciler) standsAlone(s *sight, status *v1alpha1.AxisStatus, knownSince time.Time) bool {
	if r.Version == "" || s.axis.Spec.HasCounter || status.Pending != nil || s.twin != "" {
		return false
	}
	self := question.Identity{Name: s.axis.Name, AssetID: s.axis.Spec.AssetID, Since: knownSince}
	if status.Model != nil {
		self.Model = status.Model.Code
	}
	for i := range s.orphans {
		if s.orphans[i].Resembles(self) {
			return false
		}
	}
	return true
}

// noteOrigin has a new status say what it was made from, if it stands alone. The ledger is as stored, and may be nil.
func (r *AxisReconciler) noteOrigin(s *sight, axis *v1alpha1.Axis, stored *v1alpha1.AxisLedger, outcome *assess.Outcome, now time.Time) {
	if stored == nil {
		return
	}
	status, knownSince := &outcome.Status, assess.KnownSince(axis, stored.Spec.OpenedAt.Time)
	if !r.standsAlone(s, status, knownSince) {
		return
	}
	from := &v1alpha1.AssessedFrom{
		Operator: r.Version, LedgerUID: string(stored.UID), LedgerGeneration: stored.Generation, KnownSince: stamp(knownSince), At: stamp(now),
	}
	if !outcome.Next.IsZero() {
		from.Until = new(stamp(outcome.Next))
	}
	status.AssessedFrom = from
	if before := axis.Status.AssessedFrom; before != nil { // the time alone is no reason to write
		from.At, from.Checksum = before.At, before.Checksum
		if !equality.Semantic.DeepEqual(status, &axis.Status) {
			from.At = stamp(now)
		}
	}
	from.Checksum = outline.Checksum(*status, axis.UID)
}

func stamp(t time.Time) metav1.Time { return metav1.NewTime(ledger.Second(t)) }
