package operator

import (
	"context"
	"sync"
	"time"

	"k8s.io/apimachinery/pkg/runtime"
	toolscache "k8s.io/client-go/tools/cache"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/controllers"
	"axislife.dev/axislife/internal/engine/outline"
	"axislife.dev/axislife/internal/engine/rollup"
)

// stores are those behind the cache, one of each kind for each watched namespace. The
// cache's own readers cannot give an outline, and would copy every object of a list.
type stores struct {
	mutex       sync.Mutex
	axes, cells []toolscache.Indexer
}

const byMark = "mark"

func marksOf(object any) (marks []string, _ error) {
	axis, _ := object.(*outline.Axis) // slim makes nothing else of an Axis
	for _, mark := range controllers.Marks(axis) {
		marks = append(marks, axis.Namespace+"/"+mark)
	}
	return marks, nil
}

func (s *stores) newInformer(source toolscache.ListerWatcher, kind runtime.Object, resync time.Duration, indexers toolscache.Indexers) toolscache.SharedIndexInformer {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	inform := func(indexers toolscache.Indexers) toolscache.SharedIndexInformer {
		return toolscache.NewSharedIndexInformer(inPages(source), kind, resync, indexers)
	}
	switch kind.(type) {
	case *v1alpha1.Axis:
		informer := inform(toolscache.Indexers{byMark: marksOf})
		s.axes = append(s.axes, informer.GetIndexer())
		return informer
	case *v1alpha1.Cell:
		informer := inform(indexers)
		s.cells = append(s.cells, informer.GetIndexer())
		return informer
	default: // ledgers are never listed by namespace
		return inform(toolscache.Indexers{})
	}
}

// from gathers what some stores have.
func from[T any](s *stores, of *[]toolscache.Indexer, read func(toolscache.Indexer) []any) (all []T) {
	s.mutex.Lock()
	indexers := *of
	s.mutex.Unlock()
	for _, store := range indexers {
		for _, object := range read(store) {
			if typed, ok := object.(T); ok {
				all = append(all, typed)
			}
		}
	}
	return all
}

func (s *stores) fleet() rollup.Fleet {
	return rollup.Fleet{Axes: from[*outline.Axis](s, &s.axes, toolscache.Indexer.List), Cells: from[*v1alpha1.Cell](s, &s.cells, toolscache.Indexer.List)}
}

// Get is part of [controllers.Axes].
func (s *stores) Get(_ context.Context, key client.ObjectKey) (*outline.Axis, error) {
	found := from[*outline.Axis](s, &s.axes, func(store toolscache.Indexer) []any {
		object, _, _ := store.GetByKey(key.String()) // a store in memory does not fail
		return []any{object}
	})
	if len(found) == 0 {
		return nil, nil
	}
	return found[0], nil
}

// Marked is too.
func (s *stores) Marked(_ context.Context, namespace, mark string) ([]*outline.Axis, error) {
	return from[*outline.Axis](s, &s.axes, func(store toolscache.Indexer) []any {
		objects, _ := store.ByIndex(byMark, namespace+"/"+mark) // it has that index
		return objects
	}), nil
}
