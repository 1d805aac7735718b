package sizing

import (
	"strings"
	"testing"

	"axislife.dev/axislife/test/fixture"
)

// A stroke of 300 mm at 800 mm/s starts in 0.4 s at 2 m/s², cruises for 0.125 s and brakes in
// 0.1 s at 8 m/s². Twenty round trips a minute leave 1.5 s for each way.
const (
	asStroke = "dutyCycle: {strokeMm: 300, speedMmPerS: 800, accelerationMPerS2: 2, decelerationMPerS2: 8, cyclesPerMinute: 20}"
	upwards  = `{timePercent: 26.66667, speedMmPerS: 400, accelerationMPerS2: 2}, {timePercent: 8.33333, speedMmPerS: 800},
		{timePercent: 6.66667, speedMmPerS: 400, accelerationMPerS2: -8}`
	downwards = `{timePercent: 26.66667, speedMmPerS: -400, accelerationMPerS2: -2}, {timePercent: 8.33333, speedMmPerS: -800},
		{timePercent: 6.66667, speedMmPerS: -400, accelerationMPerS2: 8}`
)

func asSpectrum(shares string) string {
	return "dutyCycle: {" + noStroke + ", spectrum: {strokeMm: 300, shares: [" + shares + "]}}"
}

// hoist lifts 25 kg, with more fields of its load case.
func hoist(t *testing.T, load, duty string) *Sizing {
	t.Helper()
	return of(t, "{modelCode: KR4620A, loadCase: {slidingResistanceN: 5, masses: [{massKg: 25, positionMm: {across: 0, normal: 120}}], "+load+"}, "+duty+"}")
}

func TestOneWaySpectrumBrakesOnTheWayDown(t *testing.T) {
	s := hoist(t, "", asSpectrum(upwards))
	// 25 kg × (9.807 + 8) m/s², of which the sliding resistance takes 5 N.
	fixture.Near(t, "thrust", s.Result.MaxThrustN, 440.175, 1e-6)
	fixture.Near(t, "safety", s.Result.StaticSafetyFactor, 7.36, 1e-3)
}

func TestOneWaySpectrumIsTheSameDutyAsAStroke(t *testing.T) {
	loads := map[string]string{
		"a mass alone":       "",
		"a steady force":     "forces: [{forceN: {along: -300}, positionMm: {normal: 80}}]",
		"a force going up":   "forces: [{forceN: {along: -900}, positionMm: {normal: 80}, during: Forward}]",
		"a force going down": "forces: [{forceN: {along: -900}, positionMm: {normal: 80}, during: Return}]",
		"a counterweight":    "counterweights: [{massKg: 20}]",
	}
	tables := map[string]string{
		"up":                   upwards,
		"down":                 downwards,
		"up, with a peak down": upwards + ", {timePercent: 0, speedMmPerS: -800}",
	}
	for loadName, load := range loads {
		want := hoist(t, load, asStroke).Result
		for tableName, shares := range tables {
			got := hoist(t, load, asSpectrum(shares)).Result
			name := loadName + ", " + tableName + ": "
			fixture.Near(t, name+"safety", got.StaticSafetyFactor, want.StaticSafetyFactor, 1e-5)
			fixture.Near(t, name+"thrust", got.MaxThrustN, want.MaxThrustN, 1e-5)
			fixture.Near(t, name+"guide's life", got.Guide.RatedLifeKm, want.Guide.RatedLifeKm, 1e-5)
			fixture.Near(t, name+"screw's life", got.Screw.RatedLifeKm, want.Screw.RatedLifeKm, 1e-5)
		}
	}
}

func TestOnlyTheInertiaInAGivenThrustIsMirrored(t *testing.T) {
	const braking = "{timePercent: 10, speedMmPerS: 400, accelerationMPerS2: -8, thrustN: 45}"
	for _, c := range []struct {
		name, load, shares string
		peakN              float64
	}{
		{"245 N of weight, and 25 kg × 8 m/s²", "", braking, 245 + 200},
		{"a counterweight adds 5 kg × 8 m/s²", "counterweights: [{massKg: 5}]", braking, 285 + 240},
		{"no ramp", "", "{timePercent: 10, speedMmPerS: 400, thrustN: 300}", 300},
		{"the way back is given", "", braking + ", {timePercent: 10, speedMmPerS: -400, thrustN: 300}", 300},
	} {
		fixture.Near(t, c.name, hoist(t, c.load, asSpectrum(c.shares)).Result.MaxThrustN, c.peakN, 1e-9)
	}
}

func TestRecordingOfOneDirectionIsNoted(t *testing.T) {
	for shares, want := range map[string]bool{
		downwards: true,
		upwards + ", {timePercent: 30, speedMmPerS: -400}": false,
	} {
		duty := strings.Replace(asSpectrum(shares), "spectrum: {", "spectrum: {measured: true, ", 1)
		notes := notesOf(hoist(t, "", duty))
		noted := strings.Contains(notes, "only one way")
		if noted != want {
			t.Errorf("%s: %q", shares, notes)
		}
	}
}
