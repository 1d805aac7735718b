// Package checking validates and assesses manifests without a server, and compares two versions of them.
package checking

import (
	"cmp"
	"fmt"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/input/manifest"
)

// Document is an axis in a file. With faults it may be incomplete.
type Document struct {
	manifest.Document
	Axis *v1alpha1.Axis
	// Site is where the axis stands, if the input has the backups of several.
	Site   string
	Ledger *v1alpha1.AxisLedger // nil if the input has none for it
	// Design is the status that its manifest alone gives, once it is assessed.
	Design *v1alpha1.AxisStatus

	caughtUp *v1alpha1.AxisLedger // the ledger with what the manifest adds to it, or nil if that is nothing
}

// Where names the axis and its place in its file.
func (d Document) Where() string {
	if d.File == "" { // it is from a server
		return d.Name()
	}
	return fmt.Sprintf("%s:%d: %s", d.File, d.Line, d.Axis.Name)
}

// Name tells the axis from all others in the input.
func (d Document) Name() string { return nameAt(d.Site, d.Axis) }

func nameAt(site string, object client.Object) string {
	name := object.GetName()
	if namespace := object.GetNamespace(); namespace != "" {
		name = namespace + "/" + name
	}
	if site != "" {
		name += " at " + site
	}
	return name
}

// keyOf takes no namespace for the default one, as kubectl does.
func keyOf(object client.Object) types.NamespacedName {
	return types.NamespacedName{Namespace: cmp.Or(object.GetNamespace(), metav1.NamespaceDefault), Name: object.GetName()}
}

// Input is the objects among some documents, and what is wrong with those.
type Input struct {
	Axes       []Document // even faulty ones, and without their ledgers
	Complaints []string   // faults and warnings, in the order of the documents
	Faulty     bool       // a document breaks the schema
	Unreadable bool       // some text cannot be read at all

	cells   []manifest.Document
	history history
}

// Gather sorts some documents.
func Gather(documents []manifest.Document) (in Input) {
	type name struct {
		origin
		namespace, name string
	}
	seen := map[name]Document{}
	for _, d := range documents {
		for _, fault := range d.Faults {
			in.Complaints, in.Faulty = append(in.Complaints, fault.Error()), true
		}
		in.Unreadable = in.Unreadable || d.Object == nil
		switch object := d.Object.(type) {
		case *v1alpha1.Cell:
			in.cells = append(in.cells, d)
		case *v1alpha1.Axis:
			this, key := Document{Document: d, Axis: object}, name{originOf(d), object.Namespace, object.Name}
			if first, ok := seen[key]; ok && object.Name != "" {
				in.Complaints = append(in.Complaints,
					fmt.Sprintf("%s: warning: the name is also used at %s:%d; in one namespace, only one of them can exist", this.Where(), first.File, first.Line))
			}
			seen[key], in.Axes = this, append(in.Axes, this)
		}
	}
	in.history = historyIn(documents)
	return in
}
