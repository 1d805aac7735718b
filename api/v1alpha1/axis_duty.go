package v1alpha1

// DutyCycle is a plain stroke out and back, a list of moves, or a spectrum.
// +kubebuilder:validation:XValidation:rule="[has(self.strokeMm), has(self.moves), has(self.spectrum)].filter(given, given).size() <= 1",message="give either strokeMm or moves, or else a spectrum"
// +kubebuilder:validation:XValidation:rule="!has(self.spectrum) || !has(self.speedMmPerS) && !has(self.accelerationMPerS2) && !has(self.decelerationMPerS2)",message="a spectrum has its own speeds and accelerations; remove the others"
type DutyCycle struct {
	// StrokeMm is the distance run each way.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	StrokeMm float64 `json:"strokeMm,omitempty"`
	// SpeedMmPerS is the commanded speed. A short stroke may not reach it.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=100000
	SpeedMmPerS float64 `json:"speedMmPerS,omitempty"`
	// AccelerationMPerS2 is in m/s²: reaching 500 mm/s in 0.2 s is 2.5.
	// +optional
	// +kubebuilder:validation:Minimum=0.00001
	// +kubebuilder:validation:Maximum=1000
	AccelerationMPerS2 float64 `json:"accelerationMPerS2,omitempty"`
	// DecelerationMPerS2 defaults to the acceleration.
	// +optional
	// +kubebuilder:validation:Minimum=0.00001
	// +kubebuilder:validation:Maximum=1000
	DecelerationMPerS2 float64 `json:"decelerationMPerS2,omitempty"`
	// Moves is a closed cycle: the first move starts where the last one ends.
	// +optional
	// +kubebuilder:validation:MinItems=2
	// +kubebuilder:validation:MaxItems=32
	// +listType=atomic
	Moves []Move `json:"moves,omitempty"`
	// Spectrum is the duty as shares of time. "axislife trace" makes one from a drive's recording.
	// +optional
	Spectrum *Spectrum `json:"spectrum,omitempty"`
	// CyclesPerMinute counts round trips, or runs through all the moves. With moves,
	// the default is that one cycle follows the other without a pause. With a spectrum it only
	// says how far one cycle of a parts counter goes; the default is two runs.
	// +optional
	// +kubebuilder:validation:Minimum=0.000000001
	// +kubebuilder:validation:Maximum=100000
	CyclesPerMinute float64 `json:"cyclesPerMinute,omitempty"`
	// HoursPerDay is the time of operation on a working day. The default is 24.
	// +optional
	// +kubebuilder:validation:Minimum=0.0001
	// +kubebuilder:validation:Maximum=24
	HoursPerDay float64 `json:"hoursPerDay,omitempty"`
	// DaysPerWeek is the number of working days. The default is 7.
	// +optional
	// +kubebuilder:validation:Minimum=0.0001
	// +kubebuilder:validation:Maximum=7
	DaysPerWeek float64 `json:"daysPerWeek,omitempty"`
}

// Move is one run to a position, and the rest that follows it.
//
// A mass or force that some move names applies only in the moves that name it.
// The others apply in every move that their "during" allows.
type Move struct {
	// Name labels the move on the calculation sheet.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	Name string `json:"name,omitempty"`
	// ToMm is the target position, counted forward from any fixed point.
	// +kubebuilder:validation:Minimum=-1000000
	// +kubebuilder:validation:Maximum=1000000
	ToMm float64 `json:"toMm"`
	// SpeedMmPerS defaults to that of the duty cycle.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=100000
	SpeedMmPerS float64 `json:"speedMmPerS,omitempty"`
	// AccelerationMPerS2 defaults to that of the duty cycle.
	// +optional
	// +kubebuilder:validation:Minimum=0.00001
	// +kubebuilder:validation:Maximum=1000
	AccelerationMPerS2 float64 `json:"accelerationMPerS2,omitempty"`
	// DecelerationMPerS2 defaults to the move's own acceleration, then to the duty cycle's.
	// +optional
	// +kubebuilder:validation:Minimum=0.00001
	// +kubebuilder:validation:Maximum=1000
	DecelerationMPerS2 float64 `json:"decelerationMPerS2,omitempty"`
	// DwellS is the rest at the target, with the move's masses and forces still on.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=1000000
	DwellS float64 `json:"dwellS,omitempty"`
	// Masses names the masses that are carried in this move, but not in all.
	// +kubebuilder:validation:items:MinLength=1
	// +kubebuilder:validation:items:MaxLength=63
	// +optional
	// +kubebuilder:validation:MaxItems=32
	// +listType=atomic
	Masses []string `json:"masses,omitempty"`
	// Forces names the forces that act in this move, but not in all.
	// +kubebuilder:validation:items:MinLength=1
	// +kubebuilder:validation:items:MaxLength=63
	// +optional
	// +kubebuilder:validation:MaxItems=32
	// +listType=atomic
	Forces []string `json:"forces,omitempty"`
}

// Spectrum is a duty as a table of shares of the time of operation, in no order.
type Spectrum struct {
	// Source says where the table is from.
	// +optional
	// +kubebuilder:validation:MaxLength=200
	Source string `json:"source,omitempty"`
	// Measured says that its speeds and accelerations are from a recording.
	// +optional
	Measured bool `json:"measured,omitempty"`
	// StrokeMm is the distance from the lowest position to the highest.
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	StrokeMm float64 `json:"strokeMm"`
	// RunMm is the mean distance between reversals. The default is the stroke.
	// +optional
	// +kubebuilder:validation:Minimum=0.001
	// +kubebuilder:validation:Maximum=1000000
	RunMm float64 `json:"runMm,omitempty"`
	// Shares add up to at most 100 %; the rest of the time is a standstill. If all travel
	// goes one way, each is run half forward and half back, with its acceleration mirrored.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=64
	// +listType=atomic
	Shares []Share `json:"shares"`
}

// Share is one state of motion.
type Share struct {
	// TimePercent is its share of the time of operation. 0 marks a peak, which counts only
	// for the safety factor and the limits.
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	TimePercent float64 `json:"timePercent"`
	// SpeedMmPerS is its mean speed: positive forward, and 0 at rest.
	// +kubebuilder:validation:Minimum=-100000
	// +kubebuilder:validation:Maximum=100000
	SpeedMmPerS float64 `json:"speedMmPerS"`
	// AccelerationMPerS2 is positive forward, so braking a forward move is negative.
	// +optional
	// +kubebuilder:validation:Minimum=-1000
	// +kubebuilder:validation:Maximum=1000
	AccelerationMPerS2 float64 `json:"accelerationMPerS2,omitempty"`
	// ThrustN is what the screw and its bearing carry, positive forward. The default follows from
	// the load case, as the guide's load always does.
	// +optional
	// +kubebuilder:validation:Minimum=-100000000
	// +kubebuilder:validation:Maximum=100000000
	ThrustN *float64 `json:"thrustN,omitempty"`
}
