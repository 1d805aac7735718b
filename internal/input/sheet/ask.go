package sheet

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"axislife.dev/axislife/internal/figure"
)

const whichTravel = "may be a length of travel or the total that the axis has run; which is it? " +
	"For the total, head it Odometer with its unit, as in Odometer (km). Otherwise remove the column"

func isTravel(title string) bool {
	return strings.HasPrefix(fold(title), "travel") || strings.HasPrefix(fold(title), "distance")
}

// ask refuses a column of totals whose meaning or unit the rest of the sheet puts in doubt.
func (t *table) ask() {
	t.askAboutHours()
	col := t.columns[totalField.name]
	if col == nil || t.has(unitColumn) {
		return
	}
	hasStroke := slices.ContainsFunc(t.all, func(other *column) bool { return strings.HasPrefix(other.folded, "stroke") })
	mayBeALength := col.factor < 1 && isTravel(col.title)
	if !col.mapped && mayBeALength && hasStroke {
		t.fail(t.Row, col, whichTravel)
	}
	if !col.mapped && col.folded == "total" && t.isOfOrders() {
		t.fail(t.Row, col, "may be a cost or the odometer; which is it? Add --column \"Total=totalKm\" or --column \"Total=ignore\"")
	}
	lacksUnit := func(r row) bool { return t.cell(r, col.name).Text != "" && readNumeral(r.At(col.index)).unit == "" }
	if col.factor == 0 && slices.ContainsFunc(t.rows, lacksUnit) {
		t.askForUnit(col)
	}
}

func (t *table) askAboutHours() {
	col := t.columns[hoursField.name]
	if col == nil || col.mapped {
		return
	}
	ofWork := t.has(actionColumn) || t.has(taskColumn)
	if col.folded == "hours" && ofWork || strings.EqualFold(col.title, "total hours") && t.isOfOrders() {
		t.fail(t.Row, col, "may be the hours that the work took or the hour meter; which is it? Head the meter Running hours, or add --column %q", col.title+"="+Ignore)
	}
}

// isOfOrders reports whether a log is an export of work orders.
func (t *table) isOfOrders() bool { return t.has(orderColumn) || t.has(completedColumn) }

// askForUnit refuses totals with no unit if a title above them, or the heading of another column, speaks of another than km.
func (t *table) askForUnit(col *column) {
	const remedy = "add a column Unit, or put the unit in their heading, or add --column %q or --column %q"
	inMiles, inKm := col.title+"=odometer (mi)", col.title+"=totalKm"
	for _, r := range t.above {
		for _, c := range r.Own() {
			if unit := unitIn(c.Text, "miles mi hours cycles metres"); unit != "" {
				t.fail(r, nil, "speaks of %s, and the figures below name no unit; "+remedy, unit, inMiles, inKm)
				return
			}
		}
	}
	for _, other := range t.all {
		if t.namesOtherMeter(other) {
			t.fail(t.Row, col, "names no unit, and the column %.60q may name another meter; which is it? Add a column Unit, or --column %q",
				other.title, col.title+"=totalHours")
			return
		}
		if unitIn(other.title, "miles mile mi mileage") != "" || strings.HasSuffix(other.folded, "miles") {
			t.fail(t.Row, col, "names no unit, and the heading %.60q speaks of miles; which unit is it? "+figure.Capital(remedy), other.title, inMiles, inKm)
			return
		}
	}
}

var (
	meterTitle = regexp.MustCompile(`meter|counter|measur|characteristic|sensor`)
	otherMeter = regexp.MustCompile(`(?i)hour|hrs|time|cycle|mile`)
)

// namesOtherMeter reports whether a column that is not read may say which meter each row is of, and has one that does not count km.
func (t *table) namesOtherMeter(col *column) bool {
	isOther := func(r row) bool { return otherMeter.MatchString(r.At(col.index).Text) }
	return t.unused[col.index] != nil && meterTitle.MatchString(col.folded) && slices.ContainsFunc(t.rows, isOther)
}

// unitIn returns the first of some words that a text has, or "".
func unitIn(text, units string) string {
	for word := range strings.FieldsFuncSeq(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) }) {
		if isOneOf(word, units) {
			return word
		}
	}
	return ""
}
