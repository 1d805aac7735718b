// Package rule has the numbers by which facts are read and questions are asked,
// each with its reason. If a history seems to need one more, look first for the
// question that is missing.
package rule

import "time"

// Units of time.
const (
	Day  = 24 * time.Hour
	Week = 7 * Day
)

// Tolerances.
const (
	// Rounding, in a meter's unit, allows for people who read whole numbers.
	Rounding = 1
	// ReadWithin allows for a meter that is read at any time of the day that is noted.
	ReadWithin = Day
	// SameWork is how far apart two reports of one greasing or replacement may be: a log has only the day.
	SameWork = Day
	// SameOrder is how far a correction may move the day of an order. Beyond that, its number may be used again, as for a yearly job.
	SameOrder = 180 * Day
	// Lifetime bounds the first reading of an axis whose age is not known. A counter has the same bound.
	Lifetime = 30 * 365 * Day
)

// When a question is asked.
const (
	// Draft is how long a description or an install date may stand and still be a slip that was mended at once.
	Draft = Day
	// DateFollows is how long after an edit with no date a validFrom may be meant for it: it was forgotten in that commit.
	DateFollows = Week
	// LowShare is the share of the expected travel below which a meter may have missed some.
	// It leaves room for one lost working day in a week.
	LowShare = 0.8
	// LowSpan is the shortest time that is held against the expected travel, so that weekends cancel.
	LowSpan = Week
	// UsualSpan is the time over which a meter's usual share of the plan is taken. A quarter evens out
	// busy weeks. The highest quarter counts, since a long bad stretch would drag a mean down and hide itself.
	UsualSpan = 13 * Week
	// BusySpan is how long a pace above the plan must last before a week that merely meets the plan is low. A season is shorter.
	BusySpan = 2 * UsualSpan
	// LeastUsualShare is the share of the plan below which a meter is not believed, however steady it is:
	// a wrong unit or a lost digit is then more likely than a slow machine.
	LeastUsualShare = 0.2
	// TripSpread is the factor within which the figures of a meter that is set to zero at each greasing stay, and TripReadings is
	// how many must follow the first. A meter that counts on from new has tripled by then.
	TripSpread   = 2
	TripReadings = 2
	// RenameWithin is how long before or after the loss of an axis a new one of its model may be the same machine.
	RenameWithin = 30 * Day
	// MaxNamesakes is how many lost axes a new one is asked about at a time, the nearest names first.
	MaxNamesakes = 3
)

// How questions are weighed.
const (
	// MaxWeighed is how many questions have each of their answers worked out. It bounds the time of an assessment.
	MaxWeighed = 8
	// With more than ManyQuestions, each replay is slow, so only MaxWeighedOfMany are worked out. That is as many as a status shows.
	ManyQuestions    = 64
	MaxWeighedOfMany = 3
	// QuietPoints is the change in the life left, in percent, from which a question is listed although the verdict stands.
	QuietPoints = 5
	// UnreadHaste is how much faster than its rate an axis may have run unread: a third shift on top of two.
	UnreadHaste = 1.5
)

// The forecast.
const (
	// LongestReading is how long a reading stands for the present total, however patient the policy is.
	LongestReading = 366 * Day
	// Crawl is the share of a week's travel that an axis may run in a week of a stop, as when it is jogged.
	Crawl = 0.05
	// TrialRuns is how much of its work an axis may do in a standstill, as in tests after an overhaul, before that is taken to be over.
	TrialRuns = 2 * Day
	// Extension is the gap up to which a second standstill extends the first: until Friday, and from Monday.
	// Two that start so close together are one.
	Extension = 3 * Day
	// MixChanges is how often the load must change in the rate's weeks to be forecast as a mix.
	MixChanges = 3
)

// SomeDay is the date of a change that waits without one. No forecast reaches it.
var SomeDay = time.Date(2200, time.January, 1, 0, 0, 0, 0, time.UTC)

// Days returns a duration in days.
func Days(d time.Duration) float64 { return float64(d) / float64(Day) }

// Duration returns a number of days as a duration.
func Duration(days float64) time.Duration { return time.Duration(days * float64(Day)) }

// Between returns the time from one moment to another, to the millisecond as facts have
// it. A replay asks that thousands of times, and [time.Time.Sub] takes several times as long.
func Between(from, to time.Time) time.Duration {
	const longest = int64(100 * 365 * Day / time.Millisecond)
	if ms := to.UnixMilli() - from.UnixMilli(); -longest < ms && ms < longest {
		return time.Duration(ms) * time.Millisecond
	}
	return to.Sub(from)
}
