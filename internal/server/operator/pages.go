package operator

import (
	"context"

	"k8s.io/apimachinery/pkg/api/meta"
	metainternalversion "k8s.io/apimachinery/pkg/apis/meta/internalversion"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	toolscache "k8s.io/client-go/tools/cache"
	"k8s.io/client-go/tools/pager"

	"axislife.dev/axislife/internal/parallel"
)

// pageSize keeps a page of axes to a few megabytes.
const pageSize = 500

// paged fills a cache page by page, and slims each page as it comes. One list of
// everything would be the peak of memory, and a watch that streams it is decoded twice over.
type paged struct{ *toolscache.ListWatch }

func inPages(source toolscache.ListerWatcher) paged {
	inner := toolscache.ToListerWatcherWithContext(source)
	pages := pager.New(func(ctx context.Context, options metav1.ListOptions) (runtime.Object, error) {
		page, err := inner.ListWithContext(ctx, options)
		if err != nil {
			return nil, err
		}
		return slimPage(page)
	})
	pages.PageSize, pages.FullListIfExpired = pageSize, false // the cache starts over
	return paged{&toolscache.ListWatch{
		WatchFuncWithContext: inner.WatchWithContext,
		// Whatever is asked for, the answer is all of the newest version, the only one that a server pages.
		ListWithContextFunc: func(ctx context.Context, _ metav1.ListOptions) (runtime.Object, error) {
			all, _, err := pages.List(ctx, metav1.ListOptions{})
			return all, err
		},
	}}
}

func slimPage(page runtime.Object) (runtime.Object, error) {
	place, err := meta.ListAccessor(page)
	if err != nil {
		return nil, err
	}
	items, err := meta.ExtractList(page)
	slimmed := &metainternalversion.List{Items: parallel.Map(items, slim)}
	slimmed.ResourceVersion, slimmed.Continue = place.GetResourceVersion(), place.GetContinue()
	return slimmed, err
}

// IsWatchListSemanticsUnSupported is how client-go is told not to stream.
func (paged) IsWatchListSemanticsUnSupported() bool { return true }
