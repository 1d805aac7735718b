package sheet

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"axislife.dev/axislife/internal/input/manifest"
)

// heading says how people head a column. Aliases and units are folded.
type heading struct {
	name     string
	aliases  string // apart from the name, separated by spaces
	units    units  // what a figure in that unit is in ours
	required bool
	positive bool // 0 would read as nothing
}

// fold keeps only letters and digits, in lower case: "Speed (mm/s)" is speedmmpers.
func fold(text string) string {
	text = strings.NewReplacer(`(")`, "in", `["]`, "in", "(′′)", "in", "(”)", "in", "(')", "ft", "/", "per", "%", "percent", "°", "deg").Replace(norm.NFKC.String(text))
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, text)
}

// match reports whether a title is of this heading, and the unit that it names: 0 if none.
func (h *heading) match(folded string) (factor float64, ok bool) {
	if folded == strings.ToLower(h.name) {
		return 1, true
	}
	for alias := range strings.FieldsSeq(h.aliases) {
		unit, found := strings.CutPrefix(folded, alias)
		if found && unit == "" {
			return 0, true
		}
		for _, u := range []string{unit, strings.TrimPrefix(unit, "in")} { // "Mass in kg"
			if factor, ok := h.units[u]; ok && found {
				return factor, true
			}
		}
	}
	return 0, false
}

func required(headings []*heading) (names []string) {
	for _, h := range headings {
		if h.required {
			names = append(names, h.name)
		}
	}
	return names
}

// findHeader returns the row with the most known headings, and their number.
func findHeader(g grid, headings []*heading) (index, known int) {
	for i, r := range g.rows[:min(len(g.rows), headerWithin)] {
		var found []string
		for _, c := range r.cells {
			if h, _ := lookUp(headings, assetAsName(c.text, r, headings)); h != nil && !slices.Contains(found, h.name) {
				found = append(found, h.name)
			}
		}
		if len(found) > known {
			index, known = i, len(found)
		}
	}
	return index, known
}

func lookUp(headings []*heading, title string) (*heading, float64) {
	folded := fold(title[:min(len(title), 200)])
	for _, h := range headings {
		if factor, ok := h.match(folded); ok {
			return h, factor
		}
	}
	return nil, 0
}

func (t *table) readHeader(headings []*heading, ignored []string) {
	var strangers []*column
	for i, c := range t.header.cells {
		h, factor := lookUp(headings, t.meant(c.text, headings))
		col := &column{heading: h, index: i, title: c.text, factor: factor}
		switch {
		case c.text == "" || slices.Contains(ignored, c.text):
		case h == nil:
			strangers = append(strangers, col)
		case t.columns[h.name] != nil:
			t.fail(t.header, col, "gives %s again, after %q; remove one", h.name, t.columns[h.name].title)
		default:
			t.columns[h.name] = col
		}
	}
	for _, col := range strangers {
		if t.columns[unitColumn] == nil && holdsUnits(t.rows, col.index) {
			col.heading, t.columns[unitColumn] = &unitHeading, col
		} else {
			t.refuseOrSkip(col, headings)
		}
	}
	for _, name := range required(headings) {
		if t.columns[name] == nil {
			t.fail(t.header, nil, "the column %s is missing; add it", name)
		}
	}
}

// meant settles a title that depends on the others: "Cycles" is the total if another column has the rate.
func (t *table) meant(title string, headings []*heading) string {
	isRate := func(c cell) bool {
		h, _ := lookUp(headings, c.text)
		return h != nil && h.name == "cyclesPerMinute" && c.text != title
	}
	if fold(title) == "cycles" && slices.ContainsFunc(t.header.cells, isRate) {
		return cyclesField.name
	}
	return assetAsName(title, t.header, headings)
}

var bracketed = regexp.MustCompile(`^(.*\S)\s*[(\[]([^()\[\]]+)[)\]]$`)

// splitUnit takes a unit in brackets off the end of a title.
func splitUnit(title string) (name, unit string) {
	if m := bracketed.FindStringSubmatch(norm.NFKC.String(title)); m != nil {
		return m[1], m[2]
	}
	return title, ""
}

// refuseOrSkip refuses a column that looks like one that the sheet lacks, since
// skipping it would leave a default in its place. Its figures may be in any unit, so
// the remedy is never just another title.
func (t *table) refuseOrSkip(col *column, headings []*heading) {
	var absent []string
	meaning := map[string]*heading{}
	for _, h := range headings {
		if t.columns[h.name] == nil && h.units != nil {
			for _, spelling := range append(strings.Fields(h.aliases), h.name) {
				absent, meaning[spelling] = append(absent, spelling), h
			}
		}
	}
	name, unit := splitUnit(col.title)
	h := meaning[cmp.Or(manifest.Closest(fold(name), absent), manifest.Closest(fold(col.title), absent))]
	_, known := cmp.Or(h, &heading{}).units[fold(unit)]
	switch {
	case isTravel(name) && unit != "":
		t.fail(t.header, col, whichTravel)
	case h == nil:
		t.warn("the column %q is not used", col.title)
		t.unused = append(t.unused, col)
	case known && h.aliases != "":
		t.fail(t.header, col, "is not a known heading; did you mean \"%s (%s)\"? Spell it so, or remove the column", strings.Fields(h.aliases)[0], unit)
	case unit != "" && slices.Contains(strings.Fields(h.aliases), fold(name)):
		t.fail(t.header, col, "names the unit %q, which is not known for %s; convert the figures to the unit of that heading first, or remove the column", unit, h.name)
	case unit != "":
		t.fail(t.header, col, "is not a known heading with a known unit; convert the figures to fit one of the manual's columns, or remove the column")
	default:
		t.fail(t.header, col, "is not a known heading or unit; did you mean %s? If its figures are in another unit, convert them first. Otherwise remove the column", h.name)
	}
}

// readUnits takes a row of units under the header.
func (t *table) readUnits() {
	if len(t.rows) == 0 || slices.ContainsFunc(t.rows[0].cells, func(c cell) bool { return readNumeral(c).valid() && !strings.Contains(c.text, "/") }) {
		return
	}
	r := t.rows[0]
	unitOf := func(col *column) string {
		if text := r.at(col.index).text; text != col.title { // a title that is merged over both rows
			return fold(text)
		}
		return ""
	}
	columns := slices.SortedFunc(maps.Values(t.columns), func(a, b *column) int { return a.index - b.index })
	if !slices.ContainsFunc(columns, func(col *column) bool {
		return col.units[unitOf(col)] != 0 || totalUnits[unitOf(col)].factor != 0 && col.units != nil
	}) {
		return
	}
	for _, col := range columns {
		switch factor, known := col.units[unitOf(col)]; {
		case len(col.units) == 0 || unitOf(col) == "":
		case !known:
			t.fail(r, col, "%.40q is not a known unit for %s; convert the figures, or give the column the heading that fits", r.at(col.index).text, col.name)
		case col.factor != 0 && col.factor != factor:
			t.fail(r, col, "%.40q is not the unit that the heading names; remove the wrong one", r.at(col.index).text)
		default:
			col.factor = factor
		}
	}
	t.rows = t.rows[1:]
	t.warn("row %d is read as the units of the columns", r.number)
}
