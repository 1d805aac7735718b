package sizing

import (
	"cmp"
	"strconv"
	"strings"

	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/calc/modelcode"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/message"
)

// referencePreload is the share of Ca at which THK states the rigidity of its preloaded nuts.
const referencePreload = 0.1

// readPart reads the code of a screw or a support unit. With its rating typed in, any code will do.
// The two texts refuse a code that cannot be read, and one of another kind of part.
func readPart[Part modelcode.Code](text string, rated bool, unreadable, otherKind message.Text) (part Part, known bool, problem *Problem) {
	code, err := modelcode.Read(text)
	part, known = code.(Part)
	switch {
	case known || rated:
		return part, known, nil
	case err != nil:
		return part, false, refuse(InvalidModelCode, unreadable.With("code", text).With("detail", err.Error()))
	default:
		return part, false, refuse(InvalidModelCode, otherKind.With("code", text))
	}
}

// readScrew takes the figures of a separate screw that is named by its code.
func (s *Sizing) readScrew() *Problem {
	given := &s.spec.Ratings.Screw
	code, known := s.Code.(modelcode.Screw)
	if text := strings.TrimSpace(s.spec.ScrewCode); text != "" {
		var problem *Problem
		code, known, problem = readPart[modelcode.Screw](text, given.DynamicN > 0,
			message.Of("design.problem.screwCode"), message.Of("design.problem.notAScrew"))
		if s.Model.Screw = text; problem != nil {
			return problem
		}
	}
	if !known {
		return nil
	}
	screw := &calc.Screw{LeadMm: code.LeadMm}
	s.Model.Screw, s.Axis.Screw, s.nut = code.String(), screw, code.Nut
	if code.LengthMm > 0 {
		screw.SpanMm = s.orDefault("ratings.screw.spanMm", given.SpanMm, float64(code.LengthMm), "the whole shaft")
	}
	if nut := code.Nut; nut != nil {
		screw.Rating, screw.RootMm, screw.BallCircleMm, s.shaftMm, s.nutMm = nut.Rating, nut.RootMm, nut.BallCircleMm, nut.ShaftMm, nut.NutLengthMm
		if s.Sources[wear.Screw] = nut.Source; s.Axis.NoGuide {
			s.Model.Edition = nut.Source.Edition
		}
		if nut.Doubt != "" {
			s.note(message.Of("design.note.screwInDoubt"), word("model", nut.Model), word("detail", nut.Doubt))
		}
		if code.Guessed {
			s.note(message.Of("design.note.rolledOrGround"), word("model", nut.Model))
		}
	}
	if code.LeadMm > 0 && given.LeadMm > 0 && given.LeadMm != code.LeadMm {
		s.note(message.Of("design.note.leadsDiffer"),
			number("given", given.LeadMm), number("coded", code.LeadMm))
	}
	if preloaded := code.Clearance == "G0" || code.Nut != nil && code.Nut.Preloaded; preloaded && given.PreloadN == 0 {
		screw.PreloadN = s.orDefault("ratings.screw.preloadN", 0, referencePreload*cmp.Or(given.DynamicN, screw.DynamicN), "a tenth of Ca, at which THK states rigidity")
		s.note(message.Of("design.note.nutPreloadAssumed"))
	}
	return nil
}

// readSupport takes the figures of a support unit that is named by its code.
func (s *Sizing) readSupport() *Problem {
	if s.Model.Support = strings.TrimSpace(s.spec.SupportCode); s.Model.Support == "" {
		return nil
	}
	code, known, problem := readPart[modelcode.Support](s.Model.Support, s.spec.Ratings.Bearing.DynamicN > 0,
		message.Of("design.problem.supportCode"), message.Of("design.problem.notASupport"))
	if known {
		s.Model.Support, s.Axis.Bearing, s.Sources[wear.Bearing] = code.String(), new(code.Rating), code.Source
		if boreMm, _ := strconv.Atoi(code.Model[2:]); s.nut != nil && (float64(boreMm) > s.nut.ShaftMm || float64(boreMm) < s.nut.ShaftMm/2.5) {
			s.note(message.Of("design.note.supportDoesNotFit"),
				word("support", code.String()), number("bore", float64(boreMm)), number("shaft", s.nut.ShaftMm))
		}
	}
	return problem
}

// checkNut holds a screw that is named by its code against what its table and its length allow.
func (s *Sizing) checkNut() {
	if s.nut == nil {
		return
	}
	if s.nut.PermissibleN > 0 {
		s.limit(Check{
			Reason: "NutOverloaded", Name: message.Of("design.name.nutThrust"), Value: s.Result.MaxThrustN, Limit: s.nut.PermissibleN, Unit: "N",
			source: draft{text: message.Of("design.source.nutLoad")}, remedy: message.Of("design.remedy.largerScrew"),
		})
	}
	if spanMm := s.Axis.Screw.SpanMm; spanMm > 0 && s.spec.Ratings.Screw.SpanMm == 0 {
		s.limit(Check{
			Reason: "StrokeExceeded", Name: message.Of("design.name.strokeAndNut"), Value: s.Result.StrokeMm + s.nutMm, Limit: spanMm, Unit: "mm",
			source: draft{text: message.Of("design.source.shaftLength")}, remedy: message.Of("design.remedy.longerScrew"),
		})
	}
}
