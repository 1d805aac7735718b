package manifest

import (
	"slices"
	"strings"
	"testing"
)

func TestZeroBelowAMinimumIsAcceptedAndNoted(t *testing.T) {
	for _, c := range []struct {
		old, new string
		fields   []string
	}{
		{"cyclesPerMinute: 5", "cyclesPerMinute: 0", []string{"spec.dutyCycle.cyclesPerMinute"}},
		{"cyclesPerMinute: 5", "cyclesPerMinute: 5, hoursPerDay: 0, daysPerWeek: 0.0", []string{"spec.dutyCycle.daysPerWeek", "spec.dutyCycle.hoursPerDay"}},
		{"strokeMm: 1200", "moves: [{toMm: 0}, {toMm: 90, speedMmPerS: 0, dwellS: 0}]", []string{"spec.dutyCycle.moves[1].speedMmPerS"}},
		{"cyclesPerMinute: 5", "cyclesPerMinute: 5, hoursPerDay: null", nil},
		{"slidingResistanceN: 10", "slidingResistanceN: 0", nil},
	} {
		d := Reader{}.Parse("a.yaml", []byte(strings.Replace(lift, c.old, c.new, 1)))[0]
		var fields []string
		for _, note := range d.Notes {
			field, _, _ := strings.Cut(note, " is 0, which is taken as not given.")
			fields = append(fields, field)
		}
		if len(d.Faults) > 0 || !slices.Equal(fields, c.fields) {
			t.Errorf("%s: faults %v, notes %q", c.new, d.Faults, d.Notes)
		}
	}
}
