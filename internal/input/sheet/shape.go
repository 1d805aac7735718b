package sheet

import (
	"regexp"
	"slices"
	"strings"

	"axislife.dev/axislife/internal/input/grid"
)

// readUnits takes a row of units under the header, or above it.
func (t *table) readUnits() {
	if len(t.rows) > 0 && t.takeUnits(t.rows[0]) {
		t.rows = t.rows[1:]
	}
	if last := len(t.above) - 1; last >= 0 && t.takeUnits(t.above[last]) {
		t.above = t.above[:last]
	}
}

// takeUnits reports whether a row has the units of the columns.
func (t *table) takeUnits(r row) bool {
	for _, c := range r.Own() {
		if readNumeral(c).valid() && !strings.Contains(c.Text, "/") {
			return false
		}
	}
	unitOf := func(col *column) string {
		if text := r.At(col.index).Text; text != col.title { // a title that is merged over both rows
			return fold(text)
		}
		return ""
	}
	columns := slices.DeleteFunc(slices.Clone(t.all), func(col *column) bool { return col.heading == nil || col.units == nil })
	if !slices.ContainsFunc(columns, func(col *column) bool { return col.units[unitOf(col)] != 0 || totalUnits[unitOf(col)].factor != 0 }) {
		return false
	}
	for _, col := range columns {
		switch factor, known := col.units[unitOf(col)]; {
		case len(col.units) == 0 || unitOf(col) == "":
		case !known:
			t.fail(r, col, "%.40q is not a known unit for %s; convert the figures, or give the column the heading that fits", r.At(col.index).Text, col.name)
		case col.factor != 0 && col.factor != factor:
			t.fail(r, col, "%.40q is not the unit that the heading names; remove the wrong one", r.At(col.index).Text)
		default:
			col.factor = factor
		}
	}
	t.warn("row %d is read as the units of the columns", r.Number)
	return true
}

var sumWords = strings.Fields("total totals subtotal grandtotal sum summe gesamt somme totale average mean 合計 合计 总计 итого всего")

func isSumWord(text string) bool { return slices.Contains(sumWords, fold(text[:min(len(text), 40)])) }

// isSum reports whether a row sums up others. A subtotal is headed with a name too, and has no date.
func (t *table) isSum(r row) bool {
	textOf := func(name string) string { return t.cell(r, name).Text }
	if textOf("modelCode") != "" && textOf("orientation") != "" {
		return false
	}
	undated := textOf(dateColumn) == "" && textOf(completedColumn) == "" && textOf("modelCode") == ""
	return slices.ContainsFunc([]string{textOf(nameColumn), textOf(dateColumn), r.At(0).Text}, func(text string) bool {
		return isSumWord(text) || undated && isSumWord(text[strings.LastIndex(text, " ")+1:])
	})
}

// checkShape catches cells that cannot be believed, and rows whose cells have slid sideways.
func (t *table) checkShape() {
	if t.End() > grid.MaxColumns { // it was checked before it was lengthened
		return
	}
	evenlyWider := !slices.ContainsFunc(t.rows, func(r row) bool { return r.Width <= t.Width })
	for _, r := range t.rows {
		for index, c := range r.Own() {
			if c.Fault != grid.Sound && (t.isText() || t.reads(index)) {
				t.fail(r, &column{index: index, title: t.At(index).Text}, "%s", c.Fault)
			}
		}
		slid := r.End() > t.End() || r.Width > t.Width && t.splitsNumber(r, evenlyWider)
		if t.isText() && slid {
			t.fail(r, nil, "has more cells than the header; put quotes round any text or number that holds a %q", t.grid.Separator)
		}
	}
}

// reads reports whether the column with an index has a meaning.
func (t *table) reads(index int) bool {
	i, found := slices.BinarySearchFunc(t.all, index, func(col *column, index int) int { return col.index - index })
	return t.spread != nil || found && t.all[i].heading != nil
}

var (
	wholeNumber = regexp.MustCompile(`^[-+]?\d+$`)
	restOfIt    = regexp.MustCompile(`^\d+(\.\d+)?$`)
)

// splitsNumber reports whether a number that holds a comma may have been cut in two, in a row that has an empty cell too many. If all
// rows have, they may just end with a comma. Then it takes digits in a column of words to show it.
func (t *table) splitsNumber(r row, evenlyWider bool) bool {
	if t.grid.Separator != ',' {
		return false
	}
	return slices.ContainsFunc(t.all, func(col *column) bool {
		if col.heading == nil || col.units == nil || !wholeNumber.MatchString(r.At(col.index).Text) || !restOfIt.MatchString(r.At(col.index+1).Text) {
			return false
		}
		inWords := slices.ContainsFunc(t.all, func(next *column) bool {
			return next.index == col.index+1 && (next.heading == nil || next.units == nil)
		})
		return inWords || !evenlyWider
	})
}
