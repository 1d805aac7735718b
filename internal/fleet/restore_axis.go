package fleet

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/ledger"
)

// restoreAxis writes the ledger before the Axis, so that no axis is assessed without its history.
func (r *restorer) restoreAxis(ctx context.Context, copies *savedCopies) error {
	overrule := slices.Contains(r.options.Join, copies.key)
	saved, err := copies.merge(overrule, r.now)
	switch {
	case err != nil:
		return err
	case r.options.Overwrite:
		return r.overwrite(ctx, saved)
	}
	live, err := r.viewIfAny(ctx, saved.key, r.now)
	if err != nil {
		return err
	}
	if live != nil && saved.ledger != nil {
		if err := requireOneMachine(live, saved.ledger, overrule, r.now); err != nil {
			return err
		}
	}
	if live != nil && live.Axis != nil {
		return r.restoreToLiveAxis(ctx, live, saved, overrule)
	}
	meetsLedger := live != nil && saved.axis != nil
	if meetsLedger && !overrule && !r.options.TakeSpecs {
		if err := r.requireCurrentBackup(live, saved); err != nil {
			return err
		}
	}
	if saved.ledger != nil {
		if err := r.restoreLedger(ctx, saved.ledger); err != nil {
			return err
		}
	}
	if saved.axis == nil {
		return nil
	}
	return r.putBack(ctx, saved.axis)
}

// restoreToLiveAxis gives the saved history to an Axis that exists, and its spec too if that is asked for.
func (r *restorer) restoreToLiveAxis(ctx context.Context, live *View, saved savedAxis, overrule bool) error {
	mayDiffer := true
	if saved.axis != nil {
		differs, err := r.noteDifference(live.Axis, saved.axis)
		if err != nil {
			return err
		}
		if differs && r.options.TakeSpecs {
			return r.takeSpec(ctx, live, saved)
		}
		mayDiffer = differs
	}
	if saved.ledger == nil {
		return nil
	}
	if mayDiffer && !overrule {
		if err := r.requireCurrentServer(live, saved); err != nil {
			return err
		}
	}
	return r.restoreLedger(ctx, saved.ledger)
}

// viewIfAny is [Client.View], but returns nil for a name that is free.
func (c Client) viewIfAny(ctx context.Context, key types.NamespacedName, now time.Time) (*View, error) {
	v, err := c.View(ctx, key, now)
	if errors.Is(err, errNoSuchAxis) {
		return nil, nil
	}
	return &v, err
}

// requireOneMachine refuses a saved ledger that seems to be of another machine than the server's.
func requireOneMachine(live *View, saved *v1alpha1.AxisLedger, overrule bool, now time.Time) error {
	savedBook, err := ledger.Open(&saved.Spec, now)
	if err != nil {
		return err
	}
	liveBook := live.Book
	if live.stored == nil { // only a ledger that is stored names its Axis
		liveBook, err = ledger.Open(&assess.Store(live.Book, live.Axis, nil).Spec, now)
		if err != nil {
			return err
		}
	}
	mismatch := liveBook.Mismatch(savedBook, ledger.SameName)
	switch {
	case !mismatch.Forbids(overrule):
		return nil
	case mismatch.Certain:
		return fmt.Errorf("is not joined, because the server's axis of that name is another machine: %s. To keep both, restore with --into NAMESPACE", mismatch.Reason)
	default:
		return fmt.Errorf("is not joined, because the server's axis of that name looks like another machine: %s. "+
			"To keep both, restore with --into NAMESPACE. If it is the same machine, restore with --join %s", mismatch.Reason, client.ObjectKeyFromObject(saved))
	}
}

func (r *restorer) restoreLedger(ctx context.Context, saved *v1alpha1.AxisLedger) error {
	created, err := r.createLedger(ctx, saved)
	if created || err != nil {
		return err
	}
	gained, err := r.joinLedger(ctx, saved, r.now)
	if gained && err == nil {
		r.noteJoined(client.ObjectKeyFromObject(saved))
	}
	return err
}

func (r *restorer) createLedger(ctx context.Context, saved *v1alpha1.AxisLedger) (bool, error) {
	created, err := r.create(ctx, saved.DeepCopy())
	if created {
		r.noteWritten()
	}
	return created, err
}

// overwrite takes an axis back to the backup. Until its Axis has gone back, the operator
// charges the later state to the ledger, so that goes back last.
func (r *restorer) overwrite(ctx context.Context, saved savedAxis) error {
	if saved.ledger == nil {
		return r.putBack(ctx, saved.axis)
	}
	created, err := r.createLedger(ctx, saved.ledger)
	if err != nil {
		return err
	}
	if saved.axis != nil {
		if err := r.putBack(ctx, saved.axis); err != nil {
			return err
		}
	}
	if created && r.options.DryRun {
		return nil
	}
	err = again(func() error {
		var live v1alpha1.AxisLedger
		if err := r.Get(ctx, saved.key, &live); err != nil {
			return err
		}
		live.Spec = saved.ledger.Spec
		live.Spec.AxisUID = "" // so that the operator does not trust its cached Axis
		ledger.MarkTakenBack(&live, time.Now())
		return r.Update(ctx, &live)
	})
	if !created && err == nil {
		r.noteWritten()
	}
	return err
}
