// Package checking validates and assesses manifests without a server.
package checking

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/internal/message"
	"axislife.dev/axislife/internal/parallel"
)

// Document is an axis in a file. With faults it may be incomplete.
type Document struct {
	manifest.Document
	Axis *v1alpha1.Axis
}

// Where names the axis and its place.
func (d Document) Where() string { return fmt.Sprintf("%s:%d: %s", d.File, d.Line, d.Axis.Name) }

// Input is the axes among some documents, and what is wrong with those.
type Input struct {
	Axes       []Document
	Complaints []string // faults and warnings, in the order of the documents
	Faulty     bool     // a document breaks the schema
	Unreadable bool     // some text cannot be read at all
}

// Gather picks the axes out of some documents, even faulty ones.
func Gather(documents []manifest.Document) (in Input) {
	seen := map[types.NamespacedName]Document{}
	for _, d := range documents {
		for _, fault := range d.Faults {
			in.Complaints, in.Faulty = append(in.Complaints, fault.Error()), true
		}
		in.Unreadable = in.Unreadable || d.Object == nil
		axis, ok := d.Object.(*v1alpha1.Axis)
		if !ok {
			continue
		}
		this, key := Document{d, axis}, client.ObjectKeyFromObject(axis)
		if first, ok := seen[key]; ok && axis.Name != "" {
			in.Complaints = append(in.Complaints,
				fmt.Sprintf("%s: warning: the name is also used at %s:%d; in one namespace, only one of them can exist", this.Where(), first.File, first.Line))
		}
		seen[key], in.Axes = this, append(in.Axes, this)
	}
	return in
}

// Assess gives each axis the status that it has with no ledger, and returns the axes.
func Assess(documents []Document, now time.Time) []*v1alpha1.Axis {
	return parallel.Map(documents, func(d Document) *v1alpha1.Axis {
		if len(d.Faults) > 0 {
			d.Axis.Status = assess.Refused(d.Axis, schemaProblem(d.Faults), now)
		} else {
			d.Axis.Status = assess.Axis(assess.Input{Axis: d.Axis, Now: now, Design: true}).Status
		}
		for _, note := range d.Notes { // the status may have found some by itself
			if !slices.Contains(d.Axis.Status.Notes, note) {
				d.Axis.Status.Notes = append(d.Axis.Status.Notes, note)
			}
		}
		return d.Axis
	})
}

func schemaProblem(faults []manifest.Fault) *sizing.Problem {
	var messages []string
	for _, f := range faults {
		messages = append(messages, f.Error())
	}
	text := message.Of("design.manifest.faults").With("detail", strings.Join(messages, "\n"))
	return &sizing.Problem{Reason: "InvalidManifest", Texts: message.Texts{text}}
}

// Fails reports whether an assessed axis fails the check: it is Critical, or cannot be assessed.
func Fails(axis *v1alpha1.Axis) bool {
	return axis.Status.Health == v1alpha1.Critical || !axis.Status.Assessed()
}

// Finding is an unfavourable condition of an axis, or a note.
type Finding struct{ Where, Kind, Text string }

// Findings returns those of the assessed axes that have no faults.
func Findings(documents []Document) (findings []Finding) {
	for _, d := range documents {
		if len(d.Faults) > 0 {
			continue
		}
		for i := range d.Axis.Status.Conditions {
			if c := &d.Axis.Status.Conditions[i]; v1alpha1.Unfavourable(c) || c.Reason == assess.DependsOnGuess {
				findings = append(findings, Finding{d.Where(), c.Reason, c.Message})
			}
		}
		for _, note := range d.Axis.Status.Notes {
			findings = append(findings, Finding{d.Where(), "note", note})
		}
	}
	return findings
}
