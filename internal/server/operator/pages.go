package operator

import (
	"context"
	"errors"
	"sync"

	"k8s.io/apimachinery/pkg/api/meta"
	metainternalversion "k8s.io/apimachinery/pkg/apis/meta/internalversion"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	toolscache "k8s.io/client-go/tools/cache"

	"axislife.dev/axislife/internal/parallel"
)

// pageSize keeps a page of axes to a few megabytes.
const pageSize = 500

// paged fills a cache page by page, and slims each page as it comes. One list of
// everything would be the peak of memory, and a watch that streams it is decoded twice over.
type paged struct{ *toolscache.ListWatch }

func inPages(source toolscache.ListerWatcher) paged {
	inner := toolscache.ToListerWatcherWithContext(source)
	return paged{&toolscache.ListWatch{
		WatchFuncWithContext: inner.WatchWithContext,
		// Whatever is asked for, the answer is all of the newest version, the only one that a server pages.
		ListWithContextFunc: func(ctx context.Context, _ metav1.ListOptions) (runtime.Object, error) { return listAll(ctx, inner) },
	}}
}

// listAll slims one page while the server makes the next. After an error the cache starts over.
func listAll(ctx context.Context, source toolscache.ListerWithContext) (runtime.Object, error) {
	all := &metainternalversion.List{}
	var slimming sync.WaitGroup
	defer slimming.Wait()
	for next := ""; ; {
		page, err := source.ListWithContext(ctx, metav1.ListOptions{Limit: pageSize, Continue: next})
		if err != nil {
			return nil, err
		}
		place, placeErr := meta.ListAccessor(page)
		items, itemsErr := meta.ExtractList(page)
		if err := errors.Join(placeErr, itemsErr); err != nil {
			return nil, err
		}
		slimming.Wait()
		slimming.Go(func() { all.Items = append(all.Items, parallel.Map(items, slim)...) })
		all.ResourceVersion, next = place.GetResourceVersion(), place.GetContinue()
		if next == "" {
			return all, nil
		}
	}
}

// IsWatchListSemanticsUnSupported is how client-go is told not to stream.
func (paged) IsWatchListSemanticsUnSupported() bool { return true }
