package assess

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/message"
)

// unitDoubt is the share of the planned rate below which a moving counter is
// more likely in a larger unit than declared than on a slow machine.
const unitDoubt = 1.0 / 100

func (r *report) counter() *v1alpha1.Counter {
	if travel := r.Axis.Spec.ObservedTravel; travel != nil {
		return travel.Counter
	}
	return nil
}

var unitsInAnHour = map[v1alpha1.CounterUnit]float64{v1alpha1.Hours: 1, v1alpha1.Minutes: 60, v1alpha1.Seconds: 3600}

// meterOf prices a count. It is 0 if the unit needs a figure that the axis lacks.
func meterOf(c *v1alpha1.Counter, s *sizing.Sizing, known *wear.Counter) wear.Meter {
	scale := cmp.Or(c.Scale, 1)
	m := wear.Meter{Source: ledger.CounterName(c), Unit: fmt.Sprintf("%g %s", scale, c.Unit), WrapsAt: c.WrapsAt}
	perHour := unitsInAnHour[c.Unit]
	if perHour > 0 {
		m.Unit, m.CountsPerHour = ledger.HoursUnit(scale/perHour), perHour/scale
	}
	var mm float64
	switch {
	case c.Unit == v1alpha1.Millimetres:
		mm = 1
	case c.Unit == v1alpha1.Metres:
		mm = 1e3
	case c.Unit == v1alpha1.Kilometres:
		mm = 1e6
	case s == nil:
		if known != nil && known.Unit == m.Unit {
			m.KmPerCount = known.KmPerCount
		}
		return m
	case perHour > 0:
		mm = 1e6 * s.KmPerHour() / perHour
	case c.Unit == v1alpha1.Cycles:
		mm = s.Result.CycleMm
	case s.Axis.Screw != nil:
		mm = s.Axis.Screw.LeadMm
	}
	m.KmPerCount = mm * scale / 1e6
	return m
}

// samples returns the counter's news. A mended unit is news too, although the counter may be at rest.
func (r *report) samples(m wear.Meter, known *wear.Counter) []wear.Sample {
	if known == nil || known.Source != m.Source || known.Unit == m.Unit || r.Feed.Showing == nil {
		return r.Feed.Samples
	}
	return append(slices.Clip(r.Feed.Samples), wear.Sample{At: known.SeenAt.Add(time.Second), Value: *r.Feed.Showing})
}

func (r *report) counterTrouble(counter *v1alpha1.Counter) *trouble {
	if r.book.Pace().TopKmPerHour == 0 {
		return troubleOf(ledger.CounterInvalid, message.Of("counter.noDuty"))
	}
	if meterOf(counter, r.sizing, nil).KmPerCount == 0 {
		return troubleOf(ledger.CounterInvalid, message.Of("counter.noScrew"), message.Of("run.giveScrew"))
	}
	if t := r.sourceTrouble(); t != (ledger.Trouble{}) {
		return troubleOf(t.Reason, message.Of("counter.source").With("detail", t.Message))
	}
	c := r.book.Counter()
	fault := c.Holding()
	if stuck, from := c.Stuck(); fault == nil && stuck != nil && !r.waitsFor(from) {
		fault = stuck
	}
	rate, planned := r.book.Rate.Lately, r.sizing.Duty.KmPerDay
	crawls := rate.Weeks > 0 && rate.KmPerDay > 0 && rate.KmPerDay < unitDoubt*planned
	switch {
	case fault != nil:
		return troubleOf(string(fault.Reason), append(message.Texts{message.Of("counter.held").With("detail", fault.Detail)}, r.counterRemedy(fault)...)...)
	case c != nil && c.Coarse:
		return troubleOf("CounterCoarse", message.Of("counter.coarse"), message.Of("counter.widenReal"), r.command(message.Of("run.giveTrueTotal")))
	case crawls:
		return troubleOf("CounterUnitInDoubt", message.Of("counter.unitInDoubt").Number("rate", round(rate.KmPerDay)).Number("planned", round(planned)), message.Of("counter.checkUnit"))
	default:
		return nil
	}
}

// sourceTrouble returns why the counter cannot be read. Until it has been tried, what status says of it stands.
func (r *report) sourceTrouble() ledger.Trouble {
	old := meta.FindStatusCondition(r.Axis.Status.Conditions, v1alpha1.TravelCurrent)
	wasUnread := old != nil && (old.Reason == ledger.SourceUnavailable || old.Reason == ledger.CounterUnreadable)
	if r.Feed.Trouble == (ledger.Trouble{}) && r.Feed.Pending && wasUnread {
		return ledger.Trouble{Reason: old.Reason, Message: old.Message}
	}
	return r.Feed.Trouble
}

func (r *report) counterRemedy(fault *wear.Fault) message.Texts {
	switch {
	case fault.Reason == wear.Unlinked && fault.Leap > 0:
		return message.Texts{r.command(message.Of("run.sameCounter"))}
	case fault.Reason == wear.Unlinked:
		return message.Texts{r.command(message.Of("run.giveTrueTotal")), message.Of("run.orStoodStill")}
	case fault.Reason == wear.Stuck:
		return message.Texts{message.Of("counter.resetOrWiden"), r.command(message.Of("run.giveTrueTotal"))}
	default:
		return message.Texts{r.command(message.Of("run.settleCounter"))}
	}
}
