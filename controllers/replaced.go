package controllers

import (
	"sync"
	"time"

	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
)

// cacheLag is how long to wait for the cache when no event comes sooner.
const cacheLag = 5 * time.Second

// replacedVersions remembers the versions that the reconciler has just written
// over. The event of one write often arrives before that of the other, and
// reconciling in between would only cost a write that ends in a conflict.
// Nothing but that saving depends on it.
type replacedVersions struct {
	mutex sync.Mutex
	byKey map[types.NamespacedName]versions
}

type versions struct {
	axis, ledger string
	until        time.Time
}

func ledgerVersion(stored *v1alpha1.AxisLedger) string {
	if stored == nil {
		return "none"
	}
	return stored.ResourceVersion
}

func (r *replacedVersions) axis(axis *v1alpha1.Axis, version string, now time.Time) {
	if version != axis.ResourceVersion {
		r.change(axis, now, func(v *versions) { v.axis = version })
	}
}

func (r *replacedVersions) ledger(axis *v1alpha1.Axis, stored *v1alpha1.AxisLedger, now time.Time) {
	r.change(axis, now, func(v *versions) { v.ledger = ledgerVersion(stored) })
}

func (r *replacedVersions) change(axis *v1alpha1.Axis, now time.Time, edit func(*versions)) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.byKey == nil {
		r.byKey = map[types.NamespacedName]versions{}
	}
	key := client.ObjectKeyFromObject(axis)
	v := r.byKey[key]
	edit(&v)
	v.until = now.Add(cacheLag)
	r.byKey[key] = v
}

func (r *replacedVersions) stillCached(axis *v1alpha1.Axis, stored *v1alpha1.AxisLedger, now time.Time) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	key := client.ObjectKeyFromObject(axis)
	if v := r.byKey[key]; now.Before(v.until) && (v.axis == axis.ResourceVersion || v.ledger == ledgerVersion(stored)) {
		return true
	}
	delete(r.byKey, key)
	return false
}

func (r *replacedVersions) forget(key types.NamespacedName) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	delete(r.byKey, key)
}
