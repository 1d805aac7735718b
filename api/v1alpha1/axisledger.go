package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// LedgerFormat is the format of AxisLedger that this release writes. It leaves
// a ledger of a later format untouched.
const LedgerFormat = 3

// AxisLedger is the wear history of the Axis of the same name. The operator and
// the axislife command write it. It outlives its Axis, as a volume outlives a
// claim. Back it up, and keep it out of Git.
// +kubebuilder:object:root=true
// +kubebuilder:title="axislife schema 1"
// +kubebuilder:resource:shortName=axl
// +kubebuilder:printcolumn:name="Total-km",type=number,JSONPath=`.spec.totalKm`
// +kubebuilder:printcolumn:name="Read-At",type=string,JSONPath=`.spec.at`
// +kubebuilder:printcolumn:name="Held",type=string,JSONPath=`.spec.held.reason`
// +kubebuilder:printcolumn:name="Age",type=date,JSONPath=`.metadata.creationTimestamp`
type AxisLedger struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitempty"`

	// Spec holds the history. It is not in a status, which backups drop.
	Spec AxisLedgerSpec `json:"spec"`
}

// AxisLedgerList is a list of ledgers.
// +kubebuilder:object:root=true
type AxisLedgerList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitempty"`
	Items           []AxisLedger `json:"items"`
}

// AxisLedgerSpec holds dated facts, and what follows from them: totalKm, at, periods, history,
// maintenance and the other figures are worked out afresh at each write. The damage to a
// component is the sum of distance / life over the periods since it was installed.
//
// Its long lists are text. As lists of objects, they made a write with a year of history
// cost the API server several times as much.
type AxisLedgerSpec struct {
	// Format is the version of this layout.
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	Format int32 `json:"format"`
	// Facts is all that was said about the axis, a fact a line; "axislife history" lists them.
	// A ledger without any is read as format 1, from its other fields.
	// +optional
	// +kubebuilder:validation:MaxLength=65536
	Facts string `json:"facts,omitempty"`
	// Heard names the facts that the manifest stated when it was last seen, so that an edit is
	// told from a repeat.
	// +optional
	// +kubebuilder:validation:MaxLength=1024
	Heard string `json:"heard,omitempty"`
	// Model is the model code in the last valid spec.
	// +optional
	// +kubebuilder:validation:MaxLength=200
	Model string `json:"model,omitempty"`
	// AssetID is the one in the last spec that had any.
	// +optional
	// +kubebuilder:validation:MaxLength=60
	AssetID string `json:"assetId,omitempty"`
	// AxisLostAt is when the operator found that the ledger has no Axis.
	// +optional
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Pattern=`^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$`
	AxisLostAt *metav1.Time `json:"axisLostAt,omitempty"`
	// MovedTo is the axis that took over the history, if whoever moved it could only empty this ledger.
	// +optional
	// +kubebuilder:validation:MaxLength=320
	MovedTo string `json:"movedTo,omitempty"`
	// OpenedAt is when the ledger was begun.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Pattern=`^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$`
	OpenedAt metav1.Time `json:"openedAt"`
	// AxisUID identifies the Axis that last changed the ledger.
	// +kubebuilder:validation:MaxLength=64
	AxisUID string `json:"axisUID"`
	// AxisGeneration is that Axis's generation, so that an older spec is never charged after a
	// newer one.
	AxisGeneration int64 `json:"axisGeneration"`
	// TotalKm is the distance since the axis was first commissioned.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000000
	TotalKm float64 `json:"totalKm"`
	// At is the time of totalKm. It is absent before the first reading.
	// +optional
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Pattern=`^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$`
	At *metav1.Time `json:"at,omitempty"`
	// Undated says that totalKm was a statement without a time.
	Undated bool `json:"undated"`
	// TopKmPerHour is the highest speed in any valid spec.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000000
	TopKmPerHour float64 `json:"topKmPerHour"`
	// PlannedKmPerDay is the travel that the last valid spec plans.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000000
	PlannedKmPerDay float64 `json:"plannedKmPerDay"`
	// Periods say which rated lives, at 90 % reliability, apply from which total on. The
	// columns are fromKm, guideKm, screwKm and bearingKm; a life of 0 means no wear.
	// +kubebuilder:validation:MaxLength=32768
	Periods string `json:"periods"`
	// History is the earlier readings, thinned with age. The columns are at, totalKm and undated.
	// +kubebuilder:validation:MaxLength=32768
	History string `json:"history"`
	// Statement is what spec.observedTravel said when it was last seen.
	// +optional
	Statement *Reading `json:"statement,omitempty"`
	// Held is a reading that is not charged.
	// +optional
	Held *HeldReading `json:"held,omitempty"`
	// Counter ties the machine's counter to the total.
	// +optional
	Counter *CounterState `json:"counter,omitempty"`
	// Maintenance is the replacements and the latest greasings. The columns are at, action,
	// atKm, components, estimated and fromManifest.
	// +kubebuilder:validation:MaxLength=32768
	Maintenance string `json:"maintenance"`
	// Superseded keeps what the last corrections of the load case replaced.
	// +optional
	// +kubebuilder:validation:MaxItems=8
	// +listType=atomic
	Superseded []Rerating `json:"superseded,omitempty"`
}

// Reading is the total at a time.
type Reading struct {
	// At is the time.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Pattern=`^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$`
	At metav1.Time `json:"at"`
	// TotalKm is the total.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000000
	TotalKm float64 `json:"totalKm"`
	// Undated says that the time is only when the total was first seen.
	// +optional
	Undated bool `json:"undated,omitempty"`
}

// HeldReading is a reading that cannot be right.
type HeldReading struct {
	// Reading is what was reported.
	Reading Reading `json:"reading"`
	// Reason is why it is held.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=64
	Reason string `json:"reason"`
	// Detail gives the figures.
	// +kubebuilder:validation:MaxLength=1024
	Detail string `json:"detail"`
	// FromManifest says that it came from spec.observedTravel.
	FromManifest bool `json:"fromManifest"`
}

// Rerating is a correction of the load case.
type Rerating struct {
	// At is when it was made.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Pattern=`^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$`
	At metav1.Time `json:"at"`
	// FromKm is the total from which it applies.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000000
	FromKm float64 `json:"fromKm"`
	// ToKm is the total when it was made.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000000
	ToKm float64 `json:"toKm"`
	// Periods are those it replaced, merged down to eight, in the same columns.
	// +kubebuilder:validation:MaxLength=2048
	Periods string `json:"periods"`
}

// CounterState is what the ledger knows of a machine's counter.
type CounterState struct {
	// Source is the counter's source and address.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=400
	Source string `json:"source"`
	// Unit is its scale and unit as declared.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=64
	Unit string `json:"unit"`
	// KmPerCount is the distance that a count stands for.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000000
	KmPerCount float64 `json:"kmPerCount"`
	// Good is the last value that was charged.
	Good CounterPosition `json:"good"`
	// Km is the total at that value.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000000
	Km float64 `json:"km"`
	// SeenAt is the time of the last sample, charged or not.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Pattern=`^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$`
	SeenAt metav1.Time `json:"seenAt"`
	// Counts is what has been charged from this counter.
	Counts float64 `json:"counts"`
	// CountedKm is the distance of those counts.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000000
	CountedKm float64 `json:"countedKm"`
	// Fault is a stretch of values that is not charged.
	// +optional
	Fault *CounterFault `json:"fault,omitempty"`
	// Note is the last thing that was assumed about this counter.
	// +kubebuilder:validation:MaxLength=1024
	Note string `json:"note"`
	// Step is its last move, in counts.
	// +optional
	Step float64 `json:"step,omitempty"`
	// Coarse says that it is a 32-bit REAL that has grown too large for its steps.
	// +optional
	Coarse bool `json:"coarse,omitempty"`
}

// CounterPosition is a value of a counter.
type CounterPosition struct {
	// Value is as the machine gave it.
	Value float64 `json:"value"`
	// At is when it was last read.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Pattern=`^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$`
	At metav1.Time `json:"at"`
	// MovedAt is the earliest that it can have changed to this value.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Pattern=`^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$`
	MovedAt metav1.Time `json:"movedAt"`
}

// CounterFault is a stretch of a counter's values that is not charged.
type CounterFault struct {
	// Reason is the kind of fault.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=64
	Reason string `json:"reason"`
	// Detail gives the figures.
	// +kubebuilder:validation:MaxLength=1024
	Detail string `json:"detail"`
	// FirstValue is the first value in doubt.
	FirstValue float64 `json:"firstValue"`
	// FirstAt is when that was read.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Pattern=`^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$`
	FirstAt metav1.Time `json:"firstAt"`
	// Latest is the newest value in doubt.
	Latest CounterPosition `json:"latest"`
	// Leap is the counts up to the first value, if they were real travel.
	Leap float64 `json:"leap"`
	// Since is the counts from the first value to the latest.
	Since float64 `json:"since"`
}
