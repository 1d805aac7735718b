package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"axislife.dev/axislife/internal/input/grid"
)

// spread is a sheet with a column for each date, or for each axis.
type spread struct {
	header          // with three more columns: for the title of a figure's own, the figure, and that column's index
	at       int    // the index of the header's row
	own      header // as the file has it
	readings []*column
	titled   string // what their titles are: dateColumn, or the name
	idle     []int  // the columns that have neither a meaning nor a title that fits
}

// The columns that a spread sheet gets lie beyond those of any file.
const (
	titleIndex = grid.MaxColumns + iota
	figureIndex
	originIndex
)

// findSpread returns the columns of dates or axes that a log has, or nil if it has a row for each reading.
func findSpread(top []row, t *table) *spread {
	for i, r := range top[:min(len(top), headerWithin)] {
		h := headerOf(r, logLayout, t.words)
		dated := h.has(dateColumn) || h.has(completedColumn)
		hasFacts := slices.ContainsFunc(append(totalNames[:], actionColumn), func(name string) bool { return h.has(name) && !isSumWord(h.columns[name].title) })
		if h.has(nameColumn) && dated || hasFacts {
			if h.known() >= leastKnown {
				return nil
			}
			continue
		}
		if !h.has(nameColumn) && !h.has(dateColumn) {
			continue
		}
		s := &spread{at: i, own: h, titled: dateColumn}
		if dated {
			s.titled = nameColumn
		}
		s.sort(survey(top[i+1:]), t)
		// A title above the header may have a date too.
		if below, _ := findHeader(top[i+1:], logLayout, t.words); len(s.readings) > 0 && (!dated || below.known() < leastKnown) {
			s.lay(t.words)
			return s
		}
	}
	return nil
}

// sort finds the columns that hold readings.
func (s *spread) sort(held map[int]contents, t *table) {
	for _, col := range s.own.all {
		holds := held[col.index]
		delete(held, col.index)
		switch {
		case isSumWord(col.title):
			col.heading, col.mapped = nil, true
		case col.heading != nil, col.mapped, holds.holdsUnits():
		case s.titled == dateColumn && isDate(col.title, t.Options), s.titled != dateColumn && holds.figures:
			s.readings = append(s.readings, col)
		default:
			s.idle = append(s.idle, col.index)
		}
	}
	for index, holds := range held {
		if holds.figures {
			s.idle = append(s.idle, index)
		}
	}
	slices.Sort(s.idle)
}

// lay makes the header that the sheet has once it is lengthened.
func (s *spread) lay(words glossary) {
	var b grid.Builder
	for _, col := range s.own.all {
		kept := col.heading != nil || !col.mapped && !slices.Contains(s.readings, col) && !slices.Contains(s.idle, col.index)
		if kept {
			b.Add(col.index, cell{Text: col.title})
		}
	}
	b.Add(titleIndex, cell{Text: s.titled})
	b.Add(figureIndex, cell{Text: "reading"})
	s.header = headerOf(b.Row(s.own.Number), logLayout, words)
}

// isDate is true even if the order of day and month is open, which the column settles later.
func isDate(title string, o Options) bool {
	text, _ := splitUnit(title)
	_, isMonth := readMonth(text)
	_, err := ParseTime(text, "dmy", o.Timezone)
	_, otherErr := ParseTime(text, "mdy", o.Timezone)
	return isMonth || err == nil || otherErr == nil || serial.MatchString(text)
}

// lengthen gives each figure of a spread sheet a row, and says so.
func (t *table) lengthen() {
	s := t.spread
	t.rows = slices.DeleteFunc(t.rows, s.own.Repeats)
	t.header = s.own
	t.checkShape()
	t.header = s.header
	t.warn("%s", s.describe())

	var units row
	if len(t.rows) > 0 && totalUnits[fold(t.rows[0].At(s.readings[0].index).Text)].factor != 0 {
		units, t.rows = t.rows[0], t.rows[1:]
	}
	var b grid.Builder
	var long []row
	titles := s.titles(units)
	for i := range t.rows {
		for index, value := range t.rows[i].Own() {
			own, isReading := titles[index]
			if !isReading || len(long) > MaxFacts {
				continue
			}
			if own.unit != "" && !isBlank(value.Text) && !isError(value.Text) && readNumeral(value).unit == "" {
				value.Text += " " + own.unit
			}
			b.Add(titleIndex, cell{Text: own.name})
			b.Add(figureIndex, value)
			b.Add(originIndex, cell{Text: strconv.Itoa(index)})
			long = append(long, b.Over(&t.rows[i]))
		}
	}
	t.rows = long
	if len(long) > MaxFacts {
		t.fail(t.Row, nil, "has more than the limit of %d readings under it; split the sheet", MaxFacts)
		t.rows = long[:1]
	}
}

// title is a date or a name, and the unit of the figures under it.
type title struct{ name, unit string }

// titles returns those of the columns of readings, by their indexes.
func (s *spread) titles(units row) map[int]title {
	const longest = 2 * maxDisplayName
	titles := map[int]title{}
	for _, col := range s.readings {
		name, unit := splitUnit(col.title)
		if _, known := totalUnits[fold(unit)]; !known && s.titled == nameColumn { // as in "lift (left)"
			name, unit = col.title, ""
		}
		titles[col.index] = title{fmt.Sprintf("%.*s", longest, name), fmt.Sprintf("%.*s", longest, cmp.Or(unit, units.At(col.index).Text))}
	}
	return titles
}

func (s *spread) describe() string {
	const listed = 10
	text := "has a column for each axis"
	if s.titled == dateColumn {
		text = "has a column for each date"
	}
	text += ", whose figures are read as running totals, in km unless a unit is given"
	for _, index := range s.idle[:min(len(s.idle), listed)] {
		text += fmt.Sprintf("; column %s %.40q is not used", grid.Letter(index), s.own.At(index).Text)
	}
	if more := len(s.idle) - listed; more > 0 {
		text += fmt.Sprintf("; nor are %d more", more)
	}
	return text
}

// origin returns the column of the file that a row's cell comes from. The spread may be nil.
func (s *spread) origin(r row, col *column) *column {
	if s == nil || col.index < titleIndex {
		return col
	}
	index, err := strconv.Atoi(r.At(originIndex).Text)
	if err != nil { // it is the header
		index = s.readings[0].index
	}
	return &column{index: index, title: s.own.At(index).Text}
}

func (s *spread) report() []Column {
	columns := s.own.report()
	for i, col := range s.own.all {
		if slices.Contains(s.readings, col) {
			columns[i].Meaning = "readings"
		}
	}
	return columns
}
