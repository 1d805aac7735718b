package grid

import (
	"iter"
	"slices"
	"strings"
	"unicode"
)

// Cell is what a spreadsheet shows in one place.
type Cell struct {
	Text    string
	Numeric bool // a workbook holds it as a number, so a point is a decimal point
	Fault   Fault
}

// Fault is why a cell cannot be believed.
type Fault uint8

// The faults.
const (
	Sound Fault = iota
	OpenQuote
	NoResult
	StruckOut
)

func (f Fault) String() string {
	return [...]string{
		OpenQuote: "a quotation mark is not closed; remove or close it",
		NoResult:  "the formula has no stored result; open the workbook in a spreadsheet program and save it",
		StruckOut: "is struck through; delete those words, or take the line away",
	}[f]
}

// Row is a row's cells that are not empty.
type Row struct {
	Number int // as a spreadsheet shows it
	Width  int // in a text file, with the empty cells

	text  string // of all its cells
	cells []place
	under *Row // has the cells that this one lacks
}

// place is a cell in a row, whose text starts where that of the cell before ends.
type place struct {
	end     uint32
	column  uint16
	numeric bool
	fault   Fault
}

func (r Row) cell(i int) Cell {
	var start uint32
	if i > 0 {
		start = r.cells[i-1].end
	}
	p := r.cells[i]
	return Cell{r.text[start:p.end], p.numeric, p.fault}
}

// At returns the cell in a column, counted from 0.
func (r Row) At(column int) Cell {
	i, found := slices.BinarySearchFunc(r.cells, column, func(p place, column int) int { return int(p.column) - column })
	switch {
	case found:
		return r.cell(i)
	case r.under != nil:
		return r.under.At(column)
	default:
		return Cell{}
	}
}

// Own goes through the cells that are not empty, from the left. It leaves out those of a row that this one lies over.
func (r Row) Own() iter.Seq2[int, Cell] {
	return func(yield func(int, Cell) bool) {
		for i, p := range r.cells {
			if !yield(int(p.column), r.cell(i)) {
				return
			}
		}
	}
}

// Base returns the row as the file has it, without what was laid over it.
func (r Row) Base() Row {
	for r.under != nil {
		r = *r.under
	}
	return r
}

// IsStruckOut reports whether all its cells are struck through.
func (r Row) IsStruckOut() bool {
	return !slices.ContainsFunc(r.cells, func(p place) bool { return p.fault != StruckOut })
}

// Count returns the number of its own cells that are not empty.
func (r Row) Count() int { return len(r.cells) }

// End returns the column after its last cell that is not empty.
func (r Row) End() int {
	if len(r.cells) == 0 {
		return 0
	}
	return int(r.cells[len(r.cells)-1].column) + 1
}

// Repeats reports whether two rows have the same cells of their own.
func (r Row) Repeats(other Row) bool {
	return r.text == other.text && slices.Equal(r.cells, other.cells)
}

// Builder makes rows, one after the other.
type Builder struct {
	text  []byte
	cells []place
}

// Add adds a cell to the right of the last. It trims its text, and passes over an empty one.
func (b *Builder) Add(column int, c Cell) {
	text := strings.TrimFunc(c.Text, func(r rune) bool { return unicode.IsSpace(r) || r > unicode.MaxASCII && unicode.Is(unicode.Cf, r) })
	if text != "" || c.Fault != Sound {
		b.text = append(b.text, text...)
		b.cells = append(b.cells, place{uint32(len(b.text)), uint16(column), c.Numeric, c.Fault})
	}
}

// Row returns the row so far, and starts the next.
func (b *Builder) Row(number int) Row {
	r := Row{Number: number, text: string(b.text), cells: slices.Clone(b.cells)}
	b.text, b.cells = b.text[:0], b.cells[:0]
	return r
}

// Over is [Builder.Row] for cells that are laid over another row, which must not change.
func (b *Builder) Over(under *Row) Row {
	r := b.Row(under.Number)
	r.Width, r.under = under.Width, under
	return r
}

// Letter returns a column's name in a spreadsheet: A for 0.
func Letter(column int) (letters string) {
	for column++; column > 0; column = (column - 1) / 26 {
		letters = string(rune('A'+(column-1)%26)) + letters
	}
	return letters
}
