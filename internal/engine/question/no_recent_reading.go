package question

import (
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// NoRecentReading is asked when the axis has run for longer than the policy's staleAfterDays
// since its last reading or its commissioning. A reading settles it.
const (
	AsEstimated Answer = "AsEstimated" // the estimate is accepted, up to the day of the answer
	// hastened is the worst case, which nobody can give: since then the axis has run
	// faster than its rate by rule.UnreadHaste, and at least at its plan.
	hastened Answer = "hastened"
)

// KnownUntil returns the fact up to whose time nobody doubts the travel, and nil if the axis has no total.
func (s *Story) KnownUntil() (*replay.Entry, time.Time) {
	last, read := s.Last()
	if !read {
		return nil, time.Time{}
	}
	fact, until := last.Entry, last.At
	for _, e := range s.Counting(func(f *journal.Fact) bool { return f.Answer == AsEstimated }) {
		if e.At.After(until) {
			fact, until = e, e.At
		}
	}
	return fact, until.Truncate(time.Second)
}

func (s *Story) settleUnread() replay.Haste {
	fact, since := s.KnownUntil()
	if fact == nil || s.of.staleAfter == 0 || s.Plan.Running(since, s.of.now) < s.of.staleAfter {
		return replay.Haste{}
	}
	answer := s.ask(&Question{
		Kind: NoRecentReading, Facts: []*replay.Entry{fact}, Answers: []Answer{AsEstimated}, worst: hastened,
		stake:  s.share(s.Plan.Km(since, s.EstimatedUntil(s.of.now))),
		answer: func(Answer) journal.Fact { return journal.Fact{} },
		Text: func() message.Text {
			return message.Of("question.noRecentReading").Time("since", s.Origin().At).Number("rate", figure.Round(s.Rate.KmPerDay, figure.Digits))
		},
	})
	if answer == AsEstimated {
		return replay.Haste{}
	}
	return replay.Haste{From: since, Until: s.EstimatedUntil(s.of.now)}
}
