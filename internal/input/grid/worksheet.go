package grid

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// maxMergedCells bounds the cells that get their text from a merged range.
const maxMergedCells = 2 * MaxRows

// sheetReader gathers the rows of a worksheet.
type sheetReader struct {
	*workbook
	Builder
	rows           []Row
	merged         []area
	number, column int // of the row that is being read, and of its next cell
	textBytes      int
}

// area is a range of cells. Its ends are part of it.
type area struct{ top, bottom, left, right int }

func (w *workbook) worksheet(part, name string, limit int) ([]Row, error) {
	s := &sheetReader{workbook: w}
	err := w.stream(part, func(d *tokens, start xml.StartElement) (bool, error) {
		switch start.Name.Local {
		case "row":
			s.endRow()
			number, _ := strconv.Atoi(attribute(start, "r")) // without one, it is the next
			s.number = max(number, s.number+1)
		case "c":
			return true, s.readCell(d, start)
		case "mergeCell":
			return true, s.noteMerged(attribute(start, "ref"))
		}
		return len(s.rows) < limit, nil
	})
	s.endRow()
	if err == nil {
		err = s.fillMerged()
	}
	if err != nil {
		err = unreadable(fmt.Errorf("in the sheet %q, %w", name, err))
	}
	return s.rows, err
}

func (s *sheetReader) endRow() {
	if r := s.Row(s.number); r.Count() > 0 {
		s.rows = append(s.rows, r)
	}
	s.column = 0
}

func (s *sheetReader) readCell(d *tokens, start xml.StartElement) error {
	kind, style := attribute(start, "t"), s.styleAt(attribute(start, "s"))
	column, _ := coordinates(attribute(start, "r"))
	if column < 0 {
		column = s.column
	}
	if column < s.column || column >= MaxColumns {
		return fmt.Errorf("row %d has a cell out of place", s.number)
	}
	s.column = column + 1
	content, err := d.content()
	if err != nil {
		return err
	}
	c, err := s.shown(content, kind, style.format)
	if style.struckOut && c.Text != "" {
		c.Fault = StruckOut
	}
	s.Add(column, c)
	return cmp.Or(err, s.charge(c))
}

func (w *workbook) styleAt(index string) style {
	i, _ := strconv.Atoi(index) // without one, it is the first
	if i < 0 || i >= len(w.styles) {
		return style{format: &numberFormat{}}
	}
	return w.styles[i]
}

func (s *sheetReader) charge(c Cell) error {
	s.textBytes += len(c.Text)
	if s.textBytes > maxTextBytes {
		return errTooMuchText
	}
	return nil
}

// shown returns what a cell of a type and a format shows.
func (s *sheetReader) shown(c content, kind string, format *numberFormat) (Cell, error) {
	givesEmptyText := kind == "str" && c.hasValue
	isEmpty := c.value == "" && c.text == ""
	switch {
	case c.hasFormula && isEmpty && !givesEmptyText:
		return Cell{Fault: NoResult}, nil
	case kind == "inlineStr" || c.value == "":
		return writtenCell(c.text, c.struckOut), nil
	case kind == "s":
		return s.texts.at(c.value)
	case kind == "b":
		return Cell{Text: strings.ToUpper(strconv.FormatBool(c.value == "1"))}, nil
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(c.value), 64)
	if isNumber := kind == "" || kind == "n"; !isNumber || err != nil {
		return Cell{Text: unescaped(c.value)}, nil //nolint:nilerr // it is shown as it stands
	}
	return format.show(x, s.date1904), nil
}

// coordinates reads B7 as column 1 and row 7. The column is -1 if there is none.
func coordinates(name string) (column, number int) {
	digits := strings.TrimLeft(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	for _, letter := range name[:len(name)-len(digits)] {
		column = min(26*column+int(letter-'A')+1, MaxColumns+1)
	}
	number, _ = strconv.Atoi(digits) // 0 if there is none
	return column - 1, number
}

var errTooManyMerged = errors.New("too many cells are merged")

func (s *sheetReader) noteMerged(ref string) error {
	from, to, _ := strings.Cut(ref, ":")
	var a area
	a.left, a.top = coordinates(from)
	a.right, a.bottom = coordinates(to)
	if a.left >= 0 && a.right < MaxColumns {
		s.merged = append(s.merged, a)
	}
	if len(s.merged) > maxMergedCells {
		return errTooManyMerged
	}
	return nil
}

// fillMerged gives the text of a merged range to its first column, in each row that has anything else.
func (s *sheetReader) fillMerged() error {
	type copied struct{ from, to, column int32 } // rows by their index
	var copies []copied
	for _, a := range s.merged {
		first, found := slices.BinarySearchFunc(s.rows, a.top, func(r Row, number int) int { return r.Number - number })
		for i := first + 1; found && i < len(s.rows) && s.rows[i].Number <= a.bottom; i++ {
			copies = append(copies, copied{int32(first), int32(i), int32(a.left)})
		}
		if len(copies) > maxMergedCells {
			return errTooManyMerged
		}
	}
	slices.SortFunc(copies, func(a, b copied) int { return cmp.Compare(a.to, b.to) })
	for len(copies) > 0 {
		r, cells := &s.rows[copies[0].to], map[int]Cell{}
		for to := copies[0].to; len(copies) > 0 && copies[0].to == to; copies = copies[1:] {
			column := int(copies[0].column)
			cells[column] = s.rows[copies[0].from].At(column)
			if err := s.charge(cells[column]); err != nil {
				return err
			}
		}
		maps.Insert(cells, r.Own())
		for _, column := range slices.Sorted(maps.Keys(cells)) {
			s.Add(column, cells[column])
		}
		*r = s.Row(r.Number)
	}
	return nil
}
