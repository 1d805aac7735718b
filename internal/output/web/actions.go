package web

import (
	"fmt"
	"maps"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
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

// steadyOnce is the once of the forms in a part that refreshes itself. It changes with each new fact. The ledger may be nil.
func steadyOnce(book *ledger.Book) string {
	if book == nil {
		return time.Time{}.Format(time.RFC3339Nano)
	}
	return book.LatestSaid().Format(time.RFC3339Nano)
}

func newButton(label, action string, about map[string]string, book *ledger.Book) button {
	fields := maps.Clone(about)
	fields["do"], fields["once"] = action, steadyOnce(book)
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
			add(message.Of("page.meterWasReset").String(), "rebase")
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
