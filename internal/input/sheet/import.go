package sheet

import (
	"io"
	"slices"
	"strings"

	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/input/manifest"
)

// Axes reads a sheet with an axis in each row. It returns all of them, valid by
// the schema, or an error that names every bad row.
func Axes(path string, stdin io.Reader, o Options) (axes []*v1alpha1.Axis, warnings []string, err error) {
	headings := make([]*heading, len(fields))
	for i := range fields {
		headings[i] = &fields[i].heading
	}
	t, err := open(path, stdin, o, layout{headings: append(headings, &unitHeading), ignored: slices.Concat(resultColumns[:]...)})
	if err != nil {
		return nil, nil, err
	}
	if t.columns["alongMm"] == nil && t.columns["acrossMm"] == nil && t.columns["normalMm"] == nil {
		t.warn("without the columns alongMm, acrossMm and normalMm every mass sits at the origin, which overstates the life")
	}
	installDates := slices.ContainsFunc(t.rows, func(r row) bool { return t.cell(r, commissionedColumn).text != "" })
	rowOf, assets := map[types.NamespacedName]int{}, assetRows{}
	for _, r := range t.rows {
		a := t.axis(r)
		if a == nil {
			continue
		}
		key := client.ObjectKeyFromObject(a)
		if first, ok := rowOf[key]; ok {
			t.fail(r, t.columns["name"], "%s is also the name in row %d; each axis needs its own, in letters and digits, and a column displayName can hold the rest", a.Name, first)
		}
		rowOf[key], axes = r.number, append(axes, a)
		t.checkAsset(r, a, assets)
		if installDates && a.Spec.CommissionedAt == nil && a.Spec.ObservedTravel == nil {
			t.remark(r, "with no install date and no total, the axis has no forecast")
		}
		if _, problem := sizing.Of(&a.Spec); problem != nil {
			t.warn("row %d: %s will be Stalled: %s", r.number, a.Name, problem.Message())
		}
	}
	if warnings, err = t.finish(); err != nil {
		return nil, nil, err
	}
	return axes, warnings, nil
}

// axis returns the axis in a row, or nil if the row is at fault.
func (t *table) axis(r row) *axis {
	a, known := padded(&axis{}), len(t.faults)
	a.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind("Axis"))
	a.Spec.LoadCase.Masses[0].Name = "load"
	for _, f := range fields {
		before := len(t.faults)
		f.read(t, r, a)
		if f.positive && len(t.faults) == before {
			t.judgeZero(r, f)
		}
	}
	totals := t.totals(r)
	if len(t.faults) > known {
		return nil
	}
	a.Spec.ObservedTravel.TotalKm, a.Spec.ObservedTravel.TotalHours, a.Spec.ObservedTravel.TotalCycles = totals[journal.Odometer], totals[journal.HourMeter], totals[journal.CycleCounter]
	// A manifest holds one total. Distance says most of the wear, and hours least.
	switch travel := a.Spec.ObservedTravel; {
	case travel.TotalKm != nil:
		travel.TotalCycles, travel.TotalHours = nil, nil
	case travel.TotalCycles != nil:
		travel.TotalHours = nil
	case travel.TotalHours == nil:
		if a.Spec.ObservedTravel = nil; travel.At != nil {
			t.fail(r, t.columns[dateColumn], "is the time of totalKm, totalHours or totalCycles, which are empty; fill one in, or clear this")
		}
	}
	trim(&a.Spec)
	t.checkWhole(r, &a.Spec.LoadCase)
	for _, fault := range manifest.Validate(a) {
		var col *column
		for _, f := range fields {
			if strings.HasPrefix(fault.Field, f.path) && t.columns[f.name] != nil {
				col = t.columns[f.name]
			}
		}
		t.fail(r, col, "%s", fault.Problem)
	}
	if len(t.faults) > known {
		return nil
	}
	return a
}

// checkWhole catches a load that has its place or its timing, but no size.
func (t *table) checkWhole(r row, load *v1alpha1.LoadCase) {
	if len(load.Forces) > 0 && load.Forces[0].ForceN == (v1alpha1.Vector{}) {
		t.fail(r, nil, "describes a force of no size; fill in forceAlongN, forceAcrossN or forceNormalN, or clear its other cells")
	}
	if len(load.Counterweights) > 0 && load.Counterweights[0].MassKg == 0 {
		t.fail(r, nil, "places a counterweight of no mass; fill in counterweightKg, or clear its other cells")
	}
	if load.Base != nil && load.Base.AccelerationMPerS2 == (v1alpha1.Vector{}) {
		t.fail(r, nil, "has baseSharePercent but no acceleration; fill in baseAlongMPerS2, baseAcrossMPerS2 or baseNormalMPerS2, or clear it")
	}
}
