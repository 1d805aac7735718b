package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// lengthen turns a sheet with a column for each date, or for each axis, into one with
// a row for each reading, and says so. It returns any other sheet as it is.
func lengthen(g grid, o Options) (grid, string) {
	for i, header := range g.rows[:min(len(g.rows), headerWithin)] {
		var kept, spread, untitled []int
		has := map[string]bool{}
		for j, c := range header.cells {
			h, _ := lookUp(logHeadings, assetAsName(c.text, header, logHeadings))
			switch {
			case isSumWord(c.text):
			case c.text == "":
				if slices.ContainsFunc(g.rows[i+1:], func(r row) bool { return readNumeral(r.at(j)).valid() }) {
					untitled = append(untitled, j)
				}
			case h == nil && holdsUnits(g.rows[i+1:], j):
				kept = append(kept, j)
			case h != nil:
				kept, has[h.name] = append(kept, j), true
			default:
				spread = append(spread, j)
			}
		}
		switch {
		case has["name"] && has[dateColumn] || slices.ContainsFunc(append(totalNames[:], actionColumn), func(name string) bool { return has[name] }):
			if len(kept) > 1 {
				return g, ""
			}
		case has["name"]:
			if dates := slices.DeleteFunc(slices.Clone(spread), func(j int) bool { return !isDate(header.cells[j].text, o) }); len(dates) > 0 {
				return stack(g, i, kept, dates, dateColumn), "has a column for each date" + skipped(header, append(spread, untitled...), dates)
			}
		case has[dateColumn]:
			// A column of an axis has figures; a title above the header has none under it that a date stands beside.
			axes := slices.DeleteFunc(slices.Clone(spread), func(j int) bool {
				return !slices.ContainsFunc(g.rows[i+1:], func(r row) bool { return readNumeral(r.at(j)).valid() })
			})
			if _, known := findHeader(grid{rows: g.rows[i+1:]}, logHeadings); len(axes) > 0 && known < 2 {
				return stack(g, i, kept, axes, "name"), "has a column for each axis" + skipped(header, append(spread, untitled...), axes)
			}
		}
	}
	return g, ""
}

// isDate is true even if the order of day and month is open, which the column settles later.
func isDate(title string, o Options) bool {
	text, _ := splitUnit(title)
	_, isMonth := readMonth(text)
	_, err := ParseTime(text, "dmy", o.Timezone)
	_, otherErr := ParseTime(text, "mdy", o.Timezone)
	return isMonth || err == nil || otherErr == nil || serial.MatchString(text)
}

func skipped(header row, all, used []int) string {
	text := ", whose figures are read as running totals, in km unless a unit is given"
	for _, j := range all {
		if !slices.Contains(used, j) {
			letter, _ := excelize.ColumnNumberToName(j + 1) // within MaxColumns
			text += fmt.Sprintf("; column %s %.40q is not used", letter, header.cells[j].text)
		}
	}
	return text
}

// stack gives each cell of the spread columns a row, with its title in a new column.
func stack(g grid, at int, kept, spread []int, titled string) grid {
	header, rows := g.rows[at], g.rows[at+1:]
	start := func(r row) (cells []cell) {
		for _, j := range kept {
			c := r.at(j)
			c.from = &column{index: j, title: header.cells[j].text}
			cells = append(cells, c)
		}
		return slices.Clip(cells)
	}
	long := []row{{number: header.number, cells: append(start(header), cell{text: titled}, cell{text: "reading"})}}
	units := row{}
	for _, r := range rows {
		switch {
		case len(long) > MaxRows+1 || g.separator != 0 && strings.HasPrefix(r.at(0).text, "#") || slices.Equal(r.cells, header.cells):
			continue
		case len(long) == 1 && totalUnits[fold(r.at(spread[0]).text)].factor != 0:
			units = r
			continue
		}
		first := start(r)
		for _, j := range spread {
			from, value := &column{index: j, title: header.cells[j].text}, r.at(j)
			title, unit := splitUnit(from.title)
			if _, known := totalUnits[fold(unit)]; !known && titled == "name" { // as in "lift (left)"
				title, unit = from.title, ""
			}
			if unit = cmp.Or(unit, units.at(j).text); unit != "" && !value.blank() && readNumeral(value).unit == "" {
				value.text += " " + unit
			}
			if g.separator != 0 && slices.ContainsFunc(r.cells[min(len(header.cells), len(r.cells)):], func(c cell) bool { return c.text != "" }) {
				value.fault = fmt.Sprintf("the row has more cells than the header; put quotes round any number that holds a %q", g.separator)
			}
			if value.from = from; value.text != "" || value.fault != "" {
				long = append(long, row{number: r.number, cells: append(first, cell{text: title, from: from}, value)})
			}
		}
	}
	g.rows = long
	return g
}
