package controllers

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
)

// A status says what it was made from. An axis whose status is still current needs
// neither its ledger nor an assessment, so a restart costs little more than listing the axes.

// stillHolds reports whether an axis's status is what an assessment would give, and if so until when, or zero for ever.
func (r *AxisReconciler) stillHolds(s *sight, now time.Time) (until time.Time, holds bool) {
	status := &s.axis.Status
	from := status.AssessedFrom
	if from == nil || s.ledger == nil || !r.standsAlone(s, status, from.KnownSince.Time) {
		return until, false
	}
	if from.Until != nil {
		until = from.Until.Time
	}
	sameInputs := from.Operator == r.Version && from.LedgerGeneration == s.ledger.Generation && status.ObservedGeneration == s.axis.Generation
	clockWentBack := now.Before(from.At.Time)
	thresholdPassed := from.Until != nil && !now.Before(until)
	if !sameInputs || clockWentBack || thresholdPassed {
		return until, false
	}
	return until, from.Checksum == checksum(*status, s.axis.UID, s.ledger.UID)
}

// standsAlone reports whether a status depends on nothing but the spec, the ledger, the version and the time.
func (r *AxisReconciler) standsAlone(s *sight, status *v1alpha1.AxisStatus, knownSince time.Time) bool {
	if r.Version == "" || hasCounter(s.axis) || status.Pending != nil || s.twin != "" {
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

func hasCounter(axis *v1alpha1.Axis) bool {
	return axis.Spec.ObservedTravel != nil && axis.Spec.ObservedTravel.Counter != nil
}

// noteOrigin has a new status say what it was made from, if it stands alone. The ledger is as stored, and may be nil.
func (r *AxisReconciler) noteOrigin(s *sight, stored *v1alpha1.AxisLedger, outcome *assess.Outcome, now time.Time) {
	if stored == nil {
		return
	}
	status, knownSince := &outcome.Status, assess.KnownSince(s.axis, stored.Spec.OpenedAt.Time)
	if !r.standsAlone(s, status, knownSince) {
		return
	}
	from := &v1alpha1.AssessedFrom{Operator: r.Version, LedgerGeneration: stored.Generation, KnownSince: stamp(knownSince), At: stamp(now)}
	if !outcome.Next.IsZero() {
		from.Until = new(stamp(outcome.Next))
	}
	status.AssessedFrom = from
	if before := s.axis.Status.AssessedFrom; before != nil { // the time alone is no reason to write
		from.At, from.Checksum = before.At, before.Checksum
		if !equality.Semantic.DeepEqual(status, &s.axis.Status) {
			from.At = stamp(now)
		}
	}
	from.Checksum = checksum(*status, s.axis.UID, stored.UID)
}

func stamp(t time.Time) metav1.Time { return metav1.NewTime(ledger.Second(t)) }

// checksum takes a status that has an AssessedFrom.
func checksum(status v1alpha1.AxisStatus, axis, ledger types.UID) string {
	from := *status.AssessedFrom
	from.Checksum, status.AssessedFrom = string(axis+"/"+ledger), &from
	hash := sha256.New()
	_ = json.NewEncoder(hash).Encode(&status) // a status has nothing that cannot be encoded
	return hex.EncodeToString(hash.Sum(nil)[:8])
}
