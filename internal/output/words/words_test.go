package words

import (
	"testing"

	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/test/cached"
	"axislife.dev/axislife/test/fixture"
)

// The lift lasts 7610 km at 17.28 km a day, and is greased every 100 km.
func TestVerdictSaysWhyAttentionIsNeeded(t *testing.T) {
	for spec, want := range map[string]string{
		"observedTravel: {totalKm: 5}":                                                                 "Nothing needs doing: the guide has 99 % of its rated life left, until about May 2027.",
		"observedTravel: {totalKm: 200}":                                                               "Grease it: it has run its interval of 100 km.",
		"observedTravel: {totalKm: 7000}":                                                              "Order a replacement: the guide has 8 % of its rated life left, until about 2026-04-05.",
		"{observedTravel: {totalKm: 5}, dutyCycle: {cyclesPerMinute: 0.1}}":                            "Nothing needs doing: the guide has 99 % of its rated life left, enough for over 20 years.",
		`{observedTravel: {totalKm: 7000, at: "2026-01-01T06:00:00Z"}, policy: {staleAfterDays: 100}}`: "Replace now: on 2026-01-01 the guide had 8 % of its rated life left, until about 2026-02-05.",
		`observedTravel: {totalKm: 5, at: "2026-01-29T06:00:00Z"}`:                                     "Needs a new reading: the last reading is 5 km at 2026-01-29T06:00:00Z, over 30 days ago, so the axis is taken to have run on at its rate.",
	} {
		status := assess.Axis(assess.Input{Axis: fixture.With(t, spec), Now: cached.Now}).Status
		if got := Verdict(cached.Now, &status); got != want {
			t.Errorf("%s: %s", spec, got)
		}
	}
}

func TestWithoutCommands(t *testing.T) {
	for message, want := range map[string]string{
		"130 km. Grease it with AFB-LF, then run: axislife record lift -n a --lubricated.":                                    "130 km. Grease it with AFB-LF.",
		"Order KR55, and once it is fitted run: axislife record a.b --replaced. It is no failure date.":                       "Order KR55. It is no failure date.",
		"It is held. If the step was real travel, run: axislife record lift --confirm. To count on without it, use --rebase.": "It is held.",
		"Give a reading: axislife record lift --total-km N, --total-hours N or --total-cycles N.":                             "Give a reading.",
		"If that was wrong, run: axislife rerate lift --from-km 0.":                                                           "If that was wrong, run: axislife rerate lift --from-km 0.",
	} {
		if got := WithoutCommands(message); got != want {
			t.Errorf("%s: %s", message, got)
		}
	}
}
