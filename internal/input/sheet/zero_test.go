package sheet

import (
	"strings"
	"testing"
)

func withColumn(name, cell string) string {
	return name + "," + titles + cell + "," + strings.TrimPrefix(clean, titles)
}

func TestZeroInAnOptionalColumnIsNoted(t *testing.T) {
	for column, want := range map[string]string{
		"hoursPerDay":     "row 2: spec.dutyCycle.hoursPerDay is 0, which is taken as not given. 24 hours a day are used instead. To record a standstill",
		"daysPerWeek":     "7 days a week are used instead. To record a standstill",
		"motorGearRatio":  "spec.motor.gearRatio is 0, which is taken as not given. 1 is used instead.",
		"screwEfficiency": "0.9 is used instead.",
	} {
		axes, warnings, err := read(withColumn(column, "0"))
		if err != nil || len(axes) != 1 || len(warnings) != 1 || !strings.Contains(warnings[0], want) {
			t.Errorf("%s: %q, %v", column, warnings, err)
		}
		_, warnings, err = read(withColumn(column, ""))
		if err != nil || len(warnings) > 0 {
			t.Errorf("an empty %s: %q, %v", column, warnings, err)
		}
	}
}

func TestZeroThatNoManifestCanHoldIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		strings.Replace(clean, "2.4,5,", "2.4,0,", 1): "(cyclesPerMinute): must be above 0, since 0 is taken as not given. To record a standstill",
		withColumn("loadFactor", "0"):                 "(loadFactor): must be above 0",
	} {
		_, _, err := read(text)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
}
