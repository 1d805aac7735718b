package explain

import (
	"fmt"

	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
)

// Step is the state of an axis at one place in its cycle.
type Step struct {
	Name    string
	Phase   *calc.Phase
	Load    calc.Load
	Points  []calc.PointLoad
	ThrustN float64
}

// Steps returns one step a phase; where the load shifts, one for each end of it.
// Masses are in the middle of their sweep, and the base is at rest.
func Steps(s *sizing.Sizing) []Step {
	var steps []Step
	for i := range s.Result.Phases {
		p, name := &s.Result.Phases[i], fmt.Sprint(i+1, " ")
		if s.Axis.Shifts() {
			steps = append(steps, step(s, p, calc.Pose{}, name, ", start"), step(s, p, calc.Pose{Share: 1}, name, ", end"))
		} else {
			steps = append(steps, step(s, p, calc.Pose{}, name, ""))
		}
	}
	return steps
}

func step(s *sizing.Sizing, p *calc.Phase, pose calc.Pose, before, after string) Step {
	load, stage := s.Axis.LoadIn(p, pose), p.Stage.String()
	if p.Stage == calc.Dwell && p.Seconds == 0 {
		stage = "at rest"
	} else if p.Seconds == 0 {
		stage += ", peak"
	}
	return Step{before + s.Axis.Cycle[p.Move].Name + ": " + stage + after, p, load, s.Axis.Guide.Distribute(nil, load), s.Axis.ThrustN(p, load)}
}

// withRests adds the standstill at the end of each move with no dwell, where that can be the worst.
func withRests(s *sizing.Sizing) []Step {
	steps := Steps(s)
	for i, m := range s.Axis.Cycle {
		if (len(m.Forces) > 0 || s.Axis.Shifts()) && m.DwellS == 0 {
			steps = append(steps, step(s, new(s.Axis.Rest(i)), calc.Pose{}, "", ""))
		}
	}
	return steps
}

func loads(s *sizing.Sizing) Section {
	t := figure.NewTable("Phase", "Distance mm", "Accel. m/s²", "Fx N", "Fy N", "Fz N", "Mx N·mm", "My N·mm", "Mz N·mm")
	for _, step := range withRests(s) {
		force, moment := step.Load.ForceN, step.Load.MomentNmm
		t.Add(step.Name, n(step.Phase.DistanceMm), n(step.Phase.AccelerationMPerS2),
			n(force.Along), n(force.Across), n(force.Normal), n(moment.Along), n(moment.Across), n(moment.Normal))
	}
	r := &s.Result
	return Section{Heading: "Loads in each phase", Tables: []figure.Table{t}, Text: []string{
		"F = Σ m × (gravity − acceleration) + external forces. M = Σ r × F, with Fx taken about the line of the drive.",
		f("A cycle covers %s mm in %s s and peaks at %s mm/s. The load factor fw is %s.", r.CycleMm, r.CycleSeconds, r.PeakSpeedMmPerS, r.LoadFactor),
	}}
}
