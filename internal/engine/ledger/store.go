package ledger

import (
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
)

// The most that is listed beside the facts.
const (
	maxListedReadings = 32
	maxListedWork     = 80
)

// Spec returns what to store: the facts and, for those who read the resource, what follows from them.
func (b *Book) Spec() v1alpha1.AxisLedgerSpec {
	spec := b.summary()
	spec.Facts, spec.Periods = b.facts.String(), periods.write(b.DatedPeriods())
	spec.History = readings.write(each(spaced(b.Points[:max(0, len(b.Points)-1)]), func(p replay.Point) wear.Reading {
		return wear.Reading{At: p.At, TotalKm: p.Total, Undated: p.Entry.Has(journal.Undated)}
	}))
	spec.Maintenance = events.write(each(listed(b.Work), eventOf))
	spec.Superseded = b.superseded
	return spec
}

func eventOf(w replay.Work) wear.Event {
	w.FromManifest = slices.ContainsFunc(w.Reports, func(e *replay.Entry) bool { return e.Source == journal.Manifest })
	return w.Event
}

// summary returns the spec without its long lists.
func (b *Book) summary() v1alpha1.AxisLedgerSpec {
	spec := v1alpha1.AxisLedgerSpec{
		Format: v1alpha1.LedgerFormat, OpenedAt: b.opened.OpenedAt, AxisUID: b.opened.AxisUID, AxisGeneration: b.opened.AxisGeneration,
		TopKmPerHour: b.Pace().TopKmPerHour, PlannedKmPerDay: b.Pace().PlannedKmPerDay, Heard: formatIDs(b.heard), Counter: storeCounter(b.counter),
		AssetID: b.AssetID(),
	}
	if load, ok := b.InForce(); ok {
		spec.Model = load.Load.Rating.Model
	}
	if last, ok := b.Last(); ok {
		spec.TotalKm, spec.At, spec.Undated = min(maxStoredKm, last.Total), new(metav1.NewTime(Second(last.At))), last.Entry.Has(journal.Undated)
	}
	if mark := b.counterMark(); mark != nil && spec.Counter != nil && mark.Verdict == replay.Counts {
		spec.Counter.Km = mark.TotalKm
	}
	if e := b.Stated(); e != nil && e.Meter == journal.Odometer {
		spec.Statement = new(storeReading(e))
	}
	if d := b.Holding(); d != nil {
		spec.Held = &v1alpha1.HeldReading{Reading: storeReading(d.Entry), Reason: string(d.Reason), Detail: d.Why().String(), FromManifest: d.Entry.Source == journal.Manifest}
		if d.Entry.Meter != journal.Odometer {
			spec.Held.Reading.TotalKm = 0
		}
	}
	return spec
}

// AssetID returns the one that the manifest gave last, or "".
func (b *Book) AssetID() string {
	tags := b.OfKind(journal.Tagged)
	if len(tags) == 0 {
		return ""
	}
	return tags[len(tags)-1].Name
}

// maxStoredKm is the schema's limit, which only an absurd duty cycle can price a meter beyond.
const maxStoredKm = 1e15

func storeReading(e *replay.Entry) v1alpha1.Reading {
	return v1alpha1.Reading{At: metav1.NewTime(Second(e.At)), TotalKm: e.Value, Undated: e.Has(journal.Undated)}
}

// spaced leaves out every other one of the older points, but not the first, until few enough remain.
func spaced(points []replay.Point) []replay.Point {
	for len(points) > maxListedReadings {
		fewer := make([]replay.Point, 0, len(points)/2+maxListedReadings)
		for i, p := range points {
			if i%2 == 0 || i >= len(points)-maxListedReadings/4 {
				fewer = append(fewer, p)
			}
		}
		points = fewer
	}
	return points
}

// listed leaves out the oldest greasings, and then the oldest replacements, until few enough remain.
func listed(work []replay.Work) []replay.Work {
	extra := len(work) - maxListedWork
	if extra <= 0 {
		return work
	}
	spared := len(work) - 1
	for spared > 0 && work[spared].Action != wear.Lubricated {
		spared--
	}
	var kept []replay.Work
	for i, w := range work {
		if extra > 0 && w.Action == wear.Lubricated && i != spared {
			extra--
		} else {
			kept = append(kept, w)
		}
	}
	return kept[max(0, extra):]
}
