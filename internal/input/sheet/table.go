package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/textfile"
)

// column is a heading that a sheet has.
type column struct {
	*heading
	index   int
	title   string
	factor  float64 // of the unit that the header names, or 0
	decimal rune    // as the column's cells show, or 0
	order   string  // of day and month, likewise
}

// table is a grid whose header has been found. It gathers faults rather than
// stopping at the first.
type table struct {
	grid
	Options
	file     string
	columns  map[string]*column
	header   row
	decimal  rune // what a point or comma is in the sheet as a whole, or 0
	faults   []error
	warnings []string
	unused   []*column
	remarks  map[string][]int // the rows of each
}

const (
	headerWithin = 50 // rows
	maxFaults    = 100
)

// layout is the columns that a kind of sheet may have.
type layout struct {
	headings []*heading
	ignored  []string
	needs    string // in words, if the required headings do not say it
	// reshape returns a grid that has a column for each date or axis with a row for each instead, and says so.
	reshape func(grid, Options) (grid, string)
}

func open(path string, stdin io.Reader, o Options, l layout) (*table, error) {
	file := textfile.Name(path)
	data, err := textfile.Read(path, stdin, MaxBytes)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	all, err := grids(data, o)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	t := &table{Options: o, file: file, columns: map[string]*column{}}
	best, sheets, shape := 1, 0, ""
	var top []row // of the file as it is
	for _, g := range all {
		said, first := "", g.rows[:min(len(g.rows), headerWithin)]
		if l.reshape != nil {
			g, said = l.reshape(g, o)
		}
		i, known := findHeader(g, l.headings)
		if g.separator == 0 && known > 1 {
			if sheets++; sheets > 1 {
				continue
			}
		}
		if known > best {
			best, t.grid, t.header, shape = known, g, g.rows[i], said
			t.rows, top = g.rows[i+1:], first
		}
	}
	switch {
	case best == 1:
		return nil, fmt.Errorf("%s: no header is found in the first %d rows; it needs the columns %s", file, headerWithin, cmp.Or(l.needs, strings.Join(required(l.headings), ", ")))
	case len(t.rows) > MaxRows:
		return nil, fmt.Errorf("%s: has more than the limit of %d readings; split it", file, MaxRows)
	case shape != "":
		t.warn("%s", shape)
	}
	t.warnOfIdleOptions()
	if sheets > 1 {
		t.warn("%d sheets have such a header, and only the first is read; --sheet picks another", sheets)
	}
	above := slices.DeleteFunc(slices.Clone(top), func(r row) bool { return r.number >= t.header.number })
	t.rows = slices.DeleteFunc(t.rows, func(r row) bool {
		empty := !slices.ContainsFunc(r.cells, func(c cell) bool { return c.text != "" })
		return empty || slices.Equal(r.cells, t.header.cells) || t.separator != 0 && strings.HasPrefix(r.cells[0].text, "#")
	})
	t.readHeader(l.headings, l.ignored)
	t.readUnits()
	t.ask(above)
	t.skip("a row of totals", t.isSum)
	t.checkShape()
	t.learnNumbers()
	t.learnDates(dateColumn)
	t.learnDates(commissionedColumn)
	t.learnDates(validFromColumn)
	return t, t.err()
}

func (t *table) warnOfIdleOptions() {
	isWorkbook := t.separator == 0
	if isWorkbook && t.Encoding != "" {
		t.warn("--encoding has no effect on a workbook")
	}
	if !isWorkbook && t.Sheet != "" {
		t.warn("--sheet has no effect on a text file")
	}
}

var sumWords = strings.Fields("total totals subtotal grandtotal sum summe gesamt somme totale average mean 合計 合计 总计 итого всего")

func isSumWord(text string) bool { return slices.Contains(sumWords, fold(text[:min(len(text), 40)])) }

// isSum reports whether a row sums up others. A subtotal is headed with a name too, and has no date.
func (t *table) isSum(r row) bool {
	filled := func(name string) bool { return t.columns[name] != nil && r.at(t.columns[name].index).text != "" }
	if filled("modelCode") && filled("orientation") {
		return false
	}
	return slices.ContainsFunc([]string{"name", dateColumn, ""}, func(name string) bool {
		text := r.at(cmp.Or(t.columns[name], &column{}).index).text
		return isSumWord(text) || !filled(dateColumn) && isSumWord(text[strings.LastIndex(text, " ")+1:])
	})
}

// skip leaves rows out, and says so.
func (t *table) skip(what string, is func(row) bool) {
	t.rows = slices.DeleteFunc(t.rows, func(r row) bool {
		found := is(r)
		if found {
			t.remark(r, "skipped as "+what)
		}
		return found
	})
}

func (t *table) warn(format string, args ...any) {
	t.warnings = append(t.warnings, figure.Printable(t.file+": "+fmt.Sprintf(format, args...)))
}

// remark notes what was done with a row. Rows with the same remark share one warning.
func (t *table) remark(r row, text string) {
	if t.remarks == nil {
		t.remarks = map[string][]int{}
	}
	if rows := t.remarks[text]; len(rows) == 0 || rows[len(rows)-1] != r.number {
		t.remarks[text] = append(rows, r.number)
	}
}

// finish returns the warnings, or else every fault.
func (t *table) finish() ([]string, error) {
	const listed = 10
	texts := slices.SortedFunc(maps.Keys(t.remarks), func(a, b string) int { return cmp.Or(t.remarks[a][0]-t.remarks[b][0], cmp.Compare(a, b)) })
	for _, text := range texts[:min(len(texts), maxFaults)] {
		rows := t.remarks[text]
		where := strings.Trim(strings.ReplaceAll(fmt.Sprint(rows[:min(len(rows), listed)]), " ", ", "), "[]")
		if len(rows) > listed {
			where += fmt.Sprintf(" and %d more", len(rows)-listed)
		}
		noun := "row"
		if len(rows) > 1 {
			noun = "rows"
		}
		t.warn("%s %s: %s", noun, where, text)
	}
	if more := len(texts) - maxFaults; more > 0 {
		t.warn("and %d more such warnings", more)
	}
	if len(t.rows) == 0 {
		t.fail(t.header, nil, "has no rows under it")
	}
	if err := t.err(); err != nil {
		return nil, err
	}
	return t.warnings, nil
}

// checkShape catches rows whose cells have slid sideways.
func (t *table) checkShape() {
	width := len(t.header.cells)
	for width > 0 && t.header.cells[width-1].text == "" {
		width--
	}
	for _, r := range t.rows {
		for i, c := range r.cells {
			if c.fault != "" {
				t.fail(r, &column{index: i, title: t.header.at(i).text}, "%s", c.fault)
			}
		}
		beyond := slices.ContainsFunc(r.cells[min(width, len(r.cells)):], func(c cell) bool { return c.text != "" })
		if t.separator != 0 && beyond {
			t.fail(r, nil, "has more cells than the header; put quotes round any text or number that holds a %q", t.separator)
		}
	}
}

func (r row) at(index int) cell {
	if index < len(r.cells) {
		return r.cells[index]
	}
	return cell{}
}

// cell returns a row's cell in a column. It is empty if the sheet lacks the
// column, or if the cell only says that there is nothing.
func (t *table) cell(r row, name string) cell {
	col := t.columns[name]
	if col == nil {
		return cell{}
	}
	c := r.at(col.index)
	if c.blank() {
		c.text = ""
	}
	if c.text == "" && col.required {
		t.fail(r, col, "is empty; fill it in")
	}
	return c
}

func (t *table) fail(r row, col *column, format string, args ...any) {
	where := fmt.Sprintf("%s: row %d", t.file, r.number)
	if col != nil {
		col = cmp.Or(r.at(col.index).from, col)
		letter, _ := excelize.ColumnNumberToName(col.index + 1) // within MaxColumns
		where += fmt.Sprintf(", column %s (%.60s)", letter, col.title)
	}
	t.faults = append(t.faults, errors.New(figure.Printable(where+": "+fmt.Sprintf(format, args...))))
}

func (t *table) err() error {
	if more := len(t.faults) - maxFaults; more > 0 {
		return errors.Join(errors.Join(t.faults[:maxFaults]...), fmt.Errorf("%s: and %d more", t.file, more))
	}
	return errors.Join(t.faults...)
}
