package web

import (
	"fmt"
	"net/url"
	"slices"

	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
	"axislife.dev/axislife/internal/output/history"
)

// receipt is a fact that the visitor has just sent.
type receipt struct {
	history.Row
	Undoable bool
	Remark   string
}

// Dated reports whether its text needs the day after it.
func (r receipt) Dated() bool { return r.Kind != journal.Answered && r.Kind != journal.Stood }

// receipts returns the facts of the form that a URL names, or the answer that somebody else was the first to give.
func receipts(book *ledger.Book, rows []history.Row, query url.Values) (sent []receipt) {
	rowOf := func(e *replay.Entry) history.Row {
		return rows[slices.IndexFunc(rows, func(row history.Row) bool { return row.ID == e.ID().String() })]
	}
	for _, e := range book.Sent(query.Get("sent")) {
		row := rowOf(e)
		sent = append(sent, receipt{row, undoable(row), remark(book, e)})
	}
	if given := answerOnRecord(book, query.Get("answered")); given != nil {
		sent = append(sent, receipt{Row: rowOf(given), Remark: message.Of("page.onRecordAlready").String()})
	}
	return sent
}

// remark says what the sender of a fact may not expect of it.
func remark(book *ledger.Book, e *replay.Entry) string {
	work := book.Newest(func(w *replay.Work) bool { return len(w.Reports) > 1 && slices.Contains(w.Reports, e) })
	mended := slices.IndexFunc(book.Entries, func(old replay.Entry) bool {
		gaveWay := old.Verdict == replay.Mended || old.Verdict == replay.Corrected
		return gaveWay && old.Cause == e && old.Kind == e.Kind
	})
	alsoCounts, overlaps := entry.AlsoCounts(book, e)
	standsToo, otherStandstill := entry.OtherStandstill(book, e)
	switch last, _ := book.Last(); {
	case e.Verdict == replay.Held:
		return message.Of("page.heldRemark").String()
	case otherStandstill != nil:
		return message.Texts{standsToo, message.Of("page.undoOther")}.String()
	case overlaps:
		return alsoCounts.String()
	case work != nil && e.Kind != journal.Lubricated:
		return fmt.Sprintf("It is one event with another entry of that day. The fitted parts count as %s used; if that is wrong, give the figure.", figure.Used(100*slices.Max(work.Used[:])))
	case work != nil:
		return "It is one event with another entry of that day."
	case e.Verdict != replay.Counts:
		return fmt.Sprintf("It has been %s, and does not count.", e.Verdict)
	case mended >= 0:
		return message.Of("page.takesPlace").With("what", book.Entries[mended].What()).Time("at", book.Entries[mended].At).String()
	case last.Entry == e && last.Gap && e.Meter != journal.Odometer:
		return "Only what this meter counts from here on is charged."
	}
	return ""
}
