package controllers

import (
	"sync"
	"time"

	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/api/v1alpha1"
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
	orphans            *orphan // the list is replaced, never changed
}

const noLedger = "none"

func (s *sight) inputs() inputs {
	v := inputs{axis: s.axis.ResourceVersion, ledger: noLedger, twin: s.twin}
	if s.ledger != nil {
		v.ledger = s.ledger.ResourceVersion
	}
	if len(s.orphans) > 0 {
		v.orphans = &s.orphans[0]
	}
	return v
}

// after returns the inputs as they are once an axis and its ledger, which may be nil, are written.
func (v inputs) after(axis *v1alpha1.Axis, stored *v1alpha1.AxisLedger) inputs {
	v.axis, v.ledger = axis.ResourceVersion, noLedger
	if stored != nil {
		v.ledger = stored.ResourceVersion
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
func (o *ownWrites) echo(s *sight, now time.Time) (time.Time, bool) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	w, seen := o.byKey[s.key], s.inputs()
	lags := func(seen, before, after string) bool { return seen == before && before != after }
	cacheLags := lags(seen.axis, w.before.axis, w.after.axis) || lags(seen.ledger, w.before.ledger, w.after.ledger)
	if cacheLags && now.Before(w.until) {
		return w.until, true
	}
	delete(o.byKey, s.key)
	beforeThreshold := w.next.IsZero() || now.Before(w.next)
	return w.next, seen == w.after && beforeThreshold && !s.axis.Spec.HasCounter
}

func (o *ownWrites) forget(key types.NamespacedName) { o.note(key, write{}) }
