package calc

import (
	"fmt"
	"math"
	"testing"
)

func fourBlocks(rating Rating, blockSpanMm, railSpanMm float64) Guide {
	return Guide{Rating: rating, Layout: Layout{Rails: 2, BlocksPerRail: 2, BlockSpanMm: blockSpanMm, RailSpanMm: railSpanMm}}
}

// thkOrder maps THK's block numbers 1 to 4, which run round the table, to ours.
var thkOrder = [4]int{0, 1, 3, 2}

func TestHSR35LAExample(t *testing.T) {
	// THK's acceleration to the left, with 10 m/s², loads block 2 most.
	r := evaluate(t, &Axis{
		LoadFactor: 1.5, Guide: fourBlocks(Rating{65000, 91700}, 600, 400),
		Cycle: RoundTrip(Move{ToMm: 1450, SpeedMmPerS: 500, AccelerationMPerS2: 10, DecelerationMPerS2: 3.333, Masses: []Mass{
			{Kg: 800, AtMm: Vector{120, -50, 350}}, {Kg: 500, AtMm: Vector{Normal: 200}},
		}}),
	})
	near(t, "safety factor", r.StaticSafetyFactor, 11.5, 0.01)
	for i, want := range []float64{160000, 44800, 93200, 519700} {
		near(t, fmt.Sprint("life of block ", i+1), r.Blocks[thkOrder[i]].RatedLifeKm, want, 0.01)
	}
	near(t, "worst block", float64(r.WorstBlock), 1, 0)
}

func TestHSR25CAExample(t *testing.T) {
	table := []Mass{{Kg: 200, AtMm: Vector{Across: 50, Normal: 150}}, {Kg: 100, AtMm: Vector{Across: 50, Normal: 250}}}
	cycle := RoundTrip(Move{ToMm: 1000, SpeedMmPerS: 1, AccelerationMPerS2: 0.001, DecelerationMPerS2: 0.001, Masses: table})
	cycle[0].Masses = []Mass{table[0], table[1], {Kg: 100, AtMm: Vector{Across: 80, Normal: 280}}}
	// The example gives a load of 1355.6 N radial and 375.7 N lateral on the way up.
	r := evaluate(t, &Axis{Mounting: vertical, LoadFactor: 1.2, Cycle: cycle, Guide: fourBlocks(Rating{27600, 36400}, 300, 200)})
	nearPart(t, "guide", r.Guide, Part{1731.3, 1495.1, 21.0, 182000})
}

func loadOf(a *Axis, accelerationMPerS2 float64, m Move) Load {
	a.Cycle = Cycle{m}
	return a.LoadAt(&Phase{AccelerationMPerS2: accelerationMPerS2}, 0)
}

func TestCornerLoadExamples(t *testing.T) {
	for name, c := range map[string]struct {
		blocks  int
		factors MomentFactors
		mass    Mass
		want    [4]float64 // front and loaded side, front and far side, rear and loaded side, rear and far side
	}{
		"SSR20XV": {1, MomentFactors{KA: 0.275, KAReverse: 0.137, KC: 0.129, KCReverse: 0.0644}, Mass{Kg: 10, AtMm: Vector{200, 100, 0}}, [4]float64{6752, 4857, -1323, -3218}},
		"SVS25R":  {2, MomentFactors{KA: 0.0188, KAReverse: 0.0158, KC: 0.0814, KCReverse: 0.0684}, Mass{Kg: 5, AtMm: Vector{200, 150, 0}}, [4]float64{507.9, -42.6, 168.8, -381.7}},
	} {
		a := &Axis{Guide: Guide{Factors: c.factors, Layout: Layout{Rails: 1, BlocksPerRail: c.blocks}}}
		points := a.Guide.Distribute(nil, loadOf(a, 0, Move{Masses: []Mass{c.mass}}))
		near(t, name+" corners", float64(len(points)), 4, 0)
		for _, p := range points {
			near(t, fmt.Sprintf("%s end %d side %d", name, p.End, p.Side), p.RadialN, c.want[(1-p.End)+(1-p.Side)/2], 0.01)
		}
	}
}

// The catalogue gives closed formulas for ten cases. Each is written out here
// for blocks 1 to 4, with sx and sy the signs of the block's terms. THK's arrows
// for lateral loads differ from figure to figure, so magnitudes are compared.
func TestTenLoadCases(t *testing.T) {
	const l0, l1, l2, l3, h, kg, acc, f = 600.0, 400.0, 120.0, 50.0, 200.0, 80.0, 3.0, 900.0
	const mg = kg * StandardGravity
	sin, cos := math.Sincos(25 * math.Pi / 180)
	mass := func(at Vector) Move { return Move{Masses: []Mass{{Kg: kg, AtMm: at}}} }
	force := func(n, at Vector) Move { return Move{Forces: []Force{{N: n, AtMm: at}}} }
	type formula func(sx, sy float64) (radial, lateral float64)
	for _, c := range []struct {
		name         string
		mounting     Mounting
		acceleration float64
		move         Move
		want         formula
	}{
		{"1 horizontal", Mounting{}, 0, mass(Vector{-l2, l3, h}), func(sx, sy float64) (float64, float64) {
			return mg/4 + sx*mg*l2/(2*l0) + sy*mg*l3/(2*l1), 0
		}},
		{"2 overhung", Mounting{}, 0, mass(Vector{-700, -500, h}), func(sx, sy float64) (float64, float64) {
			return mg/4 + sx*mg*700/(2*l0) - sy*mg*500/(2*l1), 0
		}},
		{"3 vertical", vertical, 0, mass(Vector{0, l3, -l2}), func(sx, _ float64) (float64, float64) {
			return -sx * mg * l2 / (2 * l0), mg * l3 / (2 * l0)
		}},
		{"4 wall", Mounting{RollDeg: 90}, 0, mass(Vector{-l2, 0, l3}), func(sx, sy float64) (float64, float64) {
			return -sy * mg * l3 / (2 * l1), mg/4 + sx*mg*l2/(2*l0)
		}},
		{"6 rolled", Mounting{RollDeg: 25}, 0, mass(Vector{-l2, l3, h}), func(sx, sy float64) (float64, float64) {
			return mg*cos/4 + sx*mg*cos*l2/(2*l0) + sy*mg*cos*l3/(2*l1) - sy*mg*sin*h/(2*l1), mg*sin/4 + sx*mg*sin*l2/(2*l0)
		}},
		{"7 pitched", Mounting{PitchDeg: 25}, 0, mass(Vector{-l2, l3, h}), func(sx, sy float64) (float64, float64) {
			return mg*cos/4 + sx*mg*cos*l2/(2*l0) + sy*mg*cos*l3/(2*l1) + sx*mg*sin*h/(2*l0), mg * sin * l3 / (2 * l0)
		}},
		{"8 horizontal with inertia", Mounting{}, -acc, mass(Vector{0, l3, l2}), func(sx, sy float64) (float64, float64) {
			// THK offsets the drive, not the mass, and so has no roll term.
			return mg/4 - sx*kg*acc*l2/(2*l0) + sy*mg*l3/(2*l1), kg * acc * l3 / (2 * l0)
		}},
		{"9 vertical with inertia", vertical, acc, mass(Vector{0, l3, -l2}), func(sx, _ float64) (float64, float64) {
			return -sx * (mg + kg*acc) * l2 / (2 * l0), (mg + kg*acc) * l3 / (2 * l0)
		}},
		{"10 force along", Mounting{}, 0, force(Vector{Along: f}, Vector{0, l3, h}), func(sx, _ float64) (float64, float64) {
			return -sx * f * h / (2 * l0), f * l3 / (2 * l0)
		}},
		{"10 force down", Mounting{}, 0, force(Vector{Normal: -f}, Vector{-l2, 0, h}), func(sx, _ float64) (float64, float64) {
			return f/4 + sx*f*l2/(2*l0), 0
		}},
		{"10 force across", Mounting{}, 0, force(Vector{Across: -f}, Vector{-l2, 0, l3}), func(sx, sy float64) (float64, float64) {
			return -sy * f * l3 / (2 * l1), f/4 + sx*f*l2/(2*l0)
		}},
	} {
		a := &Axis{Mounting: c.mounting, Guide: fourBlocks(Rating{}, l0, l1)}
		points := a.Guide.Distribute(nil, loadOf(a, c.acceleration, c.move))
		for i, signs := range [4][2]float64{{1, -1}, {-1, -1}, {-1, 1}, {1, 1}} {
			radial, lateral := c.want(signs[0], signs[1])
			near(t, fmt.Sprint(c.name, ": P", i+1), points[thkOrder[i]].RadialN, radial, 1e-9)
			near(t, fmt.Sprint(c.name, ": PT", i+1), math.Abs(points[thkOrder[i]].LateralN), math.Abs(lateral), 1e-9)
		}
	}

	// Case 5, moving rails: P = mg/4 ± mg·ℓ/(2·ℓ0), with ℓ half the stroke.
	a := &Axis{Guide: fourBlocks(Rating{1e4, 1e4}, l0, l1), Cycle: RoundTrip(Move{
		ToMm: 400, SpeedMmPerS: 100, AccelerationMPerS2: 1, DecelerationMPerS2: 1, Masses: []Mass{{Kg: kg}},
	})}
	a.Guide.Layout.RailsMove = true
	r := evaluate(t, a)
	high, low := mg/4+mg*200/(2*l0), mg/4-mg*200/(2*l0)
	near(t, "5 maximum", r.Guide.MaxLoadN, high, 1e-9)
	near(t, "5 mean, integrated", r.Guide.MeanLoadN, math.Cbrt((math.Pow(high, 4)-math.Pow(low, 4))/(4*(high-low))), 1e-9)
	near(t, "5 mean, by THK's (Pmin + 2·Pmax)/3", r.Guide.MeanLoadN, (low+2*high)/3, 0.08)
}

func TestRadialTypeDirections(t *testing.T) {
	ssr := Directions{ReverseDynamic: 0.5, ReverseStatic: 0.5, LateralDynamic: 0.53, LateralStatic: 0.43, YReverse: 1.155}
	for _, c := range []struct{ radial, lateral, static, dynamic float64 }{
		{1000, 100, 1000, 1000},       // judged separately: the radial load governs
		{100, -430, 1000, 430 / 0.53}, // the lateral load governs
		{-1000, 200, 2462, 2462},      // (1000 + 1.155 × 200) / 0.5
	} {
		static, dynamic := ssr.Equivalent(c.radial, c.lateral)
		near(t, "static", static, c.static, 1e-9)
		near(t, "dynamic", dynamic, c.dynamic, 1e-9)
	}
}

func TestLifeLaws(t *testing.T) {
	// Each block carries 1000 N, and C/(fw·P) is 8.
	for name, c := range map[string]struct {
		change func(*Guide)
		lifeKm float64
	}{
		"balls":            {func(*Guide) {}, 512 * 50},
		"balls at 100 km":  {func(g *Guide) { g.BasisKm = 100 }, 512 * 100},
		"rollers":          {func(g *Guide) { g.Element = Roller }, 1024 * 100},
		"oil-free":         {func(g *Guide) { g.Element = OilFree }, 26.17 * 50},
		"soft and hot":     {func(g *Guide) { g.HardnessFactor, g.TemperatureFactor = 0.625, 0.8 }, 64 * 50},
		"touching in twos": {func(g *Guide) { g.Layout.BlockSpanMm, g.Factors = 0, MomentFactors{KA: 1, KB: 1} }, 272.1 * 50},
	} {
		a := &Axis{LoadFactor: 1.25, Guide: fourBlocks(Rating{1e4, 1e4}, 300, 300), Cycle: RoundTrip(Move{
			ToMm: 100, SpeedMmPerS: 100, AccelerationMPerS2: 1, DecelerationMPerS2: 1, Forces: []Force{{N: Vector{Normal: -4000}}},
		})}
		c.change(&a.Guide)
		near(t, name, evaluate(t, a).RatedLifeKm, c.lifeKm, 0.001)
	}
}
