package assess

import (
	"slices"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/question"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// trouble is why TravelCurrent is false.
type trouble struct {
	reason string
	texts  message.Texts
}

func troubleOf(reason string, texts ...message.Text) *trouble { return &trouble{reason, texts} }

func (r *report) sayTrouble(t *trouble) {
	r.say(v1alpha1.TravelCurrent, metav1.ConditionFalse, t.reason, t.texts...)
}

// sayOfReadings is sayTrouble for what bears only on the forecast. An unrated axis has none, so it disturbs nobody.
func (r *report) sayOfReadings(t *trouble) {
	if r.sizing.Unrated() {
		r.say(v1alpha1.TravelCurrent, metav1.ConditionUnknown, t.reason, t.texts...)
	} else {
		r.sayTrouble(t)
	}
}

// reportTravel sets TravelCurrent.
func (r *report) reportTravel() {
	if t := r.travelTrouble(); t != nil {
		r.sayOfReadings(t)
		return
	}
	last, read := r.book.Last()
	limit := r.sizing.Policy.StaleAfterDays
	switch {
	case !read:
		r.reportUnread()
	case r.waitsFor(r.book.Plan.After(ledger.Second(last.At), rule.Duration(limit))):
		r.reportCurrent(last)
	case r.counter() != nil || r.Axis.Spec.Policy.StaleAfterDays > 0:
		texts := message.Texts{lastReading(last), message.Of("travel.stale").Number("days", limit), r.command(message.Of("run.giveReading"))}
		if last.Entry.Meter == journal.Counter && r.counter() != nil {
			texts = append(texts, message.Of("run.ignoreTimes"))
		}
		r.sayOfReadings(troubleOf("StaleReading", texts...))
	case !r.sizing.HasDuty():
		r.say(v1alpha1.TravelCurrent, metav1.ConditionUnknown, "Estimated", lastReading(last))
	default:
		estimated := message.Of("travel.estimated").Time("since", last.At).Number("rate", round(r.book.Rate.KmPerDay))
		r.say(v1alpha1.TravelCurrent, metav1.ConditionUnknown, "Estimated", lastReading(last), estimated)
	}
}

func (r *report) reportUnread() {
	texts := message.Texts{message.Of("travel.noReading"), r.command(message.Of("run.giveReading"))}
	if r.counter() != nil {
		texts = message.Texts{message.Of("travel.counterNotRead")}
	}
	if r.Design || r.sizing.Unrated() || !r.unreadSince(known(r.book, r.Axis)) {
		r.say(v1alpha1.TravelCurrent, metav1.ConditionUnknown, noReading, texts...)
		return
	}
	r.sayTrouble(troubleOf(noReading, slices.Insert(texts, 0, message.Of("travel.longUnread").Number("days", r.unreadDays()))...))
}

func (r *report) reportCurrent(last replay.Point) {
	texts := message.Texts{lastReading(last)}
	if stated := r.book.Stated(); stated != nil && stated.Value != last.Entry.Value {
		texts = append(texts, stated.Describing(message.Of("travel.overridesManifest")))
	}
	if c := r.book.Counter(); c != nil && c.Note != "" && r.counter() != nil {
		texts = append(texts, message.Of("counter.note").With("detail", c.Note))
	}
	r.say(v1alpha1.TravelCurrent, metav1.ConditionTrue, "Current", texts...)
}

func lastReading(last replay.Point) message.Text {
	switch t := message.Of("travel.lastReading"); {
	case last.Entry.Kind == journal.Commissioned:
		return message.Of("travel.onlyCommissioned").Time("at", last.At)
	case last.Entry.Counts() == journal.HourMeter || last.Entry.Meter == journal.CycleCounter:
		return last.Entry.Describing(t)
	default:
		return t.Number("value", figure.Km(last.Total)).With("unit", journal.Odometer.Unit()).Time("at", last.At)
	}
}

func known(book *ledger.Book, axis *v1alpha1.Axis) time.Time {
	return KnownSince(axis, book.OpenedAt())
}

// KnownSince returns since when an axis has been in the fleet, given when its ledger was begun.
func KnownSince(axis *v1alpha1.Axis, ledgerOpenedAt time.Time) time.Time {
	if created := axis.CreationTimestamp.Time; !created.IsZero() && created.Before(ledgerOpenedAt) {
		return created
	}
	return ledgerOpenedAt
}

// unreadDays is how long an axis may have no reading. A patient policy accepts an estimate, and such an axis has none.
func (r *report) unreadDays() float64 { return min(r.sizing.Policy.StaleAfterDays, sizing.FreshDays) }

// unreadSince reports whether an axis that existed at a time should have a reading by now.
func (r *report) unreadSince(t time.Time) bool {
	return !r.waitsFor(r.book.Plan.After(t, rule.Duration(r.unreadDays())))
}

// Settling says why a reading is left out, and how to settle that.
func Settling(d *question.Doubt, axis *v1alpha1.Axis) message.Texts {
	texts := message.Texts{d.Why(), Command(d.Entry.Describing(message.Of("run.undoReading")), axis)}
	if d.Reason == wear.InTheFuture {
		return append(texts, message.Of("run.confirmAsOfNow"))
	}
	texts = append(texts, message.Of("run.confirmOrRebase"))
	switch {
	case d.Against == nil || d.Against.Meter == journal.Counter:
		return texts
	case d.Against.Kind == journal.Commissioned:
		return append(texts, message.Of("travel.checkInstallDate"))
	default:
		return append(texts, d.Against.Describing(message.Of("run.undoOther")))
	}
}

func (r *report) travelTrouble() *trouble {
	for _, d := range r.book.Doubts {
		r.waitsFor(journal.Earliest(d.Entry.At))
	}
	if d := r.book.Holding(); d != nil {
		return troubleOf(string(d.Reason), Settling(d, r.Axis)...)
	}
	if q := r.farBelowPlan(); q != nil {
		return troubleOf(ledger.FarBelowPlan, q.Text(), r.command(message.Of("run.questions")))
	}
	if latest := r.book.LatestTime(); r.waitsFor(latest.Add(-wear.ClockSkew)) {
		return troubleOf("ClockBehindLedger", message.Of("travel.clockBehind").Time("at", latest), r.command(message.Of("run.rewind")))
	}
	if e := r.workBeyondTotal(); e != nil {
		beyond := e.Describing(message.Of("travel.workBeyondTotal")).Number("km", e.Km)
		return troubleOf("MaintenanceBeyondTotal", beyond, r.command(e.Describing(message.Of("run.undoWork"))))
	}
	if fromKm, ok := r.book.Misplaced(); ok {
		rerate := r.command(message.Of("run.rerateWithin")).Number("km", figure.Km(r.book.Origin().Total))
		return troubleOf("LoadChangeBeyondTotal", message.Of("travel.loadBeyondTotal").Number("km", figure.Km(fromKm)), rerate)
	}
	if counter := r.counter(); counter != nil {
		return r.counterTrouble(counter)
	}
	return nil
}

// farBelowPlan returns the question about the newest reading, if its figure is assumed to be too low to be the total.
func (r *report) farBelowPlan() *question.Question {
	last, _ := r.book.Last()
	return r.book.Find(func(q *question.Question) bool {
		return q.Answers[0] == question.Missed && slices.Contains(q.Facts, last.Entry)
	})
}

// workBeyondTotal returns a report of the last greasing or replacement whose total the axis cannot have had.
func (r *report) workBeyondTotal() *replay.Entry {
	counting := []*replay.Work{r.book.LastGreasing(r.sizing.Has())}
	for _, c := range wear.Components {
		counting = append(counting, r.book.LastReplacement(c))
	}
	for _, w := range counting {
		if w != nil && w.Beyond != nil {
			return w.Beyond
		}
	}
	return nil
}
