package calc

import (
	"cmp"
	"math"
)

// Guide is a set of identical blocks and their arrangement.
type Guide struct {
	Rating            // of one block, in the radial direction
	Element           Element
	BasisKm           float64 // distance at which DynamicN is stated; 0 is Element.BasisKm
	Factors           MomentFactors
	Directions        Directions
	HardnessFactor    float64 // fH; 0 is 1
	TemperatureFactor float64 // fT; 0 is 1
	Layout            Layout
	PreloadN          float64 // of one block; see [Preloaded]
	// Permissible is nil, unless the guide is a [PermissibleGuide].
	Permissible *Permissible
}

// MomentFactors turn a moment in N·mm into an equivalent load in N. KA and KB
// are for the blocks of one rail together, KC for one block. The reverse factors
// apply where the moment lifts the block; 0 means the same as radial.
type MomentFactors struct {
	KA, KB, KC           float64
	KAReverse, KCReverse float64
}

// Moments are magnitudes in N·m.
type Moments struct {
	PitchNm float64 // MA
	YawNm   float64 // MB
	RollNm  float64 // MC
}

// Directions says how a block's ratings depend on the direction of the load.
// The zero value is a block that is rated equally in all four.
type Directions struct {
	ReverseDynamic, ReverseStatic float64 // CL/C and C0L/C0
	LateralDynamic, LateralStatic float64 // CT/C and C0T/C0
	// YRadial and YReverse weigh a lateral load that comes with a radial or a
	// reverse radial one. A YRadial of 0 judges the two separately, as THK
	// asks for radial-type series.
	YRadial, YReverse float64
}

// Equivalent returns the radial loads that do the same harm, statically and in
// fatigue, as a radial (negative: reverse radial) and a lateral load together.
func (d *Directions) Equivalent(radialN, lateralN float64) (staticN, dynamicN float64) {
	lateralN = math.Abs(lateralN)
	if d.ReverseStatic == 0 {
		sum := math.Abs(radialN) + lateralN
		return sum, sum
	}
	staticN = radialN + d.YRadial*lateralN
	dynamicN = staticN
	if radialN < 0 {
		lifted := d.YReverse*lateralN - radialN
		staticN, dynamicN = lifted/d.ReverseStatic, lifted/d.ReverseDynamic
	}
	return max(staticN, lateralN/d.LateralStatic), max(dynamicN, lateralN/d.LateralDynamic)
}

// RatingFactor returns fH·fT·fc, which multiplies both ratings. The oil-free
// law has no such factors.
func (g *Guide) RatingFactor() float64 {
	if g.Element == OilFree {
		return 1
	}
	return cmp.Or(g.HardnessFactor, 1) * cmp.Or(g.TemperatureFactor, 1) * g.Layout.ContactFactor()
}

// PointLoad is the load at one place that can wear out: a block, a corner of a
// block that carries a moment, or the end of a groove of a unit.
type PointLoad struct {
	Block    int
	End      int8 // +1 front, -1 rear, 0 the whole length
	Side     int8 // the sign of Across, or 0 for the whole width
	Row      int8 // on a unit, +1 takes radial and -1 reverse radial load
	RadialN  float64
	LateralN float64
	StaticN  float64 // equivalent radial load for the safety factor
	DynamicN float64 // equivalent radial load for the life
}

// Distribute appends the share of a load at each point of the guide to dst.
// The points come in the same order for every load.
func (g *Guide) Distribute(dst []PointLoad, load Load) []PointLoad {
	if g.Permissible != nil {
		return append(dst, g.Permissible.point(load))
	}
	if g.Layout.Unit {
		return g.onGrooves(dst, load)
	}
	return g.onBlocks(dst, load)
}

var (
	both    = []int8{1, -1}
	neither = []int8{0}
)

// onGrooves loads the eight groove ends of a unit. A groove takes load in one
// radial and one lateral direction only, so a load the other way counts as zero.
func (g *Guide) onGrooves(dst []PointLoad, load Load) []PointLoad {
	n, k := float64(g.Layout.BlocksPerRail), &g.Factors
	f, m := load.ForceN, load.MomentNmm
	for _, end := range both {
		block := max(0, int(end)) * (g.Layout.BlocksPerRail - 1)
		lateral := f.Across/n + float64(end)*k.KB*m.Normal
		for _, side := range both {
			radial := -f.Normal/n + float64(end)*k.KA*m.Across - float64(side)*k.KC*m.Along/n
			for _, row := range both {
				sum := positive(float64(row)*radial) + positive(float64(side)*lateral)
				dst = append(dst, PointLoad{block, end, side, row, radial, lateral, sum, sum})
			}
		}
	}
	return dst
}

// onBlocks shares a load among the blocks of a rigid table:
//
//	radial = −Fz/N + My·x/Σx² − Mx·y/Σy²    lateral = Fy/N + Mz·x/Σx²
//
// Where a sum is zero, that moment goes to the block's corners by its factors.
func (g *Guide) onBlocks(dst []PointLoad, load Load) []PointLoad {
	l, k := &g.Layout, &g.Factors
	n, rails := float64(l.Blocks()), float64(l.Rails)
	f, m := load.ForceN, load.MomentNmm
	sumX, sumY := l.SumsOfSquares()
	sides := neither
	if sumY == 0 {
		sides = both
	}
	for i := range l.Blocks() {
		at := l.Block(i)
		for _, end := range l.loadedEnds(i) {
			radial, lateral := -f.Normal/n, f.Across/n
			if sumX > 0 {
				radial += m.Across * at.Along / sumX
				lateral += m.Normal * at.Along / sumX
			} else {
				radial += byDirection(float64(end)*m.Across/rails, k.KA, k.KAReverse)
				lateral += float64(end) * m.Normal / rails * k.KB
			}
			for _, side := range sides {
				p := PointLoad{Block: i, End: end, Side: side, RadialN: radial, LateralN: lateral}
				if sumY > 0 {
					p.RadialN -= m.Along * at.Across / sumY
				} else {
					p.RadialN += byDirection(-float64(side)*m.Along/n, k.KC, k.KCReverse)
				}
				p.StaticN, p.DynamicN = g.Directions.Equivalent(p.RadialN, p.LateralN)
				dst = append(dst, p)
			}
		}
	}
	return dst
}

// loadedEnds returns the ends of block i at which a pitch or yaw moment peaks.
func (l *Layout) loadedEnds(i int) []int8 {
	switch place := i % l.BlocksPerRail; {
	case l.BlocksPerRail == 1:
		return both
	case l.BlockSpanMm > 0:
		return neither
	case place == 0:
		return both[1:]
	case place == l.BlocksPerRail-1:
		return both[:1]
	default:
		return neither
	}
}

// carriedMoments returns the moments that the blocks take themselves, in the
// terms of the catalogue's permissible moments: pitch and yaw for one rail,
// roll for one block, or for all the blocks of a unit.
func (l *Layout) carriedMoments(peakNmm Vector) Moments {
	var m Moments
	sumX, sumY := l.SumsOfSquares()
	if sumX == 0 {
		m.PitchNm = peakNmm.Across / 1000 / float64(l.Rails)
		m.YawNm = peakNmm.Normal / 1000 / float64(l.Rails)
	}
	if sumY == 0 {
		m.RollNm = peakNmm.Along / 1000
		if !l.Unit {
			m.RollNm /= float64(l.Blocks())
		}
	}
	return m
}

func byDirection(moment, radial, reverse float64) float64 {
	if moment < 0 {
		return moment * cmp.Or(reverse, radial)
	}
	return moment * radial
}

func positive(x float64) float64 {
	if x > 0 {
		return x
	}
	return 0
}
