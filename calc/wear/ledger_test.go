package wear

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"
)

var (
	monday = time.Date(2026, 1, 5, 6, 0, 0, 0, time.UTC)
	heavy  = Lives{8000, 20000, 200000}
	light  = Lives{25000, 80000, 0}
)

// newLedger returns the ledger of an axis that runs at 500 mm/s.
func newLedger() *Ledger {
	l := &Ledger{Pace: Pace{TopKmPerHour: 1.8, PlannedKmPerDay: 10}}
	l.SetLives(heavy)
	return l
}

func say(l *Ledger, totalKm float64) {
	last, ok := l.Last()
	if !ok {
		last.At = monday
	}
	at := last.At.Add(time.Minute)
	l.State(&Reading{at, totalKm, true}, false, at)
}

func near(t *testing.T, name string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-9*math.Max(1, math.Abs(want))) {
		t.Errorf("%s = %.12g, want %.12g", name, got, want)
	}
}

func twoLoads() *Ledger {
	l := newLedger()
	say(l, 3000)
	l.SetLives(light)
	say(l, 8000)
	return l
}

func TestDamageIsTheSumOfShares(t *testing.T) {
	l := twoLoads()
	near(t, "guide", l.Damage(Guide), 3000.0/8000+5000.0/25000)
	near(t, "bearing", l.Damage(Bearing), 3000.0/200000)
	left, _ := l.Remaining(1)
	near(t, "km left", left.Km, 0.425*25000)
	left, _ = l.Remaining(0.5)
	near(t, "km left at a1 = 0.5", left.Km, 0)
	near(t, "where the life ended", left.EndKm, 3000+0.125*25000)
}

func TestCorrectionComesOffTheNewestPeriodsAndCanBeTakenBack(t *testing.T) {
	l := twoLoads()
	say(l, 2000)
	near(t, "lowered", l.Damage(Guide), 0.25)
	say(l, 8000)
	near(t, "restored", l.Damage(Guide), 0.575)
	if history := l.History(); history[0].TotalKm != 3000 {
		t.Errorf("the slip cost the history: %v", history)
	}
}

func TestRerateKeepsWhatItSupersedes(t *testing.T) {
	l := twoLoads()
	if !l.Rerate(1000, monday) || l.Rerate(1000, monday) {
		t.Error("want a change the first time only")
	}
	near(t, "guide", l.Damage(Guide), 1000.0/8000+7000.0/25000)
	if want := []Rerating{{monday, 1000, 8000, []Period{{0, heavy}, {3000, light}}}}; !reflect.DeepEqual(l.Superseded, want) {
		t.Errorf("superseded: %v", l.Superseded)
	}
}

func TestAnOldManifestUndoesNothing(t *testing.T) {
	l := newLedger()
	say(l, 1000)
	later := monday.Add(4 * week)
	l.Record(Reading{At: later, TotalKm: 1200}, later)
	l.State(&Reading{later, 1000, true}, false, later)
	l.State(nil, false, later)
	l.State(&Reading{later, 400, true}, true, later)
	near(t, "total", l.TotalKm(), 1200)
	l.State(&Reading{later, 500, true}, false, later)
	near(t, "total after an edit", l.TotalKm(), 500)
}

func TestDatedReadings(t *testing.T) {
	now := monday.Add(10 * day)
	for name, c := range map[string]struct {
		after   time.Duration
		totalKm float64
		want    Outcome
		total   float64
	}{
		"at full speed":     {day, 1043, Charged, 1043},
		"beyond full speed": {day, 1045, Withheld, 1000},
		"in the future":     {11 * day, 1001, Withheld, 1000},
		"lower":             {day, 900, Corrected, 900},
		"older":             {-day, 990, Past, 1000},
		"older but higher":  {-day, 1010, Contradicts, 1000},
	} {
		l := newLedger()
		l.Record(Reading{At: monday, TotalKm: 1000}, now)
		if got := l.Record(Reading{At: monday.Add(c.after), TotalKm: c.totalKm}, now); got != c.want || l.TotalKm() != c.total {
			t.Errorf("%s: outcome %d, total %g", name, got, l.TotalKm())
		}
		if l.Confirm(now) != (c.want == Withheld) || c.want == Withheld && l.TotalKm() != c.totalKm {
			t.Errorf("%s: total %g after confirming", name, l.TotalKm())
		}
	}
}

func TestConfirmedStatementIsNotHeldAgain(t *testing.T) {
	l := newLedger()
	now := monday.Add(day)
	l.State(&Reading{At: monday, TotalKm: 10}, false, now)
	l.State(&Reading{At: now, TotalKm: 5000}, false, now)
	l.Confirm(now)
	l.State(&Reading{At: now, TotalKm: 5000}, false, now)
	if l.Held != nil || l.TotalKm() != 5000 {
		t.Errorf("held %v, total %g", l.Held, l.TotalKm())
	}
}

func TestMaintenance(t *testing.T) {
	l := twoLoads()
	screw := Event{Action: Replaced, At: monday, AtKm: 4000, Parts: Parts{Screw: true}}
	l.AddEvent(screw)
	screw.At = monday.Add(-6 * time.Hour)
	l.ListEvents([]Event{screw}, monday)
	near(t, "events reported both ways", float64(len(l.Events)), 1)
	near(t, "screw", l.Damage(Screw), 4000.0/80000)
	near(t, "guide", l.Damage(Guide), 0.575)

	guide := Event{Action: Replaced, At: monday.Add(-week), AtKm: 7000, Parts: Parts{Guide: true}}
	l.ListEvents([]Event{guide}, monday)
	guide.AtKm = 6000
	l.ListEvents([]Event{guide}, monday)
	near(t, "guide after mending the total", l.Damage(Guide), 2000.0/25000)
	l.ListEvents(nil, monday)
	near(t, "guide after trimming the list", l.Damage(Guide), 2000.0/25000)

	guide.At = monday.Add(week)
	l.ListEvents([]Event{guide}, monday)
	near(t, "guide once the work is put off", l.Damage(Guide), 0.575)
}

func TestEventWithoutATotalIsPlacedByItsDate(t *testing.T) {
	l := newLedger()
	now := monday.Add(10 * day)
	l.Record(Reading{At: monday, TotalKm: 1000}, now)
	l.Record(Reading{At: now, TotalKm: 1200}, now)
	for after, want := range map[time.Duration]float64{-3 * day: 970, -200 * day: 0, 5 * day: 1100, 12 * day: 1200} {
		l.Events = nil
		l.AddEvent(Event{Action: Replaced, At: monday.Add(after), Estimated: true, Parts: AllParts})
		near(t, after.String(), l.InstalledKm(Guide), want)
	}
}

func TestOldGreasingsGoBeforeAReplacement(t *testing.T) {
	l := twoLoads()
	l.AddEvent(Event{Action: Replaced, At: monday, AtKm: 4000, Parts: Parts{Screw: true}})
	for i := range 3 * MaxEvents {
		l.AddEvent(Event{Action: Lubricated, At: monday.Add(time.Duration(i) * week), AtKm: float64(4000 + i)})
	}
	last, _ := l.LastGreasing()
	if len(l.Events) != MaxEvents || l.InstalledKm(Screw) != 4000 || last.AtKm != 4000+3*MaxEvents-1 {
		t.Errorf("%d events, screw from %g km, last greasing %v", len(l.Events), l.InstalledKm(Screw), last)
	}
}

func TestRecordingAListTwiceChangesNothing(t *testing.T) {
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 2))
		var list []Reading
		at, km := monday, 100.0
		for range 1 + random.IntN(400) {
			hours := 1 + random.IntN(100)
			at, km = at.Add(time.Duration(hours)*time.Hour), km+random.Float64()*float64(hours)
			if random.IntN(50) == 0 {
				km += 300 // held, until the time that passes makes it possible
			}
			list = append(list, Reading{At: at, TotalKm: km})
		}
		l := newLedger()
		load := func() {
			for _, r := range list {
				l.Record(r, at)
			}
		}
		load()
		once := slices.Clone(l.Readings)
		if load(); !slices.Equal(l.Readings, once) {
			t.Fatalf("seed %d: %v became %v", seed, once, l.Readings)
		}
	}
}

func TestBackupContinuesWithItsStandIn(t *testing.T) {
	l, standIn := twoLoads(), &Ledger{}
	standIn.SetLives(light)
	standIn.accept(Reading{At: monday.Add(week), TotalKm: 8000})
	standIn.accept(Reading{At: monday.Add(2 * week), TotalKm: 8100})
	standIn.SetLives(heavy)
	standIn.accept(Reading{At: monday.Add(3 * week), TotalKm: 8180})
	l.Continue(standIn)
	near(t, "guide", l.Damage(Guide), 3080.0/8000+5100.0/25000)
}

func TestBackupTakesTheStandInsLoadFromItsFirstReading(t *testing.T) {
	l, standIn := twoLoads(), newLedger()
	standIn.accept(Reading{At: monday.Add(week), TotalKm: 8100})
	standIn.accept(Reading{At: monday.Add(20 * week), TotalKm: 9000})
	l.Continue(standIn)
	near(t, "guide", l.Damage(Guide), 3900.0/8000+5100.0/25000)
}

func TestEstimateImprovesWithTheNextReading(t *testing.T) {
	l := newLedger()
	l.AddEvent(Event{Action: Replaced, At: monday.Add(-30 * day), Estimated: true, Parts: AllParts})
	l.Record(Reading{At: monday, TotalKm: 20_000}, monday)
	near(t, "replacement before the first reading", l.InstalledKm(Guide), 19_700)

	l.AddEvent(Event{Action: Lubricated, At: monday.Add(29 * day), Estimated: true})
	l.Record(Reading{At: monday.Add(30 * day), TotalKm: 20_600}, monday.Add(30*day))
	greasing, _ := l.LastGreasing()
	near(t, "greasing between readings", greasing.AtKm, 20_580)
}

func TestEventGivenBothWaysIsOneAndIsMendedInTheManifest(t *testing.T) {
	l := newLedger()
	l.Record(Reading{At: monday.Add(-day), TotalKm: 1170}, monday)
	l.Record(Reading{At: monday, TotalKm: 1190}, monday)
	l.AddEvent(Event{Action: Replaced, At: monday, Estimated: true, Parts: AllParts})
	listed := Event{Action: Replaced, At: monday.Add(-6 * time.Hour), Estimated: true, Parts: AllParts}
	l.ListEvents([]Event{listed}, monday)
	for _, listed.AtKm = range []float64{1810, 1180} {
		listed.Estimated = false
		l.ListEvents([]Event{listed}, monday)
		if _, beyond := l.BeyondTotal(); len(l.Events) != 1 || l.InstalledKm(Guide) != listed.AtKm || beyond != (listed.AtKm > 1190) {
			t.Errorf("%+v", l.Events)
		}
	}
}

func TestSecondGreasingAfterMoreTravelIsAnother(t *testing.T) {
	l := newLedger()
	say(l, 100)
	l.ListEvents([]Event{{Action: Lubricated, At: monday, AtKm: 100}}, monday)
	say(l, 250)
	l.AddEvent(Event{Action: Lubricated, At: monday.Add(time.Hour), Estimated: true})
	if last, _ := l.LastGreasing(); last.AtKm != 250 {
		t.Errorf("%+v", l.Events)
	}
}

func TestLoadChangeAfterACorrectionKeepsWhatItCutsOff(t *testing.T) {
	l := twoLoads()
	say(l, 810)
	l.SetLives(Lives{1e6})
	if len(l.Superseded) != 1 || !reflect.DeepEqual(l.Superseded[0].Periods, []Period{{0, heavy}, {3000, light}}) {
		t.Errorf("%+v", l.Superseded)
	}
}
