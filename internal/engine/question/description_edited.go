package question

import (
	"math"
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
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

// description is what a load means for wear. Two loads that agree in it are one description.
type description struct {
	lives                                  wear.Lives
	plannedKmPerDay, kmPerHour, kmPerCycle float64
}

func descriptionOf(l *replay.Span) description {
	pace := l.Load.Rating.Pace
	return description{l.Lives, pace.PlannedKmPerDay, pace.KmPerHour, pace.KmPerCycle}
}

// wearPerDay is the share of the shortest life that a planned day takes.
func (d description) wearPerDay() float64 { return d.plannedKmPerDay / journal.Shortest(d.lives) }

// settleDescriptions returns the loads with their starts, in the order in which they were said.
func (s *Story) settleDescriptions() []replay.Span {
	loads := s.withoutDrafts(ratedAfresh(s.OfKind(journal.Load)))
	times := make(map[description]int, len(loads)) // how often each came into force
	for i := range loads {
		if i == 0 || descriptionOf(&loads[i]) != descriptionOf(&loads[i-1]) {
			times[descriptionOf(&loads[i])]++
		}
	}

	var before *replay.Span // the load with which the description before began
	for i := range loads {
		l := &loads[i]
		edited := i > 0 && descriptionOf(l) != descriptionOf(before)
		answer, given := answerTo(l.Load, Change, Mistake)
		undated := given == nil && !isDated(l.Load)
		if edited && undated && mayBeMistake(before, times) {
			answer = s.ask(s.edit(before, l))
		}
		switch {
		case i == 0:
			l.Start = replay.Start{From: l.Load.At, Always: true}
		case answer == Mistake:
			l.Start = before.Start
		case given != nil:
			l.Start = s.startAt(given.Fact)
		default:
			l.Start = s.startAt(l.Load.Fact)
		}
		if i == 0 || edited || l.Always || l.From.Before(before.From) {
			before = l
		}
	}
	return loads
}

// mayBeMistake is false for a description that has been in force twice, and for a summary of old loads.
func mayBeMistake(l *replay.Span, times map[description]int) bool {
	return times[descriptionOf(l)] == 1 && l.Load.Source != journal.Summary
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

// ratedAfresh gives each spec the lives that it was given last, so that a corrected formula is no edit.
func ratedAfresh(entries []*replay.Entry) []replay.Span {
	lives := make(map[string]wear.Lives, len(entries))
	for _, e := range entries {
		lives[e.Print] = e.Rating.Lives
	}
	loads := make([]replay.Span, len(entries))
	for i, e := range entries {
		loads[i].Load, loads[i].Lives = e, e.Rating.Lives
		if e.Print != "" {
			loads[i].Lives = lives[e.Print]
		}
	}
	return loads
}

// withoutDrafts leaves out each description that was superseded, stood for under a day in all, and
// got no reading from a person or a manifest meanwhile. That is a typo which was mended at once.
func (s *Story) withoutDrafts(loads []replay.Span) []replay.Span {
	if len(loads) < 2 {
		return loads
	}
	stood := make(map[description]time.Duration, len(loads))
	for i := range loads[1:] {
		l, next := loads[i].Load, loads[i+1].Load
		d := descriptionOf(&loads[i])
		stood[d] = min(rule.Draft, stood[d]+min(rule.Draft, next.Said.Sub(l.Said)))
		if stood[d] < rule.Draft && (vouchedFor(l, next) || s.readBetween(l, next, i == 0)) {
			stood[d] = rule.Draft
		}
	}
	stood[descriptionOf(&loads[len(loads)-1])] = rule.Draft
	// A load whose start a person has given needs one before it.
	first := slices.IndexFunc(loads, func(l replay.Span) bool { return stood[descriptionOf(&l)] == rule.Draft })
	if answer, _ := answerTo(loads[first].Load, Change, Mistake); answer == Change {
		stood[descriptionOf(&loads[0])] = rule.Draft
	}
	return slices.DeleteFunc(loads, func(l replay.Span) bool {
		isDraft := stood[descriptionOf(&l)] < rule.Draft
		if isDraft {
			l.Load.Verdict = replay.Mended
		}
		return isDraft
	})
}

// vouchedFor reports whether somebody has said that a load had its time: by an answer about it,
// or by giving the next a later start.
func vouchedFor(load, next *replay.Entry) bool {
	followed := isDated(next) && !next.At.Equal(load.At)
	return followed || load.Has(journal.HasKm) || len(load.Remarks) > 0
}

// readBetween reports whether a reading was entered for a load. One that comes with an edit tells
// of the travel under the load before, unless that is the first, which has its own.
func (s *Story) readBetween(load, next *replay.Entry, first bool) bool {
	after, until := load.Said, next.Said
	if first {
		after, until = time.Time{}, until.Add(-journal.Tick)
	}
	for i := range s.Entries {
		e := &s.Entries[i]
		byHand := e.Kind == journal.Reading && e.Meter != journal.Counter && e.Verdict == replay.Counts
		if byHand && e.Said.After(after) && !e.Said.After(until) {
			s.Pillars = append(s.Pillars, e)
			return true
		}
	}
	return false
}

func (s *Story) edit(before, l *replay.Span) *Question {
	was, is := descriptionOf(before), descriptionOf(l)
	since := before.From
	if first := s.Earliest(); before.Always && first != nil {
		since = first.At
	}
	q := &Question{
		Kind: DescriptionEdited, Facts: []*replay.Entry{l.Load, before.Load}, Answers: []Answer{Change, Mistake}, worst: Change,
		stake: math.Abs(is.wearPerDay()-was.wearPerDay()) * rule.Days(l.Load.At.Sub(since)), until: l.Load.At,
		Text:   func() message.Text { return editText(was, is).Time("at", l.Load.Said) },
		answer: func(Answer) journal.Fact { return journal.Fact{Target: l.Load.ID(), At: l.Load.At} },
	}
	if before.Always { // it has the travel from before any record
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
