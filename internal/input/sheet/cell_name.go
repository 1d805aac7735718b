package sheet

import (
	"cmp"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

const (
	// CellLabel is the label that the cell column sets.
	CellLabel = "cell"
	// CellNameAnnotation keeps the cell's own name, if a label cannot hold that.
	CellNameAnnotation = "axislife.dev/cell-name"
)

// CellNames remembers the label that each name of a cell makes.
type CellNames map[string]string

// Of returns what people call an axis's cell. A name that does not go with the label, as after an edit of that, is passed over.
func (known CellNames) Of(axis metav1.Object) string {
	label, name := axis.GetLabels()[CellLabel], axis.GetAnnotations()[CellNameAnnotation]
	if name == "" {
		return label
	}
	if _, ok := known[name]; !ok {
		known[name] = kubernetesName(name, CellLabel)
	}
	if known[name] != label {
		name = ""
	}
	return cmp.Or(name, label)
}
