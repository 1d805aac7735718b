package assess_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/test/fixture"
)

var start = time.Date(2026, 3, 1, 6, 0, 0, 0, time.UTC)

func TestHealthAndReason(t *testing.T) {
	const greased = ", policy: {lubricationKm: 1e6}}"
	for spec, want := range map[string]string{
		"{}":                               "Healthy ",
		"{observedTravel: {totalKm: 99}}":  "Healthy ",
		"{observedTravel: {totalKm: 100}}": "Healthy ", // with no greasing on record, the interval starts now
		"{observedTravel: {totalKm: 100}, maintenance: [{action: Lubricated, at: 2026-02-01T00:00:00Z, atKm: 0}]}": "Warning GreaseDistanceReached",
		"{observedTravel: {totalKm: 1, at: 2026-01-01T00:00:00Z}, policy: {staleAfterDays: 30}}":                   "Warning StaleReading",
		"{observedTravel: {totalKm: 6000}" + greased:                                                               "Healthy ",
		"{observedTravel: {totalKm: 6100}" + greased:                                                               "Warning ReplaceSoon", // 90 days are 1555 km
		"{observedTravel: {totalKm: 7400}" + greased:                                                               "Critical ReplaceNow", // 14 days are 242 km
		"{observedTravel: {totalKm: 7611}" + greased:                                                               "Critical LifeUsedUp",
		"{observedTravel: {totalKm: 1, at: 2026-01-01T00:00:00Z}}":                                                 "Healthy ",
		"{observedTravel: {totalKm: 1, at: 2026-03-02T00:00:00Z}}":                                                 "Warning ReadingInFuture",
		"loadCase: {masses: [{massKg: 80}]}":                                                                       "Warning SafetyFactorLow",
		"loadCase: {masses: [{massKg: 130}], impact: true}":                                                        "Critical Overloaded",
		"{dutyCycle: {strokeMm: 1300}, loadCase: {masses: [{massKg: 80}]}}":                                        "Critical StrokeExceeded",
		"policy: {requiredLifeHours: 20000}":                                                                       "Warning LifeTooShort",
		"modelCode: KR5510A":                                                                                       "Unknown InvalidModelCode",
		"modelCode: SKR5520A":                                                                                      "Unknown MissingFigures",
		"{observedTravel: {totalKm: 9}, loadCase: {masses: [{massKg: 0}], slidingResistanceN: 0}}":                 "Healthy ",
		"{observedTravel: {totalKm: 9}, loadCase: {masses: [{massKg: 1e-200}]}}":                                   "Healthy ",
		"{observedTravel: {totalKm: 9}, dutyCycle: {cyclesPerMinute: 1e-9, hoursPerDay: 0.0001}}":                  "Healthy ",
		"{modelCode: SHS25C1, observedTravel: {counter: {source: a, address: b, unit: revolutions}}}":              "Warning CounterInvalid",
	} {
		s := newWorld(t, spec).Axis.Status
		if got := string(s.Health) + " " + s.Reason; got != want {
			t.Errorf("%s\nis %q, want %q", spec, got, want)
		}
	}
}

func TestForecastFromTheDutyCycle(t *testing.T) {
	w := newWorld(t, "{observedTravel: {totalKm: 1000}, dutyCycle: {hoursPerDay: 16, daysPerWeek: 5}, policy: {reliabilityPercent: 95}}")
	life, leftKm := w.Axis.Status.RemainingLife, fixture.LifeKm*0.6189-1000
	fixture.Near(t, "km", life.Km, leftKm, 0.001)
	fixture.Near(t, "percent", life.Percent, 100*leftKm/(leftKm+1000), 0.001)
	fixture.Near(t, "hours", life.Hours, leftKm/0.72, 0.001)
	fixture.Near(t, "days", life.ReplaceBy.Sub(start).Hours()/24, leftKm/(0.72*16*5/7), 0.001)
	if w.Axis.Status.Travel.Basis != "DutyCycle" || life.Earliest != nil {
		t.Errorf("%+v, %+v", w.Axis.Status.Travel, life)
	}
}

func TestForecastFromReadings(t *testing.T) {
	w := newWorld(t, "{}")
	var s *v1alpha1.AxisStatus
	for week, totalKm := range []float64{0, 28, 70, 98, 140} { // 4, 6, 4 and 6 km a day
		s = w.read(days(7*float64(week)), totalKm)
	}
	after := func(at *metav1.Time) float64 { return at.Sub(w.Now).Hours() / 24 }
	fixture.Near(t, "replaceBy", after(s.RemainingLife.ReplaceBy), 7470/5.0, 0.001)
	fixture.Near(t, "earliest", after(s.RemainingLife.Earliest), 7470/(5+1.1547), 0.001)
	fixture.Near(t, "latest", after(s.RemainingLife.Latest), 7470/(5-1.1547), 0.001)
	if s.Travel.Basis != "Observed" || !strings.Contains(strings.Join(s.Notes, ""), "far from the planned 17.28") {
		t.Errorf("%+v, %q", s.Travel, s.Notes)
	}
	if s = w.read(days(60), 140); s.RemainingLife.ReplaceBy != nil || fixture.Condition(s, v1alpha1.ReplacementDue).Reason != "Idle" {
		t.Errorf("an idle axis has %+v", s.RemainingLife)
	}
}

func TestOnlyThresholdsChangeTheStatus(t *testing.T) {
	w := newWorld(t, `{observedTravel: {totalKm: 5000}, maintenance: [{action: Lubricated, at: "2026-03-01T06:00:00Z", atKm: 5000}]}`)
	var changes []string
	for next := w.last.Next; next.Before(start.AddDate(1, 0, 0)); next = w.last.Next {
		before := w.Axis.Status
		if !reflect.DeepEqual(*w.at(next.Add(-time.Second)), before) || w.last.Ledger != nil {
			t.Fatalf("something changed before %v", next)
		}
		for _, c := range w.at(next).Conditions {
			if c.Reason != fixture.Condition(&before, c.Type).Reason {
				changes = append(changes, fmt.Sprint(int(next.Sub(start).Hours()/24), " ", c.Reason))
			}
		}
	}
	// 2610 km are left, which is 151 days.
	// Grease is due after 100 km, and the estimate passes the end in its 22nd week.
	// At 1.5 times the rate, 90 days are left on day 42 (151 − 1.5 × 42 = 88), and 14 on day 91 (151 − 1.5 × 91 = 14.5) and half a day.
	if want := "5 GreaseDistanceReached, 30 Estimated, 42 NeedsAnswer, 61 ReplaceSoon, 91 NeedsAnswer, 137 ReplaceNow, 154 LifeUsedUp"; strings.Join(changes, ", ") != want {
		t.Errorf("got %q, want %s", changes, want)
	}
}

func TestReadingInTheSameEditIsChargedAtTheOldLoad(t *testing.T) {
	w := newWorld(t, "observedTravel: {totalKm: 1000}")
	w.edit("{observedTravel: {totalKm: 3000}, loadCase: {masses: [{massKg: 20}]}}")
	if !strings.Contains(w.last.LoadChange, "axislife rerate lift -n line-1 --from DATE") {
		t.Errorf("the load change says %q", w.last.LoadChange)
	}
	w.edit("{modelCode: nonsense, observedTravel: {totalKm: 8000}}")
	s := w.edit("{modelCode: KR5520A-1200, observedTravel: null, loadCase: {masses: [{massKg: 40}]}}")
	fixture.Near(t, "consumed", consumed(s), 100*(3000+5000/3.375)/fixture.LifeKm, 0.001)
}

func TestHeldReadingIsNotCharged(t *testing.T) {
	w := newWorld(t, "{}")
	w.read(0, 50)
	s := w.read(time.Hour, 5000)
	if c := fixture.Condition(s, v1alpha1.TravelCurrent); s.Travel.TotalKm != 50 || c.Reason != "ImplausibleReading" || !strings.Contains(c.Message, "--confirm") {
		t.Errorf("%+v, %+v", s.Travel, c)
	}
	if s = w.read(2*time.Hour, 52); s.Travel.TotalKm != 52 || s.Health != v1alpha1.Healthy {
		t.Errorf("%+v", s)
	}
}

func TestCounterUnits(t *testing.T) {
	for unit, want := range map[string]float64{"mm": 0.001, "m": 1, "km, scale: 0.01": 10, "revolutions": 0.02, "cycles": 2.4} {
		w := newWorld(t, "observedTravel: {counter: {source: a, address: b, unit: "+unit+"}}")
		w.Feed.Samples = []wear.Sample{{At: start, Value: 1000}}
		fixture.Near(t, unit, w.at(start).Travel.TotalKm, want, 1e-9)
	}
}

func TestCounterInTooSmallAUnitIsNotSilent(t *testing.T) {
	w := newWorld(t, "observedTravel: {counter: {source: a, address: b, unit: mm}}")
	for day := range 15 {
		w.Feed.Samples = append(w.Feed.Samples, wear.Sample{At: start.Add(days(float64(day))), Value: 17000 * float64(day)})
	}
	if s := w.at(start.Add(days(14))); s.Reason != "CounterUnitInDoubt" {
		t.Fatalf("%+v", s)
	}
	w.Feed.Samples = []wear.Sample{{At: w.Now.Add(time.Second), Value: 17000 * 14}}
	if s := w.edit("observedTravel: {counter: {unit: m}}"); s.Travel.TotalKm != 238 || s.Travel.KmPerDay != 17 {
		t.Errorf("after mending the unit: %+v", s.Travel)
	}
}

func TestAnySpecThatTheSchemaAcceptsGivesAStorableOutcome(t *testing.T) {
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 7))
		pick := func(values ...string) string { return values[random.IntN(len(values))] }
		w := newWorld(t, "{}")
		for range 2 {
			w.edit(fmt.Sprintf(`{modelCode: %s, loadCase: {slidingResistanceN: %s, masses: [{massKg: %s, positionMm: {normal: %s}}]},
				dutyCycle: {strokeMm: %s, speedMmPerS: %s, accelerationMPerS2: %s, cyclesPerMinute: %s, hoursPerDay: %s},
				observedTravel: {totalKm: %s}, ratings: {guide: {dynamicN: %s}}, policy: {reliabilityPercent: %s, warnDays: %s, lubricationDays: 36500}}`,
				pick("KR1501A", "KR6525B", "SRG100LC"), pick("0", "100000"), pick("0", "1e-300", "0.001", "1e6"), pick("0", "1e7"),
				pick("0.001", "1e6"), pick("0.001", "1e5"), pick("0.00001", "1000"), pick("1e-9", "1e5"), pick("0.0001", "24"),
				pick("0", "1e-300", "5", "1e9"), pick("1", "1e8"), pick("90", "99.99"), pick("0", "36500")))
		}
		w.Ledger.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind("AxisLedger"))
		if faults := append(manifest.Validate(w.Axis), manifest.Validate(w.Ledger)...); faults != nil || w.Axis.Status.Health == v1alpha1.Unknown {
			t.Fatalf("seed %d: %v, %+v", seed, faults, w.Axis.Status)
		}
	}
}

func TestLoadChangeFollowsAMendedTotal(t *testing.T) {
	w := newWorld(t, "{observedTravel: {totalKm: 100}, policy: {lubricationKm: 1e6}}")
	w.edit("{observedTravel: {totalKm: 5000}, loadCase: {masses: [{massKg: 60}]}}")
	w.edit("observedTravel: {totalKm: 500}")
	fixture.Near(t, "consumed", consumed(w.edit("observedTravel: {totalKm: 600}")), 100*(500+100*8.0)/fixture.LifeKm, 0.001)

	w.edit("loadCase: {masses: [{massKg: 30}]}")
	w.rerate(time.Time{}, 590)
	if s := w.edit("observedTravel: {totalKm: 550}"); s.Reason != "LoadChangeBeyondTotal" || !strings.Contains(assess.Attention(s).Message, "axislife rerate lift") {
		t.Errorf("%+v", s)
	}
}

func TestWornSeparateScrewIsWhatToOrder(t *testing.T) {
	s := newWorld(t, `{modelCode: HSR25A, guide: {blockSpanMm: 300, railSpanMm: 300}, observedTravel: {totalKm: 30000},
		ratings: {screw: {dynamicN: 3620, staticN: 9290, leadMm: 20, rootDiameterMm: 17.5, spanMm: 1300}}}`).Axis.Status
	if message := assess.Attention(&s).Message; !strings.Contains(message, "Order a screw") || !strings.Contains(message, "--replaced=Screw") {
		t.Error(message)
	}
}
