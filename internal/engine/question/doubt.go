package question

import (
	"slices"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/message"
)

// Doubt is a reading that is left out, although nobody has said that it is wrong.
type Doubt struct {
	Entry   *replay.Entry
	Reason  wear.Doubt
	Against *replay.Entry // the reading that it does not fit, if there is one
	// Question is the one that would settle it. A reading in the future has none.
	Question *Question
	// Passed says that a later reading counts, so that the total is current all the same.
	Passed bool
}

// Why says why the reading is left out.
func (d *Doubt) Why() message.Text {
	if held := d.Entry.Remark(journal.Doubted); held != nil {
		return d.Entry.Describing(message.Of("travel.heldEarlier")).With("detail", held.Note)
	}
	switch d.Reason {
	case wear.InTheFuture:
		return d.Entry.Describing(message.Of("travel.heldInFuture"))
	case wear.OutOfOrder:
		return d.Entry.Describing(message.Of("travel.heldLower")).Time("beforeAt", d.Against.At)
	default:
		return d.Entry.Describing(message.Of("travel.heldTooHigh"))
	}
}

func (s *Story) hold(d Doubt) {
	d.Entry.Verdict = replay.Held
	s.Doubts = append(s.Doubts, d)
}

// passDoubts puts the doubts in order of time, and marks those that a later reading has passed.
func (s *Story) passDoubts(all [journal.Meters][]reading) {
	if len(s.Doubts) == 0 {
		return
	}
	var newest *reading
	for _, readings := range all {
		for i := range readings {
			r := &readings[i]
			if r.Verdict == replay.Counts && (newest == nil || inOrder(*r, *newest) > 0) {
				newest = r
			}
		}
	}
	unpassed := map[*replay.Entry]bool{}
	for _, readings := range all {
		for i := len(readings) - 1; i >= 0 && (newest == nil || inOrder(readings[i], *newest) >= 0); i-- {
			unpassed[readings[i].Entry] = true
		}
	}
	for i := range s.Doubts {
		d := &s.Doubts[i]
		d.Passed = d.Question != nil && !unpassed[d.Entry]
	}
	slices.SortStableFunc(s.Doubts, func(a, b Doubt) int { return a.Entry.At.Compare(b.Entry.At) })
}

// Holding returns the first doubt that no later reading has passed, or nil.
func (s *Story) Holding() *Doubt {
	for i := range s.Doubts {
		if !s.Doubts[i].Passed {
			return &s.Doubts[i]
		}
	}
	return nil
}
