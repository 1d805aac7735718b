package web

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
	"axislife.dev/axislife/internal/output/history"
)

func axisPath(axis metav1.Object) string {
	return "/axes/" + axis.GetNamespace() + "/" + axis.GetName()
}

type recordPage struct {
	frame
	Axis     *v1alpha1.Axis
	Path     string
	Problem  string
	Sent     url.Values // to fill the form in again
	Unit     string     // of the last reading
	Last     string
	Parts    []string
	Readings []reading     // the newest first
	Facts    []history.Row // that can be taken back, the newest first
}

// Was returns what was sent in a field of one of the forms.
func (p recordPage) Was(action, field string) string {
	if p.Sent.Get("do") != action {
		return ""
	}
	return p.Sent.Get(field)
}

// Ticked reports whether a part was ticked.
func (p recordPage) Ticked(part string) bool { return slices.Contains(p.Sent["part"], part) }

// details are the fields that every form has.
type details struct{ Once, Day, Note string }

// Details returns those of one form.
func (p recordPage) Details(action string) details {
	return details{p.Once, p.Was(action, "day"), p.Was(action, "note")}
}

const maxUndoable = 12

func (v *visit) recordPage() {
	axis, stored, ok := v.lookUp()
	if !ok {
		return
	}
	switch o := v.offerFor(axis); {
	case o.MayRecord:
		v.showForms(http.StatusOK, axis, stored, "")
	case o.MayLogIn:
		v.redirect(v.loginURL())
	default:
		v.fail(http.StatusForbidden, notARecorder)
	}
}

func (v *visit) showForms(status int, axis *v1alpha1.Axis, stored *v1alpha1.AxisLedger, problem string) {
	p := recordPage{frame: v.frame("Record on " + axis.Title()), Axis: axis, Path: axisPath(axis), Problem: problem, Sent: v.r.PostForm, Unit: "km"}
	design, invalid := sizing.ForUpkeep(&axis.Spec)
	for _, c := range wear.Components {
		if invalid != nil || design.Has()[c] {
			p.Parts = append(p.Parts, c.String())
		}
	}
	if book := v.openLedger(axis, design, stored); book != nil {
		if last, ok := book.Last(); ok && last.Entry.Kind == journal.Reading && last.Entry.Meter != journal.Counter {
			p.Unit, p.Last = last.Entry.Meter.Unit(), last.Entry.Figure()+" on "+figure.Day(last.At)
		}
		rows := slices.DeleteFunc(rowsOf(book, 1), func(row history.Row) bool { return !undoable(row) })
		slices.SortStableFunc(rows, func(a, b history.Row) int { return b.SaidAt.Compare(a.SaidAt) })
		p.Facts, p.Readings = rows[:min(len(rows), maxUndoable)], readingsOf(book)
	}
	// A write whose answer was lost may have been made, so trying again is sending the same form.
	p.Once, p.Unit = cmp.Or(p.Sent.Get("once"), p.Once), cmp.Or(p.Was("reading", "unit"), p.Unit)
	v.warnOfLedger(&p.frame)
	render(v, status, "record.html", p)
}

// reading is one before which the meter may have been changed.
type reading struct{ At, Text string }

func readingsOf(book *ledger.Book) (readings []reading) {
	for _, e := range slices.Backward(book.Entries) {
		byHand := e.Kind == journal.Reading && e.Meter != journal.Counter && !e.IsPremature()
		inUse := e.Verdict == replay.Counts || e.Verdict == replay.Held
		if byHand && inUse && e.Remark(journal.Rebased) == nil {
			readings = append(readings, reading{figure.Stamp(e.At), e.Describing(message.Of("page.readingOn")).String()})
		}
	}
	slices.SortStableFunc(readings, func(a, b reading) int { return cmp.Compare(b.At, a.At) })
	// The ledger is told only the time, and takes the last reading that has it.
	return slices.CompactFunc(readings, func(a, b reading) bool { return a.At == b.At })
}
