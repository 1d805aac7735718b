package assess

import (
	"math"
	"slices"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// noteHistory points out what in the ledger shapes the forecast.
func (r *report) noteHistory() {
	r.noteEstimate()
	if changes := r.book.Changes(); len(changes) > 1 && !changes[len(changes)-1].From.After(r.Now.Add(wear.ClockSkew)) {
		r.tell(r.loadChange()...)
	}
	var noted []*replay.Work
	for _, p := range r.sizing.Parts() {
		if w := r.book.LastReplacement(p.Component); w != nil && !slices.Contains(noted, w) {
			noted = append(noted, w)
			r.noteReplacement(w)
		}
	}
	if until := r.book.CutShort; !until.IsZero() && r.waitsFor(until) {
		r.tell(message.Of("note.standstillCutShort").Time("until", until))
	}
	r.noteEntries()
	r.noteFormerMachine()
	r.noteMigration()
	if n := r.book.Shortened(); n > 0 {
		r.tell(message.Of("note.shortened").Count(n))
	}
}

// loadChange tells of the newest period.
func (r *report) loadChange() message.Texts {
	changes := r.book.Changes()
	return message.Texts{
		message.Of("note.loadChanged").Number("km", figure.Metre(changes[len(changes)-1].FromKm)),
		r.command(message.Of("run.rerate")),
	}
}

// FromKm gives the start of a load as rerate's flag takes it. It is rounded down, so that no sliver of the load is left.
func FromKm(s *replay.Span) string { return figure.Plain(math.Floor(s.FromKm*1e3) / 1e3) }

func (r *report) noteReplacement(w *replay.Work) {
	about := func(t message.Text) message.Text { return t.Time("at", w.At).Number("km", figure.Metre(w.AtKm)) }
	if w.Estimated {
		r.tell(about(message.Of("note.replacementEstimated")), message.Of("run.giveAtKm"))
	}
	if w.Failed && len(r.book.Points) > 0 {
		r.tell(about(message.Of("note.failure")).Number("used", figure.Round(100*r.book.Life(r.sizing.Reliability).Reached(w), 6)))
	}
}

// noteEntries points out what in the spec does not count.
func (r *report) noteEntries() {
	spec := &r.Axis.Spec
	if at := spec.CommissionedAt; at != nil && r.waitsFor(ledger.Second(at.Time).Add(-wear.ClockSkew)) {
		r.tell(message.Of("note.installedInFuture"))
	} else if at != nil && r.book.Commissioning == nil {
		r.tell(message.Of("note.installedAfterReading"))
	}
	var future, absent message.Texts
	for _, m := range spec.Maintenance {
		if r.waitsFor(ledger.Second(m.At.Time).Add(-wear.ClockSkew)) {
			future = append(future, message.Of("note.workInFuture").With("action", string(m.Action)).Time("at", m.At.Time))
		}
		for _, c := range wear.Components {
			if !r.sizing.Has()[c] && slices.Contains(m.Components, v1alpha1.Component(c.String())) {
				absent = append(absent, message.Of("note.noSuchPart").Time("at", m.At.Time).With("part", c.String()))
			}
		}
	}
	for _, texts := range []message.Texts{future, absent} {
		if len(texts) > 0 {
			r.tell(texts[0])
		}
	}
}

// noteFormerMachine points out facts that may be this machine's, but were entered for the one before it. That lasts until it is read.
func (r *report) noteFormerMachine() {
	installed := r.book.Commissioning
	if last, _ := r.book.Last(); installed == nil || last.Entry != installed {
		return
	}
	inDoubt := func(e replay.Entry) bool {
		return e.Verdict == replay.Former && (e.Kind == journal.Reading || e.IsReplacement()) && e.At.After(installed.At)
	}
	if slices.ContainsFunc(r.book.Entries, inDoubt) {
		r.tell(message.Of("note.formerMachine").Time("at", installed.At))
	}
}

// noteMigration says where the figures of an earlier format were not borne out, for as long as that bears on a part.
func (r *report) noteMigration() {
	told := map[journal.Kind]bool{}
	balances := func(f *journal.Fact) bool {
		return f.Kind == journal.Carried || f.Kind == journal.Recounted || f.Kind == journal.Answered && f.Source == journal.Migration
	}
	for _, e := range r.book.Counting(balances) {
		if w := r.book.LastReplacement(r.forecast.left.Component); told[e.Kind] || w != nil && w.At.After(e.At) {
			continue
		}
		told[e.Kind] = true
		if e.Kind != journal.Recounted {
			r.tell(message.Of("note.carried"), r.command(e.Describing(message.Of("run.undoCarried"))))
		} else {
			r.tell(message.Of("note.recounted").Number("km", figure.Metre(e.Km)), r.command(e.Describing(message.Of("run.undoRecounted"))))
		}
	}
}
