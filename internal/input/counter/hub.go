package counter

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/util/workqueue"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/ledger"
)

// Hub polls the sources and keeps each axis's samples until its ledger has them.
// It writes nothing itself: it wakes the reconciler, which calls Feed.
type Hub struct {
	pollers map[string]*poller

	mutex   sync.Mutex
	watches map[types.NamespacedName]*watch
	wake    func(types.NamespacedName)
}

// NewHub returns a hub for sources that [Load] has read.
func NewHub(sources []*Source) *Hub {
	h := &Hub{pollers: map[string]*poller{}, watches: map[types.NamespacedName]*watch{}, wake: func(types.NamespacedName) {}}
	for _, s := range sources {
		h.pollers[s.Name] = &poller{Source: s, hub: h, joined: make(chan struct{}, 1)}
	}
	return h
}

// Start polls each source on its own until the context ends. A manager runs it
// only on the leader.
func (h *Hub) Start(ctx context.Context) error {
	for _, p := range h.pollers {
		go p.run(ctx)
	}
	<-ctx.Done()
	return nil
}

// Notify has the hub queue an axis whenever there is news for it.
func (h *Hub) Notify(_ context.Context, queue workqueue.TypedRateLimitingInterface[reconcile.Request]) error {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.wake = func(key types.NamespacedName) { queue.Add(reconcile.Request{NamespacedName: key}) }
	return nil
}

// Feed starts or stops watching an axis's counter as its spec says, and returns
// the samples that its ledger, which may be nil, does not have yet.
func (h *Hub) Feed(axis *v1alpha1.Axis, stored *v1alpha1.AxisLedger) ledger.Feed {
	key := client.ObjectKeyFromObject(axis)
	if axis.Spec.ObservedTravel == nil || axis.Spec.ObservedTravel.Counter == nil {
		h.Forget(key)
		return ledger.Feed{}
	}
	c := axis.Spec.ObservedTravel.Counter
	p, problem := h.admit(axis.Namespace, c)
	if problem != "" {
		h.Forget(key)
		return ledger.Feed{Trouble: ledger.Trouble{Reason: ledger.CounterInvalid, Message: problem}}
	}

	h.mutex.Lock()
	defer h.mutex.Unlock()
	w := h.watches[key]
	if w == nil || w.poller != p || w.address != c.Address {
		w = &watch{poller: p, address: c.Address}
		h.watches[key] = w
		select {
		case p.joined <- struct{}{}:
		default:
		}
	}
	w.inHours = c.Unit == v1alpha1.Hours && cmp.Or(c.Scale, 1) == 1
	if stored != nil && stored.Spec.Counter != nil {
		if w.seenAt = stored.Spec.Counter.SeenAt.Time; stored.Spec.Counter.Source == ledger.CounterName(c) {
			w.resume(stored.Spec.Counter)
		}
		w.released = slices.DeleteFunc(w.released, func(s wear.Sample) bool { return !s.At.After(w.seenAt) })
	}
	feed := ledger.Feed{Samples: slices.Clone(w.released), Showing: w.showing, Trouble: w.trouble, Pending: w.releasedAt.IsZero()}
	if p.Modbus != nil {
		feed.WrapsAt = registerWrap(c.Address)
	}
	return feed
}

// admit does not tell a source that is missing from one that is for others.
func (h *Hub) admit(namespace string, c *v1alpha1.Counter) (p *poller, problem string) {
	if p = h.pollers[c.Source]; p == nil || !p.Namespaces.Has(namespace) {
		return nil, fmt.Sprintf("spec.observedTravel.counter.source: no source %q is open to the namespace %s. Declare it in the operator's --sources file.", c.Source, namespace)
	}
	if err := p.protocol.checkAddress(c.Address); err != nil {
		return nil, fmt.Sprintf("spec.observedTravel.counter.address %q: %v.", c.Address, err)
	}
	return p, ""
}

// Forget stops watching an axis's counter.
func (h *Hub) Forget(key types.NamespacedName) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	delete(h.watches, key)
}

// addresses returns what a poller has to read, in order and each once.
func (h *Hub) addresses(p *poller) []string {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	var addresses []string
	for _, w := range h.watches {
		if w.poller == p {
			addresses = append(addresses, w.address)
		}
	}
	slices.Sort(addresses)
	return slices.Compact(addresses)
}

// deliver hands the outcome of a poll to the axes that asked for it.
func (h *Hub) deliver(p *poller, addresses []string, results []result, failure error, now time.Time) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	for key, w := range h.watches {
		i, polled := slices.BinarySearch(addresses, w.address)
		var news bool
		switch {
		case w.poller != p || !polled:
		case failure != nil:
			news = w.fail(ledger.SourceUnavailable, fmt.Sprintf("The source %s cannot be read: %.500v. %s", p.Name, failure, retried))
		case results[i].err != nil:
			news = w.miss(results[i].err)
		case results[i].clock && !w.inHours:
			news = w.miss(errors.New("the value is a time such as 120:30:00; set the counter's unit to hours, with no scale"))
		default:
			news = w.take(results[i], now)
		}
		if news {
			h.wake(key)
		}
	}
}
