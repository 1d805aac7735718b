package web

import (
	"fmt"
	"maps"
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/entry"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/output/history"
)

// problem is an unfavourable condition, and what can be done about it here.
type problem struct {
	metav1.Condition
	Buttons []button
	Form    string // the part of the record page that helps, if any
}

// button sends a form that has nothing to fill in. Its once follows from what
// it is about, so that a page that refreshes itself stays as it is.
type button struct {
	Label  string
	Fields map[string]string
}

const meterWasReset = "The meter was reset or changed"

func newButton(label, action string, about map[string]string, book *ledger.Book) button {
	fields := maps.Clone(about)
	fields["do"], fields["once"] = action, book.LatestSaid().Format(time.RFC3339Nano)
	return button{label, fields}
}

// problemOf takes a ledger that may be nil.
func problemOf(c metav1.Condition, book *ledger.Book) problem {
	p := problem{Condition: c}
	if c.Type == v1alpha1.ReplacementDue {
		p.Form = "replaced"
	}
	if c.Type != v1alpha1.TravelCurrent || book == nil {
		return p
	}
	about := map[string]string{"about": c.Reason}
	add := func(label, action string) { p.Buttons = append(p.Buttons, newButton(label, action, about, book)) }
	switch reason := wear.Doubt(c.Reason); {
	case book.Holding() != nil && book.Holding().Reason == reason:
		d := book.Holding()
		about["held"], about["fact"] = figure.Stamp(d.Entry.At), d.Entry.ID().String()
		if add("It is wrong: take it back", "undo"); reason != wear.InTheFuture {
			add(meterWasReset, "rebase")
		}
		add(confirmation(d), "confirm")
	case reason == wear.Jump, reason == wear.WentBack, reason == wear.Gap, reason == wear.Dip:
		add("The step was real travel", "confirm")
		add("Count on without it", "rebase")
	case reason == wear.Unlinked:
		p.Form = "reading"
		add("The axis stood still", "rebase")
	case reason == "ClockBehindLedger":
		add("The clock is right now", "rebase")
	case reason == "LedgerMissing":
		add("Go on without the lost history", "confirm")
	case reason == "MaintenanceBeyondTotal":
		p.Form = "undo"
	case reason == "StaleReading", reason == "NoReading", reason == wear.Stuck, reason == "CounterCoarse":
		p.Form = "reading"
	}
	return p
}

// confirmation labels the button that confirms a reading. A new meter's low figure is right
// too, so the label says what confirming it would throw away.
func confirmation(d *question.Doubt) string {
	switch {
	case d.Reason == wear.OutOfOrder && d.Against != nil:
		return fmt.Sprintf("It is the true total, and the %s was wrong", d.Against.What())
	default:
		return "It is right"
	}
}

// receipt is a fact that the visitor has just sent.
type receipt struct {
	history.Row
	Undoable bool
	Remark   string
}

func receipts(book *ledger.Book, rows []history.Row, once string) (sent []receipt) {
	for _, e := range book.Sent(once) {
		r := receipt{Row: rows[slices.IndexFunc(rows, func(row history.Row) bool { return row.ID == e.ID().String() })]}
		if r.Undoable, r.Remark = undoable(r.Row), remark(book, e); book.Entry(e.Target) != nil {
			r.Text = fmt.Sprintf(aboutAnother[e.Kind], book.Entry(e.Target).What())
		}
		sent = append(sent, r)
	}
	return sent
}

var aboutAnother = map[journal.Kind]string{
	journal.Retracted: "Took back the %s", journal.Confirmed: "Confirmed the %s", journal.Rebased: "The meter was reset before the %s",
}

// remark says what the sender of a fact may not expect of it.
func remark(book *ledger.Book, e *replay.Entry) string {
	work := book.Newest(func(w *replay.Work) bool { return len(w.Reports) > 1 && slices.Contains(w.Reports, e) })
	mended := slices.IndexFunc(book.Entries, func(old replay.Entry) bool { return old.Verdict == replay.Mended && old.Cause == e })
	alsoCounts, overlaps := entry.AlsoCounts(book, e)
	switch last, _ := book.Last(); {
	case e.Verdict == replay.Held:
		return "It is in doubt, so it does not count yet."
	case overlaps:
		return alsoCounts.String()
	case work != nil && e.Kind != journal.Lubricated:
		return fmt.Sprintf("It is one event with another entry of that day. The fitted parts count as %s used; if that is wrong, give the figure.", figure.Used(100*slices.Max(work.Used[:])))
	case work != nil:
		return "It is one event with another entry of that day."
	case e.Verdict != replay.Counts:
		return fmt.Sprintf("It has been %s, and does not count.", e.Verdict)
	case mended >= 0:
		return fmt.Sprintf("It takes the place of the %s for the same day.", book.Entries[mended].What())
	case last.Entry == e && last.Gap && e.Meter != journal.Odometer:
		return "Only what this meter counts from here on is charged."
	}
	return ""
}
