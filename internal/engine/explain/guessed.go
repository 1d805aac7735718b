package explain

import (
	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
)

// guessed shows the three ways in which the blanks are filled in.
func guessed(likely *sizing.Sizing) Section {
	figures := likely.Figures()
	mildest, worst := likely.Guessing(sizing.Mildest, figures...), likely.Guessing(sizing.Worst, figures...)
	t := figure.NewTable("Figure", "Mildest", "Likely", "Worst")
	add := func(name string, of func(*sizing.Sizing) string) { t.Add(name, of(mildest), of(likely), of(worst)) }
	for _, f := range figures {
		switch f {
		case v1alpha1.GuessedPosition:
			add("Position, mm", func(s *sizing.Sizing) string { return triple(calc.Vector(*s.Guess.PositionMm)) })
		case v1alpha1.GuessedAcceleration:
			add("Acceleration, m/s²", func(s *sizing.Sizing) string { return n(s.Guess.AccelerationMPerS2) })
		case v1alpha1.GuessedSpans:
			add("Block span, mm", func(s *sizing.Sizing) string { return n(s.Axis.Guide.Layout.BlockSpanMm) })
			add("Rail span, mm", func(s *sizing.Sizing) string { return n(s.Axis.Guide.Layout.RailSpanMm) })
		case v1alpha1.GuessedPreload:
			add("Preload, % of C", func(s *sizing.Sizing) string { return n(s.Guess.PreloadPercent) })
		}
	}
	if !likely.ByPermissibleLoads() {
		add("Safety factor", func(s *sizing.Sizing) string { return n(s.Result.StaticSafetyFactor) })
	}
	add("Rated life, km", func(s *sizing.Sizing) string { return n(s.LifeKm()) })
	return Section{Heading: "Guessed figures", Tables: []figure.Table{t}, Text: []string{"The spec does not give these. This sheet follows the likely values."}}
}
