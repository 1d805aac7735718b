package review

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/internal/checking"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/rollup"
	"axislife.dev/axislife/internal/figure"
)

// OfChanges words a comparison. Axes that change in the same way share a row.
func OfChanges(c *checking.Comparison, o Outcome) *Review {
	changes := rollup.Pointers(c.Changes)
	slices.SortStableFunc(changes, func(a, b *checking.Change) int { return min(1, len(b.Failures)) - min(1, len(a.Failures)) })
	r := &Review{Verdict: o.word() + ": " + tally(c) + "."}
	r.add(o.faultsPart())
	r.add(part{table: changeTable(changes)})
	r.addFindings(changes)
	r.addDates(changes, c.HasLedgers)
	r.addStarts(changes)
	r.addMoves(changes)
	r.add(cellsPart(c.IdleCells))

	var failing []string
	for _, d := range c.Unchanged {
		if len(o.Level.Failures(d)) > 0 {
			failing = append(failing, d.Name())
		}
	}
	if len(failing) > 0 {
		r.say("Not changed, and failing on %s as before: %s.", o.Level, few(failing))
	}
	return r
}

func tally(c *checking.Comparison) string {
	count := map[checking.Kind]int{}
	for i := range c.Changes {
		count[c.Changes[i].Kind]++
	}
	var parts []string
	for _, kind := range []checking.Kind{checking.Changed, checking.Added, checking.Renamed, checking.Removed} {
		if count[kind] > 0 {
			parts = append(parts, counted(count[kind])+" "+string(kind))
		}
	}
	if len(parts) == 0 {
		parts = []string{"no axis changed"}
	}
	if len(c.Unchanged) > 0 {
		parts = append(parts, figure.Exact(float64(len(c.Unchanged)))+" as before")
	}
	return strings.Join(parts, ", ")
}

func changeTable(changes []*checking.Change) figure.Table {
	var rows grouped[*checking.Change]
	for _, c := range changes {
		rows.add(fmt.Sprint(c.Kind, c.Fields, c.Subject().Axis.Spec.ModelCode, result(c)), c)
	}
	table := figure.NewTable("Axes", "Which", "Change", "Life, km", "Safety", "Result")
	for _, key := range rows.keys {
		var subjects, before, after []*checking.Document
		for _, c := range rows.members[key] {
			subjects, before, after = append(subjects, c.Subject()), append(before, cmp.Or(c.Before, c.After)), append(after, cmp.Or(c.After, c.Before))
		}
		first := rows.members[key][0]
		table.Add(fmt.Sprint(len(subjects)), few(names(subjects)), what(first),
			arrow(life.span(before), life.span(after)), arrow(safety.span(before), safety.span(after)), result(first))
	}
	return table
}

// what lists the first few fields that differ.
func what(c *checking.Change) string {
	const most = 4
	var parts []string
	switch c.Kind {
	case checking.Added, checking.Removed:
		return strings.TrimSuffix(string(c.Kind)+": "+c.Subject().Axis.Spec.ModelCode, ": ")
	case checking.Renamed:
		parts = []string{string(c.Kind)}
	case checking.Changed:
	}
	for _, f := range c.Fields[:min(len(c.Fields), most)] {
		parts = append(parts, strings.TrimPrefix(strings.TrimPrefix(f.Path, "spec."), "metadata.")+" "+arrow(value(f.Before), value(f.After)))
	}
	if len(c.Fields) > most {
		parts = append(parts, fmt.Sprintf("and %d more", len(c.Fields)-most))
	}
	return cmp.Or(strings.Join(parts, "; "), string(c.Kind))
}

func value(asJSON string) string {
	var text string
	if json.Unmarshal([]byte(asJSON), &text) != nil {
		text = asJSON
	}
	return cmp.Or(text, "none")
}

func result(c *checking.Change) string {
	var reasons []string
	for _, failure := range c.Failures {
		reasons = append(reasons, failure.Reason)
	}
	switch {
	case len(reasons) > 0:
		return "fails: " + strings.Join(reasons, ", ")
	case c.After == nil:
		return "-"
	case c.After.Axis.Spec.Unrated:
		return "not rated"
	case len(checking.Design.Failures(*c.After)) > 0:
		return "passes, with a finding"
	case dependsOnGuess(c.After):
		return "depends on a guess"
	default:
		return "passes"
	}
}

func dependsOnGuess(d *checking.Document) bool {
	return slices.ContainsFunc(d.Design.Conditions, func(c metav1.Condition) bool { return c.Reason == assess.DependsOnGuess })
}

// addFindings tells what fails, and what is wrong with a changed design although it does not fail.
func (r *Review) addFindings(changes []*checking.Change) {
	var failures, others remarks
	for _, c := range changes {
		if c.After == nil || len(c.After.Faults) > 0 {
			continue
		}
		for _, failure := range c.Failures {
			failures.add(failure.Message, c.After.Name())
		}
		doubts := checking.Design.Failures(*c.After)
		for _, condition := range c.After.Design.Conditions {
			if condition.Reason == assess.DependsOnGuess {
				doubts = append(doubts, condition)
			}
		}
		for _, doubt := range doubts {
			if meta.FindStatusCondition(c.Failures, doubt.Type) == nil {
				others.add(doubt.Message, c.After.Name())
			}
		}
	}
	r.add(part{lead: "What fails:", items: failures.lines()})
	r.add(part{lead: "What does not fail this check, but is not right either:", items: others.lines()})
}
