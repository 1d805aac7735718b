package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// ObservedTravel is a reading, or a counter to take readings from.
// +kubebuilder:validation:XValidation:rule="[has(self.totalKm), has(self.totalHours), has(self.totalCycles), has(self.counter)].exists_one(given, given)",message="give either totalKm, totalHours, totalCycles or counter"
// +kubebuilder:validation:XValidation:rule="!has(self.at) || !has(self.counter)",message="at is the time of totalKm, totalHours or totalCycles; a counter has none"
type ObservedTravel struct {
	// TotalKm is the distance in both directions since the axis was first commissioned.
	// It does not restart when a part is replaced. Lowering it corrects what the manifest said
	// before, but never a reading from another source.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	TotalKm *float64 `json:"totalKm,omitempty"`
	// TotalHours is what the machine's hour meter shows. Each step of it is priced at
	// the duty cycle of its time, so the travel is an estimate.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=10000000
	TotalHours *float64 `json:"totalHours,omitempty"`
	// TotalCycles is what a parts counter shows, in cycles of the duty cycle. It is priced likewise.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000000
	TotalCycles *float64 `json:"totalCycles,omitempty"`
	// At is when the total was read, as in "2026-03-01T06:00:00Z". A dated reading that does
	// not fit the others raises a question. Without it, the total is dated when the
	// operator first sees it.
	// +optional
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Pattern=`^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$`
	At *metav1.Time `json:"at,omitempty"`
	// Counter takes readings from a machine.
	// +optional
	Counter *Counter `json:"counter,omitempty"`
}

// Standstill is a time in which an axis does not run. Travel that a meter shows counts all the same.
// +kubebuilder:validation:XValidation:rule="self.until > self.from",message="until must be later than from"
type Standstill struct {
	// From is when it stops, as in "2026-08-03T00:00:00Z".
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Pattern=`^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$`
	From metav1.Time `json:"from"`
	// Until is when it runs again. It may be in the future.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Pattern=`^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$`
	Until metav1.Time `json:"until"`
}

// CounterUnit is what a counter counts.
// +kubebuilder:validation:Enum=mm;m;km;revolutions;cycles;hours;minutes;seconds
type CounterUnit string

// The units of a counter.
const (
	Millimetres CounterUnit = "mm"
	Metres      CounterUnit = "m"
	Kilometres  CounterUnit = "km"
	Revolutions CounterUnit = "revolutions"
	Cycles      CounterUnit = "cycles"
	Hours       CounterUnit = "hours"
	Minutes     CounterUnit = "minutes"
	Seconds     CounterUnit = "seconds"
)

// Counter is a value in a machine that only grows as the axis runs. A position is no counter.
type Counter struct {
	// Source names an entry in the operator's sources file.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=63
	Source string `json:"source"`
	// Address picks the value within the source: an OPC UA node ("ns=2;s=Lift.Odometer"),
	// an MQTT topic with an optional JSON field ("line1/cell#values[id=Lift].v"), a Sparkplug
	// metric ("plant/cell-1/lift#Odometer"), a field of an HTTP source's JSON ("axes.lift.m"),
	// a Modbus register with optional unit, type and word order ("holding:0x8402?type=uint32"),
	// or the value of a Prometheus source's label.
	// +kubebuilder:validation:MinLength=1
	// +kubebuilder:validation:MaxLength=256
	Address string `json:"address"`
	// Unit is mm, m, km, revolutions (of the screw), cycles (of the duty cycle), or hours,
	// minutes or seconds of running. Time is priced at the duty cycle, so its travel is an estimate.
	Unit CounterUnit `json:"unit"`
	// Scale is the number of units in one count. The default is 1; for a counter in
	// tenths of a metre, it is 0.1 with the unit m.
	// +optional
	// +kubebuilder:validation:Minimum=0.000000001
	// +kubebuilder:validation:Maximum=1000000000
	Scale float64 `json:"scale,omitempty"`
	// WrapsAt is the count at which the counter reads 0 again: 65536 for 16 bits.
	// +optional
	// +kubebuilder:validation:Minimum=2
	// +kubebuilder:validation:Maximum=1000000000000000
	WrapsAt float64 `json:"wrapsAt,omitempty"`
}

// Component is a part with a life of its own.
// +kubebuilder:validation:Enum=Guide;Screw;Bearing
type Component string

// The components.
const (
	Guide   Component = "Guide"
	Screw   Component = "Screw"
	Bearing Component = "Bearing"
)

// Action is a kind of maintenance.
// +kubebuilder:validation:Enum=Replaced;Lubricated
type Action string

// The kinds of maintenance.
const (
	Replaced   Action = "Replaced"
	Lubricated Action = "Lubricated"
)

// Maintenance is a replacement or a greasing.
// +kubebuilder:validation:XValidation:rule="self.action == 'Replaced' || !has(self.components)",message="components are for the action Replaced only"
// +kubebuilder:validation:XValidation:rule="self.action == 'Replaced' || !has(self.usedPercent) && !has(self.failed)",message="usedPercent and failed are for the action Replaced only"
type Maintenance struct {
	// Action is Replaced, which restarts the life of components, or Lubricated, which
	// restarts the grease interval. Replacing all components does both.
	Action Action `json:"action"`
	// At is when the work was done, as in "2026-02-20T00:00:00Z". Work in the future
	// counts once its time has come.
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:Pattern=`^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$`
	At metav1.Time `json:"at"`
	// AtKm is the axis's total at that time. The default is estimated from the readings.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000000
	AtKm *float64 `json:"atKm,omitempty"`
	// Components are those that were replaced. The default is all.
	// +optional
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=3
	// +listType=atomic
	Components []Component `json:"components,omitempty"`
	// UsedPercent is the share of their life that the fitted parts had used elsewhere. The
	// default is 0, for new ones.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	UsedPercent float64 `json:"usedPercent,omitempty"`
	// Failed says that the old parts broke. The history keeps the share of life that they reached.
	// +optional
	Failed bool `json:"failed,omitempty"`
	// By is who did the work.
	// +optional
	// +kubebuilder:validation:MaxLength=60
	By string `json:"by,omitempty"`
	// Note is why, or anything else worth keeping.
	// +optional
	// +kubebuilder:validation:MaxLength=200
	Note string `json:"note,omitempty"`
}
