package assess

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/message"
)

const (
	// RestoredLabel is on every object that Velero restores. It restores an Axis
	// before its ledger, and skips a ledger that exists by then.
	RestoredLabel = "velero.io/restore-name"
	restoreGrace  = time.Hour
	// syncGrace is how long an axis that comes from Git leaves its ledger's name free.
	syncGrace = 24 * time.Hour
)

// syncMarks are the labels and annotations by which Flux and Argo CD know their objects.
var syncMarks = []string{
	"kustomize.toolkit.fluxcd.io/name", "helm.toolkit.fluxcd.io/name",
	"argocd.argoproj.io/tracking-id", "argocd.argoproj.io/instance", "app.kubernetes.io/instance",
}

// HadLedger reports whether an axis's status shows that it has had a ledger. A
// status from before historyOnRecord shows that by its travel.
func HadLedger(axis *v1alpha1.Axis) bool {
	return axis.Status.HistoryOnRecord || axis.Status.Travel != nil && axis.Status.Pending == nil
}

func restored(axis *v1alpha1.Axis) bool {
	_, ok := axis.Labels[RestoredLabel]
	return ok
}

// AwaitsRestore reports whether an axis without a ledger is likely to get it back soon.
func AwaitsRestore(axis *v1alpha1.Axis, now time.Time) bool {
	return restored(axis) && now.Before(axis.CreationTimestamp.Add(restoreGrace))
}

// Open returns an axis's ledger with all that the axis says entered in it. The
// stored ledger may be nil, and so may the sizing of an invalid spec.
func Open(axis *v1alpha1.Axis, s *sizing.Sizing, stored *v1alpha1.AxisLedger, now time.Time) (*ledger.Book, error) {
	book, edition, err := resume(axis, stored, now)
	if err == nil {
		book.Hear(&axis.Spec, s, edition)
	}
	return book, err
}

// resume opens the ledger with what the status holds of it, and says how the Axis relates to the one that it heard last.
func resume(axis *v1alpha1.Axis, stored *v1alpha1.AxisLedger, now time.Time) (*ledger.Book, ledger.Edition, error) {
	status, spec := &axis.Status, &cmp.Or(stored, ledger.New(axis, now)).Spec
	book, err := ledger.Open(spec, now)
	if err != nil {
		return nil, 0, err
	}
	edition := ledger.NewObject
	if stored != nil && spec.AxisUID == string(axis.UID) {
		edition = ledger.Edited
		if status.Model != nil && (spec.AxisGeneration == axis.Generation || status.ObservedGeneration == axis.Generation) {
			edition = ledger.Unchanged
		}
	}
	if status.Pending != nil {
		err = book.Resume(status.Pending, edition == ledger.NewObject || spec.AxisGeneration < status.ObservedGeneration)
		edition = ledger.Edited
	}
	if stored == nil && book.Loss == nil && (HadLedger(axis) || restored(axis)) {
		book.Salvage(status)
	}
	if travel := status.Travel; stored != nil && travel != nil && !ledger.TakenBackSince(stored, travel.At.Time) {
		book.KeepTotal(travel)
	}
	return book, edition, err
}

// Store returns the resource for a ledger that has heard an axis.
func Store(book *ledger.Book, axis *v1alpha1.Axis, stored *v1alpha1.AxisLedger) *v1alpha1.AxisLedger {
	updated := ledger.New(axis, time.Time{})
	if stored != nil {
		updated.TypeMeta = stored.TypeMeta
		stored.ObjectMeta.DeepCopyInto(&updated.ObjectMeta)
	}
	updated.Spec = book.Spec()
	updated.Spec.AxisUID, updated.Spec.AxisGeneration = string(axis.UID), axis.Generation
	ledger.Untrack(updated)
	return updated
}

// charge brings the ledger up to date, and returns what is amiss with the history.
func (r *report) charge() *trouble {
	axis, stored := r.Axis, r.Input.Ledger
	if r.Design {
		axis = &v1alpha1.Axis{Spec: axis.Spec}
	}
	r.Status.HistoryOnRecord = stored != nil
	book, edition, err := resume(axis, stored, r.Now)
	if err != nil {
		r.Status.Pending = axis.Status.Pending
		return troubleOf("LedgerUnreadable", message.Of("travel.ledgerUnreadable").With("detail", err.Error()))
	}
	saidBefore := book.LatestSaid()
	book.Hear(&axis.Spec, r.sizing, edition)
	if c := r.counter(); c != nil {
		if meter := meterOf(c, r.sizing, book.Counter()); meter.KmPerCount > 0 {
			meter.WrapsAt = cmp.Or(meter.WrapsAt, r.Feed.WrapsAt)
			book.Count(meter, r.samples(meter, book.Counter()))
		}
	}
	r.book = book
	if r.Design {
		return nil
	}
	if changes := book.Changes(); len(changes) > 1 && changes[len(changes)-1].Load.Said.After(saidBefore) {
		r.LoadChange = r.loadChange().String()
	}
	return r.keep()
}

// keep puts the facts into the ledger or, while that is not to be written, into the status.
func (r *report) keep() *trouble {
	stored := r.Input.Ledger
	changed := r.book.Close()
	switch {
	case stored == nil && r.leavesNameFree():
		r.Status.Pending = r.book.Pending()
	case r.Refusal != nil:
		r.Status.Pending = r.book.Pending()
		return troubleOf("LedgerNotWritten", message.Of("travel.ledgerNotWritten").With("detail", fmt.Sprintf("%.1000v", r.Refusal)))
	case changed || stored == nil || stored.Spec.AxisUID != string(r.Axis.UID):
		r.Outcome.Ledger, r.Status.HistoryOnRecord = Store(r.book, r.Axis, stored), true
	}

	switch {
	case !r.book.Missing():
		return nil
	case stored == nil && restored(r.Axis) && r.waitsFor(r.Axis.CreationTimestamp.Add(restoreGrace)):
		r.book = nil
		return troubleOf("AwaitingLedger", message.Of("travel.awaitingLedger"))
	default:
		return troubleOf("LedgerMissing", message.Of("travel.ledgerMissing").Time("at", r.book.Loss.At), r.command(message.Of("run.acceptLoss")))
	}
}

// leavesNameFree reports whether an axis that has no ledger is better off without
// one for now, since a tool that restores the saved one would skip it.
func (r *report) leavesNameFree() bool {
	synced := slices.ContainsFunc(syncMarks, func(key string) bool { return r.Axis.Labels[key] != "" || r.Axis.Annotations[key] != "" })
	return r.book.Blank() || r.book.Missing() || synced && r.waitsFor(r.Axis.CreationTimestamp.Add(syncGrace))
}
