package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/manifest"
)

// List is the axes of a sheet.
type List struct {
	Axes []Listed
	// IsExport says that it comes from a fleet or a check.
	IsExport bool
	Report
}

// Listed is the axis in a sound row. It keeps only the row, which is far smaller.
type Listed struct {
	types.NamespacedName
	AssetID string
	Row     int
	// An export may say that it has left the axis's load out, or that its wear comes from a history which no row holds.
	LoadLeftOut, HistoryLeftOut bool

	table *table
	cells row
}

// Axis reads the row anew.
func (l Listed) Axis() *v1alpha1.Axis {
	again := l.table.anew()
	a := again.axis(l.cells)
	again.tryRating(l.cells, a)
	return a
}

// anew returns a copy of the table that has no findings.
func (t *table) anew() *table {
	again := *t
	again.findings = findings{file: t.file}
	return &again
}

// stateColumn says whether an axis is still in the plant.
const stateColumn = "state"

const goneWords = "scrapped removed decommissioned retired disposed sold dismantled"

// Axes reads a sheet with an axis in each row. It returns all of them, valid by
// the schema, or an error that names every bad row.
func Axes(file File, o Options) (List, error) {
	t, err := openAxes(file, o)
	if err != nil {
		return List{}, err
	}
	installDates := slices.ContainsFunc(t.rows, func(r row) bool { return t.cell(r, commissionedColumn).Text != "" })
	rowOf, assets := map[types.NamespacedName]int{}, assetRows{}
	list := List{IsExport: t.isExport()}
	for _, r := range t.rows {
		a, ok := t.checkedAxis(r)
		if !ok {
			continue
		}
		key := client.ObjectKeyFromObject(a)
		if first, taken := rowOf[key]; taken {
			t.fail(r, t.columns[nameColumn], "%s is also the name in row %d; each axis needs its own, in letters and digits. "+
				"To make it of two columns, give --column \"HEADING=name\" for each", a.Name, first)
		}
		rowOf[key], list.Axes = r.Number, append(list.Axes, t.listed(r, a))
		t.checkAsset(r, a, assets)
		if installDates && a.Spec.CommissionedAt == nil && a.Spec.ObservedTravel == nil && !a.Spec.Unrated {
			t.remark(r, "with no install date and no total, the axis has no forecast")
		}
	}
	if list.Report, err = t.finish(); err != nil {
		return List{}, err
	}
	return list, nil
}

func openAxes(file File, o Options) (*table, error) {
	t, err := open(file, o, axesLayout, nil)
	if err != nil {
		return nil, err
	}
	if len(t.rows) > MaxAxes {
		return nil, fmt.Errorf("%s: has more than the limit of %d axes; split it", file.Name, MaxAxes)
	}
	if grease := t.columns["greaseType"]; grease != nil && grease.standIn && t.isExport() {
		delete(t.columns, grease.name) // in an export, it is the grease that status names
		grease.heading = nil
	}
	t.takeDescriptionForName()
	if !t.has("modelCode") {
		t.missing("modelCode", "")
	}
	if err := t.prepare(axesLayout, isResult); err != nil {
		return nil, err
	}
	t.skip("an axis that is no longer in the plant", func(r row) bool { return isOneOf(fold(t.cell(r, stateColumn).Text), goneWords) })
	t.skip("the title of a section", t.isSectionTitle)
	if len(t.rows) == 0 {
		t.fail(t.Row, nil, "has no rows under it with an axis that is in use")
	}
	return t, t.refusal()
}

// isSectionTitle reports whether a row has only its first cell, and that is not under a heading for names.
func (t *table) isSectionTitle(r row) bool {
	namesAreFirst := t.columns[nameColumn].index == 0 && !t.namesAreAssets()
	return r.Count() == 1 && r.At(0).Text != "" && !namesAreFirst
}

// takeDescriptionForName lets a column headed Description say what each axis is, in a sheet that has only numbers for names.
func (t *table) takeDescriptionForName() {
	col := t.spare("description")
	hasOnlyNumbers := t.has(nameColumn) && t.namesAreAssets() && !t.has(displayNameColumn)
	if col == nil || !hasOnlyNumbers {
		return
	}
	col.meaning = axesLayout.index()[fold(displayNameColumn)]
	t.place(col)
}

func (t *table) namesAreAssets() bool {
	return t.has(assetField.name) && t.columns[assetField.name].index == t.columns[nameColumn].index
}

func (t *table) isExport() bool { return t.titled("health") != nil }

func (t *table) listed(r row, a *axis) Listed {
	return Listed{
		NamespacedName: client.ObjectKeyFromObject(a), AssetID: a.Spec.AssetID, Row: r.Number,
		LoadLeftOut: t.leavesLoadOut(r), HistoryLeftOut: t.remarkOfExport(r) == HistoryLeftOut, table: t, cells: r,
	}
}

func (t *table) remarkOfExport(r row) string {
	if col := t.titled("remark"); col != nil {
		return r.At(col.index).Text
	}
	return ""
}

func (t *table) lacksMass(r row) bool { return t.cell(r, "massKg").Text == "" }

func (t *table) leavesLoadOut(r row) bool {
	return t.lacksMass(r) && t.remarkOfExport(r) == LoadLeftOut
}

// checkedAxis returns the axis in a row, and whether the row is sound.
func (t *table) checkedAxis(r row) (*axis, bool) {
	known := t.faultCount
	a := t.axis(r)
	if a == nil {
		return nil, false
	}
	t.validate(r, a)
	if t.faultCount > known {
		return nil, false
	}
	t.tryRating(r, a)
	t.warnOfSlips(r, &a.Spec)
	return a, true
}

// axis returns what a row says, or nil if a cell cannot be read.
func (t *table) axis(r row) *axis {
	known := t.faultCount
	a := t.readFields(r)
	if t.faultCount > known {
		return nil
	}
	trim(&a.Spec)
	t.checkWhole(r, &a.Spec.LoadCase)
	t.leaveOpen(r, a)
	return a
}

// readFields returns a padded axis.
func (t *table) readFields(r row) *axis {
	a := padded(&axis{})
	a.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind("Axis"))
	a.Spec.LoadCase.Masses[0].Name = "load"
	t.checkCells(r, stateColumn)
	if name := t.columns[nameColumn]; t.namesAreAssets() && t.cell(r, name.name).Text == "" {
		t.fail(r, name, "is empty; fill it in")
	}
	for i := range fields {
		f, before := &fields[i], t.faultCount
		if !t.has(f.name) {
			continue
		}
		f.read(t, r, a)
		if f.positive && t.faultCount == before {
			t.judgeZero(r, f)
		}
	}
	if seconds, given := t.number(r, cycleTimeHeading.name); given && seconds > 0 {
		duty := &a.Spec.DutyCycle
		duty.CyclesPerMinute = cmp.Or(duty.CyclesPerMinute, figure.Floor(60/seconds, figure.Digits))
	}
	totals, travel := t.totals(r), a.Spec.ObservedTravel
	// A manifest holds one total. Distance says most of the wear, and hours least.
	switch {
	case totals[journal.Odometer] != nil:
		travel.TotalKm = totals[journal.Odometer]
	case totals[journal.CycleCounter] != nil:
		travel.TotalCycles = totals[journal.CycleCounter]
	case totals[journal.HourMeter] != nil:
		travel.TotalHours = totals[journal.HourMeter]
	case travel.At != nil:
		t.fail(r, t.columns[dateColumn], "is the time of totalKm, totalHours or totalCycles, which are empty; fill one in, or clear this")
	default:
		a.Spec.ObservedTravel = nil
	}
	return a
}

// validate holds an axis against the schema, and names the column of each fault.
func (t *table) validate(r row, a *axis) {
	for _, fault := range manifest.Validate(a) {
		i := slices.IndexFunc(fields, func(f field) bool { return f.path == fault.Field })
		if i >= 0 && !t.has(fields[i].name) {
			t.fail(r, nil, "%s %s", fields[i].name, fault.Problem)
			continue
		}
		if i >= 0 && t.cell(r, fields[i].name).Text == "" && fields[i].positive {
			t.fail(r, t.columns[fields[i].name], "is empty, and the row's other figures need it; fill it in, or clear those")
			continue
		}
		var col *column
		for _, f := range fields {
			if strings.HasPrefix(fault.Field, f.path) && t.has(f.name) {
				col = t.columns[f.name]
			}
		}
		t.fail(r, col, "%s", fault.Problem)
	}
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
