package fleet

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/input/sheet"
)

var (
	errNoSuchAxis = errors.New("kubectl get axes -A lists them")
	errAmbiguous  = fmt.Errorf("write the name of the one that is meant: %w", errNoSuchAxis)
)

// directory finds axes by what sheets call them.
type directory struct {
	Client
	// shown has the names of the axes by namespace, and by display name or asset id.
	shown map[string]map[string][]string
	// names has those of the axes, in the namespaces that may be listed.
	names map[string]map[string]bool
}

func newDirectory(c Client) directory {
	return directory{c, map[string]map[string][]string{}, map[string]map[string]bool{}}
}

// Resolve returns the key of the axis that has a name, a display name or an asset id. If none has, that
// is the key as it is given, since a ledger may be left. It fails only for what several axes are called.
func (c Client) Resolve(ctx context.Context, key types.NamespacedName) (types.NamespacedName, error) {
	found, err := newDirectory(c).find(ctx, sheet.Series{Axis: key, Called: key.Name})
	if err != nil && !errors.Is(err, errAmbiguous) {
		return key, nil
	}
	return found, err
}

// find returns the axis that has just the name in a sheet, or else has it as its
// display name or asset id, or else has the name that is made of it.
func (d directory) find(ctx context.Context, s sheet.Series) (types.NamespacedName, error) {
	key, axis := s.Axis, &v1alpha1.Axis{}
	err := d.get(ctx, key, axis)
	if err == nil && s.Called == key.Name || client.IgnoreNotFound(err) != nil {
		return key, err
	}
	if err := d.list(ctx, key.Namespace); err != nil {
		return key, err
	}
	names := d.shown[key.Namespace][sheet.Loosely(s.Called)]
	switch {
	case len(names) > 1:
		return key, fmt.Errorf("%q is the asset id or display name of %s; %w", s.Called, strings.Join(names, " and "), errAmbiguous)
	case len(names) == 1:
		key.Name = names[0]
	case err != nil || sheet.Signs(s.Called) != sheet.Signs(axis.Spec.DisplayName):
		return key, noAxis(types.NamespacedName{Namespace: key.Namespace, Name: s.Called})
	}
	return key, nil
}

// list reads the names of a namespace's axes, once.
func (d directory) list(ctx context.Context, namespace string) error {
	if d.shown[namespace] != nil {
		return nil
	}
	axes, err := d.Axes(ctx, namespace)
	if err != nil && !apierrors.IsForbidden(err) {
		return err
	}
	d.shown[namespace] = byOtherNames(axes)
	if err == nil {
		d.names[namespace] = map[string]bool{}
		for i := range axes {
			d.names[namespace][axes[i].Name] = true
		}
	}
	return nil
}

// mayHave is false only if there is surely no such axis. It asks the server once for a namespace, and not for each machine of a plant.
func (d directory) mayHave(ctx context.Context, s sheet.Series) bool {
	if d.list(ctx, s.Axis.Namespace) != nil {
		return true
	}
	_, err := d.find(ctx, s)
	return !errors.Is(err, errNoSuchAxis) || errors.Is(err, errAmbiguous)
}

// get finds no axis under a name that a URL cannot hold, such as the asset id 4711/Z. Nor does it ask for one that a listing lacks.
func (d directory) get(ctx context.Context, key types.NamespacedName, axis *v1alpha1.Axis) error {
	faults := rest.IsValidPathSegmentName(key.Name)
	listed := d.names[key.Namespace]
	if len(faults) > 0 || listed != nil && !listed[key.Name] {
		return apierrors.NewNotFound(v1alpha1.GroupVersion.WithResource("axes").GroupResource(), key.Name)
	}
	return d.Get(ctx, key, axis)
}

// byOtherNames files the name of each axis under its display name and its asset id.
func byOtherNames(axes []v1alpha1.Axis) map[string][]string {
	names := map[string][]string{}
	for i := range axes {
		others := []string{sheet.Loosely(axes[i].Spec.DisplayName), sheet.Loosely(axes[i].Spec.AssetID)}
		for _, other := range slices.Compact(others) {
			if other != "" {
				names[other] = append(names[other], axes[i].Name)
			}
		}
	}
	return names
}
