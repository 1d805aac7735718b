package sizing

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/calc/catalog"
	"axislife.dev/axislife/calc/modelcode"
	"axislife.dev/axislife/internal/message"
)

func (s *Sizing) readCode() *Problem {
	if s.spec.Ratings.Permissible != nil {
		s.Model.Code, s.Model.Maker = strings.TrimSpace(s.spec.ModelCode), s.spec.Maker
		return nil
	}
	code, err := s.parseCode()
	refusal, refused := errors.AsType[*modelcode.Error](err)
	given := &s.spec.Ratings
	rated, hasScrew := given.Guide.DynamicN > 0 || given.Guide.StaticN > 0, given.Screw.DynamicN > 0 || s.spec.ScrewCode != ""
	s.Model.Code = strings.TrimSpace(s.spec.ModelCode)
	switch {
	case !refused:
		s.Code, s.Listed, s.Model.Code, s.Model.Maker = code, true, code.String(), makerOf(code).Name
	case refusal.Unlisted != nil && rated:
		s.Code, s.Model.Code, s.Model.Maker = *refusal.Unlisted, refusal.Unlisted.String(), catalog.THK().Name
	case refusal.Kind != "":
		s.kind, s.Listed, s.Model.Maker = refusal.Kind, true, catalog.THK().Name
	case refusal.Foreign && (rated || s.spec.Guide == nil && hasScrew):
		s.Axis.NoGuide = !rated
	default:
		problem := refuse(InvalidModelCode, message.Of("design.problem.modelCode").With("code", s.spec.ModelCode).With("detail", refusal.Error()))
		problem.NotBuiltIn = refusal.Foreign || refusal.Unlisted != nil
		if problem.NotBuiltIn {
			problem.Texts = append(problem.Texts, message.Of("design.problem.giveRatings"))
		}
		return problem
	}
	switch code.(type) {
	case modelcode.Support:
		return invalid(message.Of("design.problem.supportAsModel").With("code", code.String()))
	case modelcode.Screw:
		if s.Axis.NoGuide = true; rated || s.spec.Guide != nil || s.spec.ScrewCode != "" {
			return invalid(message.Of("design.problem.screwAsModel").With("code", code.String()))
		}
	}
	return nil
}

// parseCode reads the code, unless the spec names a maker that is not built in.
func (s *Sizing) parseCode() (modelcode.Code, error) {
	maker := strings.TrimSpace(s.spec.Maker)
	if maker == "" || modelcode.MakerIn(maker) != "" {
		return modelcode.Read(s.spec.ModelCode)
	}
	s.Model.Maker = maker
	return nil, &modelcode.Error{Part: "maker", Problem: strconv.Quote(maker) + " is not one that is built in", Foreign: true}
}

func makerOf(code modelcode.Code) *catalog.Maker {
	switch code := code.(type) {
	case modelcode.OnRails:
		return code.Guideway().Maker
	case modelcode.Stage:
		return code.Source.Maker
	default:
		return catalog.THK()
	}
}

// askForFigures names all that is missing at once.
func (s *Sizing) askForFigures() *Problem {
	lacks := func(field string) bool { return slices.Contains(s.missing, field) }
	var finding message.Text
	switch {
	case s.Listed && lacks("spec.ratings.guide.dynamicN"):
		finding = message.Of("design.problem.productLacksFigures").With("code", s.Model.Code).With("maker", s.Model.Maker)
	case s.Model.Screw != "" && lacks("spec.ratings.screw.dynamicN"):
		finding = message.Of("design.problem.screwLacksFigures").With("code", s.Model.Screw)
	default:
		finding = message.Of("design.problem.lacksFigures").With("code", s.Model.Code)
	}
	problem := refuse(MissingFigures, finding.With("fields", strings.Join(s.missing, ",")))
	problem.NotBuiltIn = lacks("spec.ratings.guide.dynamicN") || lacks("spec.ratings.screw.dynamicN")
	if lacks("spec.guide.blockSpanMm") {
		problem.Texts = append(problem.Texts, message.Of("design.problem.blockSpanHint"))
	}
	if lacks("spec.ratings.guide.basisKm") {
		problem.Texts = append(problem.Texts, message.Of("design.problem.basisHint"))
	}
	return problem
}

// rateOtherMaker takes every figure from the spec: a table on rails if it has a
// layout or is known to be one, and otherwise an integrated unit.
func (s *Sizing) rateOtherMaker() *Problem {
	if s.spec.Ratings.Permissible != nil {
		return s.ratePermissible()
	}
	if s.Axis.NoGuide {
		s.ask(message.Of("design.note.screwOnly"), message.Of("run.design.screwOnly"))
		return s.finishTable()
	}
	directions := s.directionsOfKin()
	if s.spec.Guide == nil && s.kind != catalog.GuideKind && directions == (calc.Directions{}) {
		s.Axis.Guide.Layout = calc.Layout{Unit: true, Rails: 1, BlocksPerRail: int(max(1, s.spec.Ratings.UnitBlocks))}
		s.note(message.Of("design.note.takenAsUnit"))
	} else if problem := s.readLayout(0, 0); problem != nil {
		return problem
	}
	if s.Axis.Guide.Directions = directions; s.spec.Ratings.Guide.BasisKm == 0 {
		s.missing = append(s.missing, "spec.ratings.guide.basisKm")
	}
	s.takeGuide(true)
	return s.finishTable()
}

// finishTable adds the drive to a guide that has none of its own.
func (s *Sizing) finishTable() *Problem {
	if problem := cmp.Or(s.readScrew(), s.readSupport()); problem != nil {
		return problem
	}
	s.takeDrive(calc.FixedSupported)
	s.takeResistance(0)
	return s.addCarriage(0)
}

var seriesAndSize = regexp.MustCompile(`(?:^|[^A-Z])([A-Z]{2,3})[ -]?(\d{1,3})`)

// directionsOfKin keeps a guide that is weaker when lifted from passing for one
// that is not, only because its code cannot be read. It is zero for any other.
func (s *Sizing) directionsOfKin() calc.Directions {
	if s.spec.Ratings.Guide.Directions != (v1alpha1.Directions{}) {
		return calc.Directions{}
	}
	if s.kind == catalog.GuideKind {
		return s.weakestDirections(catalog.THK())
	}
	_, plain := modelcode.Plain(s.spec.ModelCode)
	for _, m := range seriesAndSize.FindAllStringSubmatch(plain+"|"+strings.ToUpper(s.spec.ModelCode), -1) {
		size, _ := strconv.Atoi(m[2]) // the pattern has matched digits
		series, known := catalog.FindSeries(m[1], size)
		if known && series.Directions == (calc.Directions{}) && s.spec.Guide != nil {
			return s.weakestDirections(catalog.THK())
		}
		if series.Directions.ReverseStatic > 0 && series.Directions.ReverseStatic < 1 {
			s.ask(message.Of("design.note.looksLikeSeries"), message.Of("run.design.looksLikeSeries"), word("series", m[1]))
			return series.Directions
		}
	}
	return calc.Directions{}
}

func (s *Sizing) weakestDirections(m *catalog.Maker) calc.Directions {
	s.ask(message.Of("design.note.weakestDirections"), message.Of("run.design.weakestDirections"), word("maker", m.Name))
	return m.WeakestDirections()
}
