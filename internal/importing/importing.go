// Package importing turns a sheet of axes into manifests, and shows beforehand what that would do to a folder of them.
package importing

import (
	"bytes"
	"errors"
	"fmt"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/internal/input/sheet"
)

// Import is a sheet that has been read.
type Import struct {
	sheet.List
	file string
}

// Read reads a sheet. Its error names every bad row.
func Read(file sheet.File, o sheet.Options) (*Import, error) {
	list, err := sheet.Axes(file, o)
	if err != nil {
		return nil, err
	}
	return &Import{list, file.Name}, nil
}

// Manifests returns all the axes as one text, and warnings.
func (i *Import) Manifests() (text []byte, warnings []string, err error) {
	if warnings, err = i.checkNew(i.Axes); err != nil {
		return nil, nil, err
	}
	var all bytes.Buffer
	for _, a := range i.Axes {
		if err := manifest.Write(&all, a.Axis); err != nil {
			return nil, nil, fmt.Errorf("%s: row %d: %w", i.file, a.Row, err)
		}
	}
	return all.Bytes(), warnings, nil
}

// checkNew looks at the axes that have no manifest yet. A row of an export may not be enough to make one.
func (i *Import) checkNew(axes []sheet.Listed) (warnings []string, err error) {
	var faults []error
	var withoutHistory []string
	for _, a := range axes {
		if a.LoadLeftOut {
			faults = append(faults, fmt.Errorf("%s: row %d: massKg is empty, since %s has more than a row can hold; import into the folder that has its manifest, or remove the row",
				i.file, a.Row, a.Name))
		}
		if a.HistoryLeftOut {
			withoutHistory = append(withoutHistory, a.Name)
		}
	}
	if len(withoutHistory) > 0 {
		warnings = append(warnings, fmt.Sprintf("%s: the sheet has no history. Without their ledgers, these axes lose their replacements and earlier loads, "+
			"and show the wrong wear: %s. To move a plant, use axislife backup and restore", i.file, figure.List(withoutHistory)))
	}
	return warnings, errors.Join(faults...)
}

// Summary says what was left to a guess, and which axes have no rating. It is empty if there are none of either.
func Summary(axes []*v1alpha1.Axis) (lines []string) {
	guessed := map[v1alpha1.GuessedFigure][]string{}
	var unrated []string
	for _, a := range axes {
		for _, f := range a.Spec.Guessed {
			guessed[f] = append(guessed[f], a.Name)
		}
		if a.Spec.Unrated {
			unrated = append(unrated, a.Name)
		}
	}
	for _, f := range sizing.Guessable {
		if names := guessed[f]; len(names) > 0 {
			lines = append(lines, fmt.Sprintf("%s guessed for %s.", figure.Capital(string(f)), figure.List(names)))
		}
	}
	if len(unrated) > 0 {
		lines = append(lines, fmt.Sprintf("Not rated, with readings and greasing only: %s.", figure.List(unrated)))
	}
	return lines
}

// All returns the axes as the sheet has them.
func (i *Import) All() []*v1alpha1.Axis {
	axes := make([]*v1alpha1.Axis, len(i.Axes))
	for n, a := range i.Axes {
		axes[n] = a.Axis
	}
	return axes
}
