// Package grid reads a text file or a workbook as rows of cells, each as a spreadsheet
// program shows it. It knows nothing of what they mean. Empty cells and rows cost no memory.
package grid

import (
	"bytes"
	"errors"
	"fmt"
)

// The limits on a file.
const (
	MaxBytes   = 32 << 20
	MaxRows    = 500_000 // that are not empty
	MaxColumns = 16_384  // as in a spreadsheet program
)

// Options settle what a file leaves open. Each is named after its flag.
type Options struct {
	Encoding string // of text that is not Unicode; the default is windows-1252
	Sheet    string // of a workbook; the default is all that are visible
}

// Grid is one way to see a file as rows.
type Grid struct {
	Separator rune // 0 in a workbook
	// EncodingGuessed says that the text was not Unicode, and no encoding was named.
	EncodingGuessed bool
	Date1904        bool // a workbook counts its days from 1904

	read func(limit int) ([]Row, error)
}

// Top returns the first few rows that are not empty. It passes over any trouble, which [Grid.Rows] reports.
func (g Grid) Top(count int) []Row {
	rows, _ := g.read(count)
	return rows
}

// Rows returns all rows that are not empty.
func (g Grid) Rows() ([]Row, error) {
	rows, err := g.read(MaxRows + 1)
	if len(rows) > MaxRows {
		return nil, fmt.Errorf("has more than the limit of %d rows; split it", MaxRows)
	}
	return rows, err
}

// Open returns the sheets of a workbook, or a text file cut at each usual separator.
func Open(data []byte, o Options) ([]Grid, error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return openWorkbook(data, o.Sheet)
	case bytes.HasPrefix(data, []byte{0xd0, 0xcf, 0x11, 0xe0}):
		return nil, errors.New("is an old or encrypted workbook; save it as .xlsx or CSV without a password")
	case bytes.HasPrefix(data, []byte("%PDF-")):
		return nil, errors.New("is a PDF document; export the table itself as .xlsx or CSV")
	default:
		return openText(data, o.Encoding)
	}
}
