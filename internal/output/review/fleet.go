package review

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"axislife.dev/axislife/internal/checking"
	"axislife.dev/axislife/internal/engine/rollup"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/output/words"
)

// Outcome is what a check comes to, beyond its axes.
type Outcome struct {
	Level  checking.Level
	Fails  bool
	Faults []string // of the files, and warnings about them
}

func (o Outcome) word() string {
	if o.Fails {
		return "The check fails"
	}
	return "The check passes"
}

func (o Outcome) faultsPart() part { return part{lead: "In the files:", items: o.Faults} }

// OfFleet words the check of some assessed axes. Those that are alike share a row.
func OfFleet(fleet []checking.Document, idle []checking.IdleCell, o Outcome, now time.Time) *Review {
	var rows grouped[*checking.Document]
	var failures, others remarks
	failing := 0
	for _, d := range slices.SortedStableFunc(slices.Values(fleet), func(a, b checking.Document) int { return rollup.ByUrgency(a.Axis, b.Axis) }) {
		rows.add(strings.Join(standing(&d, now), "\n"), &d)
		failed := map[string]bool{}
		for _, c := range o.Level.Failures(d) {
			failures.add(c.Message, d.Name())
			failed[c.Message] = true
		}
		failing += min(1, len(failed))
		for _, f := range d.Findings() {
			if !failed[f.Text] {
				others.add(f.Text, d.Name())
			}
		}
	}
	table := figure.NewTable("Axes", "Which", "Model", "Health", "Left", "Replace by", "Life, km", "Safety")
	for _, key := range rows.keys {
		axes := rows.members[key]
		table.Add(slices.Concat([]string{fmt.Sprint(len(axes)), few(names(axes))}, standing(axes[0], now), []string{life.span(axes), safety.span(axes)})...)
	}

	r := &Review{Verdict: fmt.Sprintf("%s: %d of %s failing on %s.", o.word(), failing, counted(len(fleet)), o.Level)}
	r.add(o.faultsPart())
	r.add(part{table: table})
	r.add(part{lead: "What fails:", items: failures.lines()})
	r.add(cellsPart(idle))
	r.add(part{lead: "Also found:", items: others.lines()})
	return r
}

// standing gives an axis's model, health, life left and date.
func standing(d *checking.Document, now time.Time) []string {
	s := &d.Axis.Status
	left, date := "-", "-"
	if s.RemainingLife != nil {
		left, date = figure.Percent(s.RemainingLife.Percent), words.ReplaceBy(now, *s)
	}
	if s.RemainingLife != nil && words.Estimated(*s) {
		left += ", estimated"
	}
	return []string{cmp.Or(d.Axis.Spec.ModelCode, "-"), health(d), left, date}
}

func health(d *checking.Document) string {
	s := &d.Axis.Status
	if s.Reason == "" {
		return string(s.Health)
	}
	return fmt.Sprintf("%s (%s)", s.Health, s.Reason)
}
