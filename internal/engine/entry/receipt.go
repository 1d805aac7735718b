package entry

import (
	"slices"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// Receipt is what an entry did to a ledger.
type Receipt struct {
	Said    message.Texts // the parts of one sentence
	Remarks []message.Texts
	Doubts  []message.Texts // that it has raised
	// Join names the ledger that is to be joined to this one. That is no fact, so it is for the caller to do.
	Join string

	axis *v1alpha1.Axis
}

// Remark adds one.
func (r *Receipt) Remark(texts ...message.Text) { r.Remarks = append(r.Remarks, texts) }

func (r *Receipt) undoing(command message.Text, e *replay.Entry) message.Text {
	return assess.Command(e.Describing(command), r.axis)
}

// tell says what became of a fact, given the total before it.
func (r *Receipt) tell(book *ledger.Book, e *replay.Entry, before replay.Point) {
	if e.Kind == journal.Reading {
		r.tellOfReading(book, e, before)
		return
	}
	r.Said = append(r.Said, message.Of("did.record").With("what", e.What()))
	if text, ok := AlsoCounts(book, e); ok {
		r.Remark(text)
	}
	for i := range book.Entries {
		if old := &book.Entries[i]; old.Kind == journal.Stood && old.Cause == e {
			r.Remark(message.Of("entry.mendsStandstill").Time("at", old.At).Time("until", old.Until), r.undoing(message.Of("run.undoSlip"), e))
		}
	}
	if text, other := OtherStandstill(book, e); other != nil {
		r.Remark(text, r.undoing(message.Of("run.undoStandstill"), other))
	}
	if w := book.WorkOf(e); w != nil && w.Beyond == e {
		r.Doubts = append(r.Doubts, message.Texts{message.Of("entry.workBeyondTotal").Number("km", e.Km), r.undoing(message.Of("run.undoWork"), e)})
	}
}

func (r *Receipt) tellOfReading(book *ledger.Book, e *replay.Entry, before replay.Point) {
	last, _ := book.Last()
	said, totalKm := message.Of("did.recordReading"), figure.Metre(last.Total)
	switch {
	case e.Verdict == replay.Held:
		said = message.Of("did.hold")
	case e.Verdict == replay.Corrected:
		r.Remark(message.Of("entry.correctedLater"))
	case last.Entry != e:
	case last.Total < before.Total && book.Holding() == nil:
		said = message.Of("did.correct").Number("before", figure.Metre(before.Total))
		r.Remark(message.Of("entry.takesWearAway").Number("km", figure.Metre(before.Total-last.Total)), r.undoing(message.Of("run.undoSlip"), e))
	case last.Gap && e.Meter != journal.Odometer && before.Entry != nil && before.Entry.Meter != e.Meter:
		r.Remark(message.Of("entry.startsMeter").Number("km", totalKm))
	case e.Meter == journal.Odometer && totalKm != figure.Metre(e.Value):
		said = message.Of("did.recordReadingAs")
	}
	r.Said = append(r.Said, e.Describing(said).Number("km", totalKm))
	if texts := NewDoubts(book, r.axis).About(e); texts != nil {
		r.Doubts = append(r.Doubts, texts)
	}
}

// Doubts finds what is amiss with a ledger's readings.
type Doubts struct {
	axis    *v1alpha1.Axis
	held    map[*replay.Entry]*question.Doubt
	against map[*replay.Entry]*question.Doubt
	reset   map[*replay.Entry]bool
}

// NewDoubts looks through a ledger once.
func NewDoubts(book *ledger.Book, axis *v1alpha1.Axis) *Doubts {
	d := &Doubts{axis, map[*replay.Entry]*question.Doubt{}, map[*replay.Entry]*question.Doubt{}, map[*replay.Entry]bool{}}
	for i := range slices.Backward(book.Doubts) {
		doubt := &book.Doubts[i]
		d.held[doubt.Entry], d.against[doubt.Against] = doubt, doubt
	}
	for _, q := range book.Questions {
		if q.Answers[0] == question.Reset {
			d.reset[q.Facts[0]], d.reset[q.Facts[len(q.Facts)-1]] = true, true
		}
	}
	return d
}

// About says why a reading is in doubt, or has put an earlier entry in doubt. It returns nil if it is neither.
func (d *Doubts) About(e *replay.Entry) message.Texts {
	switch other := d.against[e]; {
	case d.held[e] != nil:
		return assess.Settling(d.held[e], d.axis)
	case other != nil && other.Entry.Said.Before(e.Said):
		return assess.Settling(other, d.axis)
	case d.reset[e]:
		return message.Texts{e.Describing(message.Of("entry.takenForReset")), message.Of("run.rebaseIfSo")}
	default:
		return nil
	}
}

// AlsoCounts warns whoever entered a replacement of another on that day, if there is one.
func AlsoCounts(book *ledger.Book, e *replay.Entry) (message.Text, bool) {
	w := book.WorkOf(e)
	if w == nil || book.Overlap(w) == nil {
		return message.Text{}, false
	}
	parts := strings.ToLower(strings.ReplaceAll(book.Overlap(w).Parts.String(), " ", ", "))
	return message.Of("entry.alsoCounts").With("parts", parts), true
}

// OtherStandstill warns whoever entered a standstill of one that it may be meant to replace, if there is one.
// That overlaps it, or is not over yet.
func OtherStandstill(book *ledger.Book, e *replay.Entry) (message.Text, *replay.Entry) {
	if e.Kind != journal.Stood {
		return message.Text{}, nil
	}
	for _, other := range slices.Backward(book.OfKind(journal.Stood)) {
		overlaps := other.At.Before(e.Until) && e.At.Before(other.Until)
		isCovered := !other.At.Before(e.At) && !other.Until.After(e.Until)
		if !isCovered && (overlaps || other.Until.After(e.Said)) {
			return message.Of("entry.otherStandstill").Time("at", other.At).Time("until", other.Until), other
		}
	}
	return message.Text{}, nil
}
