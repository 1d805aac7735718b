package fleet

import (
	"context"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/ledger"
)

// applyLedger joins a ledger from a manifest to the server's, if the two are of one machine.
func (c Client) applyLedger(ctx context.Context, saved *v1alpha1.AxisLedger, now time.Time) error {
	live, err := c.viewIfAny(ctx, client.ObjectKeyFromObject(saved), now)
	if err != nil {
		return err
	}
	if live != nil {
		if err := requireOneMachine(live, saved, false, now); err != nil {
			return err
		}
	}
	_, err = c.joinLedger(ctx, saved, now)
	return err
}

// joinLedger adds a saved ledger's facts to the server's, and reports whether that lacked any.
func (c Client) joinLedger(ctx context.Context, saved *v1alpha1.AxisLedger, now time.Time) (gained bool, err error) {
	err = again(func() error {
		var live v1alpha1.AxisLedger
		err := c.Get(ctx, client.ObjectKeyFromObject(saved), &live)
		if apierrors.IsNotFound(err) {
			gained = true
			return c.Create(ctx, saved.DeepCopy())
		}
		if err != nil {
			return err
		}
		gained, err = join(&live.Spec, &saved.Spec, now)
		if !gained || err != nil {
			return err
		}
		return c.Update(ctx, &live)
	})
	return gained, err
}

// join adds a saved ledger's facts to a spec, and reports whether it lacked any.
func join(spec, saved *v1alpha1.AxisLedgerSpec, now time.Time) (bool, error) {
	if continuesFormat1(spec, saved) {
		return false, nil
	}
	book, err := openMigrated(spec, now)
	if err != nil {
		return false, err
	}
	savedBook, err := ledger.Open(saved, now)
	if err != nil {
		return false, err
	}
	book.Join(savedBook)
	changed := book.Close()
	*spec = book.Spec()
	return changed, nil
}

// openMigrated opens a ledger as if it had been stored in the present format, so that its migration is not taken for a gain.
func openMigrated(spec *v1alpha1.AxisLedgerSpec, now time.Time) (*ledger.Book, error) {
	book, err := ledger.Open(spec, now)
	if err != nil || spec.Format == v1alpha1.LedgerFormat {
		return book, err
	}
	book.Close()
	return ledger.Open(new(book.Spec()), now)
}

// continuesFormat1 reports whether a ledger has grown from a saved one of format 1: it was
// begun no later, and has been read no earlier. Such a one has no facts to compare.
func continuesFormat1(spec, saved *v1alpha1.AxisLedgerSpec) bool {
	isFormat1 := saved.Facts == ""
	begunLater := spec.OpenedAt.After(saved.OpenedAt.Time)
	readEarlier := saved.At != nil && (spec.At == nil || spec.At.Before(saved.At))
	return isFormat1 && !begunLater && !readEarlier
}
