package sizing

import (
	"slices"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/message"
)

// The names of the checks that are about the weakest component.
var (
	lifeNames = [...]message.Text{
		wear.Guide:   message.Of("design.name.guideLife"),
		wear.Screw:   message.Of("design.name.screwLife"),
		wear.Bearing: message.Of("design.name.bearingLife"),
	}
	safetyNames = [...]message.Text{
		wear.Guide:   message.Of("design.name.guideSafety"),
		wear.Screw:   message.Of("design.name.screwSafety"),
		wear.Bearing: message.Of("design.name.bearingSafety"),
	}
)

// limit adds a check of WithinLimits whose failure is critical.
func (s *Sizing) limit(c Check) {
	c.Condition, c.Critical = v1alpha1.WithinLimits, true
	s.Checks = append(s.Checks, c)
}

// SpeedLimit is the highest speed of the table, and what sets it.
type SpeedLimit struct {
	MmPerS float64
	source draft
}

// Passes reports whether every check passes.
func (s *Sizing) Passes() bool {
	return !slices.ContainsFunc(s.Checks, func(c Check) bool { return !c.Passed() })
}

func (s *Sizing) check() {
	s.Checks = make([]Check, 0, 10)
	s.checkStatics()
	s.checkLimits()
	s.checkDrive()
	s.checkRope()
	s.checkSpacing()
	s.checkAmbient()
	s.checkRepeatability()
	if hours := s.Policy.RequiredLifeHours; hours > 0 {
		life := s.LifeHours()
		if s.Result.RatedLifeKm >= calc.Unlimited {
			life = calc.Unlimited
		}
		s.Checks = append(s.Checks, Check{
			Condition: v1alpha1.LifeSufficient, Reason: "LifeTooShort", Name: lifeNames[s.LimitedBy()],
			Value: life, Limit: hours, Unit: "h", Minimum: true, source: draft{text: message.Of("design.source.requiredLife")},
			remedy: message.Of("design.remedy.longerLife"),
		})
	}
}

func (s *Sizing) checkStatics() {
	r := &s.Result
	guideUnchecked := s.Axis.NoGuide || s.ByPermissibleLoads()
	switch {
	case s.Axis.NoGuide:
		s.omit(v1alpha1.StaticSafe, message.Of("design.unchecked.guide"))
	case s.ByPermissibleLoads():
		s.omit(v1alpha1.StaticSafe, message.Of("permissible.uncheckedSafety"))
		s.checkPermissible()
	}
	if screw := s.Axis.Screw; screw != nil && screw.StaticN == 0 {
		s.omit(v1alpha1.StaticSafe, message.Of("design.unchecked.screw"))
		// Every screw in the tables has a static rating above its dynamic one.
		if standIn := screw.DynamicN / r.MaxThrustN; standIn < s.Policy.MinStaticSafetyFactor {
			s.Checks = append(s.Checks, Check{
				Condition: v1alpha1.StaticSafe, Reason: "SafetyFactorLow", Name: message.Of("design.name.screwStandIn"), Value: standIn,
				Limit: s.Policy.MinStaticSafetyFactor, Minimum: true, source: draft{text: message.Of("design.source.minSafetyFactor")}, remedy: message.Of("design.remedy.giveStaticRating"),
			})
		}
	}
	driveUnchecked := s.Axis.Bearing == nil && (s.Axis.Screw == nil || s.Axis.Screw.StaticN == 0)
	if guideUnchecked && driveUnchecked {
		return
	}
	weakest := s.Weakest(func(p calc.Part) float64 { return p.StaticSafetyFactor })
	bottom, _ := calc.SafetyFactorBand(s.Policy.MachineTool, s.spec.LoadCase.Impact)
	safety := Check{
		Condition: v1alpha1.StaticSafe, Reason: "SafetyFactorLow", Name: safetyNames[weakest],
		Value: r.StaticSafetyFactor, Limit: s.Policy.MinStaticSafetyFactor, Minimum: true, source: draft{text: message.Of("design.source.minSafetyFactor")}, remedy: message.Of("design.remedy.lessLoad"),
	}
	if safety.Limit < bottom {
		safety.Limit, safety.source = bottom, draft{text: message.Of("design.source.lowestSafetyFactor")}
	}
	if r.StaticSafetyFactor < bottom {
		safety.Reason, safety.Critical = "Overloaded", true
		safety.dentsBelow = bottom
	}
	s.Checks = append(s.Checks, safety)

	for _, m := range []struct {
		name           message.Text
		value, limitNm float64
	}{
		{message.Of("design.name.pitchMoment"), r.Moments.PitchNm, s.Permissible.PitchNm},
		{message.Of("design.name.yawMoment"), r.Moments.YawNm, s.Permissible.YawNm},
		{message.Of("design.name.rollMoment"), r.Moments.RollNm, s.Permissible.RollNm},
	} {
		if m.value > 0 && m.limitNm > 0 {
			s.Checks = append(s.Checks, Check{
				Condition: v1alpha1.StaticSafe, Reason: "MomentExceeded", Name: m.name, Value: m.value, Limit: m.limitNm, Unit: "N·m",
				source: draft{text: message.Of("design.source.permissibleMoment")}, remedy: message.Of("design.remedy.lessMoment"), Critical: true,
			})
		}
	}
}

func (s *Sizing) checkLimits() {
	r, layout := &s.Result, &s.Axis.Guide.Layout
	switch m := &s.Model; {
	case m.StrokeMm > 0:
		s.limit(Check{
			Reason: "StrokeExceeded", Name: message.Of("design.name.stroke"), Value: r.StrokeMm, Limit: float64(m.StrokeMm), Unit: "mm",
			source: draft{text: message.Of("design.source.modelStroke")}, remedy: message.Of("design.remedy.longerModel"),
		})
	case m.RailLengthMm > 0:
		s.checkRail()
	default:
		s.omit(v1alpha1.WithinLimits, message.Of("design.unchecked.stroke"))
	}
	if !layout.Unit {
		s.omit(v1alpha1.WithinLimits, message.Of("design.unchecked.guideSpeed"))
	}
	if s.Axis.Screw != nil {
		s.checkShaft()
		s.checkNut()
	}
	if s.Axis.Spectrum == nil {
		s.limit(Check{
			Reason: "CycleTooLong", Name: message.Of("design.name.cycleTime"), Value: r.CycleSeconds, Limit: 60 / s.Duty.CyclesPerMinute, Unit: "s",
			source: draft{text: message.Of("design.source.cyclePeriod")}, remedy: message.Of("design.remedy.fewerCycles"),
		})
	}
}

func (s *Sizing) checkShaft() {
	r, screw := &s.Result, s.Axis.Screw
	if s.SpeedLimit.MmPerS == 0 {
		s.SpeedLimit = s.speedByFormula()
	}
	if s.SpeedLimit.MmPerS > 0 {
		s.limit(Check{
			Reason: "SpeedExceeded", Name: message.Of("design.name.peakSpeed"), Value: r.PeakSpeedMmPerS, Limit: s.SpeedLimit.MmPerS, Unit: "mm/s",
			source: s.SpeedLimit.source, remedy: message.Of("design.remedy.slower"),
		})
	}
	if s.maxDN+s.maxRpm == 0 && !s.isStage() {
		s.omit(v1alpha1.WithinLimits, message.Of("design.unchecked.nutSpeed"))
	}
	if !s.HasShaft() {
		unchecked := message.Of("design.unchecked.shaft")
		if screw.RootMm > 0 {
			unchecked = message.Of("design.unchecked.shaftSpan")
		}
		s.omit(v1alpha1.WithinLimits, unchecked)
		return
	}
	s.limit(Check{
		Reason: "BucklingLoadExceeded", Name: message.Of("design.name.buckling"), Value: r.MaxThrustN, Limit: screw.BucklingLoadN(), Unit: "N",
		source: draft{text: message.Of("design.source.bucklingLoad")}, remedy: message.Of("design.remedy.stifferScrew"),
	})
	s.limit(Check{
		Reason: "TensionExceeded", Name: message.Of("design.name.yield"), Value: r.MaxThrustN, Limit: screw.PermissibleLoadN(), Unit: "N",
		source: draft{text: message.Of("design.source.permissibleTension")}, remedy: message.Of("design.remedy.thickerScrew"),
	})
}

// speedByFormula returns the lowest limit that is known, or none.
func (s *Sizing) speedByFormula() (lowest SpeedLimit) {
	screw := s.Axis.Screw
	consider := func(rpm float64, source draft) {
		if mmPerS := rpm * screw.LeadMm / 60; lowest.MmPerS == 0 || mmPerS < lowest.MmPerS {
			lowest = SpeedLimit{mmPerS, source}
		}
	}
	if s.HasShaft() {
		consider(screw.CriticalSpeedRpm(), draft{text: message.Of("design.source.criticalSpeed")})
	}
	if s.maxRpm > 0 {
		consider(s.maxRpm, draftOf(message.Of("design.source.maxRpm"), number("rpm", s.maxRpm)))
	}
	if s.maxDN > 0 {
		consider(s.maxDN/screw.BallCircleMm, draftOf(message.Of("design.source.maxDN"), number("dn", s.maxDN)))
	}
	return lowest
}

func (s *Sizing) checkRepeatability() {
	switch wanted := s.Policy.RepeatabilityMm; {
	case wanted == 0:
	case s.Model.RepeatabilityMm == 0:
		s.omit(v1alpha1.AccurateEnough, message.Of("design.unchecked.repeatability"))
	default:
		s.Checks = append(s.Checks, Check{
			Condition: v1alpha1.AccurateEnough, Reason: "RepeatabilityTooCoarse", Name: message.Of("design.name.repeatability"), Value: s.Model.RepeatabilityMm, Limit: wanted, Unit: "mm",
			source: draft{text: message.Of("design.source.repeatability")}, remedy: message.Of("design.remedy.finerGrade"),
		})
	}
}
