package figure

import (
	"regexp"
	"strconv"
)

var clockHours = regexp.MustCompile(`^(\d{1,7}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$`)

// ClockHours reads running hours as a machine shows them: 10702:48:52 or 10702:48.
func ClockHours(text string) (hours float64, ok bool) {
	parts := clockHours.FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	for i, perHour := range []float64{1, 60, 3600} {
		x, _ := strconv.ParseFloat(parts[i+1], 64) // digits, or nothing for 0
		hours += x / perHour
	}
	return Round(hours, 12), true
}
