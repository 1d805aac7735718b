package question

import (
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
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
	Load *replay.Entry
	*tenure
	date time.Time     // the load's own time, or the one to which that has moved
	stay time.Duration // until the next was said, up to rule.Draft
	// dated says that the manifest has given its date, with the edit or after it.
	dated bool
	// inherits says that its date is the one which stood in the manifest for the load before.
	inherits bool
	// redated says that a validFrom which came alone has moved its date, whatever was said about that before.
	redated bool
	// awaitsDate says that a date came for it in time, and gave way to a later one.
	awaitsDate bool
	// slip says that it was back-dated and then replaced at once, so that it is a draft whatever its description.
	slip bool
	// notFitted says that the machine did not get the parts that it names.
	notFitted bool
	// guessed are the blanks that no later load has filled in.
	guessed journal.Blanks
}

// tenure is what all loads with one description share.
type tenure struct {
	description
	stood   time.Duration // up to rule.Draft, which it also gets if it is no draft for another reason
	sides   [sideCount]figures
	wasTrue [sideCount]bool // as far as that has been found out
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
		loads[i].Load, loads[i].tenure, loads[i].date = e, tenureOf(d, tenures), e.At
		loads[i].dated = e.Has(journal.Pinned)
	}
	return loads
}

func tenureOf(d description, known map[description]*tenure) *tenure {
	if known[d] == nil {
		known[d] = &tenure{description: d, sides: d.sides()}
	}
	return known[d]
}

// withoutDrafts leaves out each description that was superseded, stood for under a day in all, and
// got no reading from a person or a manifest meanwhile. That is a typo which was mended at once.
func (s *Story) withoutDrafts(loads []load) []load {
	if len(loads) < 2 {
		return loads
	}
	last := &loads[len(loads)-1]
	last.stay, last.stood = rule.Draft, rule.Draft
	for i := range loads[:len(loads)-1] {
		l, next := &loads[i], loads[i+1].Load
		l.stay = min(rule.Draft, next.Said.Sub(l.Load.Said))
		l.stood = min(rule.Draft, l.stood+l.stay)
		l.slip = l.stay < rule.Draft && l.Load.Has(journal.Pinned) && l.tenure != loads[i+1].tenure
		if l.isDraft() && (vouchedFor(l.Load, next) || s.readBetween(l.Load, next, i == 0)) {
			l.stood, l.slip = rule.Draft, false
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

func (l load) isDraft() bool { return l.stood < rule.Draft || l.slip }

// waitsAt reports whether a load was announced for a date that had not come by a time.
func (l *load) waitsAt(t time.Time) bool { return l.dated && l.date.After(t) }

// callsOff reports whether a load takes the place of one that was still waiting for its date.
func (l *load) callsOff(before *load) bool {
	return before.waitsAt(l.Load.Said) && !l.date.After(before.date)
}

func (l load) mendsMistake() bool {
	answer, _ := answerTo(l.Load, Change, Mistake)
	return answer == Mistake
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
