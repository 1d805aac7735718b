package wear

import (
	"slices"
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
// time, or within a day of each other and not at different totals.
func (e Event) Same(other Event) bool {
	return e.Action == other.Action && e.Parts == other.Parts && (e.At.Equal(other.At) ||
		e.At.Sub(other.At).Abs() < day && (e.Estimated != other.Estimated || e.AtKm == other.AtKm))
}

// AddEvent records an event once, however often and by whichever way it is reported.
func (l *Ledger) AddEvent(e Event) {
	if e.Estimated {
		e.AtKm = l.estimateKm(e.At)
	}
	switch i := slices.IndexFunc(l.Events, e.Same); {
	case i < 0:
		l.Events = append(l.Events, e)
	case e.Estimated:
		return
	default:
		l.Events[i].AtKm, l.Events[i].Estimated = e.AtKm, false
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
	fresh := slices.DeleteFunc(slices.Clone(listed), func(e Event) bool { return slices.ContainsFunc(l.Events, e.Same) })
	l.Events = slices.DeleteFunc(l.Events, func(old Event) bool {
		return old.FromManifest && !slices.ContainsFunc(listed, old.Same) && slices.ContainsFunc(fresh, func(e Event) bool {
			return e.At.Equal(old.At) || e.Action == old.Action && e.Parts == old.Parts && !e.Estimated && e.AtKm == old.AtKm
		})
	})
	for _, e := range listed {
		if !e.At.After(now.Add(ClockSkew)) {
			e.FromManifest = true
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
