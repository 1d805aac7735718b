package assess_test

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/test/fixture"
)

// today is when the histories end. Their lift runs in two shifts: 8.229 km a day.
var today = on("2026-12-20")

const twoShifts = "dutyCycle: {hoursPerDay: 16, daysPerWeek: 5}"

func newPlant(t fixture.T, spec string) *world {
	w := newWorldAt(t, today, "{"+twoShifts+", policy: {lubricationKm: 1e6, lubricationDays: 36500}}")
	w.Ledger, w.Axis.Status = nil, v1alpha1.AxisStatus{}
	w.edit(spec)
	return w
}

func mass(kg int) string {
	return fmt.Sprintf("loadCase: {masses: [{massKg: %d, positionMm: {across: 40, normal: 193}}]}", kg)
}

// standing is what a planner reads: health, reason, life left, date and total.
func standing(s *v1alpha1.AxisStatus) string {
	text := strings.TrimSpace(string(s.Health) + " " + s.Reason)
	if life := s.RemainingLife; life != nil {
		text += fmt.Sprintf(", %.1f %% left until %s, %g km", life.Percent, cmp.Or(life.ReplaceByDay, "no date"), math.Round(s.Travel.TotalKm))
		if s.Travel.EstimatedKm != nil {
			text += fmt.Sprintf(", estimated %.0f from %s", *s.Travel.EstimatedKm, s.Travel.EstimatedFrom)
		}
	}
	return text
}

// The lift's guide lasts 7,610 km at 30 kg, and that goes with the inverse cube of the mass.
var histories = []struct {
	name, spec string
	then       func(*world)
	want       string // a part of its standing
}{
	{"a lighter load starts at its time", "{}", func(w *world) {
		w.say(km("2025-12-20", 4000))
		w.later().edit(mass(15))
		w.later().say(km("", 7000))
	}, "8.0 % left"},
	{"a gap after a reset goes by the axis's own mean, if that is above the plan", "{}", func(w *world) { // 12 km a day, for 50 days more
		w.say(km("2026-07-23", 4000), km("2026-10-31", 5200), km("2026-12-20", 3))
		w.later().settle((*ledger.Book).Rebase)
	}, "5800 km"},
	{"a revert erases nothing", "observedTravel: {totalKm: 3000}", func(w *world) { // 4000 + 2000 × (35/30)³ of 7610
		w.later().edit("{observedTravel: {totalKm: 4000}, " + mass(35) + "}")
		w.later().say(km("", 6000))
		w.later().edit("{observedTravel: {totalKm: 3000}, " + mass(30) + "}")
	}, "5.7 % left until 2027-02-11, 6000 km"},
	{"a mended typo stays mended", "{}", func(w *world) { // 1110 km at 750 in 91 days
		w.sheet(km("2026-06-20", 5000), km("2026-09-19", 6400))
		w.say(km("2026-09-19", 5750))
		w.sheet(km("2026-06-20", 5000), km("2026-09-19", 6400), km("2026-12-19", 6500))
	}, "until 2027-05-03"},
	{"an idle axis with six working days left", "{}", func(w *world) {
		w.say(km("2026-09-01", 7070), km("2026-10-31", 7560), km("2026-12-20", 7560))
	}, "Critical ReplaceNow, 0.7 % left until 2026-12-26"},
	{"an idle axis with years left", "{}", func(w *world) {
		w.say(km("2026-09-01", 1070), km("2026-10-31", 1560), km("2026-12-20", 1560))
	}, "Healthy, 79.5 % left until no date"},
	{"a restart goes by the working rate", "{}", func(w *world) { // 410 km at 58 a week
		w.say(km("2026-08-20", 7142), km("2026-12-13", 7142), km("2026-12-20", 7200))
	}, "until 2027-02-07"},
	{"six years old and never read", `commissionedAt: "2020-12-20T09:00:00Z"`, nil, // 313 weeks of 57.6 km; 7610 km took 925 days
		"Critical LifeUsedUp, 0.0 % left until 2023-07-03, 0 km, estimated 18029 from Commissioning"},
	{"a replacement is placed by a reading entered after it", "{}", func(w *world) {
		w.say(km("", 7000))
		w.say(replaced("2025-12-20"))
		w.say(km("2025-12-20", 1500))
	}, "27.7 % left"},
	{"a replacement that is put off", `{observedTravel: {totalKm: 7500}, maintenance: [{action: Replaced, at: "2026-12-19T00:00:00Z"}]}`, func(w *world) {
		w.later().edit(`maintenance: [{action: Replaced, at: "2027-01-19T00:00:00Z"}]`)
	}, "Warning NeedsAnswer, 99.8 % left"},
	{"a month's travel given as a total", "{}", func(w *world) {
		w.say(km("2026-11-20", 7400))
		if c := fixture.Condition(w.sheet(km("2026-12-19", 250)), v1alpha1.TravelCurrent); c.Reason != "ReadingOutOfOrder" {
			w.t.Errorf("%+v", c)
		}
	}, "Critical LifeUsedUp, 0.0 % left until 2026-12-15, 7400 km, estimated 7630"},
	{"which was a reset meter", "{}", func(w *world) {
		w.sheet(km("2026-10-20", 7000), km("2026-11-19", 250), km("2026-12-09", 400))
		w.settle((*ledger.Book).Rebase)
		w.say(km("2026-12-15", 7450)) // the true total is understood too, and the meter counts on from it
		w.later().say(km("", 500))
	}, "7550 km"},
	{"or was right", "{}", func(w *world) {
		w.sheet(km("2026-11-20", 7400), km("2026-12-19", 250))
		w.settle((*ledger.Book).Confirm)
	}, "Healthy, 96.7 % left"},
	{"work stays with its mended reading", "{}", func(w *world) {
		w.say(km("2026-12-10", 7300))
		w.later().say(km("", 740), replaced(""))
		w.later().say(km("", 7400))
	}, "Healthy, 100.0 % left"},
	{"likewise with a date", "{}", func(w *world) {
		w.say(km("2026-12-10", 7300))
		w.say(km("2026-12-20", 740), replaced("2026-12-20"))
		w.say(km("2026-12-20", 7400))
	}, "Healthy, 100.0 % left"},
	{"a new part on an axis that was last read years ago", "{}", func(w *world) { // 1070 days later
		w.say(km("2024-01-15", 2000))
		w.say(replaced(""))
	}, "Healthy, 100.0 % left until 2029-07-02, 2000 km, estimated 10805 from OldReading"},
	{"grease falls due between readings", "policy: {lubricationKm: 100}", func(w *world) {
		w.say(km("2026-11-22", 1000), greased("2026-11-22"))
	}, "Warning GreaseDistanceReached"},
	{"another model starts with its replacement", "observedTravel: {totalKm: 8000}", func(w *world) {
		w.later().edit(`{modelCode: KR6525A, maintenance: [{action: Replaced, at: "2026-08-20T00:00:00Z", atKm: 7000}]}`)
	}, "Healthy, 96.3 % left"},
	{"a used unit", "observedTravel: {totalKm: 7000}", func(w *world) {
		w.say(ledger.Work(false, false, wear.AllParts, 66, nil))
		w.later().say(km("", 7010))
	}, "33.9 % left"},

	{"an hour meter", "{}", func(w *world) { w.say(hours("", 9000)) }, // 0.72 km an hour
		"14.8 % left until 2027-05-06, 6480 km, estimated 6480 from HourMeter"},
	{"a parts counter", "observedTravel: {totalCycles: 2700000}", nil, "6480 km, estimated 6480 from CycleCounter"}, // 2.4 m a cycle
	{"each step of hours has the duty cycle of its time", `observedTravel: {totalHours: 1000, at: "2025-12-20T00:00:00Z"}`, func(w *world) {
		w.later().edit(`{observedTravel: {totalHours: 3000, at: "2026-06-20T00:00:00Z"}, validFrom: "2026-06-20T00:00:00Z", dutyCycle: {cyclesPerMinute: 10}}`)
		w.say(hours("2026-12-19", 4000))
	}, "3600 km, estimated"}, // 3000 × 0.72 + 1000 × 1.44
	{"hours go on from a reading in km", "{}", func(w *world) {
		w.say(hours("2026-06-20", 9000), km("2026-06-20", 5000), hours("2026-12-19", 11000))
	}, "6440 km, estimated"},
	{"more hours than have passed", "{}", func(w *world) {
		w.say(hours("2026-12-01", 900), hours("2026-12-19", 9500))
	}, "Warning ImplausibleReading"},
	{"a dated total far below the hour meter's is held", "{}", func(w *world) {
		w.say(hours("2026-12-01", 5000), km("2026-12-19", 250))
	}, "Warning ReadingOutOfOrder, 52.7 % left"},

	{"readings that agree never lower the total on their own", `commissionedAt: "2024-01-01T00:00:00Z"`, func(w *world) {
		w.sheet(km("2026-11-25", 6000), km("2026-12-01", 50), km("2026-12-08", 55), km("2026-12-15", 60))
	}, "Warning NeedsAnswer, 20.4 % left"},
	{"an edit before the first reading mends the description", mass(90), func(w *world) {
		w.later().edit(mass(30))
		w.later().say(km("2026-12-19", 7000))
	}, "8.0 % left"},
	{"also under an install date", `{commissionedAt: "2025-12-21T09:00:00Z", ` + mass(15) + "}", func(w *world) {
		w.later().edit(mass(30))
	}, "60.6 % left"}, // 52 weeks of 57.6 km
	{"a load's start is moved back by date, and on by total", "{}", func(w *world) {
		w.say(km("2025-12-20", 2000), km("2026-06-20", 3000), km("2026-12-20", 4000))
		w.later().edit(mass(15))
		if left := w.rerate(on("2025-12-20"), 0).RemainingLife.Percent; math.Abs(left-70.4) > 0.1 { // 2000 + 2000/8
			w.t.Errorf("%g %% left", left)
		}
		w.rerate(time.Time{}, 3000)
	}, "58.9 % left"}, // 3000 + 1000/8
	{"a total that work cannot have had", "{}", func(w *world) {
		w.say(km("2025-12-20", 1500), km("2026-12-20", 7000))
		w.edit(`maintenance: [{action: Replaced, at: "2025-12-20T09:00:00Z", atKm: 5100}]`)
	}, "Warning MaintenanceBeyondTotal, 27.7 % left"},
	{"an old copy of the manifest lowers nothing", "observedTravel: {totalKm: 7000}", func(w *world) {
		w.Axis.UID, w.Axis.Status = "second", v1alpha1.AxisStatus{}
		w.edit("observedTravel: {totalKm: 3000}")
	}, "7000 km"},
	{"a part that was replaced on record needs no reading", `maintenance: [{action: Replaced, at: "2025-12-21T09:00:00Z"}]`, nil,
		"Healthy, 60.6 % left"},
	{"new guides on a table without a screw come greased", "{modelCode: HSR25A, guide: {blockSpanMm: 300, railSpanMm: 300}, policy: {lubricationKm: 100}}", func(w *world) {
		w.say(km("", 5000), journal.Fact{Kind: journal.Replaced, Parts: wear.Parts{wear.Guide: true}})
	}, "Healthy, 100.0 % left"},
	{"a heavy load is not averaged away by the mix", mass(15), func(w *world) {
		w.say(km("2026-10-25", 1000))
		for i, day := range []string{"2026-11-08", "2026-11-22", "2026-12-19"} {
			w.later().edit(fmt.Sprintf(`{observedTravel: {totalKm: %d, at: "%sT09:00:00Z"}, %s}`, 1150+150*i, day, mass(16+i)))
		}
		w.later().edit(mass(70))
	}, "Warning ReplaceSoon"},
	{"an hour meter that is far younger than its axis", `commissionedAt: "2020-12-20T09:00:00Z"`, func(w *world) {
		if got := standing(w.say(hours("", 500))); !strings.HasPrefix(got, "Warning NeedsAnswer") {
			w.t.Errorf("%s", got)
		}
		w.settle((*ledger.Book).Rebase)
	}, "Critical LifeUsedUp, 0.0 % left until 2023-07-03, 18029 km, estimated 18029 from HourMeter"},
	{"the plan bridges a meter that was reset only lately", "{}", func(w *world) { // 293 days
		w.say(km("2026-03-01", 5000), km("2026-12-19", 10))
		w.settle((*ledger.Book).Rebase)
		w.say(km("2026-12-20", 20))
	}, "7421 km, estimated 7421 from LateMeter"},
	{"work on a reset meter", "{}", func(w *world) {
		w.say(km("2026-10-01", 7000), km("2026-10-11", 80), km("2026-12-19", 600))
		w.settle((*ledger.Book).Rebase)
		w.edit(`maintenance: [{action: Replaced, at: "2026-12-01T00:00:00Z", atKm: 450}]`)
	}, "Healthy, 98.0 % left"},
	{"a backdated load that is mended at once", "{}", func(w *world) {
		w.say(km("2024-12-20", 1000))
		w.later().edit(`{observedTravel: {totalKm: 4000, at: "2025-12-20T00:00:00Z"}, ` + mass(3) + "}")
		w.later().edit(mass(30))
		w.later().say(km("", 7000))
	}, "8.0 % left"},
	{"work beyond an estimated total", "{}", func(w *world) {
		w.say(hours("2026-12-19", 10_000))
		w.edit(`maintenance: [{action: Replaced, at: "2026-06-01T00:00:00Z", atKm: 9500}]`)
	}, "Warning MaintenanceBeyondTotal"},
	{"a measurement replaces a somewhat higher estimate", "{}", func(w *world) {
		w.say(hours("2026-06-01", 9000), km("2026-12-19", 5000))
	}, "Warning NeedsAnswer, 34.3 % left"},
	{"a stop with no reading at its start", "{}", func(w *world) {
		w.say(km("2026-07-01", 7000), km("2026-09-01", 7500), km("2026-12-20", 7555))
	}, "Warning ReplaceSoon"},
	{"shifts are added", "dutyCycle: {hoursPerDay: 2}", func(w *world) { // 1 km a day becomes 12 from today, for 1109 km
		w.say(km("2026-06-02", 6300), km("2026-12-19", 6500))
		w.later().edit("dutyCycle: {hoursPerDay: 24}")
	}, "until 2027-03-22"},
	{"a replacement from before the ledger was lost", "{}", func(w *world) { // 18 days of 8.23 km
		w.say(km("2026-12-19", 7000))
		w.Ledger = nil
		w.later().settle((*ledger.Book).Confirm)
		w.later().say(replaced("2026-12-01"))
	}, "Healthy, 98.0 % left"},
	{"a typo from before the ledger was lost", "{}", func(w *world) {
		w.say(km("", 70_000))
		w.Ledger = nil
		w.later().settle((*ledger.Book).Confirm)
		w.later().say(km("", 7000))
	}, "8.0 % left"},
	{"no reading stands for over a year", "policy: {staleAfterDays: 36500}", func(w *world) { // 104 weeks of 57.6 km
		w.say(km("2024-12-22", 1000))
	}, "8.1 % left until 2027-03-05, 1000 km, estimated 6990 from OldReading"},
	{"an unread axis has been on record for longer than its life", "policy: {staleAfterDays: 36500}", func(w *world) {
		w.say(greased("2020-01-01"))
	}, "Critical LifeUsedUp"},
	{"the manifest's install date outlasts another ledger's", `commissionedAt: "2019-01-01T00:00:00Z"`, func(w *world) {
		young := newPlant(w.t, "{}")
		young.later().edit(`commissionedAt: "2026-01-01T00:00:00Z"`)
		w.later().later().join(young.Ledger)
	}, "Critical LifeUsedUp"},
	{"a young meter counts on from the plan since the earliest work", "{}", func(w *world) { // 700 days of 8.229 km, and 72 km
		w.say(greased("2025-01-09"), hours("2026-12-10", 300))
		w.later().settle((*ledger.Book).Rebase)
		w.later().say(hours("2026-12-20", 400))
	}, "5832 km"},
	{"and so does an odometer, once that is said", "{}", func(w *world) {
		w.say(greased("2025-01-09"))
		w.later().say(km("2026-12-10", 500))
		w.later().settle((*ledger.Book).Rebase)
		w.later().say(km("2026-12-20", 580))
	}, "5840 km"},
	{"a mistyped change does not stay behind when its mend is dated", `commissionedAt: "2024-12-22T09:00:00Z"`, func(w *world) { // 104 weeks of 57.6 km at 30 kg
		w.later().edit(mass(1))
		w.later().edit(mass(12))
		w.later().rerate(on("2026-12-19"), 0)
		w.later().rerate(today, 0)
	}, "21.3 % left"},
	{"a reset meter counts on from the true total", `commissionedAt: "2025-01-01T00:00:00Z"`, func(w *world) {
		w.say(km("2026-12-01", 500))
		w.later().settle((*ledger.Book).Rebase)
		w.later().say(km("", 7000))
		w.later().say(km("", 510))
	}, "7010 km"},
	{"a reset meter counts on from a true total that was mistyped, or said again", `commissionedAt: "2025-01-01T00:00:00Z"`, func(w *world) {
		w.say(km("2026-12-01", 500))
		w.later().settle((*ledger.Book).Rebase)
		for _, total := range []float64{7700, 7000, 510, 7200, 520} {
			w.later().say(km("", total))
		}
	}, "7210 km"},
	{"a rerating is taken back whole", `commissionedAt: "2024-12-22T09:00:00Z"`, func(w *world) { // 5990 km of 7610 × (30/24)³
		w.later().edit(mass(1))
		w.later().edit(mass(24))
		w.later().rerate(today, 0)
		w.later().undo(*w.book().Entries[slices.IndexFunc(w.book().Entries, func(e replay.Entry) bool { return e.Kind == journal.Rerated })].Fact)
	}, "59.7 % left"},
	{"a reset meter counts on from a true total below the estimate", `commissionedAt: "2025-01-01T00:00:00Z"`, func(w *world) {
		w.say(km("2026-12-01", 500))
		w.later().settle((*ledger.Book).Rebase)
		w.later().say(km("", 4000))
		w.later().say(km("", 510))
	}, "4010 km"},
	{"central lubrication", "{observedTravel: {totalKm: 5000}, policy: {lubrication: Central, lubricationKm: 0, lubricationDays: 0}}", nil, "Healthy, 34.3 % left"},
}

// wholeFigures matches a text, but not where its first or last figure is only a part of another.
func wholeFigures(text string) *regexp.Regexp {
	return regexp.MustCompile(`(^|[^\d.])` + regexp.QuoteMeta(text) + `($|\D)`)
}

func TestHistories(t *testing.T) {
	for _, h := range histories {
		t.Run(h.name, func(t *testing.T) {
			w := newPlant(t, h.spec)
			if h.then != nil {
				h.then(w)
			}
			if got := standing(&w.Axis.Status); !wholeFigures(h.want).MatchString(got) {
				t.Errorf("got  %s\nwant %s\n%s", got, h.want, w.book().Spec().Facts)
			}
		})
	}
}
