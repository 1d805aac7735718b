package fleet

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/internal/figure"
)

// namespaceOf returns the namespace that an object from a file is, or belongs in.
func namespaceOf(object client.Object) string {
	if _, isNamespace := object.(*corev1.Namespace); isNamespace {
		return object.GetName()
	}
	return cmp.Or(object.GetNamespace(), corev1.NamespaceDefault)
}

// OnlyNamespace returns the objects of one namespace, and an error if there are none.
func OnlyNamespace(objects []client.Object, namespace string) ([]client.Object, error) {
	var kept []client.Object
	found := map[string]bool{}
	for _, object := range objects {
		found[namespaceOf(object)] = true
		if namespaceOf(object) == namespace {
			kept = append(kept, object)
		}
	}
	if len(kept) == 0 {
		return nil, fmt.Errorf("-n: the backup has nothing in the namespace %q, only in %s. To restore into another namespace, use --into",
			namespace, figure.List(slices.Sorted(maps.Keys(found))))
	}
	return kept, nil
}

// IntoNamespace moves objects from a file into one namespace, unless two would then have one name.
func IntoNamespace(objects []client.Object, namespace string) ([]client.Object, error) {
	type name struct{ kind, name string }
	var moved []client.Object
	origins := map[name]string{}
	for _, object := range objects {
		if _, isNamespace := object.(*corev1.Namespace); isNamespace {
			continue
		}
		key := name{kindOf(object), object.GetName()}
		if key.kind == "AxisLedger" { // it belongs to whichever Axis has its name
			key.kind = "Axis"
		}
		origin := namespaceOf(object)
		if first, seen := origins[key]; seen && first != origin {
			return nil, fmt.Errorf("--into: the namespaces %s and %s both have the %s %s. Restore each into its own, with -n and --into", first, origin, key.kind, key.name)
		}
		origins[key] = origin
		object.SetNamespace(namespace)
		moved = append(moved, object)
	}
	return moved, nil
}
