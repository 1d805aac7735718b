package sizing

import (
	"math"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/message"
)

// ForUpkeep is [Of] for those who keep readings and work, which an unrated axis has too.
// The sizing of that has a model, a policy and perhaps a duty, but no parts and no result.
func ForUpkeep(spec *v1alpha1.AxisSpec) (*Sizing, *Problem) {
	if !spec.Unrated {
		return Of(spec)
	}
	s := &Sizing{spec: spec, stated: spec, Blanks: journal.BlankRating}
	product := Sizing{spec: spec}
	problem := product.readCode()
	s.Model, s.Listed = product.Model, product.Listed
	if problem != nil && !problem.NotBuiltIn && s.Model.Code != "" {
		s.notes = []note{{finding: draft{text: message.Of("unrated.codeInDoubt")}, rest: problem.Texts}}
	}
	s.readUnratedDuty()
	s.applyHours()
	s.applyPolicy()
	s.Policy.MinStaticSafetyFactor, s.Policy.ReliabilityPercent, s.Policy.WarnDays, s.Policy.CriticalDays = 0, 0, nil, nil
	return s, nil
}

// Unrated reports whether the axis has no life and no safety factor.
func (s *Sizing) Unrated() bool { return s.Blanks.Has(journal.BlankRating) }

// HasDuty reports whether it is known how far the axis runs in an hour. Only an unrated one can lack that.
func (s *Sizing) HasDuty() bool { return s.KmPerHour() > 0 }

// unknownSpeed is a generous top speed for an axis that gives none, in times its mean speed while it works.
const unknownSpeed = 10

// readUnratedDuty takes the distance and the rate of a cycle, if the spec has enough for them.
func (s *Sizing) readUnratedDuty() {
	d := &s.spec.DutyCycle
	s.Duty.CyclesPerMinute, s.Duty.PeakSpeedMmPerS = d.CyclesPerMinute, topSpeedMmPerS(d)
	s.Result.CycleMm = 2 * d.StrokeMm
	for i, m := range d.Moves {
		before := d.Moves[(i+len(d.Moves)-1)%len(d.Moves)]
		s.Result.CycleMm += math.Abs(m.ToMm - before.ToMm)
	}
	meanMmPerS := s.Result.CycleMm * d.CyclesPerMinute / 60
	topMmPerS := s.Duty.PeakSpeedMmPerS
	if topMmPerS < meanMmPerS {
		topMmPerS = unknownSpeed * meanMmPerS
	}
	s.Axis.Cycle = calc.Cycle{{SpeedMmPerS: topMmPerS}}
}
