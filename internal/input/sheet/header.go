package sheet

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"axislife.dev/axislife/internal/input/grid"
)

// column is a heading that a sheet has.
type column struct {
	meaning // with no heading if it is not used
	index   int
	title   string
	folded  string
	mapped  bool      // a person has said what it is
	standIn bool      // it has its meaning only for want of a better column
	more    []*column // that give the same, if the heading joins
	decimal rune      // as the column's cells show, or 0
	order   string    // of day and month, likewise
}

// header is a row that is taken for the titles of the columns.
type header struct {
	grid.Row
	all     []*column          // from the left
	columns map[string]*column // by the names of their headings
	twice   []*column          // that give again what a column before them gives
}

// headerOf gives each title its meaning: first by a person's word, then by the title itself, and last as a stand-in.
func headerOf(r grid.Row, l *layout, words glossary) header {
	h := header{Row: r, columns: map[string]*column{}}
	for index, c := range r.Own() {
		title := repaired(c.Text)
		col := &column{index: index, title: title, folded: fold(title)}
		col.meaning, col.mapped = words.columns[keyOf(title)]
		h.all = append(h.all, col)
		h.place(col)
	}
	byTitle := map[string]*column{}
	for _, col := range h.all {
		if col.mapped {
			continue
		}
		if l.standIns[col.folded] {
			byTitle[col.folded] = col
			continue
		}
		m := l.index()[col.folded]
		if m.heading == nil && l.index()[statusColumn].heading != nil && isStatusTitle(col.folded) {
			m = l.index()[statusColumn]
		}
		if overruled := m.heading != nil && h.has(m.name) && h.columns[m.name].mapped && !m.joins; !overruled {
			col.meaning = m
			h.place(col)
		}
	}
	h.placeStandIns(l, byTitle)
	return h
}

func (h *header) has(name string) bool { return h.columns[name] != nil }

func (h *header) titled(folded string) *column {
	if i := slices.IndexFunc(h.all, func(col *column) bool { return col.folded == folded }); i >= 0 {
		return h.all[i]
	}
	return nil
}

// spare returns the column with a title, unless it has a meaning or a person has said to ignore it.
func (h *header) spare(folded string) *column {
	col := h.titled(folded)
	if col == nil || col.heading != nil || col.mapped {
		return nil
	}
	return col
}

// giving returns all the columns that give a heading.
func (h *header) giving(name string) []*column {
	first := h.columns[name]
	if first == nil {
		return nil
	}
	return append([]*column{first}, first.more...)
}

func (h *header) place(col *column) {
	if col.heading == nil {
		return
	}
	switch first := h.columns[col.name]; {
	case first == nil:
		h.columns[col.name] = col
	case col.joins, col.name == nameColumn && col.mapped:
		first.more = append(first.more, col)
	default:
		h.twice = append(h.twice, col)
	}
}

func (h *header) placeStandIns(l *layout, byTitle map[string]*column) {
	for _, heading := range l.headings {
		for title := range strings.FieldsSeq(heading.standIns) {
			col := byTitle[title]
			if wanted := heading.joins || !h.has(heading.name); col != nil && col.heading == nil && wanted {
				col.meaning, col.standIn = meaning{heading: heading}, true
				h.place(col)
			}
		}
	}
	if asset := h.columns[assetField.name]; asset != nil && !h.has(nameColumn) {
		name := *asset
		name.meaning = meaning{heading: &nameField.heading}
		h.columns[nameColumn] = &name
	}
}

// known returns how many headings the titles give, counting a column that serves for two only once.
func (h *header) known() int {
	count := 0
	for _, col := range h.all {
		if col.heading != nil && h.columns[col.name] == col {
			count++
		}
	}
	return count
}

const (
	headerWithin = 50 // rows that are not empty
	leastKnown   = 2  // headings make a header
)

// findHeader returns the row with the most known headings, and its index. It has none if there are no rows.
func findHeader(rows []grid.Row, l *layout, words glossary) (best header, index int) {
	for i, r := range rows[:min(len(rows), headerWithin)] {
		h := headerOf(r, l, words)
		likelier := h.known() == best.known() && h.known() < leastKnown && countTitles(r) > countTitles(best.Row)
		if h.known() > best.known() || likelier {
			best, index = h, i
		}
	}
	return best, index
}

// countTitles counts the cells that have no figure or date.
func countTitles(r grid.Row) (count int) {
	for _, c := range r.Own() {
		if c.Text != "" && !strings.ContainsAny(c.Text[:1], "0123456789") {
			count++
		}
	}
	return count
}

// report returns the columns as they are understood.
func (h *header) report() []Column {
	columns := make([]Column, len(h.all))
	for i, col := range h.all {
		columns[i] = Column{Letter: grid.Letter(col.index), Title: col.title}
		if col.heading != nil && !slices.Contains(h.twice, col) {
			columns[i].Meaning = col.name
		}
	}
	return columns
}

var bracketed = regexp.MustCompile(`^(.*\S)\s*[(\[]([^()\[\]]+)[)\]]$`)

// splitUnit takes a unit in brackets off the end of a title.
func splitUnit(title string) (name, unit string) {
	if m := bracketed.FindStringSubmatch(norm.NFKC.String(title)); m != nil {
		return m[1], m[2]
	}
	return title, ""
}
