package thin

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"pgregory.net/rapid"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/test/fixture"
)

func thinned(j journal.Journal, now time.Time) journal.Journal {
	thinner, _ := Journal(j, question.Tell(j, now), now, nil)
	return thinner
}

func TestAnyFactsGiveSoundFigures(t *testing.T) {
	fixture.Seed(t, 3000)
	rapid.Check(t, func(t *rapid.T) {
		j := fixture.DrawFacts(t)
		story := question.Tell(thinned(j, fixture.Monday), fixture.Monday)
		story.Consider(rule.Week, question.Identity{}, nil, nil)
		sound := func(s *question.Story) question.Outlook {
			for i, p := range s.Points {
				if before := s.Points[max(0, i-1)]; !(p.Total >= before.Total && p.Total >= 0) || p.At.Before(before.At) {
					t.Fatalf("%+v follows %+v in\n%s", p, before, j)
				}
			}
			left, wears := s.Life(1).Remaining(wear.AllParts, s.KmAt(fixture.Monday))
			if !(left.Share >= 0 && left.Share <= 1 && left.Km >= 0) {
				t.Fatalf("%+v is left of\n%s", left, j)
			}
			s.Reaches(left.EndKm, s.Rate.KmPerDay)
			return question.Outlook{Known: wears, Percent: 100 * left.Share}
		}
		for _, q := range story.Weigh(sound(story), sound).Questions {
			_, err := q.Text().English()
			fixture.Must(t, err)
		}
		for _, allow := range harsh {
			sound(question.Tell(newThinning(story, allow).run(nil), fixture.Monday))
		}
	})
}

// decade runs an axis for ten years with a reading every hour, and a change of load
// and a greasing every week. It returns the thinned journal and each part's true damage.
func decade(meter journal.Meter) (j journal.Journal, now time.Time, damage wear.Lives) {
	random := rand.New(rand.NewPCG(6, 6))
	var lives wear.Lives
	var value float64
	var batch []journal.Fact
	kmPerUnit := 1.0
	for hour := range 10*365*24 + 1 {
		now = fixture.Monday.Add(time.Duration(hour) * time.Hour)
		if step := random.Float64(); hour > 0 {
			value += step
			for c := range damage {
				damage[c] += step * kmPerUnit / lives[c]
			}
		}
		r := fixture.Reading(now, value)
		if r.Meter = meter; meter == journal.Counter && hour == 0 {
			r.Flags = journal.First
		}
		batch = append(batch, r)
		if hour%(7*24) == 0 {
			lives = wear.Lives{1e4 + 1e5*random.Float64(), 1e5 + 1e5*random.Float64(), 1e6 + 1e6*random.Float64()}
			l := fixture.Load(now, lives)
			if meter == journal.HourMeter {
				l.Rating.KmPerHour = 0.5 + random.Float64()
				kmPerUnit = l.Rating.KmPerHour
			}
			batch = append(batch, l, journal.Fact{Kind: journal.Lubricated, Source: journal.Command, At: now, Said: now, By: "night shift"})
		}
		if hour%10_000 == 5000 && hour < 30_000 {
			batch, damage[wear.Screw] = append(batch, journal.Fact{Kind: journal.Failed, Source: journal.Command, At: now, Said: now, Parts: wear.Parts{wear.Screw: true}}), 0
		}
		if hour%(5*24) == 0 {
			j = thinned(j.With(batch...), now)
			batch = nil
		}
	}
	return j, now, damage
}

func TestTenYearsOfHourlyReadingsStaySmallAndExact(t *testing.T) {
	for _, meter := range []journal.Meter{journal.Odometer, journal.HourMeter, journal.Counter} {
		j, now, want := decade(meter)
		stored, err := journal.Parse(j.String())
		fixture.Must(t, err)
		a := question.Tell(stored, now)
		last, _ := a.Last()
		for _, c := range wear.Components {
			fixture.Near(t, fmt.Sprint(meter.Unit(), " ", c), a.Life(1).Used(c, last.Total), want[c], 1e-9)
		}
		if failures := len(a.OfKind(journal.Failed)); failures != 3 || len(j.String()) > Budget {
			t.Errorf("%d failures in %d bytes", failures, len(j.String()))
		}
		t.Logf("%s: %d facts, %d bytes", meter.Unit(), len(j), len(j.String()))
	}
}

func TestJoinWithAnOlderCopyChangesNoDamage(t *testing.T) {
	var j, older journal.Journal
	var want float64
	for i := range 900 {
		at, lifeKm := fixture.Monday.Add(time.Duration(i)*3*rule.Day), float64(5000+i%7*1000)
		j = thinned(j.With(fixture.Reading(at, float64(20*i)), fixture.Load(at.Add(rule.Day), wear.Lives{lifeKm})), at)
		if i%200 == 0 {
			older = older.Join(j)
		}
		if i < 899 { // a third of the next 20 km runs at the load before
			want += 20.0/3/float64(5000+max(0, i-1)%7*1000) + 40.0/3/lifeKm
		}
	}
	for name, j := range map[string]journal.Journal{"alone": j, "joined": j.Join(older)} {
		fixture.Near(t, name, question.Tell(j, fixture.Monday).Life(1).Used(wear.Guide, 20*899), want, 1e-9)
	}
}

func TestSheetOfNonsenseIsNeverStoredTooLarge(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	facts := []journal.Fact{fixture.Load(fixture.Monday, wear.Lives{8000})}
	for hour := range 50_000 {
		facts = append(facts, fixture.Reading(fixture.Monday.Add(time.Duration(hour)*time.Hour), 1e4*random.Float64()))
	}
	if j := thinned(journal.Journal{}.With(facts...), fixture.Monday.AddDate(6, 0, 0)); !fits(j) {
		t.Errorf("%d bytes", len(j.String()))
	}
}

func BenchmarkTenYears(b *testing.B) {
	j, now, _ := decade(journal.Counter)
	text := j.String()
	b.Run("replay", func(b *testing.B) {
		for b.Loop() {
			question.Tell(j, now)
		}
	})
	b.Run("parse", func(b *testing.B) {
		for b.Loop() {
			_, err := journal.Parse(text)
			fixture.Must(b, err)
		}
	})
	b.Run("thin", func(b *testing.B) {
		for b.Loop() {
			thinned(j, now)
		}
	})
}
