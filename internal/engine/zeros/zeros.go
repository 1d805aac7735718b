// Package zeros says what becomes of a 0 in a field whose minimum is a fraction.
//
// The API server compares a whole number with the whole part of a minimum, so 0 passes
// a minimum of 0.001. Go then cannot tell it from a field that is left out. Released
// manifests may rely on that, so it gets a note and not a refusal.
package zeros

import (
	"regexp"
	"slices"

	"axislife.dev/axislife/internal/message"
)

// pace has the fields in which people write 0 to say that an axis stands still.
var pace = []string{"spec.dutyCycle.cyclesPerMinute", "spec.dutyCycle.hoursPerDay", "spec.dutyCycle.daysPerWeek"}

var index = regexp.MustCompile(`\[\d+\]`)

// Passes reports whether a field, such as spec.dutyCycle.moves[1].speedMmPerS, lets
// a 0 pass that is below its minimum.
func Passes(field string) bool { return consequence(field) != "" }

func consequence(field string) message.Key { return instead[index.ReplaceAllString(field, "[]")] }

// Note tells whoever wrote 0 in such a field what is used instead.
func Note(field string) message.Texts {
	note := message.Texts{message.Of("zero.notGiven").With("field", field), message.Of(consequence(field))}
	return append(note, Advice(field)...)
}

// Advice says how to write what a 0 in a field probably means, or is empty.
func Advice(field string) message.Texts {
	if slices.Contains(pace, field) {
		return message.Texts{message.Of("run.zeroForStandstill")}
	}
	return nil
}
