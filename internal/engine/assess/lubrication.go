package assess

import (
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// greasing is where an interval starts.
type greasing struct {
	at       time.Time
	km       float64
	onRecord bool
}

// lastGreasing returns the last one on record. With none, the interval starts when the axis was first seen.
func (r *report) lastGreasing() (greasing, bool) {
	if w := r.book.LastGreasing(r.sizing.Has()); w != nil {
		return greasing{w.At, w.AtKm, true}, true
	}
	seen := known(r.book, r.Axis)
	if installed := r.book.Commissioning; installed != nil && installed.At.After(seen) {
		seen = installed.At
	}
	// What is entered on the day on which an axis is set up is its past.
	km := r.book.KmAt(seen)
	for _, p := range r.book.Points {
		if p.At.Sub(seen) < rule.Draft && p.Entry.Has(journal.Undated) && p.Entry.Meter != journal.Counter {
			km = max(km, p.Total)
		}
	}
	return greasing{at: seen, km: km}, len(r.book.Points) > 0
}

// reportLubrication fills in lubrication and LubricationDue.
func (r *report) reportLubrication() {
	s, policy := r.sizing, &r.sizing.Policy
	notDue := func(reason string, texts ...message.Text) {
		r.say(v1alpha1.LubricationDue, metav1.ConditionFalse, reason, texts...)
	}
	switch {
	case s.Axis.Guide.Element == calc.OilFree && s.Axis.Screw == nil:
		notDue("OilFree", message.Of("grease.oilFree"))
		return
	case policy.LubricationKm == 0 && policy.LubricationDays == 0:
		notDue(string(policy.Lubrication)+"Lubrication", message.Of("grease.notByHand"), message.Of("run.remindToRefill"))
		return
	}
	state := &v1alpha1.Lubrication{Grease: policy.Grease, Nipple: s.Nipple}
	last, ok := r.lastGreasing()
	if ok || state.Grease != "" {
		r.Status.Lubrication = state
	}
	if !ok {
		notDue("NoReading", message.Of("grease.nothingOnRecord"))
		return
	}

	totalKm := r.forecast.TotalKm
	runKm := max(0, totalKm-last.km)
	since, sinceKm := message.Of("grease.since").Number("km", round(runKm)), runKm
	if !last.onRecord {
		since, sinceKm = message.Of("grease.noneOnRecord"), totalKm
	}
	if r.Status.Travel != nil {
		state.SinceKm = new(figure.Km(sinceKm))
	}
	reached := policy.LubricationKm > 0 && figure.Km(runKm) >= policy.LubricationKm
	var byDistance *metav1.Time
	if policy.LubricationKm > 0 && (reached || !r.forecast.idle) {
		byDistance = reaches(r.book.Account, last.km+policy.LubricationKm, r.book.Rate.KmPerDay)
	}
	state.DueBy = byDistance
	timeUp := new(metav1.NewTime(ledger.Second(last.at.Add(rule.Duration(policy.LubricationDays)))))
	if policy.LubricationDays > 0 && (byDistance == nil || timeUp.Before(byDistance)) {
		state.DueBy = timeUp
	}

	texts := message.Texts{since.Time("at", last.at), greaseInterval(policy)}
	due := func(reason string, more ...message.Text) {
		more = append(more, greaseToUse(state.Grease), r.command(message.Of("run.greased")))
		r.say(v1alpha1.LubricationDue, metav1.ConditionTrue, reason, append(texts, more...)...)
	}
	inTime := !reached && (state.DueBy == nil || r.waitsFor(state.DueBy.Time))
	switch {
	case inTime && last.onRecord:
		notDue("NotDue", texts...)
	case inTime:
		notDue("NoGreasingOnRecord", texts...)
	case reached:
		due("GreaseDistanceReached")
	case state.DueBy == byDistance:
		due("GreaseDistanceReached", message.Of("grease.byRate").Number("rate", round(r.book.Rate.KmPerDay)).Time("at", byDistance.Time))
	default:
		due("GreaseTimeReached")
	}
}

func greaseInterval(policy *v1alpha1.Policy) message.Text {
	t := message.Of("grease.interval")
	switch {
	case policy.LubricationDays == 0:
		t = message.Of("grease.intervalKm")
	case policy.LubricationKm == 0:
		t = message.Of("grease.intervalDays")
	}
	return t.Number("km", policy.LubricationKm).Number("days", policy.LubricationDays)
}

func greaseToUse(grease string) message.Text {
	if grease == "" {
		return message.Of("grease.useSame")
	}
	return message.Of("grease.use").With("grease", grease)
}

func (r *report) reportLastWork() {
	w := r.book.Newest(func(*replay.Work) bool { return true })
	if w == nil {
		return
	}
	last := &v1alpha1.Work{Action: v1alpha1.Action(w.Action), At: metav1.NewTime(ledger.Second(w.At))}
	for _, e := range w.Reports {
		if e.Note != "" || last.Note == "" && e.By != "" {
			last.By, last.Note = e.By, e.Note
		}
	}
	r.Status.LastWork = last
}
