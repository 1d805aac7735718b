package ledger

import (
	"os"
	"strings"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/diff"
	"pgregory.net/rapid"
	"sigs.k8s.io/yaml"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/test/fixture"
)

var monday = time.Date(2026, 1, 5, 6, 0, 0, 0, time.UTC)

// stored returns a ledger as it is after a write.
func stored(t fixture.T, spec *v1alpha1.AxisLedgerSpec, now time.Time) *v1alpha1.AxisLedgerSpec {
	book, err := Open(spec, now)
	fixture.Must(t, err)
	book.Close()
	return new(book.Spec())
}

func sample(t *testing.T, name string) *v1alpha1.AxisLedger {
	text, err := os.ReadFile("testdata/" + name)
	fixture.Must(t, err)
	var l v1alpha1.AxisLedger
	fixture.Must(t, yaml.UnmarshalStrict(text, &l))
	return &l
}

// The files in testdata must open whole in every later release.
func TestFormat1OpensWhole(t *testing.T) {
	old, now := sample(t, "ledger-format-1.yaml"), monday.AddDate(0, 3, 0)
	migrated := old.DeepCopy()
	migrated.Spec = *stored(t, &old.Spec, now)
	if faults := manifest.Validate(migrated); faults != nil || migrated.Spec.Format != v1alpha1.LedgerFormat {
		t.Errorf("format %d, with faults %v", migrated.Spec.Format, faults)
	}
	book, err := Open(&migrated.Spec, now)
	fixture.Must(t, err)
	fixture.Near(t, "guide", book.Life(1).Used(wear.Guide, 8000), 3000.0/8000+5000.0/25000, 1e-12)
	fixture.Near(t, "screw", book.Life(1).Used(wear.Screw, 8000), 4000.0/80000, 1e-12)
	if book.Close() {
		t.Error("a second migration changes it")
	}

	// Apart from the source of the held reading, which is not the statement, each released field is as it was.
	same := migrated.Spec
	if !strings.Contains(same.Held.Detail, old.Spec.Held.Detail) {
		t.Errorf("it is held because %q", same.Held.Detail)
	}
	same.Format, same.Facts, same.Heard, same.Held.FromManifest, same.Held.Detail = 1, "", "", true, old.Spec.Held.Detail
	if !equality.Semantic.DeepEqual(same, old.Spec) {
		t.Errorf("%s\n%s", diff.Diff(old.Spec, same), migrated.Spec.Facts)
	}
}

// storedAsFormat1 stores a ledger as the release did.
func storedAsFormat1(l *wear.Ledger) *v1alpha1.AxisLedgerSpec {
	spec := &v1alpha1.AxisLedgerSpec{
		Format: 1, OpenedAt: metav1.NewTime(monday), TopKmPerHour: l.Pace.TopKmPerHour, PlannedKmPerDay: l.Pace.PlannedKmPerDay,
		Periods: periods.write(l.Periods), Maintenance: events.write(l.Events), Counter: storeCounter(l.Counter),
	}
	reading := func(r wear.Reading) *v1alpha1.Reading {
		return &v1alpha1.Reading{At: metav1.NewTime(r.At), TotalKm: r.TotalKm, Undated: r.Undated}
	}
	if last, ok := l.Last(); ok {
		spec.TotalKm, spec.At, spec.Undated, spec.History = last.TotalKm, &reading(last).At, last.Undated, readings.write(l.Readings[:len(l.Readings)-1])
	}
	if l.Statement != nil {
		spec.Statement = reading(*l.Statement)
	}
	if l.Held != nil {
		spec.Held = &v1alpha1.HeldReading{Reading: *reading(l.Held.Reading), Reason: string(l.Held.Reason), FromManifest: l.Held.FromManifest}
	}
	return spec
}

//nolint:staticcheck // the deprecated methods are what wrote format 1
func TestAnyFormat1HistoryKeepsItsFigures(t *testing.T) {
	fixture.Seed(t, 1000)
	rapid.Check(t, func(t *rapid.T) {
		old, now, count := &wear.Ledger{Pace: wear.Pace{TopKmPerHour: 1.8, PlannedKmPerDay: 10}}, monday, 0.0
		old.SetLives(wear.Lives{8000, 20000, 0})
		reading := func(t *rapid.T) wear.Reading {
			r := wear.Reading{At: now, TotalKm: max(0, old.TotalKm()+float64(rapid.IntRange(-300, 900).Draw(t, "km"))), Undated: rapid.Bool().Draw(t, "undated")}
			if !r.Undated {
				r.At = now.AddDate(0, 0, -rapid.IntRange(0, 20).Draw(t, "days ago"))
			}
			return r
		}
		t.Repeat(map[string]func(*rapid.T){
			"wait":     func(t *rapid.T) { now = now.Add(time.Duration(rapid.IntRange(1, 1000).Draw(t, "hours")) * time.Hour) },
			"record":   func(t *rapid.T) { old.Record(reading(t), now) },
			"manifest": func(t *rapid.T) { old.State(new(reading(t)), false, now) },
			"confirm":  func(*rapid.T) { old.Confirm(now) },
			"load": func(t *rapid.T) {
				old.SetLives(wear.Lives{float64(rapid.IntRange(1, 9).Draw(t, "life")) * 3000, 20000, 1e6})
			},
			"rerate": func(t *rapid.T) { old.Rerate(old.TotalKm()*rapid.SampledFrom([]float64{0, 0.5}).Draw(t, "from"), now) },
			"count": func(t *rapid.T) {
				count += float64(rapid.IntRange(0, 3000).Draw(t, "metres"))
				old.Count(wear.Meter{Source: "plc", Unit: "1 m", KmPerCount: 0.001}, wear.Sample{At: now, Value: count})
			},
			"work": func(t *rapid.T) {
				e := wear.Event{Action: wear.Replaced, At: now, AtKm: old.TotalKm(), Parts: rapid.SampledFrom([]wear.Parts{{}, {true}, wear.AllParts}).Draw(t, "parts")}
				if e.Parts == (wear.Parts{}) {
					e.Action = wear.Lubricated
				}
				if e.Estimated = rapid.Bool().Draw(t, "estimated"); e.Estimated {
					e.At = now.AddDate(0, 0, -rapid.IntRange(0, 30).Draw(t, "days ago"))
				}
				old.AddEvent(e)
			},
			"": func(*rapid.T) { now = now.Add(time.Second) },
		})

		spec := stored(t, storedAsFormat1(old), now)
		book, err := Open(spec, now)
		fixture.Must(t, err)
		last, _ := old.Last()
		heldAlike := old.Held == nil && spec.Held == nil || old.Held != nil && len(book.Doubts) > 0 // a later reading may have passed it
		linked := old.Counter.Holding() != nil && book.Counter().Holding() == nil                   // to a total that had been waiting for it
		if fixture.Near(t, "total", spec.TotalKm, last.TotalKm, 1e-12); spec.At != nil && !linked && !spec.At.Time.Equal(last.At) || !heldAlike {
			t.Errorf("at %v with %+v held, want %v with %+v", spec.At, spec.Held, last.At, old.Held)
		}
		for _, c := range wear.Components {
			fixture.Near(t, c.String(), book.Life(1).Used(c, spec.TotalKm), old.Damage(c), 1e-9)
		}
		if len(book.Work) != len(old.Events) {
			t.Errorf("%d events, want %d", len(book.Work), len(old.Events))
		}
		if t.Failed() {
			t.Logf("%+v\n%s", old, spec.Facts)
		}
	})
}
