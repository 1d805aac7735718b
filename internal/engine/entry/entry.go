// Package entry enters what a person says about one axis, at the command line or on the page.
package entry

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"k8s.io/utils/ptr"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/message"
)

// Entry is what a person says at one time.
type Entry struct {
	At                    time.Time                 // zero for now; it also picks what is confirmed or rebased, and dates a Change
	Totals                [journal.Counter]*float64 // by meter
	Lubricated            bool
	Replaced, Failed      wear.Parts
	AtKm, UsedPercent     *float64
	StoodFrom, StoodUntil time.Time
	Confirm, Rebase       bool   // with an Answer, Confirm insists on one that the facts rule out
	Undo                  string // a fact's id, or Replaced or Lubricated for the newest
	Question, Answer      string // a question's id, and what is said to it
}

// Enter makes the entry in the ledger of an axis, whose sizing is nil if its spec is invalid.
func (e *Entry) Enter(book *ledger.Book, axis *v1alpha1.Axis, s *sizing.Sizing, by ledger.Author) (Receipt, error) {
	r := Receipt{axis: axis}
	if e.Answer != "" {
		return r, e.answer(book, by, &r)
	}
	if e.Undo != "" {
		if err := r.undo(book, by, e.Undo); err != nil {
			return r, err
		}
	}
	facts, err := e.facts(s)
	if err != nil {
		return r, err
	}
	before, _ := book.Last()
	ids := book.Say(by, facts...)

	var settled message.Texts
	if len(facts) > 0 && facts[0].Kind == journal.Reading {
		settled, err = e.settleReading(book, by, book.Entry(ids[0]))
	} else {
		settled, err = e.settle(book, by, e.At)
	}
	if err != nil {
		return r, err
	}
	for _, id := range ids {
		r.tell(book, book.Entry(id), before)
	}
	r.Said = append(r.Said, settled...)
	return r, nil
}

// settle confirms or rebases what is in doubt at a time, or at any, if the entry says so.
func (e *Entry) settle(book *ledger.Book, by ledger.Author, at time.Time) (message.Texts, error) {
	how := book.Confirm
	switch {
	case e.Rebase:
		how = book.Rebase
	case !e.Confirm:
		return nil, nil
	}
	said, err := how(by, at)
	return message.Texts{said}, err
}

// settleReading does the same for a reading that comes with it. That need not be in doubt.
func (e *Entry) settleReading(book *ledger.Book, by ledger.Author, reading *replay.Entry) (message.Texts, error) {
	asked := book.Find(func(q *question.Question) bool { return slices.Contains(q.Facts, reading) })
	switch {
	case reading.Verdict == replay.Held:
		return e.settle(book, by, reading.At)
	case e.Rebase:
		return message.Texts{book.Reset(by, reading)}, nil
	case e.Confirm && book.Missing():
		return message.Texts{book.AcceptLoss(by)}, nil
	case asked != nil && asked.Kind != question.NoRecentReading:
		return e.settle(book, by, reading.At)
	default:
		return nil, nil
	}
}

// facts returns the readings, then the work, and then the standstill.
func (e *Entry) facts(s *sizing.Sizing) (facts []journal.Fact, err error) {
	for meter, total := range e.Totals {
		if total != nil {
			facts = append(facts, journal.Fact{Kind: journal.Reading, Meter: journal.Meter(meter), Value: *total})
		}
	}
	replaced, failed := e.Replaced, e.Failed
	if failed == wear.AllParts && replaced != (wear.Parts{}) { // "replaced the screw, which failed" renews no other part
		replaced, failed = wear.Parts{}, replaced
	}
	for i, parts := range []wear.Parts{replaced, failed} {
		for _, c := range wear.Components {
			if s != nil && parts != wear.AllParts && parts[c] && !s.Has()[c] {
				return nil, fmt.Errorf("the axis is described without a %s, so nothing is recorded; give its figures in spec.ratings first", strings.ToLower(c.String()))
			}
		}
		if parts != (wear.Parts{}) {
			work := ledger.Work(false, i == 1, parts, ptr.Deref(e.UsedPercent, 0), e.AtKm)
			if ptr.Deref(e.UsedPercent, 1) == 0 {
				work.Flags |= journal.Unused
			}
			facts = append(facts, work)
		}
	}
	if e.Lubricated {
		facts = append(facts, ledger.Work(true, false, wear.Parts{}, 0, e.AtKm))
	}
	for i := range facts {
		facts[i].At = e.At
	}
	if !e.StoodFrom.IsZero() {
		facts = append(facts, journal.Fact{Kind: journal.Stood, At: e.StoodFrom, Until: e.StoodUntil})
	}
	return facts, nil
}
