//go:build compat

package compat

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

// The lift is planned to run 17.28 km a day, at 0.72 km an hour. Its guide lasts
// 7,610 km at 30 kg, and 1.5³ times as long at 20 kg.
const (
	kmPerDay = 17.28
	at20Kg   = 1 / 3.375
	lighter  = "loadCase: {masses: [{massKg: 20}]}"
)

// The keys of the notes that a migration may leave.
const (
	carried   = "note.carried"
	recounted = "note.recounted"
)

// history is what people did to one lift under a release.
type history struct {
	name  string
	since *release // the first that could write it
	write func(planner)
	// wearKm is the guide's wear after the upgrade, as a distance at 30 kg.
	wearKm float64
	// note is the key of the one that says why the facts now give other wear, or "".
	note string
	// assumed is the answer that is assumed to an open question about an edit, if there must be one.
	assumed string
}

var histories = []history{
	{name: "busy", since: format1, wearKm: 1000 + 1000*at20Kg, write: func(p planner) {
		p.apply(fmt.Sprintf("observedTravel: {totalKm: 1000, at: %q}", daysAgo(200)))
		p.apply(fmt.Sprintf("observedTravel: {totalKm: 3000, at: %q}", daysAgo(50)), lighter,
			fmt.Sprintf("maintenance: [{action: Replaced, at: %q, components: [Screw]}]", daysAgo(100)))
		p.record("--total-km 3500", 9).OK()
		p.record("--lubricated", 60).OK()
		p.record("--replaced=Guide --at-km 1500", 150).OK()
		p.run("rerate --from-km 2500").OK()
		p.record("--total-km 90000", 1).Expect(1, "held")
	}},
	{name: "corrected", since: format1, wearKm: 700, write: func(p planner) {
		p.apply("observedTravel: {totalKm: 7000}")
		p.run("record --total-km 700").OK()
	}},
	{name: "lower-confirmed", since: released, wearKm: 4000, write: func(p planner) {
		p.apply()
		p.record("--total-km 5000", 20).OK()
		p.record("--total-km 4000", 10).Expect(1, "held")
		p.run("record --confirm").OK()
	}},
	{name: "higher-confirmed", since: format1, wearKm: 5000, write: func(p planner) {
		p.apply()
		p.record("--total-km 500", 20).OK()
		p.record("--total-km 5000", 10).Expect(1, "held")
		p.run("record --confirm").OK()
	}},
	{name: "rerated-by-km", since: format1, wearKm: 2000 + 3000*at20Kg, write: func(p planner) {
		p.lightenAt5000()
		p.run("rerate --from-km 2000").OK()
	}},
	{name: "rerated-by-date", since: released, wearKm: 3000 + 2000*at20Kg, write: func(p planner) {
		p.lightenAt5000()
		p.run("rerate --from " + daysAgo(110)).OK()
	}},
	{name: "reset", since: released, wearKm: 3000 + 900, write: func(p planner) { p.resetAfter50Days("900") }},
	{name: "reset-far-below-plan", since: released, wearKm: 3000 + 50*kmPerDay, write: func(p planner) { p.resetAfter50Days("100") }},
	// The release counted the 600 km that the new meter showed.
	{name: "reset-below-plan", since: released, wearKm: 3000 + 50*kmPerDay, note: recounted, write: func(p planner) { p.resetAfter50Days("600") }},
	{name: "far-below-plan-confirmed", since: released, wearKm: 72, write: func(p planner) {
		p.read100HoursAfter300Days()
		p.run("record --confirm").OK()
	}},
	{name: "far-below-plan-rebased", since: released, wearKm: 300 * kmPerDay, write: func(p planner) {
		p.read100HoursAfter300Days()
		p.run("record --rebase").OK()
	}},
	{name: "lost-confirmed", since: released, wearKm: 5000 + 100*at20Kg, write: func(p planner) {
		p.lightenAt5000()
		p.AwaitAxis(p.key(), rig.Total(5000))
		p.Kubectl("delete", "axisledger", p.name).OK()
		p.AwaitAxis(p.key(), rig.TravelReason("LedgerMissing"))
		p.run("record --confirm").OK()
		p.run("record --total-km 5100").OK()
	}},
	{name: "mended-before-any-reading", since: format1, wearKm: 5000 * at20Kg, write: func(p planner) {
		p.apply()
		p.apply(lighter)
		p.run("record --total-km 5000").OK()
	}},
	{name: "mended-after-100-days", since: released, wearKm: 5000 * at20Kg, assumed: "Mistake", write: func(p planner) {
		p.apply("commissionedAt: " + daysAgo(300))
		p.backdateLoad(100)
		p.apply("commissionedAt: "+daysAgo(300), lighter)
		p.run("record --total-km 5000").OK()
	}},
	// The release charged the harder load up to the edit. It stood for seconds, so it is now a draft.
	{name: "lightened-before-old-readings", since: released, wearKm: 5000, note: carried, write: func(p planner) {
		p.apply("commissionedAt: " + daysAgo(300))
		p.apply("commissionedAt: "+daysAgo(300), lighter)
		p.record("--total-km 5000", 10).OK()
	}},
}

// today is fixed, so that the days between two facts are whole.
var today = time.Now().UTC()

func daysAgo(n int) string { return today.AddDate(0, 0, -n).Format(time.RFC3339) }

// planner works on one lift with kubectl and a release's command line.
type planner struct {
	rig.Server
	release *release
	name    string
}

func (p planner) key() client.ObjectKey { return client.ObjectKey{Namespace: "default", Name: p.name} }

func (p planner) apply(fields ...string) {
	p.T.Helper()
	axis := fixture.With(p.T, "{"+strings.Join(fields, ", ")+"}")
	axis.Namespace, axis.Name = p.key().Namespace, p.name
	p.Put(axis)
}

func (p planner) run(line string) rig.Result {
	p.T.Helper()
	return p.release.run(p.Server, slices.Insert(strings.Fields(line), 1, p.name)...)
}

func (p planner) record(flags string, days int) rig.Result {
	p.T.Helper()
	return p.run("record " + flags + " --at " + daysAgo(days))
}

var loadLine = regexp.MustCompile(`(?m)^\S+ load `)

// backdateLoad makes the one load in the ledger some days old, since a test cannot wait so long.
func (p planner) backdateLoad(days int) {
	rig.Eventually(p.T, func() error {
		var stored v1alpha1.AxisLedger
		if err := p.Get(p.T.Context(), p.key(), &stored); err != nil {
			return err
		}
		stored.Spec.Facts = loadLine.ReplaceAllString(stored.Spec.Facts, daysAgo(days)+" load ")
		return p.Update(p.T.Context(), &stored)
	})
}

func (p planner) lightenAt5000() {
	p.apply()
	p.record("--total-km 1000", 220).OK()
	p.record("--total-km 3000", 110).OK()
	p.run("record --total-km 5000").OK()
	p.apply(lighter)
}

func (p planner) resetAfter50Days(showsKm string) {
	p.apply()
	p.record("--total-km 3000", 51).OK()
	p.record("--total-km "+showsKm, 1).Expect(1, "held")
	p.run("record --rebase").OK()
}

func (p planner) read100HoursAfter300Days() {
	p.apply("commissionedAt: " + daysAgo(301))
	p.record("--total-hours 100", 1).Expect(1, "held")
}
