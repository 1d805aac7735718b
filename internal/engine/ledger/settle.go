package ledger

import (
	"errors"
	"fmt"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/figure"
)

// ErrNothingHeld says that there is nothing to confirm or rebase.
var ErrNothingHeld = errors.New("nothing is held that this would settle; kubectl describe axis shows TravelCurrent")

// held returns the doubt about the reading at a time. With no time it returns the
// one from which all the others follow, and an error if there is no such one.
func (b *Book) held(at time.Time) (*journal.Doubt, error) {
	var first *journal.Doubt
	for i := range b.Doubts {
		switch d := &b.Doubts[i]; {
		case !at.IsZero() && !Second(d.Entry.At).Equal(Second(at)):
		case first == nil:
			first = d
		case at.IsZero() && (d.Against == nil || d.Against != first.Against || d.Entry.Value < first.Entry.Value):
			return nil, fmt.Errorf("%s and %s are both held; say which with --at %s or --at %s", first.Entry, d.Entry, figure.Stamp(first.Entry.At), figure.Stamp(d.Entry.At))
		}
	}
	if first != nil && first.Entry.Kind == journal.Commissioned {
		return nil, fmt.Errorf("%s does not fit the readings; mend spec.commissionedAt, or take back the readings with --undo", first.Entry)
	}
	return first, nil
}

// short returns the reading that is far short of the plan, if it is at a time or that is zero.
func (b *Book) short(at time.Time) *journal.Shortfall {
	if s := b.Shortfall(); s != nil && (at.IsZero() || Second(s.At).Equal(Second(at))) {
		return s
	}
	return nil
}

// Confirm takes what is in doubt for right: the held reading, which a time may pick, or else a
// counter's step, the loss of the ledger, or a reading far short of the plan. It says what it did.
func (b *Book) Confirm(by Author, at time.Time) (string, error) {
	switch d, err := b.held(at); {
	case err != nil:
		return "", err
	case d != nil && d.Reason == wear.InTheFuture:
		b.Say(by, journal.Fact{Kind: journal.Retracted, Target: d.Entry.ID()}, journal.Fact{Kind: journal.Reading, Meter: d.Entry.Meter, Value: d.Entry.Value})
		return "charged what was held, as of now", nil
	case d != nil:
		b.Say(by, journal.Fact{Kind: journal.Confirmed, Target: d.Entry.ID()})
		return "charged what was held", nil
	case at.IsZero() && b.settleCounter(by, true):
		return "charged what was held", nil
	case at.IsZero() && b.Missing():
		return b.AcceptLoss(by), nil
	}
	if low := b.short(at); low != nil {
		b.Say(by, journal.Fact{Kind: journal.Confirmed, Target: low.ID()})
		return fmt.Sprintf("took %s for right, although it is far below the plan", low.Entry), nil
	}
	return "", ErrNothingHeld
}

// AcceptLoss goes on with what was salvaged of a missing ledger, and says so.
func (b *Book) AcceptLoss(by Author) string {
	b.Say(by, journal.Fact{Kind: journal.Confirmed, Target: b.Loss.ID()})
	return "going on without the lost history"
}

// Reset notes that the meter was reset before a reading, and says so.
func (b *Book) Reset(by Author, reading journal.ID) string {
	b.Say(by, journal.Fact{Kind: journal.Rebased, Target: reading})
	return "counting on from the meter's new value (travel before the reset and after the last reading is left out, unless the meter shows under half of the plan)"
}

// Rebase counts on from a meter that was reset or replaced, or from a clock that
// was set back. It says what it did.
func (b *Book) Rebase(by Author, at time.Time) (string, error) {
	if b.LatestTime().After(b.now.Add(wear.ClockSkew)) {
		t := b.tally()
		t.Rewind(b.now)
		b.replay(b.facts.Rewind(b.now))
		return "moved the times in the future back to now", nil
	}
	switch d, err := b.held(at); {
	case err != nil:
		return "", err
	case d != nil && d.Reason == wear.InTheFuture:
		return "", fmt.Errorf("%s is in the future; take it back with --undo, and give it again with the right time", d.Entry)
	case d != nil:
		return b.Reset(by, d.Entry.ID()), nil
	case at.IsZero() && b.settleCounter(by, false):
		return "counting on from the counter's new value", nil
	}
	if low := b.short(at); low != nil {
		return fmt.Sprintf("%s is far below the plan, so %s", low.Entry, b.Reset(by, low.ID())), nil
	}
	return "", ErrNothingHeld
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
