package journal

import (
	"cmp"
	"fmt"
	"slices"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/figure"
)

// FarBelowPlan is the doubt about a first reading of hours or cycles that an old axis is unlikely to have.
const FarBelowPlan wear.Doubt = "ReadingFarBelowPlan"

// Doubt is a reading that does not fit, and is not charged until a person settles it.
type Doubt struct {
	Entry   *Entry
	Reason  wear.Doubt
	Against *Entry // the reading that it does not fit, if it is one

	step, reach float64 // what it adds, and what would fit
}

func (a *Account) hold(d Doubt) {
	if d.Entry.Verdict == Held { // the commissioning is on every meter
		return
	}
	// A manifest has one reading, so its next one settles the doubt about the last.
	if e := d.Entry; e.Source == Manifest && e.Kind == Reading && e.Said.Before(a.manifestSaid) {
		e.Verdict = Corrected
		return
	}
	d.Entry.Verdict = Held
	i := len(a.Doubts)
	for i > 0 && a.Doubts[i-1].Entry.At.After(d.Entry.At) {
		i--
	}
	a.Doubts = slices.Insert(a.Doubts, i, d)
}

// Why gives the figures behind a doubt.
func (d Doubt) Why() string {
	switch unit := d.Entry.Meter.Unit(); {
	case d.Entry.is(Doubted):
		return d.Entry.word.Note
	case d.Reason == wear.InTheFuture:
		return "its time is in the future"
	case d.Reason == wear.TooFar:
		return fmt.Sprintf("it adds %s %s to %s, but at full speed the axis could have run only %s %s",
			figure.Text(d.step), unit, d.Against, figure.Text(d.reach), unit)
	case d.Reason == FarBelowPlan:
		return fmt.Sprintf("the duty cycle gives %s %s since %s, so the meter may be younger than the axis", figure.Text(d.reach), unit, d.Against)
	case d.Against == nil:
		return "it does not fit the readings after it"
	case d.Against.At.After(d.Entry.At):
		return fmt.Sprintf("it is higher than %s, which is later", d.Against)
	default:
		return fmt.Sprintf("it is lower than %s", d.Against)
	}
}

// Figure returns a reading's value with its unit.
func (f *Fact) Figure() string { return figure.Exact(figure.Km(f.Value)) + " " + f.Counts().Unit() }

var names = map[Kind]string{
	Commissioned: "commissioning", Load: "load change", Replaced: "replacement", Failed: "failure", Lubricated: "greasing",
	Lost: "loss of the ledger", Confirmed: "confirmation", Doubted: "doubt", Rebased: "meter reset", Rerated: "rerating", Retracted: "undo",
}

// Name says in a word or two what a fact is.
func (f *Fact) Name() string { return cmp.Or(names[f.Kind], "reading of "+f.Figure()) }

// String names a fact within a sentence.
func (f *Fact) String() string {
	return fmt.Sprintf("the %s on %s (%s)", f.Name(), figure.Day(f.At), f.ID())
}
