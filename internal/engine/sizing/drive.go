package sizing

import (
	"cmp"
	"slices"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// usualEfficiency is a round figure for a ball screw. THK's tables for its units give none.
const usualEfficiency = 0.9

// GearRatio returns the motor's turns for one of the screw.
func (s *Sizing) GearRatio() float64 { return cmp.Or(s.spec.Motor.GearRatio, 1) }

// demand works out the thrust and torque, and the sag of an overhung unit.
func (s *Sizing) demand() {
	ratio := s.GearRatio()
	if screw := s.Axis.Screw; screw != nil {
		s.Drivetrain.Efficiency = s.orDefault("ratings.screw.efficiency", s.spec.Ratings.Screw.Efficiency, usualEfficiency, "usual for a ball screw")
		lengthMm := screw.SpanMm
		if s.housing != nil {
			lengthMm = max(lengthMm, float64(s.Model.RailLengthMm))
		}
		s.Drivetrain.InertiaKgM2 = calc.ShaftInertiaKgM2(cmp.Or(s.shaftMm, screw.BallCircleMm, screw.RootMm), lengthMm) + s.spec.Motor.InertiaKgCm2/1e4*ratio*ratio
	}
	s.ThrustN, s.TorqueNm = s.Axis.Demand(&s.Result, 60/s.Duty.CyclesPerMinute, s.Drivetrain)
	s.TorqueNm.Peak, s.TorqueNm.RMS = s.TorqueNm.Peak/ratio, s.TorqueNm.RMS/ratio

	if lengthMm := s.spec.Mounting.OverhangMm; lengthMm > 0 {
		s.Overhang = s.housing.Section
		s.Overhang.LengthMm = lengthMm
		s.SagMm = s.Axis.SagMm(s.Overhang)
		s.note(message.Of("design.note.sag"), number("sag", figure.About(s.SagMm)))
	}
}

func (s *Sizing) checkDrive() {
	lessPeak, lessMean := message.Of("design.remedy.lessPeak"), message.Of("design.remedy.lessMean")
	motor, screw := &s.spec.Motor, s.Axis.Screw
	s.limitIfGiven(Check{
		Reason: "PeakThrustExceeded", Name: message.Of("design.name.peakThrust"), Value: s.ThrustN.Peak, Limit: motor.PeakThrustN, Unit: "N",
		source: draft{text: message.Of("design.source.peakThrustN")}, remedy: lessPeak,
	})
	s.limitIfGiven(Check{
		Reason: "RMSThrustExceeded", Name: message.Of("design.name.rmsThrust"), Value: s.ThrustN.RMS, Limit: motor.RatedThrustN, Unit: "N",
		source: draft{text: message.Of("design.source.ratedThrustN")}, remedy: lessMean,
	})
	if screw == nil {
		if motor.PeakTorqueNm+motor.RatedTorqueNm+motor.MaxSpeedRpm > 0 {
			s.omit(v1alpha1.WithinLimits, message.Of("design.unchecked.motor"))
		}
		return
	}
	s.limitIfGiven(Check{
		Reason: "PeakTorqueExceeded", Name: message.Of("design.name.peakTorque"), Value: s.TorqueNm.Peak, Limit: motor.PeakTorqueNm, Unit: "N·m",
		source: draft{text: message.Of("design.source.peakTorqueNm")}, remedy: lessPeak,
	})
	s.limitIfGiven(Check{
		Reason: "RMSTorqueExceeded", Name: message.Of("design.name.rmsTorque"), Value: s.TorqueNm.RMS, Limit: motor.RatedTorqueNm, Unit: "N·m",
		source: draft{text: message.Of("design.source.ratedTorqueNm")}, remedy: lessMean,
	})
	motorRpm := screw.Rpm(s.Result.PeakSpeedMmPerS) * s.GearRatio()
	s.limitIfGiven(Check{
		Reason: "MotorSpeedExceeded", Name: message.Of("design.name.motorSpeed"), Value: motorRpm, Limit: motor.MaxSpeedRpm, Unit: "rpm",
		source: draft{text: message.Of("design.source.maxSpeedRpm")}, remedy: message.Of("design.remedy.largerLead"),
	})
	if motor.PeakTorqueNm+motor.RatedTorqueNm > 0 {
		s.noteTorqueTooLow()
	}
	s.checkInputTorque()
}

// limitIfGiven adds the check of a limit that the spec may leave out.
func (s *Sizing) limitIfGiven(c Check) {
	if c.Limit > 0 {
		s.limit(c)
	}
}

// noteTorqueTooLow names the figures that would add to the torque, if any are not known.
func (s *Sizing) noteTorqueTooLow() {
	var fields []string
	if s.spec.Motor.InertiaKgCm2 == 0 {
		fields = append(fields, "spec.motor.inertiaKgCm2")
	}
	if s.Axis.Screw.RootMm == 0 {
		fields = append(fields, "spec.ratings.screw.rootDiameterMm")
	}
	if s.Axis.Screw.SpanMm == 0 {
		fields = append(fields, "spec.ratings.screw.spanMm")
	}
	if s.Drivetrain.StartingTorqueNm == 0 {
		fields = append(fields, "spec.ratings.screw.startingTorqueNm")
	}
	if len(fields) > 0 {
		s.note(message.Of("design.note.torqueTooLow"), word("fields", strings.Join(fields, ",")))
	}
}

// checkRope makes sure that a counterweight can fall as fast as the table pays out its rope.
func (s *Sizing) checkRope() {
	if !slices.ContainsFunc(s.Axis.Counterweights, func(w calc.Counterweight) bool { return w.Kg > 0 }) {
		return
	}
	var forward float64
	for _, p := range s.Result.Phases {
		forward = max(forward, p.AccelerationMPerS2)
	}
	s.limit(Check{
		Reason: "RopeGoesSlack", Name: message.Of("design.name.forwardAcceleration"), Value: forward, Limit: calc.StandardGravity, Unit: "m/s²",
		source: draft{text: message.Of("design.source.counterweightFall")}, remedy: message.Of("design.remedy.gasSpring"),
	})
}

// checkInputTorque holds what the screw is given, which leaves out the motor's own inertia, against a unit's limit.
func (s *Sizing) checkInputTorque() {
	if s.housing == nil {
		return
	}
	limit, ratio := s.housing.MaxInputTorqueNm(int(s.Model.LeadMm)), s.GearRatio()
	if limit == 0 {
		return
	}
	input := s.Drivetrain
	input.InertiaKgM2 -= s.spec.Motor.InertiaKgCm2 / 1e4 * ratio * ratio
	_, torque := s.Axis.Demand(&s.Result, 0, input)
	s.limit(Check{
		Reason: "InputTorqueExceeded", Name: message.Of("design.name.inputTorque"), Value: torque.Peak, Limit: limit, Unit: "N·m",
		source: draft{text: message.Of("design.source.inputTorque")}, remedy: message.Of("design.remedy.lessInputTorque"),
	})
	if s.spec.Motor.PeakTorqueNm*ratio > limit {
		s.note(message.Of("design.note.motorTooStrong"), number("torque", limit))
	}
}
