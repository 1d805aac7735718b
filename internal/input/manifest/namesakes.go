package manifest

import (
	"cmp"
	"fmt"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/api/v1alpha1"
)

// LastOfEach leaves out each axis whose name a later sound document has too, as kubectl would overwrite it. It returns a warning for each.
func LastOfEach(documents []Document) (kept []Document, warnings []string) {
	place := map[types.NamespacedName]int{}
	for _, d := range documents {
		axis, isAxis := d.Object.(*v1alpha1.Axis)
		if !isAxis || len(d.Faults) > 0 {
			kept = append(kept, d)
			continue
		}
		key := types.NamespacedName{Namespace: cmp.Or(axis.Namespace, metav1.NamespaceDefault), Name: axis.Name}
		i, taken := place[key]
		if !taken {
			place[key], kept = len(kept), append(kept, d)
			continue
		}
		warnings = append(warnings, fmt.Sprintf("%s:%d: %s: warning: the name is also used at %s:%d, which is not applied; delete one of them",
			d.File, d.Line, axis.Name, kept[i].File, kept[i].Line))
		kept[i] = d
	}
	return kept, warnings
}
