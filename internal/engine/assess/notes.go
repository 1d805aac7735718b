package assess

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/figure"
)

// newFor is how long an axis counts as new.
const newFor = 30 * 24 * time.Hour

// noteHistory points out what in the ledger shapes the forecast and may be a mistake.
func (r *report) noteHistory() {
	r.noteEstimate()
	if len(r.book.Changes()) > 1 {
		r.note(r.loadChange())
	}
	if text := r.amendment(); text != "" {
		r.note(text)
	}
	if s := r.book.Shortfall(); s != nil {
		r.note(ShortOfPlan(s, r.command("record")))
	}
	if at, ok := r.book.Repriced(); ok {
		r.note(fmt.Sprintf("The duty cycle changed on %s, and the hours or cycles until then keep their earlier distance. If the earlier one was wrong, run: %s --from-km 0.", figure.Day(at), r.command("rerate")))
	}
	if e := r.book.Withdrawn(); e != nil {
		r.note(fmt.Sprintf("An edit of the manifest took back %s. If that was true, as after a revert, give it again.", e))
	}
	var noted []*journal.Work
	for _, p := range r.sizing.Parts() {
		if w := r.book.LastReplacement(p.Component); w != nil && !slices.Contains(noted, w) {
			noted = append(noted, w)
			r.noteReplacement(w)
		}
	}
	r.noteEntries()
	if orphan := r.Orphans[r.sizing.Model.Code]; orphan != "" && orphan != r.Axis.Name && r.before(r.Axis.CreationTimestamp.Add(newFor)) {
		r.note(fmt.Sprintf("The ledger %s is of the same model and has no Axis. If this is that axis under a new name, its wear is missing here. Then run: axislife move %s %s -n %s.",
			orphan, orphan, r.Axis.Name, r.Axis.Namespace))
	}
}

const amendedOn = "The description was edited on "

// amendment tells of an edit that has lowered the wear of the past too, if there is one.
func (r *report) amendment() string {
	at, ok := r.book.Amended()
	if !ok || r.Axis.Spec.CommissionedAt == nil {
		return ""
	}
	since := "the commissioning"
	if force, _ := r.book.InForce(); force.FromKm > 0 {
		since = figure.Day(force.From)
	}
	return fmt.Sprintf(amendedOn+"%[1]s, before any reading, so it applies since %[2]s. If the axis really changed then, run: %[3]s --from %[1]s.", figure.Day(at), since, r.command("rerate"))
}

// Amendment returns that note from a status, or "".
func Amendment(s *v1alpha1.AxisStatus) string { return noteThatBegins(s, amendedOn) }

func noteThatBegins(s *v1alpha1.AxisStatus, text string) string {
	if i := slices.IndexFunc(s.Notes, func(note string) bool { return strings.HasPrefix(note, text) }); i >= 0 {
		return s.Notes[i]
	}
	return ""
}

// loadChange tells of the newest period, and of the ways to undo its effect. It passes over
// a period so short that it was a slip.
func (r *report) loadChange() string {
	changes := r.book.Changes()
	last := len(changes) - 1
	before := last - 1
	for before > 0 && changes[before+1].From.Sub(changes[before].From) < journal.Vague {
		before--
	}
	remedy := fmt.Sprintf("If the axis has really had the present load all along, run: %s --from-km 0.", r.command("rerate"))
	if before > 0 {
		remedy += fmt.Sprintf(" If it has had it since the change before, give --from-km %s.", FromKm(changes[before]))
	}
	return fmt.Sprintf("The load or model changed at %s km, and travel up to there keeps its earlier rate of wear. %s If a part was exchanged, record it as Replaced.",
		figure.Exact(figure.Metre(changes[last].FromKm)), remedy)
}

// FromKm gives the start of a load as rerate's flag takes it. It is rounded down, so that no sliver of the load is left.
func FromKm(s *journal.Span) string { return figure.Plain(math.Floor(s.FromKm*1e3) / 1e3) }

const shortOfPlan = "The duty cycle gives about "

// ShortOfPlan warns of a reading that may hide wear, given the command that records for its axis.
func ShortOfPlan(s *journal.Shortfall, record string) string {
	return fmt.Sprintf(shortOfPlan+"%s km from %s to the %s on %s, so most of the wear is missing if that meter was reset or fitted later. If so, run: %s --rebase --at %s. If it is right, use --confirm.",
		figure.Text(figure.Round(s.PlannedKm, 2)), figure.Day(s.Since), s.Name(), figure.Day(s.At), record, figure.Stamp(s.At))
}

// Shortfall returns that note from a status, or "".
func Shortfall(s *v1alpha1.AxisStatus) string { return noteThatBegins(s, shortOfPlan) }

func (r *report) noteReplacement(w *journal.Work) {
	which := fmt.Sprintf("The replacement of %s at %s km", figure.Day(w.At), figure.Exact(figure.Metre(w.AtKm)))
	switch {
	case w.FromManifest && !slices.ContainsFunc(w.Reports, r.book.Listed):
		r.note(fmt.Sprintf("%s is no longer in spec.maintenance but still counts. If it never happened, run: %s --undo %s.", which, r.command("record"), w.Reports[0].ID()))
	case w.Estimated:
		r.note(which + " has its total estimated from the readings. Give atKm if you know it.")
	}
	if w.Failed && len(r.book.Points) > 0 {
		r.note(fmt.Sprintf("%s followed a failure at %s of the rated life.", which, figure.Used(100*r.book.Life(r.sizing.Reliability).Reached(w))))
	}
}

// noteEntries points out what in the spec does not count.
func (r *report) noteEntries() {
	spec := &r.Axis.Spec
	if at := spec.CommissionedAt; at != nil && r.before(ledger.Second(at.Time).Add(-wear.ClockSkew)) {
		r.note("spec.commissionedAt is in the future and does not count yet.")
	}
	var future, absent string
	for _, m := range spec.Maintenance {
		if r.before(ledger.Second(m.At.Time).Add(-wear.ClockSkew)) {
			future = cmp.Or(future, fmt.Sprintf("The entry %s of %s is in the future and does not count yet.", m.Action, figure.Day(m.At.Time)))
		}
		for _, c := range wear.Components {
			if !r.sizing.Has()[c] && slices.Contains(m.Components, v1alpha1.Component(c.String())) {
				absent = fmt.Sprintf("The entry of %s replaces a %s, but the axis is described without one. Give its figures in spec.ratings.", figure.Day(m.At.Time), strings.ToLower(c.String()))
			}
		}
	}
	for _, text := range []string{future, absent} {
		if text != "" {
			r.note(text)
		}
	}
}
