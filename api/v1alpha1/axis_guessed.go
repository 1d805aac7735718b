package v1alpha1

// GuessedFigure is a figure that a spec may leave to a guess.
// +kubebuilder:validation:Enum=position;acceleration;spans;preload
type GuessedFigure string

// The figures that can be guessed.
const (
	GuessedPosition     GuessedFigure = "position"
	GuessedAcceleration GuessedFigure = "acceleration"
	GuessedSpans        GuessedFigure = "spans"
	GuessedPreload      GuessedFigure = "preload"
)

// Guesses are what was taken for the figures in spec.guessed that the spec does not give.
type Guesses struct {
	// Figures names them.
	// +kubebuilder:validation:MaxItems=4
	// +listType=atomic
	Figures []GuessedFigure `json:"figures"`
	// Likely are the values that the figures in status follow.
	Likely Guess `json:"likely"`
	// Mildest are the values that would leave the most life.
	Mildest Guess `json:"mildest"`
	// Worst are the values behind worstPercent.
	Worst Guess `json:"worst"`
}

// Guess is one way to fill in the figures, and what follows from it.
type Guess struct {
	// PositionMm is the centre of gravity of the first mass whose position is guessed.
	// +optional
	PositionMm *Vector `json:"positionMm,omitempty"`
	// AccelerationMPerS2 is the acceleration.
	// +optional
	AccelerationMPerS2 float64 `json:"accelerationMPerS2,omitempty"`
	// BlockSpanMm is the span of the blocks on a rail.
	// +optional
	BlockSpanMm float64 `json:"blockSpanMm,omitempty"`
	// RailSpanMm is the span of the rails.
	// +optional
	RailSpanMm float64 `json:"railSpanMm,omitempty"`
	// PreloadPercent is the preload of a block, as a share of its dynamic rating.
	// +optional
	PreloadPercent float64 `json:"preloadPercent,omitempty"`
	// RatedLifeKm is the life with these values.
	// +optional
	RatedLifeKm *float64 `json:"ratedLifeKm,omitempty"`
	// StaticSafetyFactor is the safety factor with these values.
	// +optional
	StaticSafetyFactor *float64 `json:"staticSafetyFactor,omitempty"`
}
