package calc

import (
	"cmp"
	"math"
)

// Axis is everything that the calculation needs to know.
type Axis struct {
	Mounting           Mounting
	Cycle              Cycle
	LoadFactor         float64 // fw; 0 is the top of LoadFactorBand for the peak speed
	SlidingResistanceN float64 // rolling and seal resistance of one block
	Guide              Guide
	Screw              *Screw  // nil if the drive is not assessed
	Bearing            *Rating // the screw's fixed-side bearing, or nil
}

// Result is the outcome of [Axis.Evaluate]. Every figure is finite.
type Result struct {
	Phases          []Phase
	StrokeMm        float64 // from the lowest position to the highest
	CycleMm         float64 // distance run in one cycle
	CycleSeconds    float64
	PeakSpeedMmPerS float64
	LoadFactor      float64

	Guide      Part   // the largest load and the largest mean of any point
	Blocks     []Part // in the order of Layout.Block
	WorstBlock int    // the block with the shortest life
	WorstPoint int    // index, in the order of Guide.Distribute, of the largest mean
	Moments    Moments

	MaxThrustN float64
	Screw      Part // zero without a screw
	Bearing    Part // zero without a bearing

	StaticSafetyFactor float64 // the lowest of the components
	RatedLifeKm        float64 // the shortest of the components
}

// KmPerHour returns the distance run in an hour of operation.
func (r *Result) KmPerHour(cyclesPerMinute float64) float64 {
	return r.CycleMm * cyclesPerMinute * 60 / 1e6
}

// Evaluate computes the loads, safety factors and lives of the axis. It returns
// an error if a figure is missing, not finite or out of range.
func (a *Axis) Evaluate() (Result, error) {
	if err := a.validate(); err != nil {
		return Result{}, err
	}
	r := Result{Phases: a.Cycle.phases()}
	low, high := a.Cycle.Extent()
	r.StrokeMm = high - low
	for i := range r.Phases {
		p := &r.Phases[i]
		r.CycleMm += p.DistanceMm
		r.CycleSeconds += p.Seconds
		r.PeakSpeedMmPerS = max(r.PeakSpeedMmPerS, p.StartMmPerS, p.EndMmPerS)
	}
	_, top := LoadFactorBand(r.PeakSpeedMmPerS)
	r.LoadFactor = cmp.Or(a.LoadFactor, top)

	a.rateGuide(&r)
	r.StaticSafetyFactor, r.RatedLifeKm = r.Guide.StaticSafetyFactor, r.Guide.RatedLifeKm
	a.rateDrive(&r)
	return r, nil
}

// sample is a place within a phase, and the share of the phase that it stands for.
type sample struct{ at, weight float64 }

var (
	steadySamples = []sample{{0, 1}}
	// A load that shifts along the stroke is integrated by Simpson's rule,
	// whose nodes include the two ends, where it peaks.
	shiftingSamples = simpson(32)
)

func simpson(steps int) []sample {
	samples := make([]sample, steps+1)
	for i := range samples {
		weight := float64(2 + 2*(i%2))
		if i == 0 || i == steps {
			weight = 1
		}
		samples[i] = sample{float64(i) / float64(steps), weight / float64(3*steps)}
	}
	return samples
}

func (a *Axis) rateGuide(r *Result) {
	g, gravity := &a.Guide, a.Mounting.Gravity()
	samples := steadySamples
	if g.Layout.RailsMove {
		samples = shiftingSamples
	}
	type tally struct{ maxN, fatigue float64 }
	points := g.Distribute(make([]PointLoad, 0, 8), Load{})
	tallies := make([]tally, len(points))
	var peak Vector
	for i := range r.Phases {
		p := &r.Phases[i]
		for _, s := range samples {
			load := a.loadAt(gravity, p, s.at)
			m := load.MomentNmm
			peak = Vector{max(peak.Along, math.Abs(m.Along)), max(peak.Across, math.Abs(m.Across)), max(peak.Normal, math.Abs(m.Normal))}
			points = g.Distribute(points[:0], load)
			share := s.weight * p.DistanceMm / r.CycleMm
			for j := range points {
				t := &tallies[j]
				t.maxN = max(t.maxN, points[j].StaticN)
				t.fatigue += g.Element.power(points[j].DynamicN) * share
			}
		}
	}
	r.Moments = g.Layout.carriedMoments(peak)

	// Until they are rated below, the blocks hold their fatigue sum as MeanLoadN.
	r.Blocks = make([]Part, g.Layout.Blocks())
	var maxN float64
	for j, t := range tallies {
		b := &r.Blocks[points[j].Block]
		b.MaxLoadN, b.MeanLoadN = max(b.MaxLoadN, t.maxN), max(b.MeanLoadN, t.fatigue)
		maxN = max(maxN, t.maxN)
		if t.fatigue > tallies[r.WorstPoint].fatigue {
			r.WorstPoint = j
		}
	}
	r.WorstBlock = points[r.WorstPoint].Block
	rating, basisKm := g.times(g.RatingFactor()), cmp.Or(g.BasisKm, g.Element.BasisKm())
	for i, b := range r.Blocks {
		r.Blocks[i] = rating.part(g.Element, basisKm, r.LoadFactor, b.MaxLoadN, g.Element.root(b.MeanLoadN))
	}
	r.Guide = rating.part(g.Element, basisKm, r.LoadFactor, maxN, r.Blocks[r.WorstBlock].MeanLoadN)
}

// rateDrive rates screw and bearing. They carry the two directions of thrust
// on different flanks, so each direction has its own mean and the larger counts.
func (a *Axis) rateDrive(r *Result) {
	gravity := a.Mounting.Gravity()
	var forward, back float64
	for i := range r.Phases {
		p := &r.Phases[i]
		thrust := a.ThrustN(p, a.loadAt(gravity, p, 0))
		r.MaxThrustN = max(r.MaxThrustN, math.Abs(thrust))
		forward += Ball.power(positive(thrust)) * p.DistanceMm
		back += Ball.power(positive(-thrust)) * p.DistanceMm
	}
	if a.Screw == nil {
		return
	}
	meanN := Ball.root(max(forward, back) / r.CycleMm)
	rate := func(rating Rating) Part {
		part := rating.part(Ball, a.Screw.LeadMm, r.LoadFactor, r.MaxThrustN, meanN)
		r.StaticSafetyFactor = min(r.StaticSafetyFactor, part.StaticSafetyFactor)
		r.RatedLifeKm = min(r.RatedLifeKm, part.RatedLifeKm)
		return part
	}
	r.Screw = rate(a.Screw.Rating)
	if a.Bearing != nil {
		r.Bearing = rate(*a.Bearing)
	}
}
