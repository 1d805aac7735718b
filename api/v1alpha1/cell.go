package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// Cell sums up a group of axes in its namespace.
// +kubebuilder:object:root=true
// +kubebuilder:title="axislife schema 1"
// +kubebuilder:resource:categories=axislife
// +kubebuilder:subresource:status
// +kubebuilder:printcolumn:name="Health",type=string,JSONPath=`.status.health`
// +kubebuilder:printcolumn:name="Axes",type=integer,JSONPath=`.status.axes`
// +kubebuilder:printcolumn:name="Critical",type=integer,JSONPath=`.status.critical`
// +kubebuilder:printcolumn:name="Warning",type=integer,JSONPath=`.status.warning`
// +kubebuilder:printcolumn:name="Unknown",type=integer,JSONPath=`.status.unknown`
// +kubebuilder:printcolumn:name="Worst",type=string,JSONPath=`.status.worstAxis`
// +kubebuilder:printcolumn:name="Next-Replacement",type=string,JSONPath=`.status.nextReplacement.replaceByDay`
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
// +kubebuilder:printcolumn:name="Unrated",type=integer,JSONPath=`.status.unrated`,priority=1
type Cell struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitempty"`

	// Spec selects the axes.
	Spec CellSpec `json:"spec"`
	// Status is the roll-up.
	// +kubebuilder:default={observedGeneration:-1}
	// +optional
	Status CellStatus `json:"status,omitzero"`
}

// CellList is a list of cells.
// +kubebuilder:object:root=true
type CellList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitempty"`
	Items           []Cell `json:"items"`
}

// CellSpec selects the axes of a cell.
type CellSpec struct {
	// Selector picks axes by their labels. An empty one picks all in the namespace.
	Selector metav1.LabelSelector `json:"selector"`
	// HorizonDays is how far ahead spares are listed. The default is 90.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=36500
	HorizonDays int32 `json:"horizonDays,omitempty"`
}

// CellStatus sums up the status of the axes.
type CellStatus struct {
	// ObservedGeneration is the generation that was summed up, or -1 before the first time.
	// +optional
	ObservedGeneration int64 `json:"observedGeneration,omitempty"`
	// Health is that of the worst axis, or Unknown if there is none. An unrated axis counts only
	// while it needs something.
	// +optional
	Health Health `json:"health,omitempty"`
	// Axes is the number of axes.
	// +optional
	Axes int32 `json:"axes"`
	// Healthy counts the axes in that state.
	// +optional
	Healthy int32 `json:"healthy"`
	// Warning counts the axes in that state.
	// +optional
	Warning int32 `json:"warning"`
	// Critical counts the axes in that state.
	// +optional
	Critical int32 `json:"critical"`
	// Unknown counts the axes that cannot be assessed, or have not been yet.
	// +optional
	Unknown int32 `json:"unknown"`
	// Unrated counts the unrated axes that need nothing. They are in none of the other counts.
	// +optional
	Unrated int32 `json:"unrated,omitempty"`
	// WorstAxis names the axis that needs attention first.
	// +optional
	WorstAxis string `json:"worstAxis,omitempty"`
	// NextReplacement is the earliest replace-by date.
	// +optional
	NextReplacement *Replacement `json:"nextReplacement,omitempty"`
	// HorizonDays is the horizon that was applied.
	// +optional
	HorizonDays int32 `json:"horizonDays,omitempty"`
	// Spares are the replacements within the horizon by model code, soonest first, up to 500
	// codes.
	// +optional
	// +kubebuilder:validation:MaxItems=500
	// +listType=atomic
	Spares []Spare `json:"spares,omitempty"`
	// Conditions are Ready and, for a selector that cannot be read, Stalled.
	// +listType=map
	// +listMapKey=type
	// +optional
	Conditions []metav1.Condition `json:"conditions,omitempty"`
}

// Replacement is an axis's replace-by date.
type Replacement struct {
	// Axis is its name.
	Axis string `json:"axis"`
	// ReplaceBy is the date.
	ReplaceBy metav1.Time `json:"replaceBy"`
	// ReplaceByDay is the day of replaceBy in UTC, for tables.
	ReplaceByDay string `json:"replaceByDay"`
}

// Spare is a product to order.
type Spare struct {
	// ModelCode is its code or, for a separate screw or bearing, names that part.
	ModelCode string `json:"modelCode"`
	// Count is the number of axes that need it.
	Count int32 `json:"count"`
	// NeededBy is the first of their replace-by dates.
	NeededBy metav1.Time `json:"neededBy"`
}
