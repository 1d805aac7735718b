package controllers

import (
	"sync"
	"time"
)

// settle is how long changes gather before what depends on them is looked at again.
const settle = 2 * time.Second

// bursts gathers what happens in each namespace, each thing once.
type bursts[T any] struct {
	mutex       sync.Mutex
	byNamespace map[string]map[string]T
}

// add notes a thing. If it is the first of a burst, then gets them all once they have settled.
func (b *bursts[T]) add(namespace, name string, thing T, then func(namespace string, things map[string]T)) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.byNamespace == nil {
		b.byNamespace = map[string]map[string]T{}
	}
	if b.byNamespace[namespace] == nil {
		b.byNamespace[namespace] = map[string]T{}
		time.AfterFunc(settle, func() { then(namespace, b.take(namespace)) })
	}
	b.byNamespace[namespace][name] = thing
}

func (b *bursts[T]) take(namespace string) map[string]T {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	things := b.byNamespace[namespace]
	delete(b.byNamespace, namespace)
	return things
}
