package cli

import (
	"strings"
	"testing"
)

func TestZeroHoursAreNotedAndChangeNoFigure(t *testing.T) {
	plain := text(t, "{}")
	zero := strings.Replace(plain, "cyclesPerMinute: 5", "cyclesPerMinute: 5\n    hoursPerDay: 0", 1)
	const note = "spec.dutyCycle.hoursPerDay is 0, which is taken as not given. 24 hours a day are used instead. To record a standstill"
	for _, args := range []string{"check -", "check - -o json", "explain -"} {
		stdout, stderr, code := run(t, zero, strings.Fields(args)...)
		if code != 0 || strings.Count(stdout+stderr, note) != 1 {
			t.Errorf("%s: exit %d\n%s%s", args, code, stdout, stderr)
		}
	}
	want, _, _ := run(t, plain, "check", "-", "-o", "csv", "--now", "2026-03-01")
	got, _, _ := run(t, zero, "check", "-", "-o", "csv", "--now", "2026-03-01")
	if got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
