package selection

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/catalog"
	"axislife.dev/axislife/calc/modelcode"
	"axislife.dev/axislife/internal/engine/sizing"
)

// candidate is a code to try, with what orders it among the others.
type candidate struct {
	code   modelcode.Code
	family string // series
	size   int
	bulk   float64 // orders blocks within a size
}

var leadingLetters = regexp.MustCompile(`^[A-Z]+`)

// candidates returns the codes to try, smallest first. With no makers, they are of the
// code's maker, or else THK's, and a series in the code narrows a search of guides.
func candidates(spec *v1alpha1.AxisSpec, makers []*catalog.Maker) []candidate {
	code, _ := modelcode.Read(spec.ModelCode) // a wrong or partial code only gives no preference
	present, isGuide := code.(modelcode.OnRails)
	unit, isUnit := code.(modelcode.Unit)
	stage, isStage := code.(modelcode.Stage)
	way := modelcode.Guideway{Maker: catalog.THK()}
	switch {
	case isGuide:
		way = present.Guideway()
	case isStage:
		way.Maker = stage.Source.Maker
	case !isUnit:
		way, isGuide = seriesIn(spec.ModelCode)
		isGuide = isGuide || spec.Guide != nil
	}
	if len(makers) == 0 {
		makers = []*catalog.Maker{way.Maker}
	} else {
		way.Series = ""
	}
	var all []candidate
	for _, m := range makers {
		switch {
		case isGuide:
			all = append(all, guides(m, present, way, spec)...)
		case m == catalog.THK():
			all = append(all, units(unit, spec)...)
		default:
			all = append(all, stages(m, sizing.StrokeMm(&spec.DutyCycle))...)
		}
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Or(a.size-b.size, cmp.Compare(a.bulk, b.bulk)) })
	return all
}

// seriesIn finds what a partial code such as HSR, HGH20 or KK names, and whether that is a guide.
func seriesIn(text string) (w modelcode.Guideway, isGuide bool) {
	maker, plain := modelcode.Plain(text)
	letters := leadingLetters.FindString(plain)
	for _, m := range catalog.Makers() {
		for _, series := range []string{letters, letters[:max(0, len(letters)-1)]} {
			if _, ok := m.FindSeries(series, 0); ok && (series == letters || m != catalog.THK()) {
				return modelcode.Guideway{Maker: m, Series: series}, true
			}
		}
		if slices.ContainsFunc(m.Stages(), func(s *catalog.Stage) bool { return s.Series == letters }) {
			maker = m.Name
		}
	}
	return modelcode.Guideway{Maker: cmp.Or(catalog.MakerNamed(maker), catalog.THK())}, false
}

// stages returns each stage on each rail that is longer than the stroke. No table
// has their strokes, so the longest rail comes first.
func stages(m *catalog.Maker, strokeMm float64) (all []candidate) {
	for _, s := range m.Stages() {
		for _, guide := range s.Guides {
			for _, railMm := range slices.Backward(s.RailsMm) {
				if _, rated := s.Speeds[railMm]; rated && (float64(railMm) > strokeMm || railMm == slices.Max(s.RailsMm)) {
					all = append(all, stageCandidate(modelcode.Stage{Stage: s, Guide: guide, RailMm: railMm}))
				}
			}
		}
	}
	return all
}

// stageCandidate sorts a stage among THK's units. Its size is its width, and theirs their height, which is about 0.55 of that.
func stageCandidate(s modelcode.Stage) candidate {
	return candidate{s, s.Series, s.Size * 55 / 100, float64(s.Guide.Count) * s.Guide.StaticN}
}

func unitCandidate(u modelcode.Unit) candidate {
	family := strings.TrimRight(u.Size, "0123456789H")
	size, _ := strconv.Atoi(strings.TrimSuffix(u.Size[len(family):], "H")) // every size in the catalogue has this form
	return candidate{u, family, size, float64(strings.Index("CADB", u.Block))}
}

// Motor returns the spec's motor if THK's tables have flanges for it, or nil.
func Motor(spec *v1alpha1.AxisSpec) *catalog.Motor {
	if spec.Motor.Model == "" {
		return nil
	}
	return catalog.FindMotor(spec.Motor.Model, catalog.Sizes()[0].Edition)
}

// units returns each size, lead and block on the shortest rail that fits, or
// else the longest, with the options of the present unit where they exist. P
// grade, which has its own screw, is a candidate beside the plainest grade, and so
// is H if a repeatability is asked for. A size that takes no flange for the motor is none.
func units(present modelcode.Unit, spec *v1alpha1.AxisSpec) []candidate {
	var all []candidate
	strokeMm, motor := sizing.StrokeMm(&spec.DutyCycle), Motor(spec)
	for _, size := range catalog.Sizes() {
		u := modelcode.Unit{Size: size.Name, Motor: cmp.Or(present.Motor, "0"), Cover: cmp.Or(present.Cover, "0"), Sensor: "0", Flange: "A0"}
		if present.RailMm == 0 && slices.Contains(size.Sensors, present.Sensor) {
			u.Sensor = present.Sensor
		}
		if slices.Contains(size.Flanges, present.Flange) {
			u.Flange = present.Flange
		}
		if motor != nil {
			if u.Flange = motor.Flanges[size.Name]; u.Flange == "" {
				continue
			}
		}
		grades := []catalog.Grade{size.Grades[0], catalog.Precision}
		switch {
		case spec.Policy.RepeatabilityMm > 0:
			grades = size.Grades
		case present.Grade == catalog.High:
			grades[0] = catalog.High
		case present.Grade == catalog.Precision:
			grades = grades[1:]
		}
		for _, u.LeadMm = range size.LeadsMm {
			for _, u.Block = range size.Blocks(u.LeadMm) {
				for _, u.Grade = range grades {
					fitted := u
					for _, rail := range u.Rails() {
						if fitted.StrokeMm = rail.Stroke(u.Bellows()); float64(fitted.StrokeMm) >= strokeMm {
							break
						}
					}
					if fitted.StrokeMm > 0 {
						all = append(all, unitCandidate(fitted))
					}
				}
			}
		}
	}
	return all
}

// guides returns each of a maker's blocks in the present series, or in every series
// if that has no built-in ratings, with the present counts and rail. The code may be nil.
func guides(m *catalog.Maker, code modelcode.OnRails, present modelcode.Guideway, spec *v1alpha1.AxisSpec) (all []candidate) {
	edition := cmp.Or(spec.Ratings.Edition, m.Edition)
	narrow := slices.ContainsFunc(m.Blocks(), func(b *catalog.Block) bool { return b.Series == present.Series })
	if l := spec.Guide; l != nil {
		if present.BlocksPerRail == 0 && l.BlockSpanMm != nil {
			present.BlocksPerRail = 2
		}
		if present.Rails == 0 && l.RailSpanMm > 0 {
			present.Rails = 2
		}
		present.BlocksPerRail, present.Rails = cmp.Or(int(l.BlocksPerRail), present.BlocksPerRail), cmp.Or(int(l.Rails), present.Rails)
	}
	for _, b := range m.Blocks() {
		if b.Edition != edition || narrow && b.Series != present.Series {
			continue
		}
		w := present
		w.Maker, w.Series, w.Size, w.Style = m, b.Series, b.Size, b.Styles[0]
		for _, style := range b.Styles {
			if (style == present.Style || strings.TrimPrefix(style, "L") == strings.TrimPrefix(present.Style, "L") && w.Style != present.Style) && !slices.Contains(b.Unprinted, style) {
				w.Style = style
			}
		}
		if narrow && code != nil {
			all = append(all, candidate{code.With(w.Offered()), b.Series, b.Size, b.StaticN})
			continue
		}
		// A fresh code has the plainest classes.
		if offered := m.Classes(b.Series, b.Size); len(offered.Clearances) > 0 && len(offered.Grades) > 0 {
			w.Clearance, w.Grade = offered.Clearances[0], offered.Grades[0]
		} else {
			w.Clearance, w.Grade = "", ""
		}
		all = append(all, candidate{w.Code(), b.Series, b.Size, b.StaticN})
	}
	return all
}
