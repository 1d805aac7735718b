package checking

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/test/fixture"
)

func kg(mass float64) string {
	return fmt.Sprintf("loadCase: {masses: [{massKg: %g, positionMm: {across: 40, normal: 193}}]}", mass)
}

func lift(t *testing.T, name string, fields ...string) *v1alpha1.Axis {
	axis := fixture.Lift("line-1", name)
	for _, field := range fields {
		fixture.Edit(t, axis, field)
	}
	return axis
}

func compare(t *testing.T, level Level, before, after []manifest.Document) Comparison {
	c, err := Compare(Gather(before), Gather(after), level, fixture.Monday)
	fixture.Must(t, err)
	return c
}

// The lift lasts 10,570 hours at 30 kg, and has a safety factor of 8.4.
func TestOnlyWhatAChangeMakesWorseFails(t *testing.T) {
	const required, worn, invalid = "policy: {requiredLifeHours: 10000}", "observedTravel: {totalKm: 9000}", "modelCode: KR55"
	for name, c := range map[string]struct {
		before, after []string
		fails         string // the levels
	}{
		"a life falls below what is required": {[]string{required}, []string{required, kg(31)}, "design warning"},
		"it falls further":                    {[]string{required, kg(31)}, []string{required, kg(32)}, "design warning"},
		"it rises, but not enough":            {[]string{required, kg(32)}, []string{required, kg(31)}, ""},
		"more is required":                    {nil, []string{"policy: {requiredLifeHours: 11000}"}, "design warning"},
		"a failing axis gets a name":          {[]string{required, kg(31)}, []string{required, kg(31), "displayName: Lift"}, ""},
		"another limit is passed as well":     {[]string{"dutyCycle: {speedMmPerS: 600}"}, []string{"dutyCycle: {speedMmPerS: 590, cyclesPerMinute: 50}"}, "critical design warning"},
		"an overload":                         {nil, []string{kg(300)}, "critical design warning"},
		"a reading shows it worn out":         {nil, []string{worn}, "critical warning"},
		"a worn axis gets a name":             {[]string{worn}, []string{worn, "displayName: Lift"}, ""},
		"a worn axis gets a wrong code":       {[]string{worn}, []string{worn, invalid}, "critical design warning"},
		"a wrong code stays":                  {[]string{invalid}, []string{invalid, "displayName: Lift"}, ""},
		"a mended code shows an overload":     {[]string{invalid, kg(300)}, []string{kg(300)}, "critical design warning"},
	} {
		var fails []string
		for _, level := range []Level{Critical, Design, Warning} {
			comparison := compare(t, level, documentsOf(lift(t, "lift", c.before...)), documentsOf(lift(t, "lift", c.after...)))
			if comparison.Worsens() {
				fails = append(fails, string(level))
			}
		}
		if got := strings.Join(fails, " "); got != c.fails {
			t.Errorf("%s fails on %q, want %q", name, got, c.fails)
		}
	}
}

func TestWhichEditsWantADate(t *testing.T) {
	const dated = `validFrom: "2026-01-01T00:00:00Z"`
	for _, c := range []struct {
		before, after []string
		want          bool
	}{
		{nil, []string{kg(20)}, true},
		{nil, []string{"dutyCycle: {hoursPerDay: 8}"}, true},
		{[]string{dated}, []string{dated, kg(20)}, true},
		{nil, []string{dated, kg(20)}, false},
		{nil, []string{"displayName: Lift"}, false},
		{nil, []string{"modelCode: KR5520B", `maintenance: [{action: Replaced, at: "2026-01-01T00:00:00Z"}]`}, false},
	} {
		change := compare(t, Design, documentsOf(lift(t, "lift", c.before...)), documentsOf(lift(t, "lift", c.after...))).Changes[0]
		if change.WantsDate != c.want {
			t.Errorf("from %q to %q: %t", c.before, c.after, change.WantsDate)
		}
	}
}

func TestRenamesThatAreInDoubtAreNotGuessed(t *testing.T) {
	lifts := func(list string) (axes []*v1alpha1.Axis) {
		for one := range strings.SplitSeq(list, "; ") {
			name, field, _ := strings.Cut(one, " ")
			axes = append(axes, lift(t, name, field))
		}
		return axes
	}
	for _, c := range [][3]string{
		{"m1-lift; m2-lift; m12-lift", "hall-m12-lift; hall-m1-lift; hall-m2-lift", "m1-lift hall-m1-lift; m12-lift hall-m12-lift; m2-lift hall-m2-lift"},
		{"m1-x; m2-x; m10-x", "st10-x; st20-x; st100-x", "m1-x st10-x; m10-x st100-x; m2-x st20-x"},
		{"m1; m2; m12", "m101; m102; m112", "m1 m101; m12 m112; m2 m102"},
		{"m1; m2", "line-m1", ""},
		{"m1; m2", "n2; n3", ""},
		{"a assetId: '1'; b assetId: '2'", "aa assetId: '2'; bb assetId: '1'", "a bb; b aa"},
		{"lift", "hoist " + kg(20), "lift hoist"},
		{"a; b", "x; y", ""},
		{"left " + kg(20) + "; right " + kg(25), "l " + kg(25) + "; r " + kg(30), ""},
		{"left " + kg(20) + "; right " + kg(25), "l " + kg(20) + "; r " + kg(25), "left l; right r"},
		{"m1 " + kg(20) + "; m2 " + kg(25), "line-m1 " + kg(25), ""},
		{"m1 " + kg(20), "line-m1 " + kg(25) + "; line-m2 " + kg(20), ""},
		{"m1 " + kg(20), "line-m1 " + kg(20) + "; line-m2 " + kg(25), "m1 line-m1"},
		{"m1 " + kg(20) + "; m2 " + kg(25) + "; m3 " + kg(30), "line-m1 " + kg(25) + "; line-m2 " + kg(30) + "; line-m3 " + kg(35), ""},
		{"m1 " + kg(20) + "; m2 " + kg(25), "line-m1 " + kg(20) + "; line-m2 " + kg(25), "m1 line-m1; m2 line-m2"},
		{"a assetId: '1'", "b assetId: '2'", ""},
		{`a commissionedAt: "2020-01-01T00:00:00Z"`, `b commissionedAt: "2026-01-01T00:00:00Z"`, ""},
		{"a", "b modelCode: KR5520B", ""},
	} {
		var moves []string
		for _, change := range compare(t, Design, documentsOf(lifts(c[0])...), documentsOf(lifts(c[1])...)).Changes {
			if change.Kind == Renamed {
				moves = append(moves, strings.TrimSuffix(strings.TrimPrefix(change.Move(), "axislife move "), " -n line-1"))
			}
		}
		if slices.Sort(moves); strings.Join(moves, "; ") != c[2] {
			t.Errorf("from %s to %s: %q", c[0], c[1], moves)
		}
	}
}

// backupOf returns a backup in which the lift was read on Monday.
func backupOf(t *testing.T, file string, totalKm float64) []manifest.Document {
	axis := lift(t, "lift", fmt.Sprintf("observedTravel: {totalKm: %g}", totalKm))
	stored := assess.Axis(assess.Input{Axis: axis, Now: fixture.Monday}).Ledger
	return []manifest.Document{{File: file, Backup: 1, Object: stored}, {File: file, Backup: 1, Object: axis}}
}

// Twice the cycles use up the 1,728 and 3,456 km that are left in 50 and 100 days, in place of 100 and 200.
func TestAChangeMovesTheDateOfEachSite(t *testing.T) {
	const lifeKm = 7610.4
	after := slices.Concat(documentsOf(lift(t, "lift", "dutyCycle: {cyclesPerMinute: 10}")), backupOf(t, "a/munich.yaml", lifeKm-1728), backupOf(t, "b/lyon.yaml", lifeKm-3456))
	days := func(d *Document) time.Duration {
		return d.Axis.Status.RemainingLife.ReplaceBy.Sub(fixture.Monday).Round(24*time.Hour) / (24 * time.Hour)
	}
	var got []string
	for _, change := range compare(t, Design, documentsOf(lift(t, "lift")), after).Changes {
		got = append(got, fmt.Sprintf("%s %s from %d to %d", change.After.Name(), change.Kind, days(change.Before), days(change.After)))
	}
	if want := []string{"line-1/lift at munich changed from 100 to 50", "line-1/lift at lyon changed from 200 to 100"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestSitesAreToldApart(t *testing.T) {
	var names []string
	for _, d := range Gather(slices.Concat(backupOf(t, "munich/backup.yaml", 1), backupOf(t, "lyon/backup.yaml", 2))).Fleet() {
		names = append(names, fmt.Sprint(d.Name(), " ", d.Ledger.Spec.TotalKm))
	}
	if want := []string{"line-1/lift at munich/backup 1", "line-1/lift at lyon/backup 2"}; !slices.Equal(names, want) {
		t.Errorf("got %q", names)
	}
}

func TestNamesThatAreShiftedAlongAreNoRename(t *testing.T) {
	machines := func(first int) (axes []*v1alpha1.Axis) {
		for i := range 3 {
			axes = append(axes, lift(t, fmt.Sprint("m", first+i)))
			axes[i].Labels = map[string]string{"machine": fmt.Sprint(i)}
		}
		return axes
	}
	var got []string
	for _, change := range compare(t, Design, documentsOf(machines(1)...), documentsOf(machines(2)...)).Changes {
		got = append(got, fmt.Sprint(change.Subject().Axis.Name, " ", change.Kind, change.Fields))
	}
	want := []string{`m2 changed[{metadata.labels.machine "1" "0"}]`, `m3 changed[{metadata.labels.machine "2" "1"}]`, "m1 removed[]", "m4 added[]"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestABackupDoesNotStandInForAnEmptyRendering(t *testing.T) {
	if _, err := Compare(Gather(documentsOf(lift(t, "lift"))), Gather(backupOf(t, "backup.yaml", 1)), Design, fixture.Monday); err == nil {
		t.Error("it is taken for the new version")
	}
}

// The backup has not seen the date yet, so the change must not be taken for the edit that brought it.
func TestAnOldDateDoesNotCarryAChangeIntoThePast(t *testing.T) {
	const worn, dated = "observedTravel: {totalKm: 9000}", `validFrom: "2020-01-01T00:00:00Z"`
	after := slices.Concat(documentsOf(lift(t, "lift", worn, dated, kg(31), "modelCode: KR6525A")), backupOf(t, "backup.yaml", 9000))
	change := compare(t, Design, documentsOf(lift(t, "lift", worn, dated, kg(31))), after).Changes[0]
	if status := change.After.Axis.Status; status.Health != v1alpha1.Critical {
		t.Errorf("it is %s, with %+v", status.Health, status.RemainingLife)
	}
}
