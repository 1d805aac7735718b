package question

import (
	"math"
	"time"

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
	loads := fillInBlanks(s.withoutDrafts(ratedAfresh(s.OfKind(journal.Load))))
	if len(loads) == 0 {
		return nil
	}
	s.settleDates(loads)
	var sides [sideCount]side
	for which := range sides {
		sides[which] = newSide(which, loads)
	}
	for i := 1; i < len(loads); i++ {
		placed := s.settleEdit(&sides, i)
		if loads[i].redated {
			placed.start, placed.mistake = s.startOf(loads[i]), false
		}
		for which := range sides {
			sides[which].take(placed)
		}
	}

	s.settleDelays(loads)

	spans := make([]replay.Span, len(loads))
	for i, l := range loads {
		spans[i].Load, spans[i].Lives, spans[i].Start = l.Load, l.lives, sides[livesSide].starts[i]
		spans[i].Guessed, spans[i].Safety = l.guessed, l.Load.Rating.Safety
		spans[i].DistanceStart, spans[i].HoursStart = sides[distanceSide].starts[i], sides[hoursSide].starts[i]
	}
	return spans
}

// settleEdit returns where a load applies.
func (s *Story) settleEdit(sides *[sideCount]side, i int) placing {
	loads := sides[livesSide].loads
	if p, settled := s.settleWhileWaiting(loads, i); settled {
		return p
	}
	before, l := loads[i-1], loads[i]
	p := placing{start: s.startOf(l)}
	answer, given := answerTo(l.Load, Change, Mistake, NotFitted)
	_, keptDate := answerTo(l.Load, OldDate)
	switch {
	case answer == Change, answer == NotFitted:
		p.start = s.startAt(given.Fact)
	case given != nil:
	case !leavesOpen(before, l):
		p.keepsChange = s.settleReach(sides, i) == OldDate
	case keptDate == nil && mayBeMistake(sides, i):
		answer = s.ask(s.editQuestion(before, l, sides[livesSide].since))
		if answer == Change || answer == NotFitted {
			p.start = s.startAt(&journal.Fact{At: editedAt(l.Load)})
		}
	}
	p.mistake, loads[i].notFitted = answer == Mistake, answer == NotFitted
	// An edit that comes while another waits for its date does not bring that one forward.
	if answer == Change && waitsOnAnySide(sides, l.Load.Said) {
		p.keepsChange = true
	}
	return p
}

func waitsOnAnySide(sides *[sideCount]side, at time.Time) bool {
	return sides[livesSide].waitsAt(at) || sides[distanceSide].waitsAt(at) || sides[hoursSide].waitsAt(at)
}

// editedAt returns when a load that leaves its start open was entered.
func editedAt(load *replay.Entry) time.Time {
	if isDated(load) {
		return load.Said
	}
	return load.At
}

// leavesOpen reports whether an edit does not say since when it is true. A date that the edit before it gave does not say that.
func leavesOpen(before, l load) bool {
	givesDate := l.redated || isDated(l.Load) && !l.inherits
	return !givesDate && before.Load.Source != journal.Summary
}

func mayBeMistake(sides *[sideCount]side, i int) bool {
	return sides[livesSide].mayBeMistake(i) || sides[distanceSide].mayBeMistake(i) || sides[hoursSide].mayBeMistake(i)
}

// isDated reports whether a load came with its start.
func isDated(load *replay.Entry) bool { return load.Has(journal.Pinned | journal.HasKm) }

// startOf returns the start that a load gives, with the date that it has in the end.
func (s *Story) startOf(l load) replay.Start {
	if l.date.Equal(l.Load.At) {
		return s.startAt(l.Load.Fact)
	}
	return s.startAt(&journal.Fact{At: l.date})
}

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
		answer: func(Answer) journal.Fact { return journal.Fact{Target: l.Load.ID(), At: editedAt(l.Load)} },
	}
	if began.Always { // it has the travel from before any record
		q.stake++
	}
	guessesMore := l.guessed&^before.guessed != 0 // at its worst, that may wear more
	if is.wearPerDay() > was.wearPerDay() || guessesMore {
		q.worst = Mistake
	}
	if isDated(l.Load) { // it may be meant for the date that stands in the manifest
		q.Answers = []Answer{OldDate, Change, Mistake}
		q.Text = func() message.Text {
			return message.Of("question.editedUnderDate").Time("at", l.Load.Said).Time("date", l.lastDate())
		}
	}
	if namesNewParts(before, l) {
		q.Answers = append(q.Answers, NotFitted)
		q.lasting = true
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
