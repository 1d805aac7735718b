package fleet

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/ledger"
)

// Moved is what became of the axes when a history moved.
type Moved struct {
	Created bool // the new Axis, as a copy of the old
	Deleted bool // the old Axis
	Kept    bool // the old ledger, emptied, for want of the right to delete it
}

// Move gives an axis's history another name, and the Axis too if it still exists.
// The history is in its new place before anything is deleted, so a move that
// fails midway can be run again.
func (c Client) Move(ctx context.Context, from, to types.NamespacedName, force bool, now time.Time) (m Moved, err error) {
	if from == to {
		return m, errors.New("the two names are the same")
	}
	err = again(func() error {
		old, err := c.View(ctx, from, now)
		if err != nil {
			return err
		}
		if old.Axis == nil && old.stored.Spec.MovedTo != "" {
			return fmt.Errorf("the history of %s has moved to %s already", from, old.stored.Spec.MovedTo)
		}
		axis, stored, err := c.find(ctx, to)
		if err != nil {
			return err
		}
		if err := c.DryRun().moveAxis(ctx, old.Axis, to, axis == nil); err != nil { // a refusal would leave a copy of the history behind
			return err
		}
		if err := c.adopt(ctx, old, to, axis, stored, force, now); err != nil {
			return err
		}
		force = true // the two are joined, so another attempt need not compare them
		if err := c.moveAxis(ctx, old.Axis, to, axis == nil); err != nil {
			return err
		}
		if old.Axis != nil {
			m.Created, m.Deleted = m.Created || axis == nil, true
			if axis == nil {
				if err := c.handBack(ctx, renamed(old.Axis, to), applierOf(old.Axis)); err != nil {
					return err
				}
			}
		}
		if old.stored == nil {
			return nil
		}
		// If the ledger has changed meanwhile, this conflicts, and what is new is moved too.
		err = c.Delete(ctx, old.stored, client.Preconditions{ResourceVersion: &old.stored.ResourceVersion})
		if m.Kept = apierrors.IsForbidden(err); m.Kept { // another machine may get this name
			old.stored.Spec = ledger.New(&v1alpha1.Axis{}, now).Spec
			old.stored.Spec.MovedTo = to.String()
			return c.Update(ctx, old.stored)
		}
		return client.IgnoreNotFound(err)
	})
	return m, err
}

// moveAxis deletes an axis, which may be nil, after copying it to a name that is free.
func (c Client) moveAxis(ctx context.Context, old *v1alpha1.Axis, to types.NamespacedName, free bool) error {
	if old == nil {
		return nil
	}
	if free {
		if err := c.Create(ctx, renamed(old, to)); err != nil {
			return err
		}
	}
	return client.IgnoreNotFound(c.Delete(ctx, old))
}

// adopt joins a history to whatever has the new name: an axis, a ledger, both or neither.
func (c Client) adopt(ctx context.Context, old View, to types.NamespacedName, axis *v1alpha1.Axis, stored *v1alpha1.AxisLedger, force bool, now time.Time) error {
	owner := cmp.Or(axis, &v1alpha1.Axis{ObjectMeta: metav1.ObjectMeta{Namespace: to.Namespace, Name: to.Name}})
	book := old.Book
	if axis != nil || stored != nil {
		own, err := c.View(ctx, to, now)
		if err != nil {
			return err
		}
		if err := requireContinuation(own, old, to, force); err != nil {
			return err
		}
		own.Join(old.Book)
		book, stored = own.Book, own.stored
	}
	book.Close()
	return c.Save(ctx, assess.Store(book, owner, stored))
}

// requireContinuation refuses to give a history to an axis that seems to be another machine.
func requireContinuation(own, old View, to types.NamespacedName, force bool) error {
	relation := ledger.Renamed
	if own.Axis != nil && old.Axis != nil {
		relation = ledger.Duplicate
	}
	mismatch := own.Mismatch(old.Book, relation)
	switch {
	case !mismatch.Forbids(force):
		return nil
	case mismatch.Certain:
		return fmt.Errorf("%s is another machine: %s. If that is a mistake, correct its manifest first", to, mismatch.Reason)
	default:
		return &DoubtfulMove{To: to, Reason: mismatch.Reason, flag: "--force"}
	}
}

// DoubtfulMove refuses a move that a person may insist on.
type DoubtfulMove struct {
	To     types.NamespacedName
	Reason string
	flag   string // that insists
}

func (e *DoubtfulMove) Error() string {
	return fmt.Sprintf("%s looks like another axis: %s. A move cannot be undone; if it is the same axis, add %s", e.To, e.Reason, e.flag)
}

func renamed(old *v1alpha1.Axis, to types.NamespacedName) *v1alpha1.Axis {
	axis := &v1alpha1.Axis{
		ObjectMeta: metav1.ObjectMeta{Namespace: to.Namespace, Name: to.Name, Labels: maps.Clone(old.Labels), Annotations: maps.Clone(old.Annotations)},
		Spec:       old.Spec,
	}
	delete(axis.Annotations, corev1.LastAppliedConfigAnnotation)
	return axis
}
