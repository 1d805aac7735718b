package entry

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/message"
)

// ErrUndone says that a form is older than another undo of its fact. A command may be repeated, and is only told so.
var ErrUndone = errors.New("that has been taken back already")

func (r *Receipt) undo(book *ledger.Book, by ledger.Author, name string) error {
	fact, err := undone(book, by, name)
	switch {
	case err != nil:
		return err
	case fact.Verdict == replay.TakenBack && by.Source == journal.Page:
		return ErrUndone
	case fact.Verdict == replay.TakenBack:
		r.Said = append(r.Said, message.Of("did.undoAgain").With("fact", fact.String()))
		return nil
	}
	r.Said = append(r.Said, message.Of("did.undo").With("fact", fact.String()))
	work := book.WorkOf(fact)
	if err := book.Undo(by, fact); err != nil {
		return err
	}
	stays := func(report *replay.Entry) bool { return book.Entry(report.ID()).Stands() }
	if work != nil && slices.ContainsFunc(work.Reports, stays) {
		r.Remark(message.Of("entry.otherReportStays"))
	}
	return nil
}

// undone returns the fact that [Entry.Undo] names. The id of a question names its answer.
func undone(book *ledger.Book, by ledger.Author, name string) (*replay.Entry, error) {
	for _, action := range []wear.Action{wear.Replaced, wear.Lubricated} {
		if strings.EqualFold(name, string(action)) {
			return newestReport(book, by, action)
		}
	}
	id, ok := journal.ParseID(name)
	if ok && book.Entry(id) != nil {
		return book.Entry(id), nil
	}
	if given := answerGiven(book, name); given != nil {
		return given, nil
	}
	return nil, fmt.Errorf("the ledger has no fact %.40q; give an id from axislife history, or Replaced or Lubricated", name)
}

// newestReport returns a report of the newest work of a kind: the author's own, or else the one that came last.
func newestReport(book *ledger.Book, by ledger.Author, action wear.Action) (*replay.Entry, error) {
	w := book.Newest(func(w *replay.Work) bool { return w.Action == action })
	if w == nil {
		return nil, fmt.Errorf("the ledger has no event %s to take back", action)
	}
	if own := slices.IndexFunc(w.Reports, func(e *replay.Entry) bool { return by.By != "" && e.By == by.By }); own >= 0 {
		return w.Reports[own], nil
	}
	return slices.MaxFunc(w.Reports, replay.BySaid), nil
}
