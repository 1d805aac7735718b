package sheet

import (
	"strings"
	"testing"

	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/test/fixture"
)

// withAssets makes a sheet from the name, asset id and validFrom of each row.
func withAssets(rows ...string) string {
	const rest = ",KR5520A-1200-0-00A0,Vertical,30,193,1200,500,2.4,5\n"
	return "name,Asset ID,Valid from,modelCode,orientation,massKg,normalMm,strokeMm,speedMmPerS,accelerationMPerS2,cyclesPerMinute\n" +
		strings.Join(rows, rest) + rest
}

func TestAssetIDAndValidFromAreRead(t *testing.T) {
	axes, _, err := read(withAssets("a,00417,25/04/2026", "b,'=A1+M1,03/04/2026", "c,,Apr 2026", "d,n/a,2026"))
	fixture.Must(t, err)
	for i, want := range []string{"00417 2026-04-25", "=A1+M1 2026-04-03", " 2026-04-01", " 2026-01-01"} {
		if got := axes[i].Spec.AssetID + " " + figure.Day(axes[i].Spec.ValidFrom.Time); got != want {
			t.Errorf("%s has %q, want %q", axes[i].Name, got, want)
		}
	}
}

func TestBadAssetIDsAreNamed(t *testing.T) {
	_, warnings, err := read(withAssets("a,A-7,", "b,,", "c,,", "d,A-7,"))
	if err != nil || len(warnings) != 1 || !strings.Contains(warnings[0], `row 5: the asset id "A-7" is also in row 2`) {
		t.Errorf("%q, %v", warnings, err)
	}
	_, _, err = read(withAssets("a," + strings.Repeat("7", 61) + ","))
	if err == nil || !strings.Contains(err.Error(), "row 2, column B (Asset ID)") {
		t.Error(err)
	}
}

func TestLogNamesAxesByAssetID(t *testing.T) {
	for log, want := range map[string]string{
		"Asset ID,Date,km|A1+M1,2026-10-01,5|A1-M1,2026-10-01,7": "A1+M1 A1-M1",
		"Asset ID,Sep 2026,Oct 2026|A/7,5,7":                     "A/7",
		"Asset ID,Installed|A/7,2020-01-01":                      "A/7",
		"Asset ID,Axis,Date,km|A/7,lift,2026-10-01,5":            "lift",
	} {
		all, _, err := readLog(strings.ReplaceAll(log, "|", "\n"), Options{})
		var called []string
		for _, s := range all {
			called = append(called, s.Called)
		}
		if got := strings.Join(called, " "); got != want {
			t.Errorf("%s names %q: %v", log, got, err)
		}
	}
}
