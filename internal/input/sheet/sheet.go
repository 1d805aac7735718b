// Package sheet reads axes, readings and maintenance logs from spreadsheets as people really save
// them, and writes axes back out. What is ambiguous is settled by the rest of
// its column, or refused with the flag that settles it.
package sheet

import (
	"fmt"
	"io"
	"time"

	"axislife.dev/axislife/internal/input/grid"
	"axislife.dev/axislife/internal/input/textfile"
)

// The limits on what a sheet says. Package grid has those on the file.
const (
	MaxAxes  = 100_000
	MaxFacts = 500_000 // readings and pieces of work
	// MemoryLimit is the soft limit of the runtime under which any sheet within these stays below 500 MiB.
	MemoryLimit = 300 << 20
)

// File is a sheet's bytes, and what messages call it.
type File struct {
	Name string
	Data []byte
}

// ReadFile reads a file, or stdin for "-".
func ReadFile(path string, stdin io.Reader) (File, error) {
	name := textfile.Name(path)
	data, err := textfile.Read(path, stdin, grid.MaxBytes)
	if err != nil {
		return File{}, fmt.Errorf("%s: %w", name, err)
	}
	return File{name, data}, nil
}

// Options settle what a sheet leaves open. Each is named after its flag.
type Options struct {
	Decimal   string         // "point" or "comma"
	DateOrder string         // "dmy" or "mdy"
	Encoding  string         // of text that is not Unicode; the default is windows-1252
	Sheet     string         // of a workbook; the default is the first with a header
	Timezone  *time.Location // of times that name none
	Mapping   Mapping
	Now       time.Time // if it is not zero, a later install date gets a warning
}

// Report says how a sheet was read.
type Report struct {
	Columns  []Column
	Warnings []string
}

// Column is a heading of a sheet, and what it is read as.
type Column struct {
	Letter, Title string
	Meaning       string // the name of a column in the manual, or "" if it is not used
}
