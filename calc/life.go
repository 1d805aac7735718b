package calc

import "math"

// Unlimited stands for the life or safety factor of a part with no load.
// Results saturate here, so that none is infinite.
const Unlimited = 1e15

// Element is what rolls in a guide. It sets the exponent of the life law.
type Element uint8

// The rolling elements.
const (
	Ball    Element = iota
	Roller          // SRG, SRN, SRW
	OilFree         // SR-MS: the life is that of the dry lubricant film
)

func (e Element) String() string { return [...]string{"Ball", "Roller", "OilFree"}[e] }

// Exponent returns p in L ∝ (C/P)^p: 3, 10/3 or 1.57.
func (e Element) Exponent() float64 { return [...]float64{3, 10.0 / 3, 1.57}[e] }

// BasisKm returns the distance at which THK states the dynamic rating.
func (e Element) BasisKm() float64 { return [...]float64{50, 100, 50}[e] }

func (e Element) power(x float64) float64 {
	if e == Ball {
		return x * x * x
	}
	return math.Pow(x, e.Exponent())
}

func (e Element) root(x float64) float64 {
	if e == Ball {
		return math.Cbrt(x)
	}
	return math.Pow(x, 1/e.Exponent())
}

// Part is the outcome for one component.
type Part struct {
	MaxLoadN           float64
	MeanLoadN          float64 // (Σ Pᵖ·s / Σ s)^(1/p) over the whole cycle
	StaticSafetyFactor float64 // C0 / MaxLoadN
	RatedLifeKm        float64 // (C / (fw·MeanLoadN))ᵖ × basis; 90 % of parts reach it
}

// Rating is a pair of basic load ratings.
type Rating struct {
	DynamicN float64 // C, or Ca
	StaticN  float64 // C0, C0a, or a bearing's P0a
}

func (r Rating) times(k float64) Rating { return Rating{r.DynamicN * k, r.StaticN * k} }

func (r Rating) part(e Element, basisKm, loadFactor, maxN, meanN float64) Part {
	return Part{
		MaxLoadN:           maxN,
		MeanLoadN:          meanN,
		StaticSafetyFactor: min(Unlimited, r.StaticN/maxN),
		RatedLifeKm:        min(Unlimited, e.power(r.DynamicN/(loadFactor*meanN))*basisKm),
	}
}

// LoadFactorBand returns THK's range of the load factor fw for a peak speed.
func LoadFactorBand(speedMmPerS float64) (low, high float64) {
	switch {
	case speedMmPerS <= 250:
		return 1, 1.2
	case speedMmPerS <= 1000:
		return 1.2, 1.5
	case speedMmPerS <= 2000:
		return 1.5, 2
	default:
		return 2, 3.5
	}
}

// SafetyFactorBand returns THK's range for the least static safety factor.
func SafetyFactorBand(machineTool, impact bool) (low, high float64) {
	switch {
	case machineTool && impact:
		return 2.5, 7
	case machineTool:
		return 1, 4
	case impact:
		return 2, 5
	default:
		return 1, 3.5
	}
}

// ReliabilityFactor returns a1 = (ln R / ln 0.9)^(2/3), by which a rated life
// shrinks when more than 90 % of parts must reach it: 0.62 at 95 %, 0.21 at
// 99 %. The percentage is held to the range 90 to 99.99.
func ReliabilityFactor(percent float64) float64 {
	if percent > 90 {
		return math.Pow(math.Log(min(percent, 99.99)/100)/math.Log(0.9), 2.0/3)
	}
	return 1
}
