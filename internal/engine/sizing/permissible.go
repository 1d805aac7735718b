package sizing

import (
	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/internal/message"
)

// ByPermissibleLoads reports whether the guide's loads are percentages of the permissible ones, and not in N.
func (s *Sizing) ByPermissibleLoads() bool { return s.Axis.Guide.Permissible != nil }

// ratePermissible takes the figures of an axis whose maker prints permissible loads for a reference life.
func (s *Sizing) ratePermissible() *Problem {
	given := s.spec.Ratings.Permissible
	if s.spec.Guide != nil || s.spec.Ratings.Guide != (v1alpha1.GuideRatings{}) {
		return invalid(message.Of("permissible.notWithGuide"))
	}
	s.Axis.Guide = calc.PermissibleGuide(calc.Permissible{
		Moments: calc.Moments{PitchNm: given.PitchNm, YawNm: given.YawNm, RollNm: given.RollNm}, AcrossN: given.AcrossN, NormalN: given.NormalN,
	}, given.ReferenceLifeKm)
	s.Axis.LoadFactor = s.orDefault("loadCase.loadFactor", s.spec.LoadCase.LoadFactor, 1, "none, so that the maker's figures count as they are printed")
	s.used("permissible")
	s.ask(message.Of("permissible.makersFactors"), message.Of("run.permissible.makersFactors"))
	return s.finishTable()
}

// checkPermissible holds the peak load against the permissible ones. Beyond them the life is short, which the forecast shows.
func (s *Sizing) checkPermissible() {
	s.Checks = append(s.Checks, Check{
		Condition: v1alpha1.WithinLimits, Reason: "PermissibleLoadExceeded", Name: message.Of("permissible.name"), Value: s.Result.Guide.MaxLoadN,
		Limit: calc.FullyLoaded, Unit: "%", source: draft{text: message.Of("permissible.source")}, remedy: message.Of("design.remedy.lessLoad"),
	})
	if p := s.Axis.Guide.Permissible; p.AcrossN == 0 || p.NormalN == 0 {
		s.omit(v1alpha1.WithinLimits, message.Of("permissible.uncheckedForce"))
		s.ask(message.Of("permissible.momentsOnly"), message.Of("run.permissible.momentsOnly"))
	}
}

// LoadUnit returns the unit of the guide's loads.
func (s *Sizing) LoadUnit() string {
	if s.ByPermissibleLoads() {
		return "% of the permissible"
	}
	return "N"
}
