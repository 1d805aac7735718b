package wear

import (
	"math"
	"slices"
	"strings"
	"time"
)

// Action is a kind of maintenance.
type Action string

// The actions.
const (
	Replaced   Action = "Replaced"
	Lubricated Action = "Lubricated"
)

// Parts says which components an event concerns, indexed by [Component].
type Parts [len(Components)]bool

// String lists the components, separated by spaces.
func (p Parts) String() string {
	var names []string
	for _, c := range Components {
		if p[c] {
			names = append(names, c.String())
		}
	}
	return strings.Join(names, " ")
}

// AllParts is the whole axis.
var AllParts = Parts{true, true, true}

// Event is a replacement or a greasing.
type Event struct {
	Action       Action
	At           time.Time
	AtKm         float64
	Estimated    bool // nobody gave AtKm; the ledger takes it from the readings
	Parts        Parts
	FromManifest bool
}

// MaxEvents bounds the events. The oldest that no longer count go first.
const MaxEvents = 80

// Same reports whether two reports are of one event: the same work at the same
// time, or within a day of each other unless their totals tell them apart.
func (l *Ledger) Same(a, b Event) bool {
	switch apart := a.At.Sub(b.At).Abs(); {
	case a.Action != b.Action || a.Parts != b.Parts || apart >= day:
		return false
	case apart == 0 || a.AtKm == b.AtKm:
		return true
	case !a.Estimated && !b.Estimated, a.Estimated == b.Estimated && a.FromManifest == b.FromManifest:
		return false
	default: // unless the readings show more travel between them than a day's vagueness explains
		return math.Abs(l.estimateKm(a.At)-l.estimateKm(b.At)) <= l.Pace.TopKmPerHour*apart.Hours()+roundingKm
	}
}

// Lists reports whether an event is among others.
func (l *Ledger) Lists(events []Event, e Event) bool {
	return slices.ContainsFunc(events, func(other Event) bool { return l.Same(other, e) })
}

// AddEvent records an event once, however often and by whichever way it is
// reported. The manifest's form of it stands, so that it can be mended there.
func (l *Ledger) AddEvent(e Event) {
	if e.Estimated {
		e.AtKm = l.estimateKm(e.At)
	}
	if i := slices.IndexFunc(l.Events, func(old Event) bool { return l.Same(old, e) }); i < 0 {
		l.Events = append(l.Events, e)
	} else {
		old := &l.Events[i]
		if !e.Estimated || old.Estimated && !e.FromManifest && !old.FromManifest {
			old.AtKm, old.Estimated = e.AtKm, e.Estimated
		}
		if e.FromManifest && !old.FromManifest {
			old.At, old.FromManifest = e.At, true
		}
	}
	slices.SortStableFunc(l.Events, func(a, b Event) int { return a.At.Compare(b.At) })
	for len(l.Events) > MaxEvents {
		i := slices.IndexFunc(l.Events, func(e Event) bool { return e.Action == Lubricated && !l.counts(e) })
		if i < 0 {
			i = max(0, slices.IndexFunc(l.Events, func(e Event) bool { return !l.counts(e) }))
		}
		l.Events = slices.Delete(l.Events, i, i+1)
	}
}

// ListEvents takes the events in the manifest; those in the future wait for
// their time. An entry that has been edited replaces its earlier form. One that
// has been removed stays on record, because lists get trimmed.
func (l *Ledger) ListEvents(listed []Event, now time.Time) {
	listed = slices.Clone(listed)
	for i := range listed {
		listed[i].FromManifest = true
	}
	fresh := slices.DeleteFunc(slices.Clone(listed), func(e Event) bool { return l.Lists(l.Events, e) })
	l.Events = slices.DeleteFunc(l.Events, func(old Event) bool {
		return old.FromManifest && !l.Lists(listed, old) && slices.ContainsFunc(fresh, func(e Event) bool {
			return e.At.Equal(old.At) || e.Action == old.Action && e.Parts == old.Parts && (e.At.Before(old.At) || !e.Estimated && e.AtKm == old.AtKm)
		})
	})
	for _, e := range listed {
		if !e.At.After(now.Add(ClockSkew)) {
			l.AddEvent(e)
		}
	}
}

// UndoEvent removes the newest event of a kind and returns it.
func (l *Ledger) UndoEvent(action Action) (Event, bool) {
	for i, e := range slices.Backward(l.Events) {
		if e.Action == action {
			l.Events = slices.Delete(l.Events, i, i+1)
			return e, true
		}
	}
	return Event{}, false
}

// estimateKm returns the total at a time. Before the first reading it counts
// back at the planned rate.
func (l *Ledger) estimateKm(at time.Time) float64 {
	history := l.History()
	if len(history) == 0 {
		return 0
	}
	earlier := max(0, history[0].At.Sub(at).Hours()/24)
	return max(0, totalAt(history, at)-earlier*l.Pace.PlannedKmPerDay)
}

// LastReplacement returns the event since which a component has been wearing.
func (l *Ledger) LastReplacement(c Component) (Event, bool) {
	return l.newest(func(e Event) bool { return e.Action == Replaced && e.Parts[c] })
}

// LastGreasing returns the last greasing. A whole new axis comes greased.
func (l *Ledger) LastGreasing() (Event, bool) {
	return l.newest(func(e Event) bool { return e.Action == Lubricated || e.Parts == AllParts })
}

// BeyondTotal returns an event that counts, and whose total the axis cannot have
// reached. Either is wrong, and meanwhile the part or the grease does not age.
func (l *Ledger) BeyondTotal() (Event, bool) {
	last, read := l.Last()
	return l.newest(func(e Event) bool {
		return read && e.AtKm > last.TotalKm+max(0, l.reachKm(last.At, e.At))+roundingKm && l.counts(e)
	})
}

// InstalledKm returns the total at which a component was last replaced, or 0.
func (l *Ledger) InstalledKm(c Component) float64 {
	e, _ := l.LastReplacement(c)
	return e.AtKm
}

func (l *Ledger) newest(match func(Event) bool) (Event, bool) {
	for _, e := range slices.Backward(l.Events) {
		if match(e) {
			return e, true
		}
	}
	return Event{}, false
}

// counts reports whether a present figure depends on the event.
func (l *Ledger) counts(e Event) bool {
	if last, _ := l.LastGreasing(); last == e {
		return true
	}
	return slices.ContainsFunc(Components[:], func(c Component) bool {
		last, _ := l.LastReplacement(c)
		return last == e
	})
}
