// Package sizing judges the design of an axis, apart from its history. It turns
// a spec into ratings, loads and life, applying defaults, and holds them
// against the limits.
package sizing

import (
	"cmp"
	"strings"

	"k8s.io/utils/ptr"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/calc/catalog"
	"axislife.dev/axislife/calc/modelcode"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/message"
)

// Sizing is an assessed design.
type Sizing struct {
	Code   modelcode.Code // nil for a product that only spec.ratings describes
	Listed bool           // the code is known to name a product of Model.Maker
	// Sources has where the built-in figures of each component come from, if it has any.
	Sources [len(wear.Components)]catalog.Source
	Model   v1alpha1.Model
	Policy  v1alpha1.Policy          // with defaults
	Duty    v1alpha1.DutyCycleStatus // not rounded
	Blanks  journal.Blanks           // the figures that are guessed
	Guess   v1alpha1.Guess           // what was taken for them

	Axis        calc.Axis
	Result      calc.Result
	Permissible calc.Moments // 0 where unknown
	SpeedLimit  SpeedLimit
	Reliability float64 // the factor a1

	Drivetrain     calc.Drivetrain // at the screw
	ThrustN        calc.Demand
	TorqueNm       calc.Demand // at the motor
	Overhang       calc.Overhang
	SagMm          float64
	Nipple         string
	Unoffered      *modelcode.Error // a class in the code that its maker does not offer
	DerivedFactors bool             // a moment factor comes from a permissible moment

	Checks    []Check
	Unchecked []Omission
	Assumed   []string // what could shorten the life, and is taken to be absent
	Defaults  []Default

	notes          []note
	spec, stated   *v1alpha1.AxisSpec // with its guesses, and as it was written
	maxDN, maxRpm  float64
	housing        *catalog.Housing // of a THK unit
	shaftMm        float64          // the screw's outer diameter, if a table gives it
	block          *catalog.Block   // of a guide, if it is built in
	nut            *catalog.Screw   // of a separate screw, if it is built in
	nutMm          float64          // the nut's length, if it is known
	kind           catalog.Kind     // of a THK product that has no tables
	preloadPercent *float64         // of the blocks, if it is known
	crowded        bool             // the spec has the blocks closer than their length
	leastBlocksMm  float64          // that a stage's blocks take, by their moment rating
	periodS        float64          // of a spectrum's cycle
	missing        []string         // fields that the spec must give
}

// Default is a value that was used because the spec gives none.
type Default struct {
	Field string
	Value float64
	Why   string
}

// Of assesses a spec that has passed the schema, with the likely values for what it leaves to a guess.
// It refuses an unrated axis, for which there is [ForUpkeep].
func Of(spec *v1alpha1.AxisSpec) (*Sizing, *Problem) {
	if spec.Unrated {
		return nil, refuse(v1alpha1.NotRated, message.Of("unrated.noCalculation"))
	}
	if blanks := blanksIn(spec, spec.Guessed); blanks != 0 {
		return ofGuess(spec, blanks, Likely, nil)
	}
	return ofGiven(spec)
}

// ofGiven takes a spec as it stands. If spec.ratings describes the guide in full, that is enough, whatever is wrong with the code.
func ofGiven(spec *v1alpha1.AxisSpec) (*Sizing, *Problem) {
	s := &Sizing{spec: spec, stated: spec}
	problem := s.readCode()
	if problem == nil {
		problem = s.assess()
	}
	if problem == nil {
		return s, nil
	}
	if given := &spec.Ratings.Guide; given.DynamicN > 0 && given.BasisKm > 0 && spec.Ratings.Permissible == nil {
		typed := &Sizing{spec: spec, stated: spec, Model: v1alpha1.Model{Code: strings.TrimSpace(spec.ModelCode)}}
		typed.notes = []note{{finding: draft{text: message.Of("design.note.codeNotUsed")}, rest: problem.Texts}}
		if typed.assess() == nil {
			return typed, nil
		}
	}
	if s.Listed {
		problem.Maker = s.Model.Maker
	}
	return nil, problem
}

func (s *Sizing) assess() *Problem {
	if problem := s.readMotion(); problem != nil {
		return problem
	}
	if problem := s.checkRatingsApply(); problem != nil {
		return problem
	}
	var problem *Problem
	switch code := s.Code.(type) {
	case modelcode.Unit:
		problem = s.rateUnit(code)
	case modelcode.Stage:
		problem = s.rateStage(code)
	case modelcode.OnRails:
		problem = s.rateGuide(code)
	default:
		problem = s.rateOtherMaker()
	}
	if problem != nil {
		return problem
	}
	if len(s.missing) > 0 {
		return s.askForFigures()
	}
	s.mirrorSpectrum()
	var err error
	if s.Result, err = s.Axis.Evaluate(); err != nil {
		return invalid(message.Of("design.problem.cannotCalculate").With("detail", err.Error()))
	}
	s.applyDefaults()
	s.demand()
	s.check()
	s.advise()
	s.assume()
	return nil
}

// orDefault returns the given value, or records and returns the default.
func (s *Sizing) orDefault(field string, given, fallback float64, why string) float64 {
	if given != 0 {
		return given
	}
	s.Defaults = append(s.Defaults, Default{field, fallback, why})
	return fallback
}

func (s *Sizing) applyDefaults() {
	r, d := &s.Result, &s.spec.DutyCycle
	s.orDefault("loadCase.loadFactor", s.Axis.LoadFactor, r.LoadFactor, "the top of THK's band for the peak speed")
	s.Duty.CyclesPerMinute = s.orDefault("dutyCycle.cyclesPerMinute", d.CyclesPerMinute, 60/cmp.Or(s.periodS, r.CycleSeconds), "one cycle after the other")
	s.Duty.PeakSpeedMmPerS, s.Duty.CycleSeconds = r.PeakSpeedMmPerS, r.CycleSeconds
	s.applyHours()
	s.applyPolicy()
}

func (s *Sizing) applyHours() {
	d := &s.spec.DutyCycle
	s.Duty.HoursPerDay = s.orDefault("dutyCycle.hoursPerDay", d.HoursPerDay, 24, "round the clock")
	s.Duty.DaysPerWeek = s.orDefault("dutyCycle.daysPerWeek", d.DaysPerWeek, 7, "every day")
	s.Duty.KmPerDay = s.KmPerHour() * s.Duty.HoursPerDay * s.Duty.DaysPerWeek / 7
}

func (s *Sizing) applyPolicy() {
	given, p := &s.spec.Policy, &s.Policy
	_, top := calc.SafetyFactorBand(given.MachineTool, s.spec.LoadCase.Impact)
	p.MachineTool, p.RequiredLifeHours, p.Grease = given.MachineTool, given.RequiredLifeHours, cmp.Or(given.Grease, p.Grease)
	p.MinStaticSafetyFactor = s.orDefault("policy.minStaticSafetyFactor", given.MinStaticSafetyFactor, top, "the top of THK's range")
	p.ReliabilityPercent = s.orDefault("policy.reliabilityPercent", given.ReliabilityPercent, 90, "as THK rates its products")
	p.WarnDays = new(ptr.Deref(given.WarnDays, max(90, ptr.Deref(given.CriticalDays, 0))))
	p.CriticalDays = new(ptr.Deref(given.CriticalDays, min(14, *p.WarnDays)))
	p.Lubrication, p.LubricationKm, p.LubricationHours, p.LubricationDays = given.Lubrication, given.LubricationKm, given.LubricationHours, given.LubricationDays
	byHand := cmp.Or(p.Lubrication, v1alpha1.ManualLubrication) == v1alpha1.ManualLubrication
	goesByDistance := given.LubricationHours == 0 && s.HasDuty()
	if byHand {
		p.LubricationDays = cmp.Or(given.LubricationDays, 180)
	}
	if byHand && goesByDistance {
		p.LubricationKm = cmp.Or(given.LubricationKm, 100)
	}
	p.RepeatabilityMm = given.RepeatabilityMm
	p.StaleAfterDays = cmp.Or(given.StaleAfterDays, FreshDays)
	s.Reliability = calc.ReliabilityFactor(p.ReliabilityPercent)
}

// KmPerHour returns the distance run in an hour of operation.
func (s *Sizing) KmPerHour() float64 { return s.Result.KmPerHour(s.Duty.CyclesPerMinute) }

// LifeKm returns the axis's rated life at the policy's reliability.
func (s *Sizing) LifeKm() float64 { return s.Result.RatedLifeKm * s.Reliability }

// LifeHours returns the same in hours of operation.
func (s *Sizing) LifeHours() float64 { return s.LifeKm() / s.KmPerHour() }

// Part is the outcome for a component that the axis has.
type Part struct {
	Component wear.Component
	calc.Part
}

// Parts returns the components that were assessed, the guide first.
func (s *Sizing) Parts() []Part {
	if s.Unrated() {
		return nil
	}
	var parts []Part
	if !s.Axis.NoGuide {
		parts = append(parts, Part{wear.Guide, s.Result.Guide})
	}
	if s.Axis.Screw != nil {
		parts = append(parts, Part{wear.Screw, s.Result.Screw})
	}
	if s.Axis.Bearing != nil {
		parts = append(parts, Part{wear.Bearing, s.Result.Bearing})
	}
	return parts
}

// Has returns which components the axis has. An unrated one may have any.
func (s *Sizing) Has() wear.Parts {
	if s.Unrated() {
		return wear.AllParts
	}
	return wear.Parts{!s.Axis.NoGuide, s.Axis.Screw != nil, s.Axis.Bearing != nil}
}

// Weakest returns the component with the lowest of a figure.
func (s *Sizing) Weakest(by func(calc.Part) float64) wear.Component {
	parts := s.Parts()
	weakest := parts[0]
	for _, p := range parts {
		if by(p.Part) < by(weakest.Part) {
			weakest = p
		}
	}
	return weakest.Component
}

// LimitedBy returns the component with the shortest life.
func (s *Sizing) LimitedBy() wear.Component {
	return s.Weakest(func(p calc.Part) float64 { return p.RatedLifeKm })
}

// FreshDays is the default of policy.staleAfterDays.
const FreshDays = 30
