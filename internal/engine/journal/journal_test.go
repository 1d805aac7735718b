package journal_test

import (
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/test/fixture"
)

func TestAnyFactsAreStoredWhole(t *testing.T) {
	fixture.Seed(t, 3000)
	rapid.Check(t, func(t *rapid.T) {
		j := fixture.DrawFacts(t)
		again, err := journal.Parse(j.String())
		if err != nil || !reflect.DeepEqual([]*journal.Fact(again), append([]*journal.Fact{}, j...)) && len(j) > 0 {
			t.Fatalf("%v\n%s\nis read as\n%s", err, j, again)
		}
	})
}

func TestJoinIsAUnion(t *testing.T) {
	fixture.Seed(t, 300)
	rapid.Check(t, func(t *rapid.T) {
		a, b := fixture.DrawFacts(t), fixture.DrawFacts(t)
		if both := a.Join(b); both.String() != b.Join(a).String() || both.Join(a).String() != both.String() || len(a.Without(both)) > 0 {
			t.Fatalf("%s\nand\n%s", a, b)
		}
	})
}

func TestTextThatIsNoJournalIsRefused(t *testing.T) {
	for line, at := range map[string]string{
		"yesterday reading command km=1":                 "yesterday",
		"2026-01-01T00:00:00Z painted command":           "painted",
		"2026-01-01T00:00:00Z reading command":           "command",
		"2026-01-01T00:00:00Z reading command km=-1":     "km=-1",
		"2026-01-01T00:00:00Z load manifest lives=1/2":   "lives=1/2",
		"2026-01-01T00:00:00Z replaced page parts=Motor": "parts=Motor",
		`2026-01-01T00:00:00Z lubricated page note="x`:   "note=",
		"2026-01-01T00:00:00Z lubricated page twice":     "twice",
	} {
		if _, err := journal.Parse("\r\n" + line); err == nil || !strings.Contains(err.Error(), `line 2 has a fault at "`+at) {
			t.Errorf("%s: %v", line, err)
		}
	}
}
