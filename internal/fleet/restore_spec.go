package fleet

import (
	"context"
	"fmt"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/labels"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/sizing"
)

// noteDifference reports whether two specs differ, and if so notes how.
func (r *restorer) noteDifference(live, saved client.Object) (bool, error) {
	difference, err := compareSpecs(live, saved)
	if difference != nil {
		r.note(func(report *Restored) { report.Differences = append(report.Differences, *difference) })
	}
	return difference != nil, err
}

// requireCurrentServer refuses to join a saved ledger under a spec that is older than it.
func (r *restorer) requireCurrentServer(live *View, saved savedAxis) error {
	spec := &saved.ledger.Spec
	savedFromIt := spec.AxisUID == string(live.Axis.UID) && spec.AxisGeneration <= live.Axis.Generation
	if savedFromIt {
		return nil
	}
	savedBook, err := ledger.Open(spec, r.now)
	if err != nil {
		return err
	}
	change := savedBook.MissedChange(live.Book)
	if change == "" {
		return nil
	}
	remedy := "Restore with --take-specs, or apply the newer manifest first"
	if saved.axis == nil {
		remedy = "Apply the newer manifest first"
	}
	return fmt.Errorf("is not joined, because the server's spec is out of date: in the backup, %s. %s. "+
		"If the server's spec is true today, restore with --join %s", change, remedy, saved.key)
}

// requireCurrentBackup refuses to bring back an Axis that is older than the ledger on the server.
func (r *restorer) requireCurrentBackup(live *View, saved savedAxis) error {
	sized, _ := sizing.ForUpkeep(&saved.axis.Spec) // an invalid spec enters no load
	savedBook, err := assess.Open(saved.axis, sized, saved.ledger, r.now)
	if err != nil {
		return err
	}
	change := live.MissedChange(savedBook)
	if change == "" {
		return nil
	}
	return fmt.Errorf("is not restored, because the backup's spec is out of date: in the server's ledger, %s. "+
		"Apply the newer manifest first. If the backup's spec is true today, restore with --take-specs", change)
}

// takeSpec gives an axis the backup's spec, and joins the ledgers.
//
// The two cannot be written at once. With the ledger first, the operator would enter the old load as a change.
// With the spec first, it enters the new load as of now. So the spec goes first, and the join leaves that entry out.
func (r *restorer) takeSpec(ctx context.Context, live *View, saved savedAxis) error {
	joins := saved.ledger != nil && (live.stored == nil || !continuesFormat1(&live.stored.Spec, &saved.ledger.Spec))
	if joins && live.stored == nil { // or that entry would wait in the status, and outlast the join
		err := r.Create(ctx, assess.Store(live.Book, live.Axis, nil))
		if client.IgnoreAlreadyExists(err) != nil {
			return err
		}
	}
	axis := &v1alpha1.Axis{}
	err := r.changeSpec(ctx, saved.axis, axis, func() { axis.Spec = saved.axis.Spec })
	if err != nil || !joins {
		return err
	}
	var gained bool
	err = again(func() error {
		book, err := ledger.Open(&saved.ledger.Spec, r.now)
		if err != nil {
			return err
		}
		gained = live.Lacks(book)
		book.JoinReplaced(live.Book)
		return r.saveWithRecords(ctx, book, axis)
	})
	if gained && err == nil {
		r.noteJoined(saved.key)
	}
	return err
}

// saveWithRecords stores a book as an axis's ledger, with whatever was recorded there meanwhile.
func (r *restorer) saveWithRecords(ctx context.Context, book *ledger.Book, axis *v1alpha1.Axis) error {
	stored := &v1alpha1.AxisLedger{}
	err := r.Get(ctx, client.ObjectKeyFromObject(axis), stored)
	switch {
	case apierrors.IsNotFound(err):
		stored = nil
	case err != nil:
		return err
	default:
		meanwhile, err := ledger.Open(&stored.Spec, r.now)
		if err != nil {
			return err
		}
		book.JoinRecords(meanwhile)
	}
	book.Close()
	return r.Save(ctx, assess.Store(book, axis, stored))
}

// restoreCell puts a cell back, or compares it with the server's.
func (r *restorer) restoreCell(ctx context.Context, saved *v1alpha1.Cell) error {
	live := &v1alpha1.Cell{}
	err := r.Get(ctx, client.ObjectKeyFromObject(saved), live)
	if r.options.Overwrite || apierrors.IsNotFound(err) {
		return r.putBack(ctx, saved)
	}
	if err != nil {
		return err
	}
	differs, err := r.noteDifference(live, saved)
	if !differs || !r.options.TakeSpecs {
		return err
	}
	return r.changeSpec(ctx, saved, live, func() { live.Spec = saved.Spec })
}

// changeSpec reads the server's version of a saved object into live, lets copySpec change it, and writes it.
// Labels stay as they are, and the fields stay with whatever had applied them.
func (r *restorer) changeSpec(ctx context.Context, saved, live client.Object, copySpec func()) error {
	var applier string
	err := again(func() error {
		if err := r.Get(ctx, client.ObjectKeyFromObject(saved), live); err != nil {
			return err
		}
		applier = applierOf(live)
		copySpec()
		// By this, kubectl apply knows which fields a later manifest has dropped.
		if applied := saved.GetAnnotations()[corev1.LastAppliedConfigAnnotation]; applied != "" {
			live.SetAnnotations(labels.Merge(live.GetAnnotations(), labels.Set{corev1.LastAppliedConfigAnnotation: applied}))
		}
		return r.Update(ctx, live)
	})
	if err != nil {
		return err
	}
	r.noteWritten()
	r.note(func(report *Restored) { report.SpecsTaken++ })
	if r.options.DryRun {
		return nil
	}
	return r.handBack(ctx, live, applier)
}
