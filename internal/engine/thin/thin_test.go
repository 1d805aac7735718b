package thin

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/test/fixture"
)

// decade runs an axis for ten years with a reading every hour, and a change of load
// and a greasing every week. It returns the thinned journal and each part's true damage.
func decade(t fixture.T, meter Meter) (j Journal, now time.Time, damage wear.Lives) {
	random := rand.New(rand.NewPCG(6, 6))
	var lives wear.Lives
	var value float64
	var batch []Fact
	kmPerUnit := 1.0
	for hour := range 10*365*24 + 1 {
		now = monday.Add(time.Duration(hour) * time.Hour)
		if step := random.Float64(); hour > 0 {
			value += step
			for c := range damage {
				damage[c] += step * kmPerUnit / lives[c]
			}
		}
		r := reading(now, value)
		if r.Meter = meter; meter == Counter && hour == 0 {
			r.Flags = First
		}
		batch = append(batch, r)
		if hour%(7*24) == 0 {
			lives = wear.Lives{1e4 + 1e5*random.Float64(), 1e5 + 1e5*random.Float64(), 1e6 + 1e6*random.Float64()}
			l := load(now, lives)
			if meter == HourMeter {
				l.Rating.KmPerHour = 0.5 + random.Float64()
				kmPerUnit = l.Rating.KmPerHour
			}
			batch = append(batch, l, Fact{Kind: Lubricated, Source: Command, At: now, Said: now, By: "night shift"})
		}
		if hour%10_000 == 5000 && hour < 30_000 {
			batch, damage[wear.Screw] = append(batch, Fact{Kind: Failed, Source: Command, At: now, Said: now, Parts: wear.Parts{wear.Screw: true}}), 0
		}
		if hour%(5*24) == 0 {
			var err error
			j, _, err = Thin(j.With(batch...), now, nil)
			fixture.Must(t, err)
			batch = nil
		}
	}
	return j, now, damage
}

func TestTenYearsOfHourlyReadingsStaySmallAndExact(t *testing.T) {
	for _, meter := range []Meter{Odometer, HourMeter, Counter} {
		j, now, want := decade(t, meter)
		stored, err := Parse(j.String())
		fixture.Must(t, err)
		a := Replay(stored, now)
		last, _ := a.Last()
		for _, c := range wear.Components {
			fixture.Near(t, fmt.Sprint(meterNames[meter], " ", c), a.Life(1).Used(c, last.Total), want[c], 1e-9)
		}
		if failures := len(a.counting(ofKind(Failed))); failures != 3 || len(j.String()) > budget {
			t.Errorf("%d failures in %d bytes", failures, len(j.String()))
		}
		t.Logf("%s: %d facts, %d bytes", meterNames[meter], len(j), len(j.String()))
	}
}

func TestJoinWithAnOlderCopyChangesNoDamage(t *testing.T) {
	var j, older Journal
	var want float64
	for i := range 900 {
		at, lifeKm := monday.Add(time.Duration(i)*3*day), float64(5000+i%7*1000)
		var err error
		j, _, err = Thin(j.With(reading(at, float64(20*i)), load(at.Add(day), wear.Lives{lifeKm})), at, nil)
		if fixture.Must(t, err); i%200 == 0 {
			older = older.Join(j)
		}
		if i < 899 { // a third of the next 20 km runs at the load before
			want += 20.0/3/float64(5000+max(0, i-1)%7*1000) + 40.0/3/lifeKm
		}
	}
	for name, j := range map[string]Journal{"alone": j, "joined": j.Join(older)} {
		fixture.Near(t, name, Replay(j, monday).Life(1).Used(wear.Guide, 20*899), want, 1e-9)
	}
}

func TestSheetOfNonsenseIsRefusedOrThinnedButNeverStoredTooLarge(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	facts := []Fact{load(monday, wear.Lives{8000})}
	for hour := range 50_000 {
		facts = append(facts, reading(monday.Add(time.Duration(hour)*time.Hour), 1e4*random.Float64()))
	}
	if j, _, err := Thin(Journal{}.With(facts...), monday, nil); !errors.Is(err, ErrFull) && len(j.String()) > budget {
		t.Errorf("%d bytes, %v", len(j.String()), err)
	}
}

func BenchmarkTenYears(b *testing.B) {
	j, now, _ := decade(b, Counter)
	text := j.String()
	b.Run("replay", func(b *testing.B) {
		for b.Loop() {
			Replay(j, now)
		}
	})
	b.Run("parse", func(b *testing.B) {
		for b.Loop() {
			_, err := Parse(text)
			fixture.Must(b, err)
		}
	})
	b.Run("thin", func(b *testing.B) {
		for b.Loop() {
			_, _, err := Thin(j, now, nil)
			fixture.Must(b, err)
		}
	})
}
