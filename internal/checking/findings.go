package checking

import (
	"fmt"
	"slices"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/manifest"
)

// Finding is an unfavourable condition, or a note.
type Finding struct{ Kind, Text string }

// Findings returns those of an assessed axis, unless it has faults.
func (d Document) Findings() (findings []Finding) {
	if len(d.Faults) > 0 {
		return nil
	}
	for i := range d.Axis.Status.Conditions {
		if c := &d.Axis.Status.Conditions[i]; v1alpha1.Unfavourable(c) || c.Reason == assess.DependsOnGuess {
			findings = append(findings, Finding{c.Reason, c.Message})
		}
	}
	for _, note := range d.Axis.Status.Notes {
		findings = append(findings, Finding{"note", note})
	}
	return findings
}

// IdleCell is a Cell that would sum up nothing.
type IdleCell struct {
	Name    string `json:"name"`
	Problem string `json:"problem"`
	// Stalled says that its selector cannot be read.
	Stalled bool `json:"stalled,omitempty"`
}

// IdleCells returns those whose selectors match none of some axes. Saved cells count only beside saved axes.
func (in Input) IdleCells(fleet []Document) (idle []IdleCell) {
	byNamespace := map[string][]Document{}
	for _, d := range fleet {
		byNamespace[keyOf(d.Axis).Namespace] = append(byNamespace[keyOf(d.Axis).Namespace], d)
	}
	hasSavedAxes := slices.ContainsFunc(fleet, func(d Document) bool { return isSaved(d.Document) })
	for _, d := range in.cells {
		if len(d.Faults) > 0 || isSaved(d) && !hasSavedAxes {
			continue
		}
		if cell, isIdle := in.judgeCell(d, byNamespace[keyOf(d.Object).Namespace]); isIdle {
			idle = append(idle, cell)
		}
	}
	return idle
}

func (in Input) judgeCell(d manifest.Document, neighbours []Document) (idle IdleCell, isIdle bool) {
	cell, _ := d.Object.(*v1alpha1.Cell) // Gather has seen to that
	site := in.history.sites[originOf(d)]
	idle = IdleCell{Name: nameAt(site, cell), Problem: "No axis in its namespace has the labels in spec.selector."}
	selector, err := metav1.LabelSelectorAsSelector(&cell.Spec.Selector)
	if err != nil {
		idle.Problem, idle.Stalled = fmt.Sprintf("Mend spec.selector: %v.", err), true
		return idle, true
	}
	isMember := func(axis Document) bool {
		return (site == "" || axis.Site == site) && selector.Matches(labels.Set(axis.Axis.Labels))
	}
	return idle, !slices.ContainsFunc(neighbours, isMember)
}

// Gaps says where the ledgers in the input and some axes do not meet.
func (in Input) Gaps(fleet []Document) (gaps []string) {
	if unused := in.history.unusedLedgers(fleet); len(unused) > 0 {
		gaps = append(gaps, "No axis has the name and namespace of these ledgers, so their wear is not counted: "+figure.List(unused)+".")
	}
	return gaps
}
