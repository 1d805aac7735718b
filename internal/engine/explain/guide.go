package explain

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
)

// spreadOver names what the mean load is integrated over, beyond the phases.
func spreadOver(a *calc.Axis) string {
	var over []string
	for i, spread := range []bool{a.Shifts(), a.Sweep() != calc.Vector{}, a.Base != calc.Base{}} {
		if spread {
			over = append(over, []string{"the stroke", "the sweep", "the base's motion"}[i])
		}
	}
	return strings.Join(over, " and ")
}

func basisKm(g *calc.Guide) float64 { return cmp.Or(g.BasisKm, g.Element.BasisKm()) }

func equalInAll(d calc.Directions) bool {
	return d == calc.Directions{} || d == calc.Directions{ReverseDynamic: 1, ReverseStatic: 1, LateralDynamic: 1, LateralStatic: 1, YRadial: 1, YReverse: 1}
}

func pointName(s *sizing.Sizing, p calc.PointLoad) string {
	var parts []string
	if !s.Axis.Guide.Layout.Unit {
		parts = append(parts, s.BlockName(p.Block))
	}
	for _, part := range []struct {
		symbol string
		sign   int8
	}{{"end e", p.End}, {"side s", p.Side}, {"row r", p.Row}} {
		if part.sign != 0 {
			parts = append(parts, fmt.Sprintf("%s = %+d", part.symbol, part.sign))
		}
	}
	return strings.Join(parts, ", ")
}

func guide(s *sizing.Sizing) Section {
	g, r, steps := &s.Axis.Guide, &s.Result, withRests(s)
	t := figure.NewTable("Phase", "Distance mm", "Radial N", "Lateral N", "Load P N")
	if g.PreloadN > 0 {
		t.Header = append(t.Header, "With preload N")
	}
	var terms []string
	exponent := map[calc.Element]string{calc.Ball: "3", calc.Roller: "(10/3)", calc.OilFree: "1.57"}[g.Element]
	for _, step := range steps {
		p := step.Points[r.WorstPoint]
		wearing := calc.Preloaded(p.DynamicN, g.PreloadN)
		t.Add([]string{step.Name, n(step.Phase.DistanceMm), n(p.RadialN), n(p.LateralN), n(p.DynamicN), n(wearing)}[:len(t.Header)]...)
		if wearing > 0 && step.Phase.DistanceMm > 0 {
			terms = append(terms, f("%s^"+exponent+" × %s", wearing, step.Phase.DistanceMm))
		}
	}
	sum := cmp.Or(strings.Join(terms, " + "), "0")
	peakStep := step(s, &r.PeakPhase, r.PeakPose, "", "")
	peak := slices.MaxFunc(peakStep.Points, func(a, b calc.PointLoad) int { return cmp.Compare(a.StaticN, b.StaticN) })
	section := Section{Heading: "Guide", Tables: []figure.Table{t}, Text: []string{
		"The table follows the point with the highest mean load: " + pointName(s, steps[0].Points[r.WorstPoint]) + ".",
		fmt.Sprintf("The highest single load is in phase %s, at %s. It is worked out below.", peakStep.Name, pointName(s, peak)),
	}}
	if over := spreadOver(&s.Axis); over != "" {
		sum = "∫ P^" + exponent + " ds, evenly over " + over
		section.Text = append(section.Text, fmt.Sprintf("That is at the worst place within %s, where F is %s N and M is %s N·mm.", over, triple(peakStep.Load.ForceN), triple(peakStep.Load.MomentNmm)))
	}
	if g.PreloadN > 0 {
		section.Text = append(section.Text, f("With the preload Fpr = %s N, a load P below Flim = 2^1.5 × Fpr = %s N wears like Fpr × (1 + P/Flim)^1.5.", g.PreloadN, calc.LiftOff*g.PreloadN))
	}
	factor := g.RatingFactor()
	section.Formulas = append(pointFormulas(g, peakStep.Load, peak),
		f("f = fH × fT × fc = %s", factor),
		f("fs = f × C0 / Pmax = %s × %s / %s = %s", factor, g.StaticN, r.Guide.MaxLoadN, r.Guide.StaticSafetyFactor),
		"Pm = (("+sum+f(") / %s)^(1/"+exponent+") = %s N", r.CycleMm, r.Guide.MeanLoadN),
		f("L = (f × C / (fw × Pm))^"+exponent+" × basis = (%s × %s / (%s × %s))^"+exponent+" × %s = %s km",
			factor, g.DynamicN, r.LoadFactor, r.Guide.MeanLoadN, basisKm(g), r.Guide.RatedLifeKm))
	if !g.Layout.Unit && len(r.Blocks) > 1 {
		blocks := figure.NewTable("Block", "Pmax N", "Pm N", "fs", "L km")
		for i, b := range r.Blocks {
			blocks.Add(s.BlockName(i), n(b.MaxLoadN), n(b.MeanLoadN), n(b.StaticSafetyFactor), n(b.RatedLifeKm))
		}
		section.Tables = append(section.Tables, blocks)
	}
	return section
}

// pointFormulas spells out calc.Guide.Distribute for one point.
func pointFormulas(g *calc.Guide, load calc.Load, p calc.PointLoad) []string {
	force, m, k, l := load.ForceN, load.MomentNmm, g.Factors, &g.Layout
	blocks, rails, end, side := float64(l.Blocks()), float64(l.Rails), float64(p.End), float64(p.Side)
	if l.Unit {
		return []string{
			f("radial = −Fz/n + e × KA × My − s × KC × Mx/n = −%s/%s + %s × %s × %s − %s × %s × %s/%s",
				force.Normal, blocks, end, k.KA, m.Across, side, k.KC, m.Along, blocks) + gives(p.RadialN),
			f("lateral = Fy/n + e × KB × Mz = %s/%s + %s × %s × %s", force.Across, blocks, end, k.KB, m.Normal) + gives(p.LateralN),
			f("Pmax = max(0, r × radial) + max(0, s × lateral) = %s + %s", max(0, float64(p.Row)*p.RadialN), max(0, side*p.LateralN)) + gives(p.StaticN),
		}
	}

	type term struct{ symbols, numbers string }
	at := l.Block(p.Block)
	sumX, sumY := l.SumsOfSquares()
	pitch := term{"My × x/Σx²", f("%s × %s/%s", m.Across, at.Along, sumX)}
	yaw := term{"Mz × x/Σx²", f("%s × %s/%s", m.Normal, at.Along, sumX)}
	roll := term{"Mx × y/Σy²", f("%s × %s/%s", m.Along, at.Across, sumY)}
	if sumX == 0 {
		if end*m.Across < 0 {
			k.KA = cmp.Or(k.KAReverse, k.KA)
		}
		pitch = term{"e × KA × My/rails", f("%s × %s × %s/%s", end, k.KA, m.Across, rails)}
		yaw = term{"e × KB × Mz/rails", f("%s × %s × %s/%s", end, k.KB, m.Normal, rails)}
	}
	if sumY == 0 {
		if side*m.Along > 0 {
			k.KC = cmp.Or(k.KCReverse, k.KC)
		}
		roll = term{"s × KC × Mx/N", f("%s × %s × %s/%s", side, k.KC, m.Along, blocks)}
	}
	d, radial, lateral := g.Directions, math.Abs(p.RadialN), math.Abs(p.LateralN)
	var combined string
	switch {
	case equalInAll(d):
		combined = f("|radial| + |lateral| = %s + %s", radial, lateral)
	case p.RadialN < 0:
		combined = f("max((|radial| + Y × |lateral|) / (C0L/C0), |lateral| / (C0T/C0)) = max((%s + %s × %s) / %s, %s / %s)",
			radial, d.YReverse, lateral, d.ReverseStatic, lateral, d.LateralStatic)
	default:
		combined = f("max(radial + Y × |lateral|, |lateral| / (C0T/C0)) = max(%s + %s × %s, %s / %s)", radial, d.YRadial, lateral, lateral, d.LateralStatic)
	}
	if !equalInAll(d) {
		combined += f(" = %s N; P in the table is the same with CL/C and CT/C", p.StaticN)
	} else {
		combined += gives(p.StaticN)
	}
	return []string{
		"radial = −Fz/N + " + pitch.symbols + " − " + roll.symbols + f(" = −%s/%s + ", force.Normal, blocks) + pitch.numbers + " − " + roll.numbers + gives(p.RadialN),
		"lateral = Fy/N + " + yaw.symbols + f(" = %s/%s + ", force.Across, blocks) + yaw.numbers + gives(p.LateralN),
		"Pmax = " + combined,
	}
}
