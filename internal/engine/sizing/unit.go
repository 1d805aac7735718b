package sizing

import (
	"cmp"
	"slices"
	"strings"

	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/calc/catalog"
	"axislife.dev/axislife/calc/modelcode"
	"axislife.dev/axislife/internal/message"
)

// rateUnit takes the figures of a KR or SKR actuator.
func (s *Sizing) rateUnit(code modelcode.Unit) *Problem {
	size := catalog.SizeNamed(code.Size)
	guide, _ := size.Guide(code.Block)
	screw, _ := size.Screw(code.LeadMm, code.Grade)
	rail, blocks := s.chooseRail(code), catalog.BlockCount(code.Block)

	s.Model.LeadMm, s.Model.Block, s.Model.Grade = float64(code.LeadMm), code.Block, code.Grade.Name()
	s.Policy.Grease, s.Permissible = size.Grease, guide.Permissible
	s.maxDN, s.maxRpm = size.MaxDN(code.Grade), catalog.MaxRpm
	s.Axis.Guide = calc.Guide{Rating: guide.Rating, Factors: guide.Factors, Layout: calc.Layout{Unit: true, Rails: 1, BlocksPerRail: blocks}}
	s.Axis.Screw = &calc.Screw{Rating: screw.Rating, LeadMm: s.Model.LeadMm, RootMm: screw.RootMm, BallCircleMm: screw.BallCircleMm}
	s.Axis.Bearing = &screw.Bearing
	if size.Rated() {
		s.Model.Edition = size.Edition
		thk := catalog.THK()
		s.Sources = [...]catalog.Source{thk.Source("kr_guides.csv", size.Edition), thk.Source("kr_screws.csv", size.Edition), thk.Source("kr_screws.csv", size.Edition)}
		s.Model.StrokeMm, s.Model.RailLengthMm = int32(rail.Stroke(code.Bellows())), int32(rail.LengthMm)
		s.Axis.Screw.SpanMm = s.orDefault("ratings.screw.spanMm", s.spec.Ratings.Screw.SpanMm, float64(rail.LengthMm)-guide.BlockLengthMm, "the rail less one block")
	} else {
		s.Model.StrokeMm, s.Model.RailLengthMm = int32(code.StrokeMm), int32(code.RailMm)
		s.note(message.Of("design.note.noStrokeTable"), word("size", size.Name))
	}
	if overhangMm := s.spec.Mounting.OverhangMm; overhangMm > float64(rail.LengthMm) {
		return invalid(message.Of("design.problem.overhangTooLong").Number("overhang", overhangMm).Number("rail", float64(rail.LengthMm)))
	}
	s.shaftMm = screw.ShaftMm
	older := s.describeUnit(size, code, rail)
	s.takeGuide(false)
	s.takeDrive(calc.UnitSupport)
	s.takeResistance(size.ResistanceN)

	// The table holds for the screw as THK builds it, whatever its load ratings.
	// A span that is shorter than the stroke cannot be that of a unit.
	shaft := s.spec.Ratings.Screw
	low, high := s.Axis.Cycle.Extent()
	if shaft.SpanMm < high-low {
		shaft.SpanMm = 0
	}
	if shaft.SpanMm+shaft.LeadMm+shaft.RootDiameterMm+shaft.BallCircleDiameterMm+shaft.MaxDN+shaft.MaxSpeedRpm == 0 && shaft.Support == "" {
		speed, ok := size.MaxSpeedMmPerS(code.LeadMm, code.Grade, code.Block, rail.LengthMm)
		if older {
			speed, ok = size.OlderMaxSpeedMmPerS(code.LeadMm, rail.LengthMm)
		}
		if ok {
			s.SpeedLimit = SpeedLimit{speed, draftOf(message.Of("design.source.speedTable"), word("maker", s.Model.Maker))}
		}
	}

	if s.runMm() < 2*guide.BlockLengthMm {
		s.note(message.Of("design.note.strokeShortForUnit"),
			number("length", guide.BlockLengthMm), word("greases", strings.Join(catalog.Greases("Fretting"), ",")))
	}
	if code.Bellows() && (size.Name == "KR55" || size.Name == "KR65") && s.Axis.Mounting != (calc.Mounting{}) {
		s.note(message.Of("design.note.bellowsHorizontal"), word("size", size.Name))
	}
	carriageKg := guide.BlockMassKg
	if code.Cover == "1" || code.Bellows() {
		carriageKg += guide.TableMassKg
	}
	if code.Grade == catalog.Precision {
		s.note(message.Of("design.note.precisionPreload"))
	}
	return s.addCarriage(carriageKg * float64(blocks))
}

var covers = map[string]string{"0": "None", "1": "Cover", "2": "Bellows"}

// describeUnit decodes the rest of a code. It reports whether the code is of the
// older catalogue, which then gives the stroke and the speed.
func (s *Sizing) describeUnit(size *catalog.Size, code modelcode.Unit, rail catalog.Rail) (older bool) {
	m, covered := &s.Model, code.Cover == "1"
	body, older := size.Body(code.Block, code.RailMm, covered, catalog.OlderUnitEdition)
	if older {
		m.Edition, m.StrokeMm = catalog.OlderUnitEdition, int32(body.StopToStopMm)
	} else if !code.Bellows() { // no table has a unit with bellows
		body, _ = size.Body(code.Block, rail.LengthMm, covered, size.Edition)
	}
	accuracy := size.Accuracy(code.Grade, rail.LengthMm, m.Edition)
	m.StopToStopMm, m.OverallLengthMm, m.MassKg = body.StopToStopMm, body.OverallLengthMm, body.MassKg
	m.RepeatabilityMm, m.PositioningAccuracyMm, m.BacklashMm = accuracy.RepeatabilityMm, accuracy.PositioningMm, accuracy.BacklashMm
	s.housing, s.Drivetrain.StartingTorqueNm = new(size.Housing()), accuracy.StartingTorqueNm
	m.Cover, m.Flange, s.Nipple = covers[code.Cover], code.Flange, s.housing.Nipple

	symbols := cmp.Or(size.Edition, catalog.Sizes()[0].Edition)
	if code.RailMm > 0 {
		symbols = catalog.OlderUnitEdition
	}
	if code.RailMm == 0 || len(size.OldSensors) > 0 {
		m.Sensor = catalog.Sensor(code.Sensor, symbols)
	}
	s.noteFlange(size, code, symbols)
	return older
}

// noteFlange says so if the code's flange is not THK's for the motor.
func (s *Sizing) noteFlange(size *catalog.Size, code modelcode.Unit, edition string) {
	if s.spec.Motor.Model == "" || code.Flange == "" {
		return
	}
	motor := catalog.FindMotor(s.spec.Motor.Model, edition)
	if motor == nil {
		return
	}
	switch listed := motor.Flanges[size.Name]; listed {
	case code.Flange:
	case "":
		s.note(message.Of("design.note.noFlange"), word("motor", motor.Name), word("size", size.Name), word("coded", code.Flange))
	default:
		s.note(message.Of("design.note.otherFlange"), word("motor", motor.Name), word("size", size.Name), word("coded", code.Flange), word("listed", listed))
	}
}

// chooseRail returns the rail that the code names. For a code without a length,
// it is the shortest that fits the stroke, or else the longest.
func (s *Sizing) chooseRail(code modelcode.Unit) catalog.Rail {
	rails := code.Rails()
	if len(rails) == 0 {
		return catalog.Rail{}
	}
	if code.StrokeMm > 0 || code.RailMm > 0 {
		return rails[0]
	}
	low, high := s.Axis.Cycle.Extent()
	rail, choice := rails[len(rails)-1], message.Of("design.note.longestRail")
	if i := slices.IndexFunc(rails, func(r catalog.Rail) bool { return float64(r.StrokeMm) >= high-low }); i >= 0 {
		rail, choice = rails[i], message.Of("design.note.shortestRail")
	}
	s.note(choice, number("rail", float64(rail.LengthMm)), number("stroke", float64(rail.StrokeMm)), word("grade", code.Grade.Name()))
	return rail
}
