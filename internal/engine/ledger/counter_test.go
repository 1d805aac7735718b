package ledger

import (
	"math"
	"testing"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/message"
	"axislife.dev/axislife/test/fixture"
)

var (
	metres = wear.Meter{Source: "plc odometer", Unit: "1 m", KmPerCount: 0.001}
	person = Author{Source: journal.Command}
)

// cell is an axis whose ledger is stored after every step.
type cell struct {
	t    fixture.T
	axis *v1alpha1.Axis
	spec *v1alpha1.AxisLedgerSpec
	now  time.Time
}

func newCell(t fixture.T, spec string) *cell {
	axis := fixture.With(t, spec)
	return &cell{t, axis, &New(axis, monday).Spec, monday}
}

func (c *cell) step(after time.Duration, change func(*Book)) *cell {
	c.t.Helper()
	c.now = c.now.Add(after)
	book, err := Open(c.spec, c.now)
	fixture.Must(c.t, err)
	s, _ := sizing.Of(&c.axis.Spec)
	book.Hear(&c.axis.Spec, s, Edited)
	change(book)
	book.Close()
	c.spec = new(book.Spec())
	return c
}

// count gives values that are a time apart.
func (c *cell) count(m wear.Meter, apart time.Duration, values ...float64) *cell {
	for _, v := range values {
		c.step(apart, func(b *Book) { b.Count(m, []wear.Sample{{At: c.now, Value: v}}) })
	}
	return c
}

func (c *cell) say(ago time.Duration, totalKm float64) *cell {
	return c.step(time.Second, func(b *Book) {
		f := journal.Fact{Kind: journal.Reading, Value: totalKm}
		if ago > 0 {
			f.At = c.now.Add(-ago)
		}
		b.Say(person, f)
	})
}

func (c *cell) settle(how func(*Book, Author, time.Time) (message.Text, error)) *cell {
	return c.step(time.Second, func(b *Book) {
		_, err := how(b, person, time.Time{})
		fixture.Must(c.t, err)
	})
}

func TestCounterWritesFacts(t *testing.T) {
	const poll, day = 10 * time.Second, 24 * time.Hour
	other, millimetres := metres, wear.Meter{Source: metres.Source, Unit: "1 mm", KmPerCount: 1e-6}
	other.Source = "new-plc odometer"
	const sixYears = `commissionedAt: "2020-01-05T06:00:00Z"` // 2192 days of 17.28 km
	for name, c := range map[string]struct {
		spec string
		run  func(*cell)
		want float64
	}{
		"on a new axis":                 {"{}", func(c *cell) { c.count(metres, poll, 250_000, 250_004) }, 250.004},
		"that has counted all along":    {"{}", func(c *cell) { c.say(2*time.Hour, 1000).count(metres, poll, 1_002_000, 1_002_004) }, 1002.004},
		"that is new":                   {"{}", func(c *cell) { c.say(0, 1000).count(metres, 0, 300).count(metres, poll, 304) }, 1000.004},
		"that is swapped":               {"{}", func(c *cell) { c.count(metres, poll, 1000, 1004).count(other, poll, 1005, 1008) }, 1.007},
		"that wraps, dips and is reset": {"{}", func(c *cell) { c.count(metres, poll, 65_530, 65_534, 2, 6, 0, 9, 12) }, 65.548},
		"in too large a unit":           {"{}", func(c *cell) { c.count(metres, poll, 5e6, 5e6+3000, 5e6+6000).count(millimetres, poll, 5e6+9000) }, 5.009},
		"in too small a unit":           {"{}", func(c *cell) { c.say(0, 70).count(millimetres, poll, 5000, 5003).count(metres, poll, 5006) }, 70.006},
		"whose machine changes unit":    {"{}", func(c *cell) { c.count(metres, poll, 5000, 5003).count(millimetres, poll, 5_003_000, 5_005_000) }, 5.005},
		"whose jump was real":           {"{}", func(c *cell) { c.count(metres, poll, 7, 9000, 9004).settle((*Book).Confirm).count(metres, poll, 9006) }, 9.006},
		"whose jump was not":            {"{}", func(c *cell) { c.count(metres, poll, 7, 9000, 9004).settle((*Book).Rebase).count(metres, poll, 9006) }, 0.013},
		"borne out by a reading": {"{}", func(c *cell) {
			c.count(metres, 0, 100_000).step(day, func(*Book) {}).say(0, 110).count(metres, day, 140_000)
		}, 140},
		"corrected by a reading": {"{}", func(c *cell) {
			c.count(metres, 0, 100_000).step(day-time.Second, func(*Book) {}).say(0, 50).count(metres, day, 140_000)
		}, 70},
		"fitted long after the last reading": {"{}", func(c *cell) {
			c.say(60*day, 1000).count(metres, poll, 300, 304).say(0, 1600).count(metres, poll, 309)
		}, 1600.005},
		"whose address is mended": {"{}", func(c *cell) {
			c.say(0, 1600).count(metres, poll, 309).count(other, 7*day, 70_309).settle((*Book).Confirm).count(other, poll, 70_312)
		}, 1670.003},
		"after a typo that is taken back": {"{}", func(c *cell) {
			c.count(metres, poll, 5000).say(0, 90_000).count(metres, poll, 5004).step(0, func(b *Book) {
				fixture.Must(t, b.Undo(person, b.Points[1].Entry))
			}).count(metres, poll, 5008)
		}, 5.008},
		"as old as its machine":    {sixYears, func(c *cell) { c.count(metres, 0, 30e6).count(metres, poll, 30e6+4) }, 30_000.004},
		"fitted to an old machine": {sixYears, func(c *cell) { c.count(metres, 0, 300).settle((*Book).Rebase).count(metres, poll-time.Second, 304) }, 2192*17.28 + 0.004},
	} {
		cell := newCell(t, c.spec)
		c.run(cell)
		if spec := cell.spec; math.Abs(spec.TotalKm-c.want) > 1e-6 || spec.Counter.Fault != nil || spec.Counter.Km != spec.TotalKm {
			t.Errorf("a counter %s gives %.10g km, want %.10g, with %+v\n%s", name, spec.TotalKm, c.want, spec.Counter, spec.Facts)
		}
	}
}

func TestStandInCarriesOnFromTheSavedCounter(t *testing.T) {
	saved := newCell(t, "{}").say(0, 1000).count(metres, 10*time.Second, 300, 304)
	standIn := newCell(t, "{}")
	standIn.now = monday.AddDate(0, 0, 3)
	standIn.count(metres, 10*time.Second, 40_304, 40_309).step(0, func(b *Book) {
		other, err := Open(saved.spec, standIn.now)
		fixture.Must(t, err)
		b.Join(other)
	}).count(metres, 10*time.Second, 40_310)
	fixture.Near(t, "total", standIn.spec.TotalKm, 1040.01, 1e-12)
}

func TestMigratedCounterIsStillConvertedWhenItsUnitIsMended(t *testing.T) {
	old := &wear.Ledger{Pace: wear.Pace{TopKmPerHour: 1.8}, Periods: []wear.Period{{Lives: wear.Lives{8000}}}, Readings: []wear.Reading{{At: monday, TotalKm: 70}}}
	c := newCell(t, "{}")
	for day := range 4 {
		c.now = monday.Add(time.Second).AddDate(0, 0, day)
		old.Count(wear.Meter{Source: metres.Source, Unit: "1 mm", KmPerCount: 1e-6}, wear.Sample{At: c.now, Value: float64(9000 * day)})
	}
	c.spec = storedAsFormat1(old)
	fixture.Near(t, "total", c.count(metres, time.Minute, 27_004).spec.TotalKm, 97.004, 1e-9)
}
