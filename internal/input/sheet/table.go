package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/grid"
)

type row = grid.Row

// table is a grid whose header has been found. It gathers faults rather than
// stopping at the first.
type table struct {
	Options
	header
	findings
	grid     grid.Grid
	words    glossary
	above    []row // the header
	rows     []row
	struck   []row              // and so not among the rows
	unused   map[int]*column    // by their indexes
	decimal  rune               // what a point or comma is in the sheet as a whole, or 0
	deeds    map[[2]string]deed // by action and component, since a log says the same again and again
	nameless map[int]bool       // the numbers of the rows that have their names from the row above
	// spread has the column of the file from which each row's figure comes, if the sheet was reshaped.
	spread *spread
}

// reshaper finds in the first rows of a file whether it has a column for each date or axis. It returns nil if not.
type reshaper func(top []row, t *table) *spread

// topRows is how many rows show where a sheet's header is, and what shape it has.
const topRows = 4 * headerWithin

// open finds the header of a sheet, and reads the rows under it. The reshaper may be nil.
func open(file File, o Options, l *layout, reshape reshaper) (*table, error) {
	t := &table{Options: o, findings: findings{file: file.Name}}
	var err error
	if t.words, err = o.Mapping.glossary(l); err != nil {
		return nil, err
	}
	all, err := grid.Open(file.Data, grid.Options{Encoding: o.Encoding, Sheet: o.Sheet})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Name, err)
	}
	at := t.chooseGrid(all, l, reshape)
	rows, err := t.grid.Rows()
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s: %w", file.Name, err)
	case t.known() < leastKnown:
		return nil, errors.Join(fmt.Errorf("%s: no header is found in the first %d rows; it needs the columns %s", file.Name, headerWithin, l.needs), t.headings())
	}
	t.above, t.rows = rows[:at], rows[at+1:]
	t.warnOfIdleOptions()
	t.dropNonRows()
	return t, nil
}

// chooseGrid takes the separator that gives the best header, or the first sheet that has one. It returns the index of that row.
func (t *table) chooseGrid(all []grid.Grid, l *layout, reshape reshaper) (at int) {
	sheets := 0
	t.grid = all[0]
	for _, g := range all {
		top := g.Top(topRows)
		h, index := findHeader(top, l, t.words)
		var wide *spread
		if reshape != nil {
			wide = reshape(top, t)
		}
		if wide != nil {
			h, index = wide.header, wide.at
		}
		if g.Separator == 0 && h.known() >= leastKnown {
			sheets++
		}
		likelier := h.known() == t.known() && h.known() < leastKnown && h.Count() > t.Count()
		if sheets <= 1 && (h.known() > t.known() || likelier) {
			t.grid, t.header, t.spread, at = g, h, wide, index
		}
	}
	if sheets > 1 {
		t.warn("%d sheets have such a header, and only the first is read; --sheet picks another", sheets)
	}
	return at
}

func (t *table) isText() bool { return t.grid.Separator != 0 }

func (t *table) warnOfIdleOptions() {
	if !t.isText() && t.Encoding != "" {
		t.warn("--encoding has no effect on a workbook")
	}
	if t.isText() && t.Sheet != "" {
		t.warn("--sheet has no effect on a text file")
	}
	for title := range t.Mapping.Columns {
		if !slices.ContainsFunc(t.all, func(col *column) bool { return keyOf(col.title) == keyOf(title) }) {
			t.warn("the column %.60q is mapped, but the sheet does not have it", title)
		}
	}
	slices.Sort(t.warnings)
}

// dropNonRows leaves out the header where it is repeated, and comments. A number such as #12 or an error such as #N/A is none.
func (t *table) dropNonRows() {
	t.rows = slices.DeleteFunc(t.rows, t.Repeats)
	for _, r := range t.rows {
		if r.IsStruckOut() {
			t.struck = append(t.struck, r)
		}
	}
	t.skip("struck through", row.IsStruckOut)
	t.skip("a comment", func(r row) bool {
		text, marked := strings.CutPrefix(r.At(0).Text, "#")
		isNumber := text != "" && strings.ContainsAny(text[:1], "0123456789")
		return t.isText() && marked && !isNumber && !isError(r.At(0).Text)
	})
}

// prepare settles what the columns and their cells are, before any row is read.
func (t *table) prepare(l *layout, isResult func(*column) bool) error {
	for _, col := range t.twice {
		first := t.columns[col.name]
		t.fail(t.Row, col, "gives %s again, after %q; remove one, or add --column %q", col.name, first.title, col.title+"="+Ignore)
	}
	t.settleUnknown(l, isResult)
	for _, h := range l.headings {
		if h.required && !t.has(h.name) {
			t.missing(h.name, "")
		}
	}
	t.readUnits()
	t.ask()
	t.skip("a row of totals", t.isSum)
	t.checkShape()
	t.learnNumbers()
	for _, name := range []string{dateColumn, completedColumn, commissionedColumn, validFromColumn} {
		t.learnDates(name)
	}
	return t.refusal()
}

func (t *table) missing(name, others string) {
	t.fail(t.Row, nil, "the column %s is missing; add it%s. If it has another heading, say so with --column \"HEADING=%s\"", name, others, name)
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

// fail notes a fault in a row, and in a column if that is not nil.
func (t *table) fail(r row, col *column, format string, args ...any) {
	t.faultCount++
	if t.faultCount > maxFaults {
		return
	}
	where := fmt.Sprintf("%s: row %d", t.file, r.Number)
	if col != nil {
		col = t.spread.origin(r, col)
		where += fmt.Sprintf(", column %s (%.60s)", grid.Letter(col.index), col.title)
	}
	fault := figure.Printable(where + ": " + fmt.Sprintf(format, args...))
	if n := len(t.faults); n > 0 && t.faults[n-1].Error() == fault { // a cell may be read twice
		t.repeats++
		return
	}
	t.faults = append(t.faults, errors.New(fault))
}

// refusal returns every fault with the headings that were found, or nil.
func (t *table) refusal() error {
	if t.faultCount == 0 {
		return nil
	}
	faults := slices.Clip(t.faults)
	if more := t.faultCount - t.repeats - len(faults); more > 0 {
		faults = append(faults, fmt.Errorf("%s: and %d more", t.file, more))
	}
	return errors.Join(append(faults, t.headings())...)
}

// headings says which titles were found, and what each is read as.
func (t *table) headings() error {
	const listed = 40
	if len(t.all) == 0 {
		return fmt.Errorf("%s: it is empty", t.file)
	}
	columns := t.columnsOfFile()
	var texts []string
	for _, col := range columns[:min(len(columns), listed)] {
		text := fmt.Sprintf("%.60q", col.Title)
		if col.Meaning != col.Title {
			text += " (" + cmp.Or(col.Meaning, "not used") + ")"
		}
		texts = append(texts, text)
	}
	if more := len(columns) - listed; more > 0 {
		texts = append(texts, fmt.Sprintf("and %d more", more))
	}
	return errors.New(figure.Printable(fmt.Sprintf("%s: the headings in row %d are %s. --column \"HEADING=NAME\" says what one means", t.file, t.Number, strings.Join(texts, ", "))))
}

func (t *table) columnsOfFile() []Column {
	if t.spread != nil {
		return t.spread.report()
	}
	return t.report()
}

// finish says how the sheet was read, or else returns every fault.
func (t *table) finish() (Report, error) {
	if err := t.refusal(); err != nil {
		return Report{}, err
	}
	return Report{Columns: t.columnsOfFile(), Warnings: t.allWarnings()}, nil
}
