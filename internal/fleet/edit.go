package fleet

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/rollup"
	"axislife.dev/axislife/internal/engine/sizing"
)

// View is an axis with its ledger, brought up to date with its spec as the
// operator would, so that it does not matter whether that is running.
type View struct {
	*ledger.Book
	Axis    *v1alpha1.Axis
	Sizing  *sizing.Sizing  // nil if the spec is invalid
	Problem *sizing.Problem // in that case

	stored  *v1alpha1.AxisLedger
	orphans []question.Namesake // those that its status asks about
	twin    string
}

// assess returns what the operator would make of the axis with a ledger.
func (v View) assess(stored *v1alpha1.AxisLedger, now time.Time) assess.Outcome {
	return assess.Axis(assess.Input{Axis: v.Axis, Ledger: stored, Now: now, Orphans: v.orphans, Twin: v.twin})
}

// find returns an axis and its ledger, either of which may be nil. The ledger is
// read first, so the spec is at least as new as any that it has seen.
func (c Client) find(ctx context.Context, key types.NamespacedName) (*v1alpha1.Axis, *v1alpha1.AxisLedger, error) {
	stored, axis := &v1alpha1.AxisLedger{}, &v1alpha1.Axis{}
	if err := c.Get(ctx, key, stored); apierrors.IsNotFound(err) {
		stored = nil
	} else if err != nil {
		return nil, nil, err
	}
	err := c.Get(ctx, key, axis)
	if err != nil {
		axis = nil
	}
	return axis, stored, client.IgnoreNotFound(err)
}

// View opens the ledger of an axis. If only the ledger is left, the view has no Axis.
func (c Client) View(ctx context.Context, key types.NamespacedName, now time.Time) (v View, err error) {
	switch v.Axis, v.stored, err = c.find(ctx, key); {
	case err != nil:
	case v.Axis != nil:
		err = c.open(ctx, &v, now)
	case v.stored != nil:
		v.Book, err = ledger.Open(&v.stored.Spec, now)
	default:
		err = noAxis(key)
	}
	return v, err
}

// open fills in the view of an axis that exists.
func (c Client) open(ctx context.Context, v *View, now time.Time) (err error) {
	v.Sizing, v.Problem = sizing.ForUpkeep(&v.Axis.Spec)
	if v.Book, err = assess.Open(v.Axis, v.Sizing, v.stored, now); err != nil {
		return err
	}
	if err := c.findNeighbours(ctx, v, now); err != nil {
		return err
	}
	if v.Sizing != nil {
		assess.Consider(v.Book, v.Axis, v.Sizing, v.orphans)
	}
	return nil
}

// findNeighbours reads the ledgers without an axis that the status asks about. The operator finds them.
func (c Client) findNeighbours(ctx context.Context, v *View, now time.Time) error {
	var names []string
	names, v.twin = assess.Neighbours(&v.Axis.Status)
	for _, answer := range v.Counting(func(f *journal.Fact) bool { return f.Answer == question.Other && f.Name != "" }) {
		if !slices.Contains(names, answer.Name) { // taking the answer back brings the question back
			names = append(names, answer.Name)
		}
	}
	for _, name := range names {
		axis, stored, err := c.find(ctx, types.NamespacedName{Namespace: v.Axis.Namespace, Name: name})
		if client.IgnoreNotFound(err) != nil && !apierrors.IsForbidden(err) {
			return err
		}
		if axis == nil && stored != nil && rollup.Orphaned(stored) {
			v.orphans = append(v.orphans, ledger.Namesake(stored, now))
		}
	}
	return nil
}

// Edit changes an axis's ledger under an optimistic lock, so change may be called
// more than once. It returns the status that follows, and whether it wrote.
func (c Client) Edit(ctx context.Context, key types.NamespacedName, now time.Time, change func(View) error) (status v1alpha1.AxisStatus, wrote bool, err error) {
	err = again(func() error {
		v, err := c.View(ctx, key, now)
		switch {
		case err != nil:
			return err
		case v.Axis == nil:
			return noAxis(key)
		case v.stored == nil && assess.AwaitsRestore(v.Axis, now):
			return fmt.Errorf("axis %s is waiting for its ledger to be restored; do that first", key)
		}
		if err := change(v); err != nil {
			return err
		}
		wrote = v.Close()
		updated := assess.Store(v.Book, v.Axis, v.stored)
		status = v.assess(updated, now).Status
		if !wrote {
			return nil
		}
		return c.Save(ctx, updated)
	})
	return status, wrote, err
}

// Save creates a ledger or, if it was read, updates it.
func (c Client) Save(ctx context.Context, l *v1alpha1.AxisLedger) error {
	if l.ResourceVersion == "" {
		return c.Create(ctx, l)
	}
	return c.Update(ctx, l)
}

// noAxis says that an axis does not exist.
func noAxis(key types.NamespacedName) error {
	return fmt.Errorf("there is no axis %q in the namespace %q; %w", key.Name, key.Namespace, errNoSuchAxis)
}

// Present returns an axis with its status. If the operator has not caught up with the spec or the ledger, that is the one which it would give.
func (c Client) Present(ctx context.Context, key types.NamespacedName, now time.Time) (axis *v1alpha1.Axis, behind bool, err error) {
	v, err := c.View(ctx, key, now)
	if v.Axis == nil { // with it, an error is about the ledger's text, and a status tells of that
		return nil, false, cmp.Or(err, noAxis(key))
	}
	written, fresh := &v.Axis.Status, v.assess(v.stored, now).Status
	// Only the operator knows of a counter's faults, so a status that is more urgent stands.
	sameTravel := equality.Semantic.DeepEqual(written.Travel, fresh.Travel) && equality.Semantic.DeepEqual(written.LastWork, fresh.LastWork)
	behind = written.ObservedGeneration != v.Axis.Generation || !sameTravel || fresh.Urgency() > written.Urgency()
	if behind {
		v.Axis.Status = fresh
	}
	return v.Axis, behind, nil
}
