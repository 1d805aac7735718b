package ledger

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
)

// liftLoad can run 1.8 km an hour, which is 43.2 km a day.
const liftLoad = `2026-01-01T00:00:00Z load manifest lives=7610/0/0 model="KR5520A" pace=1.8/17.28/0.72/0.0024 print=aaaaaaaaaa` + "\n"

func bookOf(t *testing.T, spec v1alpha1.AxisLedgerSpec) *Book {
	t.Helper()
	spec.Format = 2
	book, err := Open(&spec, time.Date(2026, 12, 1, 0, 0, 0, 0, time.UTC))
	fixture.Must(t, err)
	return book
}

func TestLedgersOfOneName(t *testing.T) {
	const (
		installed2022 = "2022-09-01T00:00:00Z commissioned manifest said=100\n"
		installed2024 = "2024-06-03T00:00:00Z commissioned manifest said=200\n"
		march5000     = "2026-03-01T00:00:00Z reading command km=5000\n"
	)
	for _, c := range []struct{ name, one, other, want string }{
		{"two install dates", installed2022, installed2024, "was commissioned on"},
		{"an install date that was mended", installed2022, installed2022 + installed2024, ""},
		{"a mended date and a common reading", installed2022 + march5000, installed2024 + march5000, ""},
		{"a copied date that was mended", installed2022, "2022-09-01T00:00:00Z commissioned manifest said=150\n" + installed2024, "was commissioned on"},
		{"a common greasing", installed2022 + "2026-03-01T00:00:00Z lubricated command\n", installed2024 + "2026-03-01T00:00:00Z lubricated command\n", "was commissioned on"},
		{"read before the other was installed", "2023-01-01T00:00:00Z reading command km=900\n", installed2024, "after the other had"},
		{"readings in turn", march5000 + "2026-05-01T00:00:00Z reading command km=6000\n", "2026-04-01T00:00:00Z reading command km=5500\n", ""},
		{"a later one is lower", march5000, "2026-04-01T00:00:00Z reading command km=4900\n", "less after that"},
		{"two figures for one day", march5000, "2026-03-01T00:00:00Z reading command km=4000\n", "one has the reading of"},
		{"a date and a time of that day", march5000, "2026-03-01T08:00:00Z reading command km=4995\n", ""},
		{"3000 km in ten days", march5000, "2026-03-11T00:00:00Z reading command km=8000\n", "could have run"},
		{"hours fall", "2026-03-01T00:00:00Z reading command hours=5000\n", "2026-04-01T00:00:00Z reading command hours=3000\n", "less after that"},
		{"a total that was corrected", march5000, march5000 + "2026-04-01T00:00:00Z reading command km=500 undated\n", ""},
		{"an old manifest", march5000, "2026-04-01T00:00:00Z reading manifest km=3000 undated\n", ""},
		{"a copy that went its own way", installed2022 + march5000 + "2026-05-01T00:00:00Z reading command km=7000\n",
			installed2022 + march5000 + "2026-06-01T00:00:00Z reading command km=5200\n", "less after that"},
	} {
		one := bookOf(t, v1alpha1.AxisLedgerSpec{Facts: liftLoad + c.one})
		other := bookOf(t, v1alpha1.AxisLedgerSpec{Facts: liftLoad + c.other})
		for _, got := range []*Mismatch{one.Mismatch(other, SameName), other.Mismatch(one, SameName)} {
			switch {
			case got == nil && c.want != "":
				t.Errorf("%s: they join", c.name)
			case got != nil && (c.want == "" || !strings.Contains(got.Reason, c.want)):
				t.Errorf("%s: %s", c.name, got.Reason)
			}
		}
	}
}

func TestTwoAssetsNeverJoin(t *testing.T) {
	asset := func(id string) *Book {
		return bookOf(t, v1alpha1.AxisLedgerSpec{Facts: liftLoad + fmt.Sprintf("2026-01-01T00:00:00Z tagged manifest name=%q\n", id), AxisUID: "one"})
	}
	for _, relation := range []Relation{SameName, Renamed, Duplicate} {
		if got := asset("A-1").Mismatch(asset("A-2"), relation); got == nil || !got.Certain {
			t.Errorf("relation %d: %+v", relation, got)
		}
		for _, id := range []string{"A-1", ""} {
			if got := asset("A-1").Mismatch(asset(id), relation); got != nil {
				t.Errorf("relation %d, asset %q: %+v", relation, id, got)
			}
		}
	}
}
