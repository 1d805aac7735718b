package question

import (
	"math"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// DescriptionEdited is asked when an edit changes the lives or the planned travel, and does not say
// since when. It is not asked about a draft, nor about a description that the manifest has returned to.
const (
	Change  Answer = "Change"  // the machine changed at the edit, or at the answer's time; this is assumed
	Mistake Answer = "Mistake" // the description before was never true, so its time goes to this one
)

// settleDescriptions returns the loads with their starts, in the order in which they were said.
func (s *Story) settleDescriptions() []replay.Span {
	loads := s.withoutDrafts(ratedAfresh(s.OfKind(journal.Load)))
	if len(loads) == 0 {
		return nil
	}
	noteReturns(loads)
	movedDates := s.movedDates(loads)

	always := replay.Start{From: loads[0].Load.At, Always: true}
	spans := make([]replay.Span, len(loads))
	lives, pace := aspect{always, always}, aspect{always, always}
	for i, l := range loads {
		l.Start, l.PaceStart = always, always
		if i > 0 {
			before := loads[i-1]
			start, mistake := s.settleEdit(before, l, lives.since, movedDates[l.Load])
			l.Start = lives.edit(start, l.lives != before.lives, mistake)
			l.PaceStart = pace.edit(start, l.pace != before.pace, mistake)
		}
		spans[i] = l.Span
	}
	return spans
}

// settleEdit returns when a load starts, or that the description before it was a mistake.
func (s *Story) settleEdit(before, l load, since replay.Start, movedDate *replay.Entry) (start replay.Start, mistake bool) {
	answer, given := answerTo(l.Load, Change, Mistake)
	switch {
	case movedDate != nil && s.settleMovedDate(l.Load, movedDate) == NewDate:
		return s.startAt(movedDate.Fact), false
	case answer == Change:
		return s.startAt(given.Fact), false
	case given == nil && !isDated(l.Load) && l.tenure != before.tenure && before.mayBeMistake():
		answer = s.ask(s.editQuestion(before, l, since))
	}
	return s.startAt(l.Load.Fact), answer == Mistake
}

// aspect follows one side of the descriptions: their lives, or their planned travel. An edit rewrites the past only
// on the side that it changes. So a late word on the shifts leaves the earlier loads alone, and a wrong
// mass is mended for all the time in which the manifest gave it, whatever became of the shifts meanwhile.
type aspect struct {
	since replay.Start // it has been as it is
	last  replay.Start // of the load before
}

// edit returns from when a load counts on this side.
func (a *aspect) edit(start replay.Start, changes, mistake bool) replay.Start {
	switch {
	case changes && mistake:
		a.last = a.since
	case changes:
		a.since, a.last = start, start
	case !start.Before(a.last):
		a.last = start
	}
	return a.last
}

// mayBeMistake is false for a description that the manifest has returned to, and for a summary of old loads.
func (l load) mayBeMistake() bool {
	return l.stoodAgain < rule.Draft && l.Load.Source != journal.Summary
}

// isDated reports whether a load came with its start.
func isDated(load *replay.Entry) bool { return load.Has(journal.Pinned | journal.HasKm) }

// startAt returns the start that a fact gives. One at the commissioning covers all the past.
func (s *Story) startAt(f *journal.Fact) replay.Start {
	if f.Has(journal.HasKm) {
		return replay.Start{From: f.At, Km: &f.Km, Always: f.Km == 0}
	}
	return replay.Start{From: f.At, Always: s.Commissioning != nil && !f.At.After(s.Commissioning.At)}
}

func (s *Story) editQuestion(before, l load, began replay.Start) *Question {
	was, is := before.description, l.description
	since := began.From
	if first := s.Earliest(); began.Always && first != nil {
		since = first.At
	}
	q := &Question{
		Kind: DescriptionEdited, Facts: []*replay.Entry{l.Load, before.Load}, Answers: []Answer{Change, Mistake}, worst: Change,
		stake: math.Abs(is.wearPerDay()-was.wearPerDay()) * rule.Days(l.Load.At.Sub(since)), until: l.Load.At,
		Text:   func() message.Text { return editText(was, is).Time("at", l.Load.Said) },
		answer: func(Answer) journal.Fact { return journal.Fact{Target: l.Load.ID(), At: l.Load.At} },
	}
	if began.Always { // it has the travel from before any record
		q.stake++
	}
	if is.wearPerDay() > was.wearPerDay() {
		q.worst = Mistake
	}
	q.assume(l.Load.Assume)
	return q
}

func editText(was, is description) message.Text {
	change := func(key message.Key, before, after float64) message.Text {
		return message.Of(key).Number("before", figure.Round(before, figure.Digits)).Number("after", figure.Round(after, figure.Digits))
	}
	before, after := journal.Shortest(was.lives), journal.Shortest(is.lives)
	switch {
	case before != after && !math.IsInf(before+after, 0):
		return change("question.livesEdited", before, after)
	case was.plannedKmPerDay != is.plannedKmPerDay:
		return change("question.planEdited", was.plannedKmPerDay, is.plannedKmPerDay)
	default:
		return message.Of("question.descriptionEdited")
	}
}
