package sheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/grid"
)

// contents is what the cells of a column look like.
type contents struct {
	figures      bool // some are numbers
	units, other bool // some are units of a total, and some are anything else
}

func (c contents) holdsUnits() bool { return c.units && !c.other }

// surveyedRows is how many rows show what a column holds.
const surveyedRows = 1000

// survey returns the contents of each column that has any.
func survey(rows []grid.Row) map[int]contents {
	all := map[int]contents{}
	for _, r := range rows[:min(len(rows), surveyedRows)] {
		for index, c := range r.Base().Own() {
			seen := all[index]
			if isBlank(c.Text) || seen.figures {
				continue
			}
			isUnit := totalUnits[fold(c.Text)].factor != 0
			all[index] = contents{readNumeral(c).valid(), seen.units || isUnit, seen.other || !isUnit}
		}
	}
	return all
}

// settleUnknown refuses or passes over each column that has no meaning.
func (t *table) settleUnknown(l *layout, isResult func(*column) bool) {
	var skipped []string
	held := survey(t.rows)
	t.unused = map[int]*column{}
	for _, col := range t.all {
		switch {
		case col.heading != nil, col.mapped, isResult(col):
		case !t.has(unitColumn) && held[col.index].holdsUnits():
			col.heading = &unitHeading
			t.place(col)
		case held[col.index].figures && t.refuseLookAlike(col, l):
		default:
			t.unused[col.index], skipped = col, append(skipped, fmt.Sprintf("%.60q", col.title))
		}
	}
	switch len(skipped) {
	case 0:
	case 1:
		t.warn("the column %s is not used", skipped[0])
	default:
		t.warn("the columns %s are not used", figure.List(skipped))
	}
}

// refuseLookAlike refuses a column of figures that looks like one that the sheet lacks, since skipping it would leave
// a default in its place. Its figures may be in any unit, so the remedy is never just another title.
func (t *table) refuseLookAlike(col *column, l *layout) bool {
	name, unit := splitUnit(col.title)
	if isTravel(name) && unit != "" && !t.has(totalField.name) {
		t.fail(t.Row, col, whichTravel)
		return true
	}
	remedy := fmt.Sprintf("To pass it over, add --column %q", col.title+"="+Ignore)
	h, spelling := t.lookAlike(l, fold(name), fold(unit))
	if h == nil {
		return false
	}
	_, unitIsKnown := h.units[fold(unit)]
	switch {
	case unitIsKnown && h.aliases != "":
		t.fail(t.Row, col, "is not a known heading; did you mean \"%s (%s)\"? Spell it so. %s", strings.Fields(h.aliases)[0], unit, remedy)
	case unit == "" && isOneOf(spelling, h.withUnit):
		t.fail(t.Row, col, "names no unit; put that in the heading, as in \"%s (days)\". %s", col.title, remedy)
	case unit != "" && spelling == fold(name):
		t.fail(t.Row, col, "names the unit %q, which is not known for %s; convert the figures to the unit of that heading first. %s", unit, h.name, remedy)
	case unit != "":
		t.fail(t.Row, col, "is not a known heading with a known unit; convert the figures to fit one of the manual's columns. %s", remedy)
	default:
		t.fail(t.Row, col, "is not a known heading or unit; did you mean %s? If its figures are in another unit, convert them first. %s", h.name, remedy)
	}
	return true
}

// plainWords head the columns of many lists, and are no slips of the pen.
const plainWords = "station status machine maker criticality priority line area"

// lookAlike returns a heading of figures that the sheet lacks and that a title may mean, and the spelling that is close to it.
func (t *table) lookAlike(l *layout, name, unit string) (*heading, string) {
	const shortestStem = 4
	if isOneOf(name, plainWords) {
		return nil, ""
	}
	for _, h := range l.headings {
		if t.has(h.name) || h.units == nil {
			continue
		}
		_, fitsUnit := h.units[unit]
		for _, spelling := range append(strings.Fields(h.aliases+" "+h.withUnit), strings.ToLower(h.name)) {
			sharesStem := min(len(name), len(spelling)) >= shortestStem && (strings.HasPrefix(name, spelling) || strings.HasPrefix(spelling, name))
			if isMisspelling(name, spelling) || isMisspelling(name+unit, spelling) || sharesStem && fitsUnit {
				return h, spelling
			}
		}
	}
	return nil, ""
}

// isMisspelling allows for one slip, or two in a long word. A pair of letters in the wrong order is one.
func isMisspelling(word, right string) bool {
	const shortWord, longWord = 4, 9
	if len(right) < shortWord || len(word) > 2*len(right) {
		return word == right
	}
	letters := func(text string) []byte { return slices.Sorted(slices.Values([]byte(text))) }
	switch levenshtein.ComputeDistance(word, right) {
	case 0:
		return true
	case 1:
		return len(right) > shortWord || strings.HasPrefix(right, word) || strings.HasPrefix(word, right)
	case 2:
		return len(right) >= longWord || slices.Equal(letters(word), letters(right))
	default:
		return false
	}
}
