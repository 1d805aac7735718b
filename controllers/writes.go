package controllers

import (
	"sync"
	"time"

	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/question"
)

// cacheLag is how long to wait for the cache when no event comes sooner.
const cacheLag = 5 * time.Second

// ownWrites remembers what the reconciler has just written, because each write
// comes back as an event. Until both have arrived, reconciling would only cost a
// write that ends in a conflict, and then it would find nothing to do. Nothing
// but that saving depends on it.
type ownWrites struct {
	mutex sync.Mutex
	byKey map[types.NamespacedName]write
}

type write struct {
	before, after inputs
	next          time.Time // as in assess.Outcome
	until         time.Time
}

// inputs identifies what an assessment is made from, apart from the time and a counter.
type inputs struct {
	axis, ledger, twin string
	orphans            *question.Namesake // the list is replaced, never changed
}

func inputsOf(in *assess.Input, stored *v1alpha1.AxisLedger) inputs {
	v := inputs{axis: in.Axis.ResourceVersion, ledger: "none", twin: in.Twin}
	if stored != nil {
		v.ledger = stored.ResourceVersion
	}
	if len(in.Orphans) > 0 {
		v.orphans = &in.Orphans[0]
	}
	return v
}

func (o *ownWrites) note(key types.NamespacedName, w write) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.byKey == nil {
		o.byKey = map[types.NamespacedName]write{}
	}
	if o.byKey[key] = w; w.before == w.after {
		delete(o.byKey, key)
	}
}

// echo reports whether a reconcile has no cause but the last one's writes, and if
// so when to look again.
func (o *ownWrites) echo(key types.NamespacedName, in *assess.Input) (time.Time, bool) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	w, now := o.byKey[key], inputsOf(in, in.Ledger)
	lags := func(now, before, after string) bool { return now == before && before != after }
	if in.Now.Before(w.until) && (lags(now.axis, w.before.axis, w.after.axis) || lags(now.ledger, w.before.ledger, w.after.ledger)) {
		return w.until, true
	}
	delete(o.byKey, key)
	travel := in.Axis.Spec.ObservedTravel
	return w.next, now == w.after && (w.next.IsZero() || in.Now.Before(w.next)) && (travel == nil || travel.Counter == nil)
}

func (o *ownWrites) forget(key types.NamespacedName) { o.note(key, write{}) }
