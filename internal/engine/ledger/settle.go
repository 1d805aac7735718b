package ledger

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// ErrNothingHeld says that there is nothing to confirm or rebase.
var ErrNothingHeld = errors.New("nothing is held that this would settle; axislife questions lists what is open")

// held returns the doubt about the reading at a time. With no time it returns the
// one from which all the others follow, and an error if there is no such one.
func (b *Book) held(at time.Time) (*question.Doubt, error) {
	var first *question.Doubt
	for i := range b.Doubts {
		switch d := &b.Doubts[i]; {
		case at.IsZero() && d.Passed, !isAt(d.Entry, at):
		case first == nil || !at.IsZero():
			first = d
		case d.Question == nil || d.Question != first.Question:
			return nil, fmt.Errorf("%s and %s are both held; say which with --at %s or --at %s", first.Entry, d.Entry, figure.Stamp(first.Entry.At), figure.Stamp(d.Entry.At))
		}
	}
	return first, nil
}

func isAt(e *replay.Entry, at time.Time) bool { return at.IsZero() || Second(e.At).Equal(Second(at)) }

// about returns the question of a kind that is about a reading at a time. With no time, it
// is the one on which most hangs, or else the newest.
func (b *Book) about(kind question.Kind, at time.Time) *question.Question {
	matches := func(q *question.Question) bool {
		return q.Kind == kind && slices.ContainsFunc(q.Facts, func(e *replay.Entry) bool { return e.Kind == journal.Reading && isAt(e, at) })
	}
	open := b.ByStake()
	if i := slices.IndexFunc(open, matches); i >= 0 {
		return open[i]
	}
	return b.Find(matches)
}

// Confirm takes what is in doubt for right: the held reading, which a time may pick, or else a counter's step,
// the loss of the ledger, or a reading that raises a question. It says what it did.
func (b *Book) Confirm(by Author, at time.Time) (message.Text, error) {
	d, err := b.held(at)
	switch {
	case err != nil:
		return message.Text{}, err
	case d != nil && d.Reason == wear.InTheFuture:
		b.Say(by, journal.Fact{Kind: journal.Retracted, Target: d.Entry.ID()}, journal.Fact{Kind: journal.Reading, Meter: d.Entry.Meter, Value: d.Entry.Value})
		return message.Of("did.chargeAsOfNow"), nil
	case d != nil:
		b.Say(by, journal.Fact{Kind: journal.Confirmed, Target: d.Question.Facts[0].ID()})
		return message.Of("did.charge"), nil
	case at.IsZero() && b.settleCounter(by, true):
		return message.Of("did.charge"), nil
	case at.IsZero() && b.Missing():
		return b.AcceptLoss(by), nil
	}
	if q := b.about(question.ReadingDoesNotFit, at); q != nil {
		b.Say(by, journal.Fact{Kind: journal.Confirmed, Target: q.Facts[0].ID()})
		return q.Facts[0].Describing(message.Of("did.confirm")), nil
	}
	if q := b.about(question.LessThanExpected, at); q != nil {
		b.Say(by, q.Fact(question.True))
		return message.Of("did.confirmLow"), nil
	}
	return message.Text{}, ErrNothingHeld
}

// AcceptLoss goes on with what was salvaged of a missing ledger, and says so.
func (b *Book) AcceptLoss(by Author) message.Text {
	b.Say(by, journal.Fact{Kind: journal.Confirmed, Target: b.Loss.ID()})
	return message.Of("did.acceptLoss")
}

// Reset notes that the meter was reset before a reading, or before those that it follows on from, and says so.
func (b *Book) Reset(by Author, reading *replay.Entry) message.Text {
	run := b.Find(func(q *question.Question) bool {
		return q.Kind == question.ReadingDoesNotFit && slices.Contains(q.Facts, reading)
	})
	if run != nil {
		reading = run.Facts[0]
	}
	b.Say(by, journal.Fact{Kind: journal.Rebased, Target: reading.ID()})
	return message.Of("did.reset")
}

// Rebase counts on from a meter that was reset or replaced, or from a clock that
// was set back. It says what it did.
func (b *Book) Rebase(by Author, at time.Time) (message.Text, error) {
	if b.LatestTime().After(b.now.Add(wear.ClockSkew)) {
		b.tally().Rewind(b.now)
		b.tell(b.facts.Rewind(b.now))
		return message.Of("did.rewind"), nil
	}
	d, err := b.held(at)
	switch {
	case err != nil:
		return message.Text{}, err
	case d != nil && d.Reason == wear.InTheFuture:
		return message.Text{}, fmt.Errorf("%s is in the future; take it back with --undo, and give it again with the right time", d.Entry)
	case d != nil:
		return b.Reset(by, d.Entry), nil
	case at.IsZero() && b.settleCounter(by, false):
		return message.Of("did.resetCounter"), nil
	}
	if q := b.about(question.ReadingDoesNotFit, at); q != nil {
		return b.Reset(by, q.Facts[0]), nil
	}
	reading, isFirst := b.readingAt(at)
	low := b.about(question.LessThanExpected, at)
	switch {
	case low != nil && (reading == nil || isFirst): // the meter was changed at some time before
		b.Say(by, low.Fact(question.Missed))
		return message.Of("did.countExpected"), nil
	case reading != nil:
		return b.Reset(by, reading), nil
	default:
		return message.Text{}, ErrNothingHeld
	}
}

// readingAt returns the last reading by hand that counts at a time, or nil, and whether it is its meter's first.
func (b *Book) readingAt(at time.Time) (reading *replay.Entry, isFirst bool) {
	var wasRead [journal.Meters]bool
	for _, e := range b.Counting(func(f *journal.Fact) bool { return f.Kind == journal.Reading && f.Meter != journal.Counter }) {
		if Second(e.At).Equal(Second(at)) {
			reading, isFirst = e, !wasRead[e.Meter]
		}
		wasRead[e.Meter] = true
	}
	return reading, isFirst
}

// LatestSaid returns when a fact was last entered.
func (b *Book) LatestSaid() time.Time { return b.facts.Latest() }

// LatestTime returns when the ledger was last told something. If that is in the
// future, either the clock is wrong or it was.
func (b *Book) LatestTime() time.Time {
	if latest := b.facts.Latest(); b.counter == nil || latest.After(b.counter.SeenAt) {
		return latest
	}
	return b.counter.SeenAt
}
