package sizing

import (
	"cmp"

	"k8s.io/utils/ptr"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/calc/catalog"
	"axislife.dev/axislife/calc/modelcode"
	"axislife.dev/axislife/internal/message"
)

var (
	elements = map[string]calc.Element{"Ball": calc.Ball, "Roller": calc.Roller, "OilFree": calc.OilFree}
	supports = map[string]calc.Support{
		"FixedFixed": calc.FixedFixed, "FixedSupported": calc.FixedSupported,
		"SupportedSupported": calc.SupportedSupported, "FixedFree": calc.FixedFree,
	}
)

// used records that a field of spec.ratings was applied.
func (s *Sizing) used(field string) { s.Model.UserRatings = append(s.Model.UserRatings, field) }

// take replaces a figure with the user's, if there is one.
func (s *Sizing) take(field string, figure *float64, given float64) {
	if given != 0 {
		*figure = given
		s.used(field)
	}
}

// need is take for a figure that must come from somewhere.
func (s *Sizing) need(field string, figure *float64, given float64) {
	if s.take(field, figure, given); *figure == 0 {
		s.missing = append(s.missing, "spec.ratings."+field)
	}
}

// checkRatingsApply refuses figures that would have no effect, or half of one.
func (s *Sizing) checkRatingsApply() *Problem {
	given, g := &s.spec.Ratings, &s.spec.Ratings.Guide
	_, onRails := s.Code.(modelcode.OnRails)
	_, thkUnit := s.Code.(modelcode.Unit)
	stage := s.isStage()
	otherUnit := s.Code == nil && s.spec.Guide == nil && s.kind != catalog.GuideKind
	switch {
	case given.Edition != "" && !onRails:
		return invalid(message.Of("design.problem.editionUnused"))
	case given.UnitBlocks != 0 && !otherUnit:
		return invalid(message.Of("design.problem.unitBlocksUnused"))
	case (thkUnit || stage) && s.spec.Guide != nil:
		return invalid(message.Of("design.problem.layoutOfUnit").With("code", s.Model.Code))
	case (thkUnit || stage) && s.spec.ScrewCode+s.spec.SupportCode != "":
		return invalid(message.Of("design.problem.screwOfUnit").With("code", s.Model.Code))
	case (otherUnit || thkUnit || stage) && (g.Directions != v1alpha1.Directions{} || g.MomentFactors.KAReverse+g.MomentFactors.KCReverse > 0):
		return invalid(message.Of("design.problem.directionsOfUnit"))
	case s.spec.Mounting.OverhangMm > 0 && !thkUnit:
		return invalid(message.Of("design.problem.overhangUnused"))
	case g.DynamicN == 0 && (g.BasisKm != 0 || g.Element != ""):
		return invalid(message.Of("design.problem.basisWithoutRating"))
	default:
		return nil
	}
}

// takeGuide lays spec.ratings.guide over the catalogue's figures. The layout
// must be known, since it decides which moment factors are needed.
func (s *Sizing) takeGuide(deriveFactors bool) {
	g, given := &s.Axis.Guide, &s.spec.Ratings.Guide
	s.need("guide.dynamicN", &g.DynamicN, given.DynamicN)
	s.need("guide.staticN", &g.StaticN, given.StaticN)
	if s.preloadGiven() {
		s.preloadPercent = s.spec.Guide.PreloadPercent
	}
	g.PreloadN = ptr.Deref(s.preloadPercent, 0) / 100 * g.DynamicN
	s.take("guide.basisKm", &g.BasisKm, float64(given.BasisKm))
	if given.Element != "" {
		g.Element = elements[given.Element]
		s.used("guide.element")
	}
	if d := given.Directions; d != (v1alpha1.Directions{}) {
		g.Directions = calc.Directions(d)
		s.used("guide.directions")
	}
	m := given.PermissibleMomentsNm
	s.take("guide.permissibleMomentsNm.pitch", &s.Permissible.PitchNm, m.Pitch)
	s.take("guide.permissibleMomentsNm.yaw", &s.Permissible.YawNm, m.Yaw)
	s.take("guide.permissibleMomentsNm.roll", &s.Permissible.RollNm, m.Roll)

	k := given.MomentFactors
	var derived calc.MomentFactors
	if deriveFactors {
		derived = s.derivedFactors()
	}
	sumX, sumY := g.Layout.SumsOfSquares()
	factor := func(name string, needed bool, figure *float64, given, derived float64) {
		if !needed {
			return
		}
		if *figure == 0 && given == 0 && derived > 0 {
			*figure, s.DerivedFactors = derived, true
		}
		s.need("guide.momentFactors."+name, figure, given)
	}
	// A radial factor of the user's goes with the user's reverse factor, or stands for both.
	if k.KA == 0 {
		g.Factors.KAReverse = cmp.Or(g.Factors.KAReverse, derived.KAReverse)
	} else {
		g.Factors.KAReverse = 0
	}
	if k.KC == 0 {
		g.Factors.KCReverse = cmp.Or(g.Factors.KCReverse, derived.KCReverse)
	} else {
		g.Factors.KCReverse = 0
	}
	factor("ka", sumX == 0, &g.Factors.KA, k.KA, derived.KA)
	factor("kb", sumX == 0, &g.Factors.KB, k.KB, derived.KB)
	factor("kc", sumY == 0, &g.Factors.KC, k.KC, derived.KC)
	s.take("guide.momentFactors.kaReverse", &g.Factors.KAReverse, k.KAReverse)
	s.take("guide.momentFactors.kcReverse", &g.Factors.KCReverse, k.KCReverse)
	if s.DerivedFactors {
		s.note(message.Of("design.note.momentFactorsDerived"))
	}
}

// derivedFactors returns K = C0/M in each direction that has a permissible moment.
func (s *Sizing) derivedFactors() calc.MomentFactors {
	g, m := &s.Axis.Guide, s.Permissible
	if g.Layout.Unit {
		m.RollNm /= float64(g.Layout.BlocksPerRail)
	}
	over := func(share, momentNm float64) float64 {
		if momentNm == 0 {
			return 0
		}
		return cmp.Or(share, 1) * g.StaticN / (momentNm * 1000)
	}
	d := g.Directions
	return calc.MomentFactors{
		KA: over(1, m.PitchNm), KAReverse: over(d.ReverseStatic, m.PitchNm), KB: over(d.LateralStatic, m.YawNm),
		KC: over(1, m.RollNm), KCReverse: over(d.ReverseStatic, m.RollNm),
	}
}

// takeDrive lays spec.ratings.screw and bearing over the catalogue's figures.
// Where the axis has none yet, giving any figure adds the component.
func (s *Sizing) takeDrive(support calc.Support) {
	a, screw, bearing := &s.Axis, s.spec.Ratings.Screw, s.spec.Ratings.Bearing
	if a.Bearing == nil && bearing != (v1alpha1.BearingRatings{}) {
		a.Bearing = &calc.Rating{}
	}
	if a.Screw == nil && (a.Bearing != nil || screw != v1alpha1.ScrewRatings{}) {
		a.Screw = &calc.Screw{}
	}
	if a.Screw == nil {
		s.ask(message.Of("design.note.guideOnly"), message.Of("run.design.guideOnly"))
		return
	}
	s.need("screw.dynamicN", &a.Screw.DynamicN, screw.DynamicN)
	s.take("screw.staticN", &a.Screw.StaticN, screw.StaticN)
	s.need("screw.leadMm", &a.Screw.LeadMm, screw.LeadMm)
	s.take("screw.rootDiameterMm", &a.Screw.RootMm, screw.RootDiameterMm)
	s.take("screw.spanMm", &a.Screw.SpanMm, screw.SpanMm)
	s.take("screw.preloadN", &a.Screw.PreloadN, screw.PreloadN)
	s.take("screw.nutLengthMm", &s.nutMm, screw.NutLengthMm)
	s.take("screw.startingTorqueNm", &s.Drivetrain.StartingTorqueNm, screw.StartingTorqueNm)
	s.take("screw.maxDN", &s.maxDN, screw.MaxDN)
	s.take("screw.maxSpeedRpm", &s.maxRpm, screw.MaxSpeedRpm)
	if s.maxDN > 0 {
		s.need("screw.ballCircleDiameterMm", &a.Screw.BallCircleMm, screw.BallCircleDiameterMm)
	} else {
		s.take("screw.ballCircleDiameterMm", &a.Screw.BallCircleMm, screw.BallCircleDiameterMm)
	}
	if a.Screw.Support = support; screw.Support != "" {
		a.Screw.Support = supports[screw.Support]
		s.used("screw.support")
	} else if support == calc.FixedSupported && s.HasShaft() {
		s.ask(message.Of("design.note.screwSupportAssumed"), message.Of("run.design.screwSupportAssumed"))
	}
	if s.maxDN == 0 && s.maxRpm == 0 && s.HasShaft() {
		s.ask(message.Of("design.note.criticalSpeedOnly"), message.Of("run.design.criticalSpeedOnly"))
	}
	if a.Bearing == nil && s.isStage() {
		s.ask(message.Of("design.note.bearingNotPublished"), message.Of("run.design.bearingNotPublished"), word("maker", s.Model.Maker))
		s.omit(v1alpha1.StaticSafe, message.Of("design.unchecked.bearing"))
		return
	} else if a.Bearing == nil {
		s.ask(message.Of("design.note.noBearing"), message.Of("run.design.noBearing"))
		return
	}
	s.need("bearing.dynamicN", &a.Bearing.DynamicN, bearing.DynamicN)
	s.need("bearing.staticN", &a.Bearing.StaticN, bearing.StaticN)
}

// HasShaft reports whether the screw's shaft is known, so that buckling and whirling can be judged.
func (s *Sizing) HasShaft() bool {
	return s.Axis.Screw != nil && s.Axis.Screw.RootMm > 0 && s.Axis.Screw.SpanMm > 0
}

// takeResistance sets the sliding resistance, given the catalogue's or 0.
func (s *Sizing) takeResistance(listedN float64) {
	switch given := s.spec.LoadCase.SlidingResistanceN; {
	case given != nil:
		s.Axis.SlidingResistanceN = *given
	case listedN > 0:
		s.Axis.SlidingResistanceN = s.orDefault("loadCase.slidingResistanceN", 0, listedN, "the catalogue's figure for the size")
	case s.Axis.Screw != nil:
		s.ask(message.Of("design.note.noSealResistance"), message.Of("run.design.noSealResistance"))
	}
}

// addCarriage adds the blocks' own mass to every move, if the spec asks for it.
func (s *Sizing) addCarriage(kg float64) *Problem {
	if !s.spec.LoadCase.IncludeCarriageMass {
		return nil
	}
	if kg == 0 {
		return invalid(message.Of("design.problem.noCarriageMass").With("code", s.Model.Code))
	}
	for i := range s.Axis.Cycle {
		move := &s.Axis.Cycle[i]
		move.Masses = append(move.Masses, calc.Mass{Name: "carriage", Kg: kg})
	}
	return nil
}
