package question

import (
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/message"
)

// ReplacementWithdrawn is asked when a manifest or a log no longer lists a replacement
// that it gave. Lists get trimmed, but entries also get made on the wrong axis or day.
const (
	Happened Answer = "Happened" // it still counts; this is assumed
	Never    Answer = "Never"    // it does not count
)

// NotDone names a withdrawal that a log gave in so many words, by the status of a row.
const NotDone = "not-done"

func (s *Story) settleWithdrawals() {
	withdrawn := s.Counting(func(f *journal.Fact) bool { return f.IsReplacement() })
	var reports []*replay.Entry // of one replacement
	for _, e := range withdrawn {
		if e.Remark(journal.Withdrawn) == nil {
			continue
		}
		if len(reports) > 0 && !sameReplacement(reports[0], e) {
			s.settleWithdrawal(reports)
			reports = nil
		}
		reports = append(reports, e)
	}
	if len(reports) > 0 {
		s.settleWithdrawal(reports)
	}
}

func sameReplacement(a, b *replay.Entry) bool {
	return a.Parts == b.Parts && b.At.Sub(a.At) < rule.SameWork
}

func (s *Story) settleWithdrawal(reports []*replay.Entry) {
	first := reports[0]
	answer, cause := answerTo(first, Happened, Never)
	if cause == nil {
		key := message.Key("question.replacementWithdrawn")
		if first.Remark(journal.Withdrawn).Name == NotDone {
			key = "question.replacementNotDone"
		}
		answer = s.ask(&Question{
			Kind: ReplacementWithdrawn, Facts: reports, Answers: []Answer{Happened, Never}, worst: Never, stake: 1, until: first.At,
			Text: func() message.Text { return message.Of(key).Time("at", first.At) },
		})
	}
	if answer == Never {
		for _, e := range reports {
			e.Verdict, e.Cause = replay.Corrected, cause
		}
	}
}
