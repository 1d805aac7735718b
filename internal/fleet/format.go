package fleet

import (
	"context"
	"fmt"
	"sync"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
)

// unstatedFormat is the newest that an operator reads whose status does not say.
const unstatedFormat = 2

// ForOperator returns a client that writes no ledger which the running operator could not read.
func (c Client) ForOperator() Client { return Client{&formatGuard{Client: c.Client}} }

type formatGuard struct {
	client.Client

	mutex sync.Mutex
	reads int32 // the operator's newest format, or 0 while no status has told it
	asked map[string]bool
}

func (g *formatGuard) Create(ctx context.Context, object client.Object, options ...client.CreateOption) error {
	if err := g.check(ctx, object); err != nil {
		return err
	}
	return g.Client.Create(ctx, object, options...)
}

func (g *formatGuard) Update(ctx context.Context, object client.Object, options ...client.UpdateOption) error {
	if err := g.check(ctx, object); err != nil {
		return err
	}
	return g.Client.Update(ctx, object, options...)
}

func (g *formatGuard) check(ctx context.Context, object client.Object) error {
	l, isLedger := object.(*v1alpha1.AxisLedger)
	if !isLedger {
		return nil
	}
	if reads := g.operatorReads(ctx, l); reads != 0 && l.Spec.Format > reads {
		return fmt.Errorf("nothing is written to %s: the running operator reads ledgers up to format %d, and this would have format %d. "+
			"Upgrade the operator first, or use the axislife command of its release", client.ObjectKeyFromObject(l), reads, l.Spec.Format)
	}
	return nil
}

// operatorReads returns the format that statuses tell: that of the ledger's own axis, or else of some others.
// It is 0 if none has been assessed, since no operator is then known to run.
func (g *formatGuard) operatorReads(ctx context.Context, l *v1alpha1.AxisLedger) int32 {
	const sample = 20
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if g.reads >= l.Spec.Format || g.asked[l.Namespace] {
		return g.reads
	}
	var own v1alpha1.Axis
	if g.Get(ctx, client.ObjectKeyFromObject(l), &own) == nil {
		g.note(&own.Status)
	}
	for _, namespace := range []string{l.Namespace, ""} {
		var axes v1alpha1.AxisList
		if g.reads >= l.Spec.Format || g.List(ctx, &axes, client.InNamespace(namespace), client.Limit(sample)) != nil {
			break // a login need not be allowed to list
		}
		for i := range axes.Items {
			g.note(&axes.Items[i].Status)
		}
	}
	if g.asked == nil {
		g.asked = map[string]bool{}
	}
	g.asked[l.Namespace] = true
	return g.reads
}

func (g *formatGuard) note(status *v1alpha1.AxisStatus) {
	if status.ObservedGeneration > 0 {
		g.reads = max(g.reads, status.LedgerFormat, unstatedFormat)
	}
}
