package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
)

func scale(v *v1alpha1.Vector, k float64) {
	v.Along, v.Across, v.Normal = v.Along*k, v.Across*k, v.Normal*k
}

var levers = []struct {
	name  string
	apply func(*v1alpha1.LoadCase, *v1alpha1.DutyCycle, float64)
}{
	{"mass", func(load *v1alpha1.LoadCase, _ *v1alpha1.DutyCycle, k float64) {
		for i := range load.Masses {
			load.Masses[i].MassKg *= k
		}
	}},
	{"overhang", func(load *v1alpha1.LoadCase, _ *v1alpha1.DutyCycle, k float64) {
		for i := range load.Masses {
			scale(&load.Masses[i].PositionMm, k)
			scale(&load.Masses[i].SweepMm, k)
		}
		for i := range load.Forces {
			scale(&load.Forces[i].PositionMm, k)
		}
	}},
	{"acceleration", func(load *v1alpha1.LoadCase, duty *v1alpha1.DutyCycle, k float64) {
		duty.AccelerationMPerS2 *= k
		duty.DecelerationMPerS2 *= k
		for i := range duty.Moves {
			duty.Moves[i].AccelerationMPerS2 *= k
			duty.Moves[i].DecelerationMPerS2 *= k
		}
		if duty.Spectrum != nil {
			for i := range duty.Spectrum.Shares {
				duty.Spectrum.Shares[i].AccelerationMPerS2 *= k
			}
		}
		if load.Base != nil {
			scale(&load.Base.AccelerationMPerS2, k)
		}
	}},
	{"given thrust", func(_ *v1alpha1.LoadCase, duty *v1alpha1.DutyCycle, k float64) {
		for _, share := range duty.Spectrum.Shares {
			if share.ThrustN != nil {
				*share.ThrustN *= k
			}
		}
	}},
	{"external force", func(load *v1alpha1.LoadCase, _ *v1alpha1.DutyCycle, k float64) {
		for i := range load.Forces {
			scale(&load.Forces[i].ForceN, k)
		}
	}},
}

// nextLoadFactor returns the top of THK's next band above a load factor, or 0 if there is none.
func nextLoadFactor(fw float64) float64 {
	for _, speed := range []float64{0, 500, 1500, 2500} { // one in each band
		if _, top := calc.LoadFactorBand(speed); top > fw {
			return top
		}
	}
	return 0
}

const leversHeading = "What decides this life"

// Levers returns the section on what decides the life.
func (s Sheet) Levers() *Section {
	return &s.Sections[slices.IndexFunc(s.Sections, func(s Section) bool { return s.Heading == leversHeading })]
}

// sensitivity assesses the spec again with each input a tenth higher and lower, and
// with the next band of the load factor. What costs most life comes first.
func sensitivity(spec *v1alpha1.AxisSpec, s *sizing.Sizing) Section {
	section := Section{Heading: leversHeading}
	if s.Result.RatedLifeKm >= calc.Unlimited {
		section.Text = []string{"Nothing: the life is unlimited."}
		return section
	}
	with := func(change func(*v1alpha1.AxisSpec)) *sizing.Sizing {
		changed := spec.DeepCopy()
		changed.LoadCase.LoadFactor = s.Result.LoadFactor // a faster ramp may reach another band
		change(changed)
		after, _ := sizing.Of(changed) // beyond calc's bounds, the row is left out
		return after
	}
	type outcome struct {
		name       string
		more, less *sizing.Sizing
	}
	var outcomes []outcome
	absent := map[string]bool{
		"external force": len(spec.LoadCase.Forces) == 0, "given thrust": !s.GivesThrust(),
	}
	for _, lever := range levers {
		by := func(k float64) *sizing.Sizing {
			return with(func(spec *v1alpha1.AxisSpec) { lever.apply(&spec.LoadCase, &spec.DutyCycle, k) })
		}
		if !absent[lever.name] {
			outcomes = append(outcomes, outcome{"a tenth more " + lever.name, by(1.1), by(0.9)})
		}
	}
	if fw := nextLoadFactor(s.Result.LoadFactor); fw > 0 {
		outcomes = append(outcomes, outcome{name: f("the next fw band, %s", fw), more: with(func(spec *v1alpha1.AxisSpec) { spec.LoadCase.LoadFactor = fw })})
	}
	outcomes = slices.DeleteFunc(outcomes, func(o outcome) bool { return o.more == nil })
	slices.SortStableFunc(outcomes, func(a, b outcome) int {
		return cmp.Compare(figure.Round(a.more.LifeKm(), 9), figure.Round(b.more.LifeKm(), 9))
	})

	change := func(after *sizing.Sizing) string {
		if after == nil {
			return "-"
		}
		return fmt.Sprintf("%+.1f %%", 100*(after.LifeKm()/s.LifeKm()-1))
	}
	t := figure.NewTable("With", "Life km", "Change", "Limited by", "Safety factor", "A tenth less")
	for _, o := range outcomes {
		safety := n(o.more.Result.StaticSafetyFactor)
		if s.ByPermissibleLoads() {
			safety = "-"
		}
		t.Add(o.name, n(o.more.LifeKm()), change(o.more), strings.ToLower(o.more.LimitedBy().String()), safety, change(o.less))
	}
	section.Text, section.Tables = []string{"The life moves most with the first rows, so measure those with most care."}, []figure.Table{t}
	return section
}
