package sizing

import (
	"strings"
	"testing"

	"axislife.dev/axislife/test/fixture"
)

const noStroke = "strokeMm: 0, speedMmPerS: 0, accelerationMPerS2: 0, cyclesPerMinute: 0"

func TestDutyTableOfAMaker(t *testing.T) {
	s := of(t, "{modelCode: some screw, loadCase: {loadFactor: 1}, ratings: {screw: {dynamicN: 20000, staticN: 40000, leadMm: 10}}, dutyCycle: {"+noStroke+`, spectrum: {strokeMm: 500, shares: [
		{timePercent: 45, speedMmPerS: 200, thrustN: 1000}, {timePercent: 35, speedMmPerS: 10, thrustN: 4000}, {timePercent: 10, speedMmPerS: 20, thrustN: 8000}]}}}`)
	// The shares run 90, 3.5 and 2 mm in each second, so Fm³ = (90 + 3.5 × 64 + 2 × 512) / 95.5 kN³.
	fixture.Near(t, "life", s.LifeKm(), 10*8000/(1338/95.5), 1e-9)
	fixture.Near(t, "km an hour", s.KmPerHour(), 95.5*3600/1e6, 1e-9)
	fixture.Near(t, "safety", s.Result.StaticSafetyFactor, 5, 1e-9)
}

func TestSpectraThatCannotBe(t *testing.T) {
	for spectrum, want := range map[string]string{
		"shares: [{timePercent: 70, speedMmPerS: 1}, {timePercent: 31, speedMmPerS: 1}]": "add up to 101 %",
		"shares: [{timePercent: 0, speedMmPerS: 1}, {timePercent: 31, speedMmPerS: 0}]":  "never moves",
		"runMm: 501, shares: [{timePercent: 9, speedMmPerS: 1}]":                         "longer than its strokeMm",
	} {
		if _, problem := Of(&fixture.With(t, "dutyCycle: {"+noStroke+", spectrum: {strokeMm: 500, "+spectrum+"}}").Spec); problem == nil || !strings.Contains(problem.Message(), want) {
			t.Errorf("%s: %+v", spectrum, problem)
		}
	}
}
