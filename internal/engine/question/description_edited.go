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

// wearPerDay is the share of the shortest life that a planned day takes.
func (d description) wearPerDay() float64 { return d.plannedKmPerDay / journal.Shortest(d.lives) }

// load is a description in its place.
type load struct {
	replay.Span
	*tenure
}

// tenure is what all loads with one description share.
type tenure struct {
	description
	stood time.Duration // up to rule.Draft, which it also gets if it is no draft for another reason
	times int           // how often it came into force
}

// settleDescriptions returns the loads with their starts, in the order in which they were said.
func (s *Story) settleDescriptions() []replay.Span {
	loads := s.withoutDrafts(ratedAfresh(s.OfKind(journal.Load)))
	for i, l := range loads {
		if i == 0 || l.tenure != loads[i-1].tenure {
			l.times++
		}
	}

	spans := make([]replay.Span, len(loads))
	var before *load // with which the description before began
	for i := range loads {
		l := &loads[i]
		edited := i > 0 && l.tenure != before.tenure
		answer, given := answerTo(l.Load, Change, Mistake)
		undated := given == nil && !isDated(l.Load)
		if edited && undated && before.mayBeMistake() {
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
		spans[i] = l.Span
	}
	return spans
}

// mayBeMistake is false for a description that has been in force twice, and for a summary of old loads.
func (l *load) mayBeMistake() bool { return l.times == 1 && l.Load.Source != journal.Summary }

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
func ratedAfresh(entries []*replay.Entry) []load {
	lives, tenures := make(map[string]*wear.Lives, len(entries)), make(map[description]*tenure, len(entries)/2)
	loads := make([]load, len(entries))
	for i, e := range slices.Backward(entries) {
		if e.Print == "" || lives[e.Print] == nil {
			lives[e.Print] = &e.Rating.Lives
		}
		d := description{*lives[e.Print], e.Rating.PlannedKmPerDay, e.Rating.KmPerHour, e.Rating.KmPerCycle}
		t := tenures[d]
		if t == nil {
			t = &tenure{description: d}
			tenures[d] = t
		}
		loads[i].Load, loads[i].Lives, loads[i].tenure = e, d.lives, t
	}
	return loads
}

// withoutDrafts leaves out each description that was superseded, stood for under a day in all, and
// got no reading from a person or a manifest meanwhile. That is a typo which was mended at once.
func (s *Story) withoutDrafts(loads []load) []load {
	if len(loads) < 2 {
		return loads
	}
	loads[len(loads)-1].stood = rule.Draft
	for i, l := range loads[:len(loads)-1] {
		next := loads[i+1].Load
		l.stood = min(rule.Draft, l.stood+min(rule.Draft, next.Said.Sub(l.Load.Said)))
		if l.isDraft() && (vouchedFor(l.Load, next) || s.readBetween(l.Load, next, i == 0)) {
			l.stood = rule.Draft
		}
	}
	// A load whose start a person has given needs one before it.
	first := slices.IndexFunc(loads, func(l load) bool { return !l.isDraft() })
	if answer, _ := answerTo(loads[first].Load, Change, Mistake); answer == Change {
		loads[0].stood = rule.Draft
	}
	for _, l := range loads {
		if l.isDraft() {
			l.Load.Verdict = replay.Mended
		}
	}
	return slices.DeleteFunc(loads, load.isDraft)
}

func (l load) isDraft() bool { return l.stood < rule.Draft }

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

func (s *Story) edit(before, l *load) *Question {
	was, is := before.description, l.description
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
