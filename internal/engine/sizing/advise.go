package sizing

import (
	"cmp"
	"slices"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/calc/modelcode"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

const (
	// shockFactor is the bottom of THK's band for strong vibration.
	shockFactor = 2
	// These two only decide when a note is worth reading.
	briskMmPerS     = 1000
	longestNutLeads = 10
)

// advise adds the notes that depend on the result.
func (s *Sizing) advise() {
	r := &s.Result
	if low, high := calc.LoadFactorBand(r.PeakSpeedMmPerS); r.LoadFactor < low && !s.ByPermissibleLoads() {
		s.note(message.Of("design.note.loadFactorLow"),
			number("factor", r.LoadFactor), number("low", low), number("high", high), number("speed", figure.About(r.PeakSpeedMmPerS)))
	}
	if unit, ok := s.Code.(modelcode.Unit); ok && (unit.Size == "SKR33" || unit.Size == "SKR46") && r.MaxThrustN > 0.25*s.Axis.Screw.DynamicN {
		s.note(message.Of("design.note.thrustAboveQuarter"),
			number("thrust", figure.About(r.MaxThrustN)), word("size", unit.Size))
	}
	if screw := s.Axis.Screw; screw != nil && s.spec.Ratings.Screw.SpanMm > 0 && screw.SpanMm < r.StrokeMm {
		s.note(message.Of("design.note.spanShort"), number("span", screw.SpanMm))
	}
	if s.massesAtOrigin() {
		s.ask(message.Of("design.note.massesAtOrigin"), message.Of("run.design.massesAtOrigin"))
	}
	s.adviseOnRange()
}

// adviseOnRange says where the formulas stop.
func (s *Sizing) adviseOnRange() {
	r, g := &s.Result, &s.Axis.Guide
	if r.RatedLifeKm >= calc.Unlimited {
		s.note(message.Of("design.note.noLoad"))
		return
	}
	if s.spec.LoadCase.Impact && s.spec.LoadCase.LoadFactor == 0 && r.LoadFactor < shockFactor {
		shaken := s.Axis
		shaken.LoadFactor = shockFactor
		if other, err := shaken.Evaluate(); err == nil {
			s.ask(message.Of("design.note.vibration"), message.Of("run.design.vibration"),
				number("factor", r.LoadFactor), number("shaken", shockFactor), number("life", figure.About(other.RatedLifeKm*s.Reliability)))
		}
	}
	hasRating := !s.Axis.NoGuide && !s.ByPermissibleLoads()
	if hasRating && r.Guide.MeanLoadN > g.DynamicN*g.RatingFactor()/2 {
		s.note(message.Of("design.note.meanLoadHigh"))
	}
	if screw := s.Axis.Screw; screw != nil && s.housing == nil && !s.isStage() {
		switch nutMm := s.nutMm; {
		case s.runMm() < 3*nutMm:
			s.note(message.Of("design.note.strokeShortForNut"))
		case nutMm == 0 && s.runMm() < 3*longestNutLeads*screw.LeadMm:
			s.ask(message.Of("design.note.nutLengthUnknown"), message.Of("run.design.nutLengthUnknown"))
		}
	}
	if s.SpeedLimit.MmPerS == 0 && r.PeakSpeedMmPerS > briskMmPerS {
		s.note(message.Of("design.note.speedUnlimited"), number("speed", figure.About(r.PeakSpeedMmPerS)))
	}
	if s.LifeKm() > 100*365*s.Duty.KmPerDay {
		s.note(message.Of("design.note.overACentury"))
	}
}

// assume lists what the spec leaves out that would shorten the life, with a note
// where the spec itself suggests that it is there.
func (s *Sizing) assume() {
	a, load := &s.Axis, &s.spec.LoadCase
	if unknown := !a.NoGuide && !s.preloadGiven(); unknown && s.Code == nil && s.spec.Guide != nil {
		s.ask(message.Of("design.note.blocksWithoutPreload"), message.Of("run.design.blocksWithoutPreload"))
	}
	if a.Screw != nil && a.Screw.PreloadN == 0 && s.housing == nil && s.Sources[wear.Screw].Maker == nil {
		s.ask(message.Of("design.note.nutWithoutPreload"), message.Of("run.design.nutWithoutPreload"))
	}
	if a.NoGuide && load.FrictionCoefficient == 0 {
		s.ask(message.Of("design.note.guideRolls"), message.Of("run.design.guideRolls"), number("friction", calc.Friction))
	}
	riding := slices.IndexFunc(load.Forces, func(f v1alpha1.Force) bool { return !f.Stationary })
	if i := slices.IndexFunc(load.Forces, func(f v1alpha1.Force) bool {
		return !f.Stationary && f.LastMm == 0 && (f.ForceN.Across != 0 || f.ForceN.Normal != 0)
	}); i >= 0 && !a.NoGuide {
		s.note(message.Of("design.note.forceRides"), number("index", float64(i)))
	}
	if i := slices.IndexFunc(load.Forces, func(f v1alpha1.Force) bool {
		return f.ForceN.Along*a.Mounting.Gravity().Along < 0 && f.LastMm == 0 && cmp.Or(f.During, v1alpha1.Always) == v1alpha1.Always
	}); i >= 0 {
		s.note(message.Of("design.note.forceHoldsUp"), number("index", float64(i)))
	}

	for _, absent := range []struct {
		is   bool
		what string
	}{
		{!a.NoGuide && s.preloadPercent == nil, "no preload on the blocks"},
		{a.Screw != nil && a.Screw.PreloadN == 0, "no preload on the nut"},
		{riding >= 0, "forces ride with the table"},
		{!slices.ContainsFunc(load.Forces, func(f v1alpha1.Force) bool { return f.ForceN != v1alpha1.Vector{} }), "no process force"},
		{a.Sweep() == calc.Vector{}, "no mass sweeps"},
		{a.Base.AccelerationMPerS2 == calc.Vector{}, "the base stands still"},
		{!load.Impact, "no impact"},
		{s.housing != nil && !load.IncludeCarriageMass, "a weightless carriage"},
		{s.housing != nil && s.spec.Mounting.OverhangMm == 0, "a supported rail"},
		{!a.Guide.Layout.Unit && !a.NoGuide && a.Guide.Layout.DriveMm == calc.Vector{}, "the drive pulls at the blocks' centre"},
		{!a.Guide.Layout.Unit && !a.NoGuide, "a rigid table on aligned rails"},
		{s.spec.Ambient.TemperatureC == nil, "room temperature"},
	} {
		if absent.is {
			s.Assumed = append(s.Assumed, absent.what)
		}
	}
}
