package controllers

import (
	"context"
	"slices"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/outline"
)

// Axes is a cache that holds the outlines of axes.
type Axes interface {
	// Get returns nil if there is no such axis.
	Get(ctx context.Context, key client.ObjectKey) (*outline.Axis, error)
	// Marked returns those that have a mark among their [Marks].
	Marked(ctx context.Context, namespace, mark string) ([]*outline.Axis, error)
}

// Marks returns what an axis is looked up by: the empty mark, its asset id and each of its labels.
func Marks(axis *outline.Axis) []string {
	marks := []string{anyAxis}
	if axis.Spec.AssetID != "" {
		marks = append(marks, assetMark(axis.Spec.AssetID))
	}
	for key, value := range axis.Labels {
		marks = append(marks, labelMark(key, value))
	}
	return marks
}

const anyAxis = ""

func assetMark(id string) string { return "#" + journal.AssetKey(id) }

func labelMark(key, value string) string { return key + "=" + value }

// axesOr returns some axes or, if they are nil, those that a client reads.
func axesOr(axes Axes, c client.Reader) Axes {
	if axes == nil {
		return wholeAxes{c}
	}
	return axes
}

type wholeAxes struct{ client.Reader }

func (w wholeAxes) Get(ctx context.Context, key client.ObjectKey) (*outline.Axis, error) {
	var axis v1alpha1.Axis
	if err := w.Reader.Get(ctx, key, &axis); err != nil {
		return nil, client.IgnoreNotFound(err)
	}
	return outline.Of(&axis), nil
}

func (w wholeAxes) Marked(ctx context.Context, namespace, mark string) (marked []*outline.Axis, err error) {
	var axes v1alpha1.AxisList
	err = w.List(ctx, &axes, client.InNamespace(namespace))
	for i := range axes.Items {
		if axis := outline.Of(&axes.Items[i]); slices.Contains(Marks(axis), mark) {
			marked = append(marked, axis)
		}
	}
	return marked, err
}
