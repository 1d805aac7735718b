package operator

import (
	"sync"
	"time"

	"k8s.io/apimachinery/pkg/runtime"
	toolscache "k8s.io/client-go/tools/cache"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/rollup"
)

// stores are those behind the cache. A list from the cache copies every object,
// which at each scrape would be a sixth of the heap.
type stores struct {
	mutex sync.Mutex
	all   []toolscache.Store
}

func (s *stores) newInformer(source toolscache.ListerWatcher, kind runtime.Object, resync time.Duration, indexers toolscache.Indexers) toolscache.SharedIndexInformer {
	informer := toolscache.NewSharedIndexInformer(inPages(source), kind, resync, indexers)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.all = append(s.all, informer.GetStore())
	return informer
}

func (s *stores) fleet() (f rollup.Fleet) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, store := range s.all {
		for _, object := range store.List() {
			switch o := object.(type) {
			case *v1alpha1.Axis:
				f.Axes = append(f.Axes, o)
			case *v1alpha1.Cell:
				f.Cells = append(f.Cells, o)
			}
		}
	}
	return f
}
