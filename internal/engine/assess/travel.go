package assess

import (
	"fmt"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
)

// reportTravel sets TravelCurrent.
func (r *report) reportTravel() {
	if t := r.travelTrouble(); t != (ledger.Trouble{}) {
		r.set(v1alpha1.TravelCurrent, metav1.ConditionFalse, t.Reason, t.Message)
		return
	}
	limit, give := r.sizing.Policy.StaleAfterDays, r.command("record")+" --total-km N, --total-hours N or --total-cycles N."
	last, read := r.book.Last()
	if !read {
		message := "Set spec.commissionedAt or spec.observedTravel, or run: " + give
		if r.counter() != nil {
			message = "The counter has not been read yet."
		}
		if !r.Design && r.unreadSince(r.known()) {
			r.set(v1alpha1.TravelCurrent, metav1.ConditionFalse, "NoReading", fmt.Sprintf("For over %g days nothing has told how worn this axis is. %s", r.unreadDays(), message))
		} else {
			r.set(v1alpha1.TravelCurrent, metav1.ConditionUnknown, "NoReading", message)
		}
		return
	}

	message := fmt.Sprintf("The last reading is %s km at %s", figure.Exact(figure.Km(last.Total)), figure.Stamp(last.At))
	switch {
	case last.Entry.Kind == journal.Commissioned:
		message = "Nothing has been read since the commissioning on " + figure.Day(last.At)
	case last.Entry.Counts() == journal.HourMeter || last.Entry.Meter == journal.CycleCounter:
		message = fmt.Sprintf("The last reading is %s at %s", last.Entry.Figure(), figure.Stamp(last.At))
	}
	if !r.before(ledger.Second(last.At).Add(days(limit))) {
		if last.Entry.Meter == journal.Counter && r.counter() != nil {
			give += " If the machine's clock is wrong, or the axis rests, set ignoreTimes on its source."
		}
		r.set(v1alpha1.TravelCurrent, metav1.ConditionFalse, "StaleReading",
			fmt.Sprintf("%s, over %g days ago, so the axis is taken to have run on at its rate. Give a reading: %s", message, limit, give))
		return
	}
	message += "."
	if stated := r.book.Stated(); stated != nil && stated.Value != last.Entry.Value {
		message += fmt.Sprintf(" It overrides the %s in the manifest.", stated.Figure())
	}
	if c := r.book.Counter(); c != nil && c.Note != "" && r.counter() != nil {
		message += " About the counter: " + c.Note + "."
	}
	r.set(v1alpha1.TravelCurrent, metav1.ConditionTrue, "Current", message)
}

// known returns since when an axis has been in the fleet.
func (r *report) known() time.Time {
	since := r.book.OpenedAt()
	if created := r.Axis.CreationTimestamp.Time; !created.IsZero() && created.Before(since) {
		since = created
	}
	return since
}

// unreadDays is how long an axis may have no reading. A patient policy accepts an estimate, and such an axis has none.
func (r *report) unreadDays() float64 { return min(r.sizing.Policy.StaleAfterDays, sizing.FreshDays) }

// unreadSince reports whether an axis that existed at a time should have a reading by now.
func (r *report) unreadSince(t time.Time) bool {
	return !r.before(t.Add(days(r.unreadDays())))
}

// Settling says how to settle a doubt, given the command that records for its axis.
func Settling(d journal.Doubt, record string) string {
	text := fmt.Sprintf("If it is wrong, give the right figure for the same time, or run: %s --undo %s.", record, d.Entry.ID())
	switch {
	case d.Entry.Kind == journal.Commissioned:
		return "Mend spec.commissionedAt."
	case d.Reason == wear.InTheFuture:
		return text + " If only its time is wrong, --confirm takes it as of now."
	}
	text += " If it is right, use --confirm or, if the meter was reset or fitted later, --rebase."
	switch {
	case d.Against == nil || d.Against.Meter == journal.Counter:
		return text
	case d.Against.Kind == journal.Commissioned:
		return text + " If spec.commissionedAt is wrong, mend that."
	default:
		return fmt.Sprintf("%s If the other is wrong, use --undo %s.", text, d.Against.ID())
	}
}

func (r *report) travelTrouble() ledger.Trouble {
	for _, d := range r.book.Doubts {
		r.before(d.Entry.At.Add(-wear.ClockSkew))
	}
	if n := len(r.book.Doubts); n > 0 {
		d, others := r.book.Doubts[0], ""
		if n > 1 {
			others = fmt.Sprintf(" %d are held in all; see: %s.", n, r.command("history"))
		}
		return trouble(string(d.Reason), fmt.Sprintf("%s is held and not charged: %s. %s%s",
			figure.Capital(d.Entry.String()), d.Why(), Settling(d, r.command("record")), others))
	}
	if latest := r.book.LatestTime(); r.before(latest.Add(-wear.ClockSkew)) {
		return trouble("ClockBehindLedger", fmt.Sprintf("The ledger has a fact of %s, which is in the future. Mend the operator's clock or, if that was wrong earlier, run: %s --rebase.",
			figure.Stamp(latest), r.command("record")))
	}
	total := figure.Km(r.book.Origin().Total)
	counting := []*journal.Work{r.book.LastGreasing(r.sizing.Has())}
	for _, c := range wear.Components {
		counting = append(counting, r.book.LastReplacement(c))
	}
	for _, w := range counting {
		if w != nil && w.Beyond != nil {
			return trouble("MaintenanceBeyondTotal", fmt.Sprintf("%s is given at %s km, which the readings say the axis had not reached by then. Mend the total or atKm, or run: %s --undo %s.",
				figure.Capital(w.Beyond.String()), figure.Exact(w.Beyond.Km), r.command("record"), w.Beyond.ID()))
		}
	}
	if fromKm, ok := r.book.Misplaced(); ok {
		return trouble("LoadChangeBeyondTotal", fmt.Sprintf("The load is said to have changed at %s km, but the total is below that, so new travel is charged at the earlier load. Say where it really changed: %s --from-km N, at most %s.",
			figure.Exact(figure.Km(fromKm)), r.command("rerate"), figure.Plain(total)))
	}
	if counter := r.counter(); counter != nil {
		return r.counterTrouble(counter)
	}
	return ledger.Trouble{}
}

func trouble(reason, message string) ledger.Trouble {
	return ledger.Trouble{Reason: reason, Message: message}
}
