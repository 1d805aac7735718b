// Package assess makes the status of an axis from its spec, its ledger and the
// time. It is pure, and the reconciler and the command line both call it, so
// they cannot disagree.
package assess

import (
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/sizing"
)

// Input is all that a status depends on.
type Input struct {
	Axis   *v1alpha1.Axis
	Ledger *v1alpha1.AxisLedger // nil if there is none
	Feed   ledger.Feed
	Now    time.Time
	// Design says that the axis is only a file, so that no history is expected of it.
	Design bool
	// Refusal is why the ledger of an earlier outcome could not be written.
	Refusal error
	// Orphans names, by model code, a ledger in the axis's namespace that has no Axis.
	Orphans map[string]string
}

// Outcome is what should be stored.
type Outcome struct {
	Status v1alpha1.AxisStatus
	// Ledger is the ledger to write before the status, or nil if the stored one stands.
	Ledger *v1alpha1.AxisLedger
	// LoadChange is set if this outcome starts a period on an axis that has run, or lowers its past wear.
	LoadChange string
	// Next is when the clock alone will change the outcome, or zero for never.
	Next time.Time
}

// report is an outcome in the making.
type report struct {
	Input
	Outcome
	sizing   *sizing.Sizing
	book     *ledger.Book // nil if there is no history to be had
	totalKm  float64      // measured or estimated
	stale    bool         // the axis is taken to have run on since its last reading
	critical []string     // types of the conditions that make health Critical
}

// Axis assesses an axis. It changes nothing that it is given.
func Axis(in Input) Outcome {
	in.Now = ledger.Second(in.Now)
	r := &report{Input: in}
	var problem *sizing.Problem
	r.sizing, problem = sizing.Of(&in.Axis.Spec)
	history := r.charge()
	if problem != nil {
		refused := Refused(in.Axis, problem, in.Now)
		refused.HistoryOnRecord, refused.Pending = r.Status.HistoryOnRecord, r.Status.Pending
		r.Status = refused
		return r.Outcome
	}

	r.Status.ObservedGeneration = in.Axis.Generation
	r.set(v1alpha1.Ready, metav1.ConditionTrue, "Assessed", "The spec was assessed.")
	r.reportDesign()
	if r.book != nil {
		r.estimate()
		r.reportForecast()
		r.noteHistory()
		r.reportLastWork()
	}
	if history == (ledger.Trouble{}) {
		r.reportTravel()
	} else {
		r.set(v1alpha1.TravelCurrent, metav1.ConditionFalse, history.Reason, history.Message)
	}
	if r.book != nil {
		r.reportLubrication()
	}
	r.sumUp()
	return r.Outcome
}

// Refused returns the status of an axis that cannot be assessed. It has no figures.
func Refused(axis *v1alpha1.Axis, problem *sizing.Problem, now time.Time) v1alpha1.AxisStatus {
	r := &report{Input: Input{Axis: axis, Now: ledger.Second(now)}}
	r.Status = v1alpha1.AxisStatus{ObservedGeneration: axis.Generation, Health: v1alpha1.Unknown, Reason: problem.Reason}
	r.set(v1alpha1.Ready, metav1.ConditionFalse, problem.Reason, problem.Message)
	r.set(v1alpha1.Stalled, metav1.ConditionTrue, problem.Reason, problem.Message)
	if problem.Reason == sizing.InvalidModelCode {
		r.set(v1alpha1.ModelValid, metav1.ConditionFalse, problem.Reason, problem.Message)
	} else {
		r.reportCode(problem.Maker)
	}
	return r.Status
}

// before reports whether a time is still to come, and if so has the axis
// assessed again then.
func (r *report) before(t time.Time) bool {
	if !r.Now.Before(t) {
		return false
	}
	if r.Next.IsZero() || t.Before(r.Next) {
		r.Next = t
	}
	return true
}

// set adds a condition. Its time of transition stays while its status does.
func (r *report) set(kind string, status metav1.ConditionStatus, reason, message string) {
	since := metav1.NewTime(r.Now)
	if old := meta.FindStatusCondition(r.Axis.Status.Conditions, kind); old != nil && old.Status == status {
		since = old.LastTransitionTime
	}
	r.Status.Conditions = append(r.Status.Conditions, metav1.Condition{
		Type: kind, Status: status, Reason: reason, Message: message, LastTransitionTime: since, ObservedGeneration: r.Axis.Generation,
	})
}

// maxNotes is the schema's limit.
const maxNotes = 32

func (r *report) note(text string) {
	if len(r.Status.Notes) < maxNotes {
		r.Status.Notes = append(r.Status.Notes, text)
	}
}

// sumUp sets health and reason. Conditions were added in order of importance.
func (r *report) sumUp() {
	s := &r.Status
	s.Health = v1alpha1.Healthy
	for i := range s.Conditions {
		c := &s.Conditions[i]
		if slices.Contains(r.critical, c.Type) {
			s.Health, s.Reason = v1alpha1.Critical, c.Reason
			return
		}
		if s.Reason == "" && v1alpha1.Unfavourable(c) {
			s.Health, s.Reason = v1alpha1.Warning, c.Reason
		}
	}
}

// Attention returns the condition behind status.reason, or nil for a healthy axis.
func Attention(status *v1alpha1.AxisStatus) *metav1.Condition {
	for i := range status.Conditions {
		if c := &status.Conditions[i]; c.Reason == status.Reason && v1alpha1.Unfavourable(c) {
			return c
		}
	}
	return nil
}

func days(n float64) time.Duration { return time.Duration(n * 24 * float64(time.Hour)) }

// command spells out a subcommand for this axis.
func (r *report) command(verb string) string {
	text := "axislife " + verb + " " + r.Axis.Name
	if r.Axis.Namespace != "" {
		text += " -n " + r.Axis.Namespace
	}
	return text
}
