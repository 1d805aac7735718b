package wear

import (
	"fmt"
	"slices"
	"time"
)

// Reading is the total distance at a time.
type Reading struct {
	At      time.Time
	TotalKm float64
	// Undated marks a person's statement without a time; At is when it was
	// first seen. It is taken as it stands.
	Undated bool
}

func (r Reading) same(other Reading) bool {
	return r.TotalKm == other.TotalKm && r.Undated == other.Undated && (r.Undated || r.At.Equal(other.At))
}

// Held is a reading that cannot be right, kept until it is confirmed or replaced.
type Held struct {
	Reading
	Reason       Doubt
	Detail       string
	FromManifest bool
}

// Doubt is why a reading is held.
type Doubt string

// The doubts about a dated reading.
const (
	InTheFuture Doubt = "ReadingInFuture"
	TooFar      Doubt = "ImplausibleReading"
	OutOfOrder  Doubt = "ReadingOutOfOrder"
)

// Outcome is what became of a reading.
type Outcome uint8

// The outcomes of [Ledger.Record].
const (
	Charged     Outcome = iota // it is now the total
	Corrected                  // it is now the total, which it lowered
	Past                       // it is older than the last reading and leaves the total alone
	Contradicts                // it is older than the last reading, yet higher; it is left out
	Withheld                   // see Ledger.Held
)

const (
	// ClockSkew is how far ahead of the clock a time may be.
	ClockSkew = 5 * time.Minute
	// roundingKm allows for people who read whole kilometres.
	roundingKm = 1
	// MaxReadings bounds the history.
	MaxReadings = 220
	day         = 24 * time.Hour
	week        = 7 * day
)

// Last returns the reading that holds the total.
func (l *Ledger) Last() (Reading, bool) {
	if len(l.Readings) == 0 {
		return Reading{}, false
	}
	return l.Readings[len(l.Readings)-1], true
}

// History returns the readings that no later correction has overruled, oldest first.
func (l *Ledger) History() []Reading {
	history := make([]Reading, 0, len(l.Readings))
	for _, r := range slices.Backward(l.Readings) {
		if n := len(history); n == 0 || r.At.Before(history[n-1].At) && r.TotalKm <= history[n-1].TotalKm {
			history = append(history, r)
		}
	}
	slices.Reverse(history)
	return history
}

// Record takes a reading. A lower total is a correction. A dated reading is
// held if it lies in the future or is more than the axis could have run.
func (l *Ledger) Record(r Reading, now time.Time) Outcome {
	last, known := l.Last()
	if r.Undated {
		return l.acceptByHand(r)
	}
	if r.At.After(now.Add(ClockSkew)) {
		return l.hold(r, InTheFuture, "its time is in the future")
	}
	if known && r.At.Before(last.At) && r.TotalKm <= last.TotalKm {
		l.backfill(r)
		return Past
	}
	for _, base := range slices.Backward(l.Readings) {
		if base.Undated || base.At.Equal(r.At) {
			continue
		}
		if base.At.After(r.At) && r.TotalKm > last.TotalKm {
			return Contradicts
		}
		runKm := r.TotalKm - max(last.TotalKm, l.beforeCorrectionKm())
		if reach := l.reachKm(base.At, r.At); l.Pace.TopKmPerHour > 0 && runKm > max(0, reach)+roundingKm {
			return l.hold(r, TooFar, fmt.Sprintf("it adds %.6g km, but at full speed the axis could have run only %.4g km since %s",
				runKm, reach, stamp(base.At)))
		}
		break
	}
	return l.acceptByHand(r)
}

// acceptByHand also links a new counter that was waiting for the true total.
func (l *Ledger) acceptByHand(r Reading) Outcome {
	if c := l.Counter; c != nil && c.Fault != nil && c.Fault.Reason == Unlinked && !r.At.Before(c.Fault.First.At) {
		c.Good, c.Km, c.Fault = c.Fault.Latest, r.TotalKm, nil
	}
	return l.accept(r)
}

// LatestTime returns the latest time of a reading or a sample. If that is in the
// future, either the clock is wrong or it was; see [Ledger.Rewind].
func (l *Ledger) LatestTime() time.Time {
	last, _ := l.Last()
	if l.Counter != nil && l.Counter.SeenAt.After(last.At) {
		return l.Counter.SeenAt
	}
	return last.At
}

// Rewind brings the times that a fast clock left in the future back to now, and
// reports whether there were any. The total stays.
func (l *Ledger) Rewind(now time.Time) bool {
	if !l.LatestTime().After(now.Add(ClockSkew)) {
		return false
	}
	var times []*time.Time
	for i := range l.Readings {
		times = append(times, &l.Readings[i].At)
	}
	if c := l.Counter; c != nil {
		c.Fault, times = nil, append(times, &c.SeenAt, &c.Good.At, &c.Good.MovedAt)
	}
	for _, t := range times {
		if t.After(now) {
			*t = now
		}
	}
	return true
}

// State takes the reading in the manifest, or nil if it has none. Only a change
// of it counts, so an old figure in Git never undoes newer readings.
//
// If the manifest has been recreated since the ledger last saw it, it may be an
// old copy; a lower total is then a correction only if its date is the newest.
func (l *Ledger) State(r *Reading, recreated bool, now time.Time) {
	before := l.Statement
	retry := l.Held != nil && l.Held.FromManifest
	if retry {
		l.Held = nil
	}
	if r == nil || before != nil && before.same(*r) && !retry {
		return
	}
	l.Statement = r
	last, known := l.Last()
	notNewer := known && (r.Undated || !r.At.After(last.At))
	switch {
	case recreated && notNewer && r.TotalKm <= last.TotalKm:
	case notNewer && r.TotalKm <= last.TotalKm && before != nil && before.same(last):
		l.accept(*r) // the manifest takes back its own word
	default:
		switch l.Record(*r, now) {
		case Contradicts:
			l.hold(*r, OutOfOrder, fmt.Sprintf("a later reading says %.10g km", last.TotalKm))
			l.Held.FromManifest = true
		case Withheld:
			l.Held.FromManifest = true
		case Charged, Corrected, Past:
		}
	}
}

// Confirm charges the held reading, and reports whether there was one.
func (l *Ledger) Confirm(now time.Time) bool {
	if l.Held == nil {
		return false
	}
	r := l.Held.Reading
	if r.At.After(now) {
		r.At = now
	}
	l.accept(r)
	return true
}

func (l *Ledger) hold(r Reading, reason Doubt, detail string) Outcome {
	l.Held = &Held{Reading: r, Reason: reason, Detail: detail}
	return Withheld
}

func (l *Ledger) reachKm(from, to time.Time) float64 {
	return l.Pace.TopKmPerHour * to.Sub(from).Hours()
}

// beforeCorrectionKm returns the total that the last reading lowered, or 0.
func (l *Ledger) beforeCorrectionKm() float64 {
	if n := len(l.Readings); n > 1 && l.Readings[n-2].TotalKm > l.Readings[n-1].TotalKm {
		return l.Readings[n-2].TotalKm
	}
	return 0
}

func (l *Ledger) accept(r Reading) Outcome {
	l.Held = nil
	last, known := l.Last()
	if known && last.TotalKm == r.TotalKm && last.At.Equal(r.At) {
		l.Readings[len(l.Readings)-1] = r
		return Charged
	}
	// A correction that is taken back was a slip: forget it, and the history
	// that it overruled counts again.
	if before := l.beforeCorrectionKm(); before > 0 && r.TotalKm > (before+last.TotalKm)/2 {
		l.Readings = l.Readings[:len(l.Readings)-1]
	}
	l.Readings = thin(append(l.Readings, r))
	if r.TotalKm < last.TotalKm {
		return Corrected
	}
	// Work done since the last reading can now be placed between the two.
	if !known || r.TotalKm-last.TotalKm <= l.reachKm(last.At, r.At) {
		for i, e := range l.Events {
			if e.Estimated && e.At.After(last.At) {
				l.Events[i].AtKm = l.estimateKm(e.At)
			}
		}
	}
	return Charged
}

// backfill adds a past reading to the history if it fits between its neighbours.
func (l *Ledger) backfill(r Reading) {
	i := slices.IndexFunc(l.Readings, func(x Reading) bool { return !x.At.Before(r.At) })
	if i > 0 {
		before := l.Readings[i-1]
		if runKm := r.TotalKm - before.TotalKm; runKm < 0 || runKm > l.reachKm(before.At, r.At)+roundingKm {
			return
		}
	}
	if next := l.Readings[i]; next.At.After(r.At) && r.TotalKm <= next.TotalKm {
		l.Readings = thin(slices.Insert(l.Readings, i, r))
	}
}

// thin keeps the first reading and the last two. Of the others it keeps the
// last of each day for ten weeks, of each week for a year, of every four weeks
// for five years, and of each year after that.
func thin(readings []Reading) []Reading {
	n := len(readings)
	newest := readings[n-1].At
	kept := readings[:0]
	for i, r := range readings {
		width := 52 * week
		switch age := newest.Sub(r.At); {
		case age <= 10*week:
			width = day
		case age <= 52*week:
			width = week
		case age <= 5*52*week:
			width = 4 * week
		}
		if i == 0 || i >= n-2 || r.At.Unix()/int64(width/time.Second) != readings[i+1].At.Unix()/int64(width/time.Second) {
			kept = append(kept, r)
		}
	}
	if extra := len(kept) - MaxReadings; extra > 0 {
		kept = slices.Delete(kept, 1, 1+extra)
	}
	return kept
}

// totalAt interpolates a history, and holds its ends outside it.
func totalAt(history []Reading, t time.Time) float64 {
	i, _ := slices.BinarySearchFunc(history, t, func(r Reading, t time.Time) int { return r.At.Compare(t) })
	if i == 0 || i == len(history) {
		return history[max(0, i-1)].TotalKm
	}
	a, b := history[i-1], history[i]
	return a.TotalKm + (b.TotalKm-a.TotalKm)*t.Sub(a.At).Seconds()/b.At.Sub(a.At).Seconds()
}
