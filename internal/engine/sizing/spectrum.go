package sizing

import (
	"cmp"
	"math"
	"slices"

	"k8s.io/utils/ptr"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// roundingPercent is by how much rounded shares may exceed the whole.
const roundingPercent = 0.5

// readSpectrum turns the shares into those of one cycle, and returns the highest speed.
func (s *Sizing) readSpectrum(given *v1alpha1.Spectrum) (peakMmPerS float64, problem *Problem) {
	var percent, meanMmPerS float64
	var accelerates, rests bool
	for _, share := range given.Shares {
		speed := math.Abs(share.SpeedMmPerS)
		percent, meanMmPerS, peakMmPerS = percent+share.TimePercent, meanMmPerS+speed*share.TimePercent/100, max(peakMmPerS, speed)
		accelerates = accelerates || share.AccelerationMPerS2 != 0
		rests = rests || speed == 0
	}
	spectrum := &calc.Spectrum{RunMm: cmp.Or(given.RunMm, given.StrokeMm)}
	switch {
	case percent > 100+roundingPercent:
		return 0, invalid(message.Of("design.problem.sharesTooLarge").Number("percent", figure.About(percent)))
	case meanMmPerS == 0:
		return 0, invalid(message.Of("design.problem.spectrumNeverMoves"))
	case spectrum.RunMm > given.StrokeMm:
		return 0, invalid(message.Of("design.problem.runTooLong"))
	case percent < 2 && !rests:
		s.note(message.Of("design.note.sharesTiny"), number("percent", figure.About(percent)))
	}
	if !accelerates {
		s.note(message.Of("design.note.noAcceleration"))
		s.omit(v1alpha1.StaticSafe, message.Of("design.unchecked.acceleration"))
	}
	s.Duty.Measured = given.Measured
	switch {
	case given.Measured && given.Source != "":
		s.note(message.Of("design.note.measured"), word("source", given.Source))
	case given.Measured:
		s.note(message.Of("design.note.measuredSomewhere"))
	}
	periodS := 2 * spectrum.RunMm / meanMmPerS
	if perMinute := s.spec.DutyCycle.CyclesPerMinute; perMinute > 0 {
		periodS = 60 / perMinute
	}
	for _, given := range given.Shares {
		share := calc.Share{
			Seconds: periodS * given.TimePercent / 100, SpeedMmPerS: given.SpeedMmPerS, AccelerationMPerS2: given.AccelerationMPerS2,
			ThrustN: ptr.Deref(given.ThrustN, 0), HasThrust: given.ThrustN != nil,
		}
		spectrum.Shares = append(spectrum.Shares, share)
	}
	if percent < 100-roundingPercent {
		spectrum.Shares = append(spectrum.Shares, calc.Share{Seconds: periodS * (1 - percent/100)})
	}
	s.Axis.Spectrum, s.periodS = spectrum, periodS
	return peakMmPerS, nil
}

// runMm returns the distance between reversals, by which a stroke is too short or not.
func (s *Sizing) runMm() float64 {
	if s.Axis.Spectrum != nil {
		return s.Axis.Spectrum.RunMm
	}
	low, high := s.Axis.Cycle.Extent()
	return high - low
}

// GivesThrust reports whether a spectrum says what the screw carries, in place of the load case.
func (s *Sizing) GivesThrust() bool {
	return slices.ContainsFunc(s.Result.Phases, func(p calc.Phase) bool { return p.HasThrust })
}
