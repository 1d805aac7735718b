package sizing

import (
	"cmp"
	"slices"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/calc/catalog"
	"axislife.dev/axislife/calc/modelcode"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/message"
)

var grades = map[string]string{modelcode.Normal: "Normal", "C": "Normal", "H": "High", "P": "Precision", "SP": "SuperPrecision", "UP": "UltraPrecision"}

func (s *Sizing) preloadGiven() bool {
	return s.spec.Guide != nil && s.spec.Guide.PreloadPercent != nil
}

// rateGuide takes the figures of a table on rails.
func (s *Sizing) rateGuide(code modelcode.OnRails) *Problem {
	w, g := code.Guideway(), &s.Axis.Guide
	s.Model.Block, s.Model.RailLengthMm = w.Style, int32(w.RailMm)
	if problem := cmp.Or(s.findBlock(w), s.readLayout(w.Rails, w.BlocksPerRail)); problem != nil {
		return problem
	}
	if problem := s.fitBlocks(w); problem != nil {
		return problem
	}
	series, _ := w.Maker.FindSeries(w.Series, w.Size)
	if !series.SingleRail && g.Layout.Rails == 1 {
		return invalid(message.Of("design.problem.needsTwoRails").With("series", w.Series))
	}
	g.Element, g.Directions = series.Element, series.Directions
	switch {
	case series.Directions != calc.Directions{} || s.spec.Ratings.Guide.Directions != v1alpha1.Directions{}:
	case s.block != nil || s.spec.Ratings.Guide.DynamicN > 0:
		g.Directions = s.weakestDirections(w.Maker)
	default:
		s.missing = append(s.missing, "spec.ratings.guide.directions")
	}
	if s.block != nil {
		s.takeBlock()
	}
	s.readClasses(w)
	s.takeGuide(true)

	if thk, ok := code.(modelcode.Guide); ok {
		if strings.Contains(thk.Options, "QZ") && s.spec.Policy.Lubrication == "" {
			s.ask(message.Of("design.note.lubricator"), message.Of("run.design.lubricator"))
		}
		if thk.Curved() {
			s.ask(message.Of("design.note.curvedRail"), message.Of("run.design.curvedRail"))
		}
	}
	return s.finishTable()
}

func (s *Sizing) findBlock(w modelcode.Guideway) *Problem {
	edition := s.spec.Ratings.Edition
	s.block = w.Maker.FindBlock(w.Series, w.Size, w.Style, edition)
	elsewhere := s.spec.Ratings.Guide.DynamicN == 0 && w.Maker.FindBlock(w.Series, w.Size, w.Style, "") != nil
	if s.block == nil && edition != "" && (edition != w.Maker.Edition || elsewhere) {
		return invalid(message.Of("design.problem.notInEdition").With("edition", edition).With("code", s.Model.Code))
	}
	return nil
}

// takeBlock takes the built-in figures of the block, for one or for those that touch.
func (s *Sizing) takeBlock() {
	g, b := &s.Axis.Guide, s.block
	arrangement := b.Single
	if g.Layout.BlocksPerRail > 1 && g.Layout.BlockSpanMm == 0 {
		arrangement = b.Pair
		if m, one := &arrangement.Permissible, b.Single.Permissible; m.PitchNm == 0 || m.YawNm == 0 {
			m.PitchNm, m.YawNm = cmp.Or(m.PitchNm, 2*one.PitchNm), cmp.Or(m.YawNm, 2*one.YawNm)
			s.note(message.Of("design.note.pairMomentDoubled"))
		}
	}
	g.Rating, g.Factors, s.Permissible, s.Model.Edition, s.Sources[wear.Guide] = b.Rating, arrangement.Factors, arrangement.Permissible, b.Edition, b.Source
}

// readClasses takes the grade, and the preload from the top of the maker's range for its class.
func (s *Sizing) readClasses(w modelcode.Guideway) {
	s.Model.Grade, s.Model.Preload, s.Unoffered = grades[w.Grade], strings.Replace(w.Clearance, modelcode.Normal, "Normal", 1), w.Unoffered()
	if s.Unoffered != nil {
		s.note(message.Of("design.note.notOffered"), word("detail", s.Unoffered.Error()))
	}
	if s.preloadGiven() {
		return
	}
	known := w.Maker.Preloads(w.Series)
	i := slices.IndexFunc(known, func(p catalog.Preload) bool { return p.Clearance == w.Clearance })
	switch {
	case i >= 0:
	case len(known) > 0 && s.spec.Ratings.Guide.DynamicN > 0:
		s.ask(message.Of("design.note.noPreloadClass"), message.Of("run.design.noPreloadClass"))
	case len(known) > 0:
		known = preloadsSold(w)
		i = len(known) - 1
		s.ask(message.Of("design.note.heaviestPreloadClass"), message.Of("run.design.heaviestPreloadClass"), word("class", known[i].Clearance))
	case w.Clearance == "C1" || w.Clearance == "Z1":
		s.note(message.Of("design.note.lightPreloadUnknown"), word("class", w.Clearance), word("maker", w.Maker.Name))
	case w.Clearance == "C0":
		s.note(message.Of("design.note.mediumPreloadUnknown"), word("class", w.Clearance), word("maker", w.Maker.Name))
	}
	if i >= 0 {
		s.preloadPercent = new(s.orDefault("guide.preloadPercent", 0, known[i].Percent, "the top of "+w.Maker.Name+"'s range for "+known[i].Clearance))
	}
}
