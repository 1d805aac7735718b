package ledger

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/figure"
)

// Counter returns where the machine's counter stands, or nil.
func (b *Book) Counter() *wear.Counter { return b.counter }

func counterPrint(c *wear.Counter) string { return fingerprint([]byte(c.Source + "\n" + c.Unit)) }

// HoursUnit returns the [wear.Meter] unit of a counter of running time.
func HoursUnit(perCount float64) string {
	return strconv.FormatFloat(perCount, 'g', -1, 64) + hoursSuffix
}

const hoursSuffix = " hours"

// worth returns what a count adds to a reading: km or, since the replay prices them, hours.
func worth(c *wear.Counter) (float64, journal.Flags) {
	number, timed := strings.CutSuffix(c.Unit, hoursSuffix)
	if hours, err := strconv.ParseFloat(number, 64); timed && err == nil {
		return hours, journal.Hours
	}
	return c.KmPerCount, 0
}

// counterMark returns the counter's newest reading, or nil if it has none since it took over.
func (b *Book) counterMark() (mark *replay.Entry) {
	if b.counter == nil {
		return nil
	}
	for i := range slices.Backward(b.Entries) {
		if e := &b.Entries[i]; e.Kind == journal.Reading && e.Meter == journal.Counter {
			if mark == nil && e.Stands() {
				mark = e
			}
			if e.Print == counterPrint(b.counter) {
				return mark
			} else if e.Print != "" {
				return nil
			}
		}
	}
	return nil
}

// tally has a [wear.Tally] sort out a counter's wraps, resets and faults, and
// writes down what that charges as readings of a meter that only grows.
type tally struct {
	wear.Tally
	book  *Book
	mark  *journal.Fact // the counter's newest reading
	facts []journal.Fact
}

func (b *Book) tally() *tally {
	t := &tally{book: b, Tally: wear.Tally{Counter: b.counter, Pace: wear.Pace{TopKmPerHour: b.Pace().TopKmPerHour, PlannedKmPerDay: b.Pace().PlannedKmPerDay}}}
	if last, ok := b.Last(); ok && last.Entry.Kind == journal.Reading {
		t.Last = &wear.Reading{At: last.At, TotalKm: last.Total}
	}
	if mark := b.counterMark(); mark != nil {
		t.mark, t.Counter.Km = mark.Fact, mark.TotalKm
	}
	return t
}

// Count enters a counter's samples, oldest first. Those that it has seen are ignored.
func (b *Book) Count(m wear.Meter, samples []wear.Sample) {
	if len(samples) == 0 || b.Pace().TopKmPerHour == 0 {
		return
	}
	t := b.tally()
	for _, s := range samples {
		t.watch(t.Counter != nil && t.Counter.Source == m.Source, func() { t.Count(m, s) })
	}
	t.close(Author{})
}

// settleCounter ends a counter's fault on a person's word, and reports whether there was one.
func (b *Book) settleCounter(by Author, leapWasReal bool) (settled bool) {
	t := b.tally()
	t.watch(t.Counter != nil, func() { settled = t.Settle(leapWasReal) })
	t.close(by)
	return settled
}

// watch writes down what a change charges.
func (t *tally) watch(sameCounter bool, change func()) {
	var was wear.Counter
	attached, totalKm := t.Counter, t.TotalKm()
	if sameCounter { // the replay, not the counter, weighs it against totals from elsewhere
		t.Counter.Km, was = totalKm, *t.Counter
	}
	change()
	c := t.Counter
	if c == nil || c == attached && !sameCounter { // the sample was passed over
		return
	}
	perCount, _ := worth(c)
	switch {
	case c != attached:
		t.mark, was = nil, wear.Counter{}
	case c.Unit != was.Unit && t.mark != nil:
		before, _ := worth(&was)
		scale := perCount / before
		t.write(journal.Fact{At: t.mark.At, Value: t.mark.Value * scale, Scale: scale, Print: counterPrint(c)})
	}
	switch shownKm := max(0, c.Good.Value*c.KmPerCount); {
	case c.Fault != nil || c.Good == was.Good && was.Fault == nil:
	case t.mark != nil:
		t.write(journal.Fact{At: c.Good.At, Value: figure.Round(t.mark.Value+(c.Counts-was.Counts)*perCount, 15)})
	case math.Abs(c.Km-shownKm) <= 1e-9*shownKm:
		t.write(t.first())
	default:
		f := t.first()
		f.Flags, f.Km = f.Flags|journal.Detached|journal.HasKm, max(0, c.Km-totalKm)
		t.write(f)
	}
}

// first returns a counter's first reading, which follows the total that it goes on from.
func (t *tally) first() journal.Fact {
	perCount, _ := worth(t.Counter)
	f := journal.Fact{At: t.Counter.Good.At, Value: max(0, t.Counter.Good.Value*perCount), Flags: journal.First, Print: counterPrint(t.Counter)}
	if last, _ := t.book.Last(); last.At.After(f.At) {
		f.At = last.At
	}
	return f
}

// write adds a reading. Of the plain ones within an hour, the last says enough.
func (t *tally) write(f journal.Fact) {
	if t.mark != nil && !f.At.After(t.mark.At) {
		f.At = t.mark.At.Add(time.Millisecond)
	}
	_, unit := worth(t.Counter)
	f.Kind, f.Source, f.Meter, f.Said, f.Flags = journal.Reading, journal.Machine, journal.Counter, f.At, f.Flags|unit
	if n := len(t.facts); n > 0 && t.mark != nil && f.Print == "" && t.mark.Print == "" && t.mark.At.Truncate(time.Hour).Equal(f.At.Truncate(time.Hour)) {
		t.facts = t.facts[:n-1]
	}
	t.mark, t.facts = &f, append(t.facts, f)
}

func (t *tally) close(by Author) {
	for i := range t.facts {
		f := &t.facts[i]
		f.By, f.Login, f.Note, f.Once = by.By, by.Login, by.Note, by.Once
	}
	t.book.counter = t.Counter
	t.book.add(t.facts...)
}

// linkCounter lets a new counter go on from a total that was given after it took over, or a planned kilometre before.
func (b *Book) linkCounter() {
	c := b.counter
	if last, ok := b.Last(); ok && c != nil && c.Fault != nil && c.Fault.Reason == wear.Unlinked &&
		b.Pace().PlannedKmPerDay*c.Fault.First.At.Sub(last.At).Hours()/24 <= 1 {
		t := b.tally()
		c.Good, c.Km, c.Fault, t.mark = c.Fault.Latest, last.Total, nil, nil
		f := t.first()
		f.Flags |= journal.Detached
		t.write(f)
		t.close(Author{})
	}
}
