package journal

import "time"

// Present returns the loads that a rerating must move, unless it has moved them there already:
// the one in force, those just before it with the same lives, and the drafts of it.
func (a *Account) Present(rerating *Fact) (loads []*Entry) {
	first := len(a.loads) - 1
	for first > 0 && a.loads[first-1].Lives == a.loads[first].Lives {
		first--
	}
	for _, l := range append(a.drafts(first, rerating.At), a.loads[first:]...) {
		if w := l.Load.word; w == nil || w.Flags != rerating.Flags || w.Km != rerating.Km || !w.Has(HasKm) && !w.At.Equal(rerating.At) {
			loads = append(loads, l.Load)
		}
	}
	return loads
}

// drafts returns the edits before a load that may have been attempts at it, if it began at a time.
// They were made since then and taken to mend the past, whose wear they would lower if they stayed
// behind. Those that were moved with it once go with it again.
func (a *Account) drafts(load int, from time.Time) (drafts []Span) {
	present, base := a.loads[load].Load, load-1
	for ; base > 0; base-- {
		l := a.loads[base].Load
		mends := a.loads[base].start == a.loads[base-1].start && !l.Said.Before(from.Add(-Vague))
		if !mends && (l.word == nil || present.word == nil || !l.word.Said.Equal(present.word.Said)) {
			break
		}
	}
	for i := base + 1; i < load; i++ {
		if a.loads[i].lighter(a.loads[base]) {
			drafts = append(drafts, a.loads[i])
		}
	}
	return drafts
}

// lighter reports whether a load has a longer life than another, or less travel in its plan.
func (s Span) lighter(other Span) bool {
	return Shortest(s.Lives) > Shortest(other.Lives) || s.Load.Rating.PlannedKmPerDay < other.Load.Rating.PlannedKmPerDay
}

// Amended returns when the description was edited to one of less wear, if that
// was before the first reading and so applies to the travel until then too.
func (a *Account) Amended() (time.Time, bool) {
	for i := len(a.loads) - 1; i > 0 && a.loads[i].start == a.loads[i-1].start; i-- {
		if a.loads[i].lighter(a.loads[i-1]) {
			return a.loads[i].Load.At, true
		}
	}
	return time.Time{}, false
}
