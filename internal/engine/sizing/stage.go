package sizing

import (
	"slices"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/calc/catalog"
	"axislife.dev/axislife/calc/modelcode"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/message"
)

func (s *Sizing) isStage() bool {
	_, is := s.Code.(modelcode.Stage)
	return is
}

// rateStage takes the figures of a unit whose maker publishes only ratings, moments and speeds.
func (s *Sizing) rateStage(code modelcode.Stage) *Problem {
	one := code.Guides[slices.IndexFunc(code.Guides, func(g catalog.StageGuide) bool { return g.Rating == code.Guide.Rating })]
	s.leastBlocksMm = float64(code.Guide.Count) * one.Permissible.PitchNm * 1000 / one.StaticN / momentShare
	if code.RailMm == 0 {
		code.RailMm = s.assumeStageRail(code)
	}
	m := &s.Model
	m.LeadMm, m.Block, m.RailLengthMm, m.Grade, m.Edition = float64(code.LeadMm), code.Guide.Block, int32(code.RailMm), grades[code.Grade], code.Source.Edition
	s.Sources[wear.Guide], s.Sources[wear.Screw] = code.Guide.Source, code.Source
	s.Axis.Guide = calc.Guide{Rating: code.Guide.Rating, Layout: calc.Layout{Unit: true, Rails: 1, BlocksPerRail: code.Guide.Count}}
	s.Axis.Screw, s.Permissible, s.shaftMm = &calc.Screw{Rating: code.Screw, LeadMm: m.LeadMm}, code.Guide.Permissible, code.ShaftMm
	if s.spec.Ratings.Guide.BasisKm == 0 {
		s.note(message.Of("design.note.basisAssumed"), word("maker", m.Maker))
	}
	s.takeGuide(true)
	s.takeDrive(calc.FixedSupported)
	s.takeResistance(0)
	s.limitStage(code)
	return s.addCarriage(0)
}

// momentShare is the most of C0 × length that any block in the tables carries as its pitch moment.
const momentShare = 0.21

// assumeStageRail returns the shortest rail that fits the stroke, or else the longest.
func (s *Sizing) assumeStageRail(code modelcode.Stage) int {
	neededMm := StrokeMm(&s.spec.DutyCycle) + s.leastBlocksMm
	railMm, choice := slices.Max(code.RailsMm), message.Of("design.note.longestStageRail")
	if i := slices.IndexFunc(code.RailsMm, func(mm int) bool { return float64(mm) >= neededMm }); i >= 0 {
		railMm, choice = code.RailsMm[i], message.Of("design.note.shortestStageRail")
	}
	s.note(choice, number("rail", float64(railMm)), word("block", code.Guide.Block))
	return railMm
}

// limitStage sets the speed limit.
func (s *Sizing) limitStage(code modelcode.Stage) {
	if speed, ok := code.Speeds[code.RailMm]; ok && s.spec.Ratings.Screw.LeadMm == 0 {
		s.SpeedLimit = SpeedLimit{speed, draftOf(message.Of("design.source.speedTable"), word("maker", s.Model.Maker))}
		return
	}
	s.omit(v1alpha1.WithinLimits, message.Of("design.unchecked.speedInGrade"))
	for _, other := range code.Source.Maker.Stages() {
		if speed, ok := other.Speeds[code.RailMm]; ok && other.Size == code.Size && other.LeadMm == code.LeadMm && s.spec.Ratings.Screw.LeadMm == 0 {
			s.SpeedLimit = SpeedLimit{speed, draftOf(message.Of("design.source.otherGrade"), word("maker", s.Model.Maker))}
		}
	}
}
