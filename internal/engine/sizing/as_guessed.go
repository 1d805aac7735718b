package sizing

import (
	"cmp"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/figure"
)

func totalMassKg(spec *v1alpha1.AxisSpec) (kg float64) {
	for _, m := range spec.LoadCase.Masses {
		kg += m.MassKg
	}
	return kg
}

func topSpeedMmPerS(duty *v1alpha1.DutyCycle) float64 {
	speed := duty.SpeedMmPerS
	for _, m := range duty.Moves {
		speed = max(speed, m.SpeedMmPerS)
	}
	return speed
}

// GuessBasis returns what the guesses are made from.
func (s *Sizing) GuessBasis() (basis journal.GuessBasis) {
	const digits = 12
	if s.Blanks.Has(journal.BlankPositions | journal.BlankLayout) {
		basis.MassKg = figure.Round(totalMassKg(s.stated), digits)
	}
	if s.Blanks.Has(journal.BlankRamps) {
		basis.SpeedMmPerS = topSpeedMmPerS(&s.stated.DutyCycle)
	}
	return basis
}

// AsGuessed assesses the spec with guesses in the place of some figures that it gives. Those are the guesses that were
// made for an earlier load, whose mass or speed may have been another. It is nil if that cannot be done.
func (s *Sizing) AsGuessed(figures journal.Blanks, basis journal.GuessBasis) *Sizing {
	earlier := s.without(figures)
	rescale(earlier, basis)
	guessed, _ := filledIn(earlier, s.Blanks|figures, func(v1alpha1.GuessedFigure) Level { return Likely })

	spec := s.without(figures)
	for i := range spec.LoadCase.Masses {
		if figures.Has(journal.BlankPosition(i)) {
			spec.LoadCase.Masses[i].PositionMm = guessed.LoadCase.Masses[i].PositionMm
		}
	}
	if figures.Has(journal.BlankAcceleration) {
		spec.DutyCycle.AccelerationMPerS2 = guessed.DutyCycle.AccelerationMPerS2
	}
	if figures.Has(journal.BlankRailSpan | journal.BlankBlockSpan) {
		spec.Guide = guessed.Guide
	}
	sizing, _ := Of(spec)
	return sizing
}

// without returns a copy of the spec in which some more figures are blank.
func (s *Sizing) without(figures journal.Blanks) *v1alpha1.AxisSpec {
	spec, blanks := s.stated.DeepCopy(), s.Blanks|figures
	for i := range spec.LoadCase.Masses {
		if at := &spec.LoadCase.Masses[i].PositionMm; blanks.Has(journal.BlankPosition(i)) {
			at.Normal = 0
			clearIf(figures.Has(journal.BlankAlong), &at.Along)
			clearIf(figures.Has(journal.BlankAcross), &at.Across)
		}
	}
	clearIf(figures.Has(journal.BlankAcceleration), &spec.DutyCycle.AccelerationMPerS2)
	clearIf(figures.Has(journal.BlankDeceleration), &spec.DutyCycle.DecelerationMPerS2)
	if layout := spec.Guide; layout != nil {
		clearIf(figures.Has(journal.BlankRails), &layout.Rails)
		clearIf(figures.Has(journal.BlankBlocks), &layout.BlocksPerRail)
		clearIf(figures.Has(journal.BlankRailSpan), &layout.RailSpanMm)
		clearIf(figures.Has(journal.BlankBlockSpan), &layout.BlockSpanMm)
	}
	return spec
}

func clearIf[T any](isBlank bool, figure *T) {
	if isBlank {
		var zero T
		*figure = zero
	}
}

// rescale gives a spec the mass and the speed of a basis, as far as that has them.
func rescale(spec *v1alpha1.AxisSpec, basis journal.GuessBasis) {
	factor := func(earlier, present float64) float64 { return cmp.Or(earlier/cmp.Or(present, 1), 1) }
	onMass, duty := factor(basis.MassKg, totalMassKg(spec)), &spec.DutyCycle
	for i := range spec.LoadCase.Masses {
		spec.LoadCase.Masses[i].MassKg *= onMass
	}
	onSpeed := factor(basis.SpeedMmPerS, topSpeedMmPerS(duty))
	duty.SpeedMmPerS *= onSpeed
	for i := range duty.Moves {
		duty.Moves[i].SpeedMmPerS *= onSpeed
	}
}
