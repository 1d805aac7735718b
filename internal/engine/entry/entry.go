// Package entry enters what a person says about one axis, at the command line or on the page.
package entry

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"k8s.io/utils/ptr"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
)

// Entry is what a person says at one time.
type Entry struct {
	At                time.Time                 // zero for now; it also picks what is confirmed or rebased
	Totals            [journal.Counter]*float64 // by meter
	Lubricated        bool
	Replaced, Failed  wear.Parts
	AtKm, UsedPercent *float64
	Confirm, Rebase   bool
	Undo              string // a fact's id, or Replaced or Lubricated for the newest
}

// Receipt is what an entry did to a ledger.
type Receipt struct {
	Said    []string
	Remarks []string
	Doubts  []string // that it has raised
}

// Enter makes the entry in the ledger of an axis, whose sizing is nil if its spec is invalid.
func (e *Entry) Enter(book *ledger.Book, axis *v1alpha1.Axis, s *sizing.Sizing, by ledger.Author) (r Receipt, err error) {
	if e.Undo != "" {
		said, err := undo(book, by, e.Undo)
		if err != nil {
			return r, err
		}
		r.Said = append(r.Said, said)
	}
	facts, err := e.facts(s)
	if err != nil {
		return r, err
	}
	before, _ := book.Last()
	known := book.Shortfall()
	ids, at := book.Say(by, facts...), e.At
	reading := len(facts) > 0 && facts[0].Kind == journal.Reading
	if reading {
		at = book.Entry(ids[0]).At
	}

	var settled string
	switch {
	case e.Rebase && reading && book.Entry(ids[0]).Verdict != journal.Held:
		settled = book.Reset(by, ids[0])
	case e.Rebase:
		settled, err = book.Rebase(by, at)
	case e.Confirm && reading && book.Entry(ids[0]).Verdict != journal.Held:
		if book.Missing() {
			settled = book.AcceptLoss(by)
		}
	case e.Confirm:
		settled, err = book.Confirm(by, at)
	}
	if err != nil {
		return r, err
	}
	record := fmt.Sprintf("axislife record %s -n %s", axis.Name, axis.Namespace)
	for _, id := range ids {
		r.tell(book, book.Entry(id), before, record)
	}
	if s := book.Shortfall(); s != nil && (known == nil || known.ID() != s.ID()) {
		r.Remarks = append(r.Remarks, assess.ShortOfPlan(s, record))
	}
	if settled != "" {
		r.Said = append(r.Said, settled)
	}
	return r, nil
}

// ErrUndone says that a form is older than another undo of its fact. A command may be repeated, and is only told so.
var ErrUndone = errors.New("that has been taken back already")

func undo(book *ledger.Book, by ledger.Author, name string) (said string, err error) {
	switch fact, err := undone(book, name); {
	case err != nil:
		return "", err
	case fact.Verdict != journal.TakenBack:
		return "took back " + fact.String(), book.Undo(by, fact)
	case by.Source == journal.Page:
		return "", ErrUndone
	default:
		return fact.String() + " was taken back already", nil
	}
}

// undone returns the fact that [Entry.Undo] names.
func undone(book *ledger.Book, name string) (*journal.Entry, error) {
	for _, action := range []wear.Action{wear.Replaced, wear.Lubricated} {
		if strings.EqualFold(name, string(action)) {
			if w := book.Newest(func(w *journal.Work) bool { return w.Action == action }); w != nil {
				return w.Reports[0], nil
			}
			return nil, fmt.Errorf("the ledger has no event %s to take back", action)
		}
	}
	if id, ok := journal.ParseID(name); ok && book.Entry(id) != nil {
		return book.Entry(id), nil
	}
	return nil, fmt.Errorf("the ledger has no fact %.40q; give an id from axislife history, or Replaced or Lubricated", name)
}

// tell says what became of a fact.
func (r *Receipt) tell(book *ledger.Book, e *journal.Entry, before journal.Point, record string) {
	if e.IsWork() {
		r.Said = append(r.Said, "recorded the "+e.Name())
		if text := book.AlsoCounts(e); text != "" {
			r.Remarks = append(r.Remarks, text)
		}
		if w := book.Newest(func(w *journal.Work) bool { return w.Beyond == e }); w != nil {
			r.Doubts = append(r.Doubts, fmt.Sprintf("The readings say that the axis had not reached %s km, so it is placed by its date. Give the total too, or run: %s --undo %s.", figure.Exact(e.Km), record, e.ID()))
		}
		return
	}
	text := "recorded " + e.Figure()
	switch last, _ := book.Last(); {
	case e.Verdict == journal.Held:
		text = "held " + e.Figure()
	case e.Verdict == journal.Corrected:
		r.Remarks = append(r.Remarks, "It does not count, because a later total has corrected it. If that one is wrong, take it back with --undo.")
	case last.Entry != e:
	case last.Gap && e.Meter != journal.Odometer:
		r.Remarks = append(r.Remarks, fmt.Sprintf("It does not follow from the earlier readings. The total is taken to be %s km, and the meter counts on from there. If that is wrong, give the true total in km.", figure.Text(last.Total)))
	case last.Total < before.Total && !slices.ContainsFunc(book.Doubts, func(d journal.Doubt) bool { return d.Against == e }):
		text = fmt.Sprintf("corrected %s km to %s km", figure.Exact(figure.Metre(before.Total)), figure.Exact(figure.Metre(last.Total)))
		r.Remarks = append(r.Remarks, fmt.Sprintf("That takes %s km of wear away, and no higher reading before it counts any more. If it is a slip, run: %s --undo %s. If the meter was reset, undo it and give it again with --rebase.",
			figure.Exact(figure.Metre(before.Total-last.Total)), record, e.ID()))
	case e.Meter == journal.Odometer && last.Total != e.Value:
		text += fmt.Sprintf(", which makes %s km in all", figure.Exact(figure.Metre(last.Total)))
	}
	r.Said = append(r.Said, text)
	if i := slices.IndexFunc(book.Doubts, func(d journal.Doubt) bool { return d.Entry == e || d.Against == e }); i >= 0 {
		d := book.Doubts[i]
		r.Doubts = append(r.Doubts, fmt.Sprintf("%s is held and not charged: %s. %s", figure.Capital(d.Entry.String()), d.Why(), assess.Settling(d, record)))
	}
}

// facts returns the readings, and then the work.
func (e *Entry) facts(s *sizing.Sizing) (facts []journal.Fact, err error) {
	for meter, total := range e.Totals {
		if total != nil {
			facts = append(facts, journal.Fact{Kind: journal.Reading, Meter: journal.Meter(meter), Value: *total})
		}
	}
	for i, parts := range []wear.Parts{e.Replaced, e.Failed} {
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
	return facts, nil
}
