package ledger

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
)

const (
	// dateSlack is how far a reading's time may be out: a date is its midnight, in any zone.
	dateSlack = 48 * time.Hour
	// wholeUnit allows for people who read no decimals.
	wholeUnit = 1
)

// ownReading is a reading that counts in one ledger, and that the other has never had.
type ownReading struct {
	*journal.Fact
	total    float64 // in the meter's unit, with what it had counted before any reset
	mayBeOld bool    // it may come from an old copy of the manifest
}

// contradiction names two readings, one from each ledger, that no one machine can have given.
func (b *Book) contradiction(other *Book) string {
	ours, theirs := b.ownReadings(other), other.ownReadings(b)
	topKmPerHour := max(b.Spec().TopKmPerHour, other.Spec().TopKmPerHour)
	var reason string
	for _, meter := range []journal.Meter{journal.Odometer, journal.HourMeter, journal.CycleCounter, journal.Counter} {
		reason = cmp.Or(reason, firstMisfit(ours[meter], theirs[meter], topKmPerHour), firstMisfit(theirs[meter], ours[meter], topKmPerHour))
	}
	return reason
}

// ownReadings returns the readings on each meter that another ledger lacks, oldest first.
func (b *Book) ownReadings(other *Book) map[journal.Meter][]ownReading {
	known := other.claims()
	readings := map[journal.Meter][]ownReading{}
	for _, p := range b.Points {
		f := p.Entry.Fact
		wasRead := f.Kind == journal.Reading && f.Source != journal.Status
		if !wasRead || known[f.Claim()] != nil {
			continue
		}
		r := ownReading{Fact: f, total: p.Total, mayBeOld: other.mayHaveOutgrown(f)}
		if f.Meter == journal.HourMeter || f.Meter == journal.CycleCounter {
			r.total = p.Shown
		}
		readings[f.Meter] = append(readings[f.Meter], r)
	}
	return readings
}

// mayHaveOutgrown reports whether a reading is a manifest's undated total that this ledger may have
// left behind: it has had the same figure, or its own totals came in other ways.
func (b *Book) mayHaveOutgrown(f *journal.Fact) bool {
	fromManifest := f.Source == journal.Manifest || f.Source == journal.Migration
	if !fromManifest || !f.Has(journal.Undated) {
		return false
	}
	for _, e := range b.Entries {
		if e.Kind == journal.Reading && e.Meter == f.Meter && e.Value == f.Value {
			return true
		}
	}
	return b.Stated() == nil
}

// firstMisfit holds each of some readings against the one that another ledger has just before it.
func firstMisfit(readings, others []ownReading, topKmPerHour float64) string {
	for _, later := range readings {
		next := slices.IndexFunc(others, func(r ownReading) bool { return r.At.After(later.At) })
		isNewest := next < 0
		if isNewest {
			next = len(others)
		}
		// A machine's counter may have been reset since the other ledger last saw it.
		if next == 0 || isNewest && later.Meter == journal.Counter {
			continue
		}
		earlier := others[next-1]
		if fell(earlier, later, topKmPerHour) {
			return fmt.Sprintf("one has %s, and the other less after that: %s", earlier.Fact, later.Fact)
		}
		if outOfReach(earlier, later, topKmPerHour) {
			return fmt.Sprintf("one has %s, and the other more than it could have run since: %s", earlier.Fact, later.Fact)
		}
	}
	return ""
}

// topPerHour returns the most that a reading's meter can count in an hour, if that is known.
func (r ownReading) topPerHour(topKmPerHour float64) (float64, bool) {
	switch r.Counts() {
	case journal.HourMeter:
		return 1, true
	case journal.CycleCounter:
		return 0, false
	default:
		return topKmPerHour, topKmPerHour > 0
	}
}

// fell reports whether a meter went back, both as it was read and after any reset.
func fell(earlier, later ownReading, topKmPerHour float64) bool {
	if later.mayBeOld {
		return false
	}
	perHour, _ := later.topPerHour(topKmPerHour)
	doubt := max(0, dateSlack-later.At.Sub(earlier.At))
	drop := min(earlier.Value-later.Value, earlier.total-later.total)
	return drop > wholeUnit+perHour*doubt.Hours()
}

// outOfReach reports whether a meter rose faster than the axis can run. An undated total may be of any age.
func outOfReach(earlier, later ownReading, topKmPerHour float64) bool {
	perHour, known := later.topPerHour(topKmPerHour)
	if !known || earlier.Has(journal.Undated) {
		return false
	}
	longest := later.At.Sub(earlier.At) + dateSlack
	rise := min(later.Value-earlier.Value, later.total-earlier.total)
	return rise > wholeUnit+perHour*longest.Hours()
}
