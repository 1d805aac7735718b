package checking

import (
	"slices"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/internal/message"
	"axislife.dev/axislife/internal/parallel"
)

// Assess gives each axis its status.
func Assess(documents []Document, now time.Time) []Document {
	return parallel.Map(documents, func(d Document) Document { return d.assessed(now) })
}

func (d Document) assessed(now time.Time) Document {
	if len(d.Faults) > 0 {
		d.Axis.Status, d.Design = assess.Refused(d.Axis, schemaProblem(d.Faults), now), &d.Axis.Status
		return d
	}
	design := assess.Axis(assess.Input{Axis: d.Axis, Now: now, Design: true}).Status
	if d.Ledger == nil {
		d.Axis.Status, d.Design = design, &d.Axis.Status
	} else {
		outcome := assess.Axis(assess.Input{Axis: asApplied(d.Axis, d.Ledger), Ledger: d.Ledger, Now: now})
		d.Axis.Status, d.Design = outcome.Status, new(design)
		if heard := outcome.Ledger; heard != nil && heard.Spec.Facts != d.Ledger.Spec.Facts {
			d.caughtUp = heard
		}
	}
	for _, note := range d.Notes { // the status may have found some by itself
		if !slices.Contains(d.Axis.Status.Notes, note) {
			d.Axis.Status.Notes = append(d.Axis.Status.Notes, note)
		}
	}
	return d
}

// asApplied makes of a manifest the Axis that its ledger knows, so that what differs is an edit and not another machine.
func asApplied(axis *v1alpha1.Axis, stored *v1alpha1.AxisLedger) *v1alpha1.Axis {
	applied := *axis
	applied.Status = v1alpha1.AxisStatus{}
	if applied.UID == "" {
		applied.UID = types.UID(stored.Spec.AxisUID)
	}
	return &applied
}

func schemaProblem(faults []manifest.Fault) *sizing.Problem {
	var messages []string
	for _, f := range faults {
		messages = append(messages, f.Error())
	}
	text := message.Of("design.manifest.faults").With("detail", strings.Join(messages, "\n"))
	return &sizing.Problem{Reason: "InvalidManifest", Texts: message.Texts{text}}
}
