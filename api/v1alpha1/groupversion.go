// Package v1alpha1 holds the Axis, AxisLedger and Cell resources.
//
// Quantities are plain numbers with the unit in the field's name.
//
// +kubebuilder:object:generate=true
// +groupName=axislife.dev
package v1alpha1

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/schema"
)

// GroupVersion is the API group and version of the resources.
var GroupVersion = schema.GroupVersion{Group: "axislife.dev", Version: "v1alpha1"}

// AddToScheme registers the resources with a scheme.
func AddToScheme(scheme *runtime.Scheme) error {
	scheme.AddKnownTypes(GroupVersion, &Axis{}, &AxisList{}, &AxisLedger{}, &AxisLedgerList{}, &Cell{}, &CellList{})
	metav1.AddToGroupVersion(scheme, GroupVersion)
	return nil
}
