package journal

import (
	"cmp"
	"slices"
	"time"

	"axislife.dev/axislife/calc/wear"
)

// Tick keeps apart what is said within one second.
const Tick = time.Millisecond

// Journal is a set of facts, sorted by time. No method changes it.
type Journal []*Fact

// With returns the journal with more facts in it.
func (j Journal) With(facts ...Fact) Journal {
	more := make(Journal, len(facts))
	for i, f := range facts {
		f.id, f.shortened = 0, false
		f.id, more[i] = f.ID(), &f
	}
	return j.Join(more)
}

// Join returns the union of two journals. A fact that both have was said when
// it was first said.
func (j Journal) Join(other Journal) Journal { return slices.Concat(j, other).sorted() }

// Changed returns the journal with some facts put in other words. Each keeps its name and its time.
func (j Journal) Changed(change func(*Fact) *Fact) Journal {
	changed := make(Journal, len(j))
	for i, f := range j {
		changed[i] = change(f)
	}
	return changed
}

// sorted makes a journal of a list, in place.
func (j Journal) sorted() Journal {
	slices.SortFunc(j, func(a, b *Fact) int {
		if order := a.At.Compare(b.At); order != 0 {
			return order
		}
		return cmp.Or(cmp.Compare(a.id, b.id), a.Said.Compare(b.Said), cmp.Compare(b.Km, a.Km))
	})
	return slices.CompactFunc(j, func(a, b *Fact) bool { return a.id == b.id })
}

// Without returns the facts that another journal lacks.
func (j Journal) Without(other Journal) Journal {
	known := make(map[ID]bool, len(other))
	for _, f := range other {
		known[f.id] = true
	}
	return slices.DeleteFunc(slices.Clone(j), func(f *Fact) bool { return known[f.id] })
}

// Equal reports whether two journals have the same facts.
func (j Journal) Equal(other Journal) bool {
	return slices.EqualFunc(j, other, func(a, b *Fact) bool { return a.id == b.id })
}

// Stamp returns the time for what is said now. It is later than all that was said
// before, however close together that comes and whatever the writers' clocks do.
func (j Journal) Stamp(now time.Time) time.Time {
	stamp := now.UTC().Truncate(time.Second)
	for _, f := range j {
		if !f.Said.Before(stamp) {
			stamp = f.Said.Add(Tick)
		}
		if !f.At.Before(stamp) && !f.At.After(now.Add(wear.ClockSkew)) {
			stamp = f.At.Add(Tick)
		}
	}
	return stamp
}

// Latest returns the time by which everything had been said.
func (j Journal) Latest() (latest time.Time) {
	for _, f := range j {
		if f.Said.After(latest) {
			latest = f.Said
		}
	}
	return latest
}

// Rewind brings the times that a fast clock left in the future back to now, in
// their order. A time that was in the future even by that clock stays.
func (j Journal) Rewind(now time.Time) Journal {
	var future []time.Time
	for _, f := range j {
		future = append(future, f.Said)
		if !f.IsPremature() {
			future = append(future, f.At)
		}
	}
	future = slices.DeleteFunc(future, func(t time.Time) bool { return !t.After(now) })
	slices.SortFunc(future, time.Time.Compare)
	rewound := func(t time.Time) time.Time {
		if i, found := slices.BinarySearchFunc(future, t, time.Time.Compare); found {
			return now.Add(time.Duration(i+1) * Tick)
		}
		return t
	}

	// A new time is a new name, and a target was said before what names it.
	facts, renamed := make([]Fact, len(j)), map[ID]ID{}
	for i, old := range slices.SortedStableFunc(slices.Values(j), func(a, b *Fact) int {
		return cmp.Or(a.Said.Compare(b.Said), cmp.Compare(a.Target, b.Target))
	}) {
		f := *old
		f.At, f.Said, f.Target, f.id = rewound(f.At), rewound(f.Said), cmp.Or(renamed[f.Target], f.Target), 0
		if f.Kind != Stood {
			f.Until = rewound(f.Until)
		}
		facts[i], renamed[old.id] = f, f.ID()
	}
	return Journal{}.With(facts...)
}

// zoneAhead is how much earlier than in UTC a day can begin somewhere.
const zoneAhead = 14 * time.Hour

// Earliest returns from when a time may be said to have come. Clocks differ, and a day that is given
// with no time, which stands for its start in UTC, has begun earlier in the east.
func Earliest(at time.Time) time.Time {
	if IsDay(at) {
		return at.Add(-zoneAhead)
	}
	return at.Add(-wear.ClockSkew)
}

// IsDay reports whether a time stands for a whole day.
func IsDay(at time.Time) bool { return at.Equal(at.Truncate(24 * time.Hour)) }
