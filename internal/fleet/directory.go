package fleet

import (
	"context"
	"errors"
	"fmt"
	"strings"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/types"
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
	// shown has the names of the axes by namespace and display name.
	shown map[string]map[string][]string
}

// Resolve returns the key of the axis that has a name or a display name. If none has, that is the
// key as it is given, since a ledger may be left. It fails only for a display name that several have.
func (c Client) Resolve(ctx context.Context, key types.NamespacedName) (types.NamespacedName, error) {
	found, err := directory{c, map[string]map[string][]string{}}.find(ctx, sheet.Series{Axis: key, Called: key.Name})
	if err != nil && !errors.Is(err, errAmbiguous) {
		return key, nil
	}
	return found, err
}

// find returns the axis that has just the name in a sheet, or else has it as its
// display name, or else has the name that is made of it.
func (d directory) find(ctx context.Context, s sheet.Series) (types.NamespacedName, error) {
	key, axis := s.Axis, &v1alpha1.Axis{}
	err := d.Get(ctx, key, axis)
	if err == nil && s.Called == key.Name || client.IgnoreNotFound(err) != nil {
		return key, err
	}
	if d.shown[key.Namespace] == nil {
		axes, err := d.Axes(ctx, key.Namespace)
		if err != nil && !apierrors.IsForbidden(err) {
			return key, err
		}
		d.shown[key.Namespace] = map[string][]string{}
		for i := range axes {
			name := sheet.Loosely(axes[i].Spec.DisplayName)
			d.shown[key.Namespace][name] = append(d.shown[key.Namespace][name], axes[i].Name)
		}
	}
	switch names := d.shown[key.Namespace][sheet.Loosely(s.Called)]; {
	case len(names) > 1:
		return key, fmt.Errorf("%q is the display name of %s; %w", s.Called, strings.Join(names, " and "), errAmbiguous)
	case len(names) == 1:
		key.Name = names[0]
	case err != nil || sheet.Signs(s.Called) != sheet.Signs(axis.Spec.DisplayName):
		return key, noAxis(types.NamespacedName{Namespace: key.Namespace, Name: s.Called})
	}
	return key, nil
}
