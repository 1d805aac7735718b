package sheet

import (
	"errors"
	"maps"
	"slices"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/input/grid"
)

// Over returns the axis with what an earlier manifest of it has, and the sheet has no column for.
// If that is part of a load which no row can hold, it keeps that whole description and reports so.
func (l Listed) Over(old *v1alpha1.Axis) (updated *v1alpha1.Axis, keptLoad bool, err error) {
	whole := holds(&padded(old).Spec)
	if updated, err = l.withColumnsOf(old); err != nil {
		return nil, false, err
	}
	updated.Namespace = old.Namespace
	updated.Labels = withOthers(updated.Labels, old.Labels, CellLabel)
	updated.Annotations = withOthers(updated.Annotations, old.Annotations, CellNameAnnotation)
	spec, was := &updated.Spec, old.Spec.DeepCopy()
	spec.Maintenance, spec.Standstills = was.Maintenance, was.Standstills
	if was.ObservedTravel != nil && was.ObservedTravel.Counter != nil {
		spec.ObservedTravel = was.ObservedTravel
	}
	if !whole {
		spec.Mounting, spec.LoadCase, spec.DutyCycle, spec.Guide, spec.Ratings = was.Mounting, was.LoadCase, was.DutyCycle, was.Guide, was.Ratings
		spec.Unrated, spec.Guessed = was.Unrated, was.Guessed
		return updated, true, nil
	}
	keepNames(&spec.LoadCase, &was.LoadCase)
	return updated, false, nil
}

// travelColumns make one reading together.
var travelColumns = append(totalNames[:], dateColumn)

// lacks reports whether a sheet has no say in a field.
func (t *table) lacks(name string) bool {
	switch {
	case slices.Contains(travelColumns, name):
		return !slices.ContainsFunc(travelColumns, t.has)
	case name == "cyclesPerMinute":
		return !t.has(name) && !t.has(cycleTimeHeading.name)
	default:
		return !t.has(name) && name != namespaceColumn
	}
}

// withColumnsOf reads the row again, with a manifest's figures in the columns that the sheet lacks.
func (l Listed) withColumnsOf(old *v1alpha1.Axis) (*v1alpha1.Axis, error) {
	a, wider := l.Axis(), l.table.anew()
	wider.columns = maps.Clone(wider.columns)
	flat := padded(old)
	if a.Spec.DisplayName != "" {
		flat.Spec.DisplayName = ""
	}
	if old.Spec.Unrated { // perhaps only for what the row now gives
		cells, _ := Row(old)
		flat.Spec.Unrated = cells[unratedColumn] != ""
	}
	var added grid.Builder
	for i := range fields {
		f, index := &fields[i], grid.MaxColumns+i
		if text := f.write(flat); text != "" && l.table.lacks(f.name) {
			wider.columns[f.name] = &column{meaning: meaning{&f.heading, 1}, index: index, title: f.name + " in its manifest"}
			added.Add(index, cell{Text: text, Numeric: true})
		}
	}
	if len(wider.columns) == len(l.table.columns) {
		return a, nil
	}
	wider.grid.EncodingGuessed = false
	filled, _ := wider.checkedAxis(added.Over(&l.cells))
	return filled, errors.Join(wider.faults...)
}

func keepNames(load, was *v1alpha1.LoadCase) {
	if len(load.Masses) > 0 && len(was.Masses) > 0 {
		load.Masses[0].Name = was.Masses[0].Name
	}
	if len(load.Forces) > 0 && len(was.Forces) > 0 {
		load.Forces[0].Name = was.Forces[0].Name
	}
	if len(load.Counterweights) > 0 && len(was.Counterweights) > 0 {
		load.Counterweights[0].Name = was.Counterweights[0].Name
	}
}

// withOthers returns a row's labels or annotations with the old ones, apart from the one that its column sets.
func withOthers(own, old map[string]string, ofColumn string) map[string]string {
	all := map[string]string{}
	maps.Copy(all, old)
	delete(all, ofColumn)
	maps.Copy(all, own)
	if len(all) == 0 {
		return nil
	}
	return all
}
