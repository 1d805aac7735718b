package calc_test

import (
	"math"
	"testing"

	"axislife.dev/axislife/calc"
)

func TestLifeFromPermissibleLoads(t *testing.T) {
	moments := calc.Moments{PitchNm: 20, YawNm: 30, RollNm: 40}
	for name, c := range map[string]struct {
		permissible calc.Permissible
		atMm        calc.Vector
		wantKm      float64
	}{
		"IAI's example: half the permissible moment": {calc.Permissible{Moments: moments}, calc.Vector{Along: 100}, 40_000},
		"the permissible moment":                     {calc.Permissible{Moments: moments}, calc.Vector{Across: -400}, 5000},
		// 10/20 + 10/40 + 100/2000 = 0.8, and 5000 / 0.512 = 9765.625.
		"two moments and a force": {calc.Permissible{Moments: moments, NormalN: 2000}, calc.Vector{Along: 100, Across: 100}, 9765.625},
	} {
		press := []calc.Force{{N: calc.Vector{Normal: -100}, AtMm: c.atMm}}
		move := calc.Move{SpeedMmPerS: 100, AccelerationMPerS2: 1, DecelerationMPerS2: 1, Forces: press}
		out := move
		out.ToMm = 200
		axis := calc.Axis{Cycle: calc.Cycle{out, move}, LoadFactor: 1, Guide: calc.PermissibleGuide(c.permissible, 5000)}
		r, err := axis.Evaluate()
		if err != nil || math.Abs(r.RatedLifeKm/c.wantKm-1) > 1e-9 || r.StaticSafetyFactor != calc.Unlimited {
			t.Errorf("%s: %g km, safety %g, %v", name, r.RatedLifeKm, r.StaticSafetyFactor, err)
		}
		axis.Guide.Permissible.RollNm = 0
		if _, err := axis.Evaluate(); err == nil {
			t.Errorf("%s: a moment of 0 passes", name)
		}
	}
}
