// Package importing turns a sheet of axes into manifests, and shows beforehand what that would do to a folder of them.
package importing

import (
	"bufio"
	"errors"
	"fmt"
	"io"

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

// Print writes all the axes as one text. It returns what they leave open, and warnings.
func (i *Import) Print(w io.Writer) (gaps Gaps, warnings []string, err error) {
	if warnings, err = i.checkNew(i.Axes); err != nil {
		return gaps, nil, err
	}
	buffered := bufio.NewWriter(w)
	for _, listed := range i.Axes {
		axis := listed.Axis()
		gaps.add(axis)
		if err := manifest.Write(buffered, axis); err != nil {
			return gaps, nil, fmt.Errorf("%s: row %d: %w", i.file, listed.Row, err)
		}
	}
	return gaps, warnings, buffered.Flush()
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
