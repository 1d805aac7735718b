package question

import (
	"cmp"
	"math"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/message"
)

// ReadingDoesNotFit is also asked of the total that a replacement gives, if that does not fit the readings around
// its date. Typo places it by its date, and Correction by its total. If both cannot be true, the one that leaves more wear is assumed.

func (s *Story) settleWorkTotals() {
	for _, e := range s.Counting(replay.GivesTotal) {
		if !e.IsReplacement() || e.Has(journal.Pinned) {
			continue
		}
		answer, given := answerTo(e, Typo, Correction)
		if given == nil {
			answer = s.askAboutTotal(e)
		}
		e.WrongTotal = answer == Typo
	}
}

func (s *Story) askAboutTotal(work *replay.Entry) Answer {
	before, after := s.Around(work)
	km := s.GivenKm(work)
	q := &Question{Kind: ReadingDoesNotFit, Facts: []*replay.Entry{work}, stake: 1, until: work.At}
	var against *replay.Point
	dated := !work.At.Equal(work.Said) // otherwise its total is all that says when it was
	switch {
	case before == nil || after == nil || !s.Reachable(work): // that is a fault, and no question
		return Correction
	case km > after.Total/trust(after)+rule.Rounding:
		against, q.Answers = after, []Answer{Typo, Correction}
	case km > s.mostAfter(before, work):
		against, q.Answers = before, []Answer{Typo, Correction}
	case after.Estimated && km > before.Total+s.Plan.Km(before.At, work.At.Add(rule.LowSpan))*s.shareBetween(before, after):
		against, q.Answers = after, []Answer{Correction, Typo} // it may be a true figure beside hours that understate
		q.worst = Typo
	case km < before.Total*trust(before)-rule.Rounding && dated:
		against, q.Answers = before, []Answer{Correction, Typo}
	default:
		return Correction
	}
	q.worst = cmp.Or(q.worst, q.Answers[0])
	q.Text = func() message.Text {
		return message.Of("question.workTotal").Time("at", work.At).Number("km", work.Km).
			Time("otherAt", against.At).Number("other", math.Round(against.Total))
	}
	return s.ask(q)
}

// shareBetween returns the share of the planned travel that the axis ran between two totals.
func (s *Story) shareBetween(before, after *replay.Point) float64 {
	return (after.Total - before.Total) / s.Plan.Km(before.At, after.At)
}

// trust is how near to a total another must be. One that rests on the duty cycle leaves room.
func trust(p *replay.Point) float64 {
	if p.Estimated || p.Bridged {
		return rule.LowShare
	}
	return 1
}

// mostAfter returns the highest total that the axis can have had at some work, after an earlier total.
func (s *Story) mostAfter(p *replay.Point, work *replay.Entry) float64 {
	if p.Entry.Has(journal.Undated) { // it may be an old figure
		return math.Inf(1)
	}
	return p.Total/trust(p) + s.Plan.Reach(journal.Odometer, work.At.Sub(p.At)+rule.ReadWithin) + rule.Rounding
}
