package fleet

import (
	"context"
	"fmt"

	"k8s.io/apimachinery/pkg/labels"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
)

// Scope picks objects. Its zero value picks all.
type Scope struct {
	Namespace string
	Selector  labels.Selector
}

func (s Scope) options() *client.ListOptions {
	return &client.ListOptions{Namespace: s.Namespace, LabelSelector: s.Selector}
}

// Select returns the axes of a scope. A selector that matches none is an error, and no all-clear.
func (c Client) Select(ctx context.Context, s Scope) ([]v1alpha1.Axis, error) {
	var list v1alpha1.AxisList
	err := c.List(ctx, &list, s.options())
	switch {
	case err != nil || len(list.Items) > 0 || s.Selector == nil:
		return list.Items, err
	case s.Namespace == "":
		return nil, fmt.Errorf("no axis has the labels %s; kubectl get axes -A --show-labels lists them", s.Selector)
	default:
		return nil, fmt.Errorf("no axis in the namespace %q has the labels %s; check -n, and see kubectl get axes -A --show-labels", s.Namespace, s.Selector)
	}
}
