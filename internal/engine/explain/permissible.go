package explain

import (
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
)

func permissibleRatings(g *calc.Guide) (rows [][]string) {
	add := func(name, field string, value float64, unit string) {
		if value > 0 {
			rows = append(rows, []string{name, figure.Exact(value) + unit, "spec.ratings.permissible." + field})
		}
	}
	p := g.Permissible
	add("Reference life", "referenceLifeKm", g.BasisKm, " km")
	add("Permissible Fy", "acrossN", p.AcrossN, " N")
	add("Permissible Fz", "normalN", p.NormalN, " N")
	add("Permissible My, pitch", "pitchNm", p.PitchNm, " N·m")
	add("Permissible Mz, yaw", "yawNm", p.YawNm, " N·m")
	add("Permissible Mx, roll", "rollNm", p.RollNm, " N·m")
	return rows
}

// permissible works out the life of a guide that is rated by permissible loads.
func permissible(s *sizing.Sizing) Section {
	g, r := &s.Axis.Guide, &s.Result
	t := figure.NewTable("Phase", "Distance mm", "Fy", "Fz", "My", "Mz", "Mx", "Sum S")
	for _, step := range withRests(s) {
		row := []string{step.Name, n(step.Phase.DistanceMm)}
		for _, share := range g.Permissible.Shares(step.Load) {
			row = append(row, n(share))
		}
		t.Add(append(row, n(step.Points[0].DynamicN/calc.FullyLoaded))...)
	}
	mean := r.Guide.MeanLoadN / calc.FullyLoaded
	section := Section{Heading: "Guide", Tables: []figure.Table{t}, Text: []string{"Each load is given as a share of the permissible one."}, Formulas: []string{
		f("Sm = (Σ S^3 × distance / %s)^(1/3) = %s", r.CycleMm, mean),
		f("L = reference × (1 / (fw × Sm))^3 = %s × (1 / (%s × %s))^3 = %s km", g.BasisKm, r.LoadFactor, mean, r.Guide.RatedLifeKm),
	}}
	if over := spreadOver(&s.Axis); over != "" {
		section.Text = append(section.Text, "The mean is taken evenly over "+over+".")
	}
	return section
}
