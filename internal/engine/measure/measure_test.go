package measure

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/test/drive"
	"axislife.dev/axislife/test/fixture"
)

const flat = "mounting: {orientation: Horizontal}, "

// machines are THK's examples, and short, hard strokes.
var machines = [][2]string{
	{"KR5520A, vertical", "{}"},
	{"KR5520A, horizontal", "{" + flat + "}"},
	{"HSR35LA", "{" + flat + `modelCode: HSR35LA2SS+2500LP-II, guide: {blockSpanMm: 600, railSpanMm: 400}, dutyCycle: {strokeMm: 1450, accelerationMPerS2: 10, decelerationMPerS2: 3.333},
		loadCase: {loadFactor: 1.5, masses: [{massKg: 800, positionMm: {along: 120, across: 50, normal: 350}}, {massKg: 500, positionMm: {normal: 200}}]},
		ratings: {screw: {dynamicN: 30000, staticN: 65000, leadMm: 10}}}`},
	{"HSR25CA, vertical", `{modelCode: HSR25CA, guide: {blockSpanMm: 300, railSpanMm: 200}, dutyCycle: {strokeMm: 1000, speedMmPerS: 200, accelerationMPerS2: 0.5},
		loadCase: {masses: [{massKg: 100, positionMm: {across: 80, normal: 280}, during: Forward}, {massKg: 300, positionMm: {across: 50, normal: 183}}]}}`},
	{"40 mm at 20 m/s²", "{" + flat + "modelCode: SKR3320A-0195, loadCase: {masses: [{massKg: 5}]}, dutyCycle: {strokeMm: 40, speedMmPerS: 700, accelerationMPerS2: 20, cyclesPerMinute: 187}}"},
	{"10 mm at 30 m/s²", "{" + flat + "modelCode: SKR3320A-0195, loadCase: {masses: [{massKg: 3}]}, dutyCycle: {strokeMm: 10, speedMmPerS: 900, accelerationMPerS2: 30, cyclesPerMinute: 413}}"},
	{"3 mm at 20 m/s²", "{" + flat + "modelCode: SKR3320A-0195, loadCase: {masses: [{massKg: 3}]}, dutyCycle: {strokeMm: 3, speedMmPerS: 900, accelerationMPerS2: 20, cyclesPerMinute: 613}}"},
}

// record returns a spec, its sizing and about half a minute of whole cycles, with steps and noise of 1 µm.
func record(t testing.TB, text string, rateHz float64) (*v1alpha1.AxisSpec, *sizing.Sizing, []Sample) {
	spec := &fixture.With(t, text).Spec
	s, problem := sizing.Of(spec)
	if problem != nil {
		t.Fatal(problem.Message())
	}
	periodS := 60 / s.Duty.CyclesPerMinute
	var samples []Sample
	for m := range (drive.Recorder{RateHz: rateHz, Seconds: math.Ceil(30/periodS) * periodS, StepMm: 0.001, NoiseMm: 0.001, NoiseN: 2}).Record(&s.Axis, s.Result.Phases, periodS) {
		samples = append(samples, Sample(m))
	}
	return spec, s, samples
}

func measure(t testing.TB, samples []Sample, o Options, spec *v1alpha1.AxisSpec) *Duty {
	t.Helper()
	m := NewMeter(o)
	fixture.Must(t, m.Add(samples))
	s, err := m.Summary()
	fixture.Must(t, err)
	d, err := DutyOf(s, Origin{File: "test", HasThrust: o.HasThrust}, spec)
	fixture.Must(t, err)
	return d
}

// With -v, this prints the table in docs/trace.md.
func TestErrorBySampleRate(t *testing.T) {
	for _, machine := range machines {
		row := "| " + machine[0]
		for _, rateHz := range []float64{4000, 1000, 500, 250, 100, 50, 10, 1} {
			spec, truth, samples := record(t, machine[1], rateHz)
			d := measure(t, samples, Options{}, spec)
			var worst float64
			for i, part := range truth.Parts() {
				if off := d.Measured.Parts()[i].RatedLifeKm/part.RatedLifeKm - 1; math.Abs(off) > math.Abs(worst) {
					worst = off
				}
			}
			row += fmt.Sprintf(map[bool]string{true: " | %.1f %%", false: " | (%.1f %%)"}[d.Resolved], math.Round(1000*worst)/10+0)
			safety := d.Measured.Result.StaticSafetyFactor / truth.Result.StaticSafetyFactor
			if rateHz >= 1000 && (!d.Resolved || worst < -0.05 || safety < 0.9 || math.Abs(d.PeakMmPerS/truth.Result.PeakSpeedMmPerS-1) > 0.03) || worst > 0.05 || safety > 1.03 || d.Measured.Duty.KmPerDay < 0.95*truth.Duty.KmPerDay {
				t.Errorf("%s at %g Hz: life %+.3f, safety × %.3f, %g km a day for %g\n%s", machine[0], rateHz, worst, safety, d.Measured.Duty.KmPerDay, truth.Duty.KmPerDay, d.Findings().Text(""))
			}
		}
		t.Log(row + " |")
	}
}

func TestThrustGivesMassFrictionAndLife(t *testing.T) {
	for i, want := range map[int]Fit{0: {MassKg: 30, FrictionN: 10, ConstantN: 294.2}, 2: {MassKg: 1300, FrictionN: 103.7}, 4: {MassKg: 5}, 5: {MassKg: 3}} {
		spec, truth, samples := record(t, machines[i][1], 1000)
		spec.LoadCase.Masses[0].MassKg *= 0.7
		for j := range samples {
			samples[j].ThrustN *= -1
		}
		d := measure(t, samples, Options{HasThrust: true}, spec)
		fixture.Near(t, "mass", d.Fit.MassKg, want.MassKg, 0.05)
		fixture.Near(t, "the screw's life", d.Measured.Result.Screw.RatedLifeKm, truth.Result.Screw.RatedLifeKm, 0.05)
		if want.FrictionN > 0 && (math.Abs(d.Fit.FrictionN/want.FrictionN-1) > 0.1 || math.Abs(d.Fit.ConstantN-want.ConstantN) > 5) || !strings.Contains(fmt.Sprint(d.Remarks), "weigh the load") {
			t.Errorf("%s: %+v, %q", machines[i][0], d.Fit, d.Remarks)
		}
	}
}

func TestWhatFoolsANaiveSum(t *testing.T) {
	for name, c := range map[string]struct {
		spoil    func(i int, s *Sample, random *rand.Rand)
		options  Options
		resolved bool
		remark   string
	}{
		"noise of 20 µm":           {func(_ int, s *Sample, r *rand.Rand) { s.Mm += 0.02 * r.NormFloat64() }, Options{}, true, ""},
		"three digits":             {func(_ int, s *Sample, _ *rand.Rand) { s.Mm = figure.Round(s.Mm, 3) }, Options{}, false, "too coarse"},
		"whole mm, and a velocity": {func(_ int, s *Sample, _ *rand.Rand) { s.Mm, s.MmPerS = math.Round(s.Mm), figure.Round(s.MmPerS, 3) }, Options{HasVelocity: true}, true, ""},
		"late stamps":              {func(_ int, s *Sample, r *rand.Rand) { s.Seconds += 0.0004 * r.Float64() }, Options{}, true, ""},
		"a work offset":            {func(i int, s *Sample, _ *rand.Rand) { s.Mm += float64(i / 5000 * 7) }, Options{}, true, "Jumps"},
		"jumps to the start":       {func(i int, s *Sample, _ *rand.Rand) { s.Mm *= float64(min(1, i%97/3)) }, Options{HasVelocity: true}, true, "Jumps"},
		"a gap and a step back":    {func(i int, s *Sample, _ *rand.Rand) { s.Seconds += []float64{0, 500, -500}[i/13000] }, Options{}, true, "Steps back in time: 1"},
	} {
		spec, truth, samples := record(t, "{}", 1000)
		random := rand.New(rand.NewPCG(3, 4))
		for i := range samples {
			c.spoil(i, &samples[i], random)
		}
		d := measure(t, samples, c.options, spec)
		fixture.Near(t, name+": travel", d.TravelMm, 3*2400, 0.01)
		fixture.Near(t, name+": life", d.Measured.LifeKm(), truth.LifeKm(), 0.05)
		if d.Reversals != 5-d.Gaps-d.StepsBack || d.Resolved != c.resolved || !strings.Contains(fmt.Sprint(d.Remarks), c.remark) {
			t.Errorf("%s: %q\n%s", name, d.Remarks, d.Findings().Text(""))
		}
	}
}

func TestSlowSamplesShowTheTimeInMotion(t *testing.T) {
	_, truth, samples := record(t, "{}", 6)
	changes := slices.CompactFunc(samples, func(a, b Sample) bool { return math.Abs(a.Mm-b.Mm) < 0.01 })
	d := measure(t, changes, Options{OnChange: true}, nil)
	fixture.Near(t, "time in motion", d.MovingSeconds, 3*truth.Result.CycleSeconds, 0.1)
	if d.Cycle != nil || d.Gaps > 0 {
		t.Errorf("%+v after %d gaps", d.Cycle, d.Gaps)
	}
}

func TestPoorDataNeverMakesTheDutyGentler(t *testing.T) {
	const pressing = "{" + flat + "loadCase: {forces: [{forceN: {along: -1500}, during: Forward, lastMm: 300}]}, dutyCycle: {accelerationMPerS2: 9}}"
	gentle := fixture.With(t, "{"+flat+"dutyCycle: {speedMmPerS: 100, cyclesPerMinute: 1}}").Spec

	_, truth, slow := record(t, pressing, 20)
	d := measure(t, slow, Options{HasThrust: true}, &gentle)
	if d.Resolved || d.Measured.Result.MaxThrustN < 1500 || d.Measured.Result.Screw.RatedLifeKm > 1.1*truth.Result.Screw.RatedLifeKm {
		t.Errorf("slow samples of a press give %+v, for %+v", d.Measured.Result.Screw, truth.Result.Screw)
	}
	fixture.Near(t, "travel beyond the described speed", d.Measured.Duty.KmPerDay, truth.Duty.KmPerDay, 0.01)

	spec, truth, dead := record(t, machines[1][1], 1000)
	for i := range dead {
		dead[i].ThrustN = 0
	}
	fixture.Near(t, "a dead signal", measure(t, dead, Options{HasThrust: true}, spec).Measured.Result.Screw.RatedLifeKm, truth.Result.Screw.RatedLifeKm, 0.05)

	gentle.DutyCycle = *d.Cycle
	if d := measure(t, dead, Options{}, &gentle); d.Cycle != nil {
		t.Errorf("the manifest's thrusts give way to %+v", d.Cycle.Spectrum)
	}
}

func TestSmoothMotion(t *testing.T) {
	// A sine of 50 mm at 2 Hz peaks at 7.896 m/s². Over distance, the mean of |a|³ is a quarter of that cubed.
	var samples []Sample
	for i := range 20_000 {
		samples = append(samples, Sample{Seconds: float64(i) / 1000, Mm: math.Round(50_000*math.Cos(4*math.Pi*float64(i)/1000)) / 1000})
	}
	d := measure(t, samples, Options{}, nil)
	var cubes, distance float64
	for _, s := range d.Cycle.Spectrum.Shares {
		mm := s.TimePercent * math.Abs(s.SpeedMmPerS)
		cubes, distance = cubes+mm*math.Pow(math.Abs(s.AccelerationMPerS2), 3), distance+mm
	}
	fixture.Near(t, "damage", cubes/distance, math.Pow(7.896, 3)/4, 0.03)
	fixture.Near(t, "peak", d.PeakMPerS2, 7.896, 0.03)
	fixture.Near(t, "speed", d.PeakMmPerS, 628.3, 0.01)
}

func TestBinningKeepsDamageAndPeaks(t *testing.T) {
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 6))
		_, s, _ := record(t, []string{"{}", machines[1][1], machines[2][1], "ratings: {screw: {preloadN: 150}}"}[seed%4], 1)
		m, exact := NewMeter(Options{HasThrust: true}), calc.Spectrum{RunMm: 100}
		for range 3000 {
			speed, mPerS2 := 800*random.Float64()-400, math.Pow(random.NormFloat64(), 3)*float64(random.IntN(3))
			thrustN := 30*mPerS2 + 100*float64(seed%3) + 60*random.NormFloat64()
			m.bin(0.01, speed, 1000*mPerS2, thrustN)
			peak := &m.peakMPerS2[side(speed)][side(mPerS2)]
			*peak = max(*peak, math.Abs(mPerS2))
			exact.Shares = append(exact.Shares, calc.Share{Seconds: 0.01, SpeedMmPerS: speed, AccelerationMPerS2: mPerS2, ThrustN: thrustN, HasThrust: true})
		}
		sum, binned := Summary{Resolved: true, PeakMmPerS: 400, Seconds: 30}, calc.Spectrum{RunMm: 100}
		m.reduce(&sum, m.Options)
		for _, row := range table(sum.shares, true) {
			binned.Shares = append(binned.Shares, calc.Share{Seconds: row.TimePercent, SpeedMmPerS: row.SpeedMmPerS, AccelerationMPerS2: row.AccelerationMPerS2, ThrustN: *row.ThrustN, HasThrust: true})
		}
		s.Axis.Spectrum = &exact
		want, err := s.Axis.Evaluate()
		s.Axis.Spectrum = &binned
		got, otherErr := s.Axis.Evaluate()
		fixture.Must(t, errors.Join(err, otherErr))
		for i, pair := range [][2]calc.Part{{got.Guide, want.Guide}, {got.Screw, want.Screw}, {got.Bearing, want.Bearing}} {
			if pair[1].RatedLifeKm > 0 {
				fixture.Near(t, fmt.Sprint("seed ", seed, ", life ", i), pair[0].RatedLifeKm, pair[1].RatedLifeKm, 0.01)
				fixture.Near(t, fmt.Sprint("seed ", seed, ", peak ", i), pair[0].MaxLoadN, pair[1].MaxLoadN, 0.001)
			}
		}
		if len(binned.Shares) > 64 {
			t.Errorf("seed %d: %d rows", seed, len(binned.Shares))
		}
	}
}
