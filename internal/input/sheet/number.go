package sheet

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"axislife.dev/axislife/internal/figure"
)

var (
	// A figure, which may be a rough one, and perhaps its unit.
	figureAndUnit = regexp.MustCompile(`^(?i:~|≈|ca\.?|approx\.?|about)? ?([-+]?[\d.,' ]*\d[.,]?(?:[eE][-+]?\d+)?) ?([^\d\s.,].*)?$`)
	// The two ways to write a number. Spaces and apostrophes can only group thousands.
	withPoint = regexp.MustCompile(`^[-+]?(\d*|[1-9]\d{0,2}([,' ]\d{3})+)(\.\d*)?([eE][-+]?\d+)?$`)
	withComma = regexp.MustCompile(`^[-+]?(\d*|[1-9]\d{0,2}([.' ]\d{3})+)(,\d*)?([eE][-+]?\d+)?$`)

	signs     = strings.NewReplacer("−", "-", "–", "-", "’", "'")
	fromPoint = strings.NewReplacer(",", "", "'", "", " ", "")
	fromComma = strings.NewReplacer(".", "", "'", "", " ", "", ",", ".")
)

// numeral is a cell read in both ways. Each is NaN if the cell cannot be read so.
type numeral struct {
	point, comma float64
	unit         string
}

func (n numeral) valid() bool { return !math.IsNaN(n.point) || !math.IsNaN(n.comma) }

func readNumeral(c cell) numeral {
	if x, err := strconv.ParseUint(c.Text, 10, 53); err == nil {
		return numeral{point: float64(x), comma: float64(x)}
	}
	if x, ok := figure.ClockHours(c.Text); ok {
		return numeral{x, x, "h"}
	}
	n := numeral{point: math.NaN(), comma: math.NaN()}
	m := figureAndUnit.FindStringSubmatch(strings.TrimPrefix(signs.Replace(norm.NFKC.String(c.Text)), "'"))
	if m == nil {
		return n
	}
	if n.unit = fold(m[2]); n.unit == "" {
		n.unit = m[2]
	}
	if x, err := strconv.ParseFloat(fromPoint.Replace(m[1]), 64); err == nil && withPoint.MatchString(m[1]) {
		n.point = x
	}
	if x, err := strconv.ParseFloat(fromComma.Replace(m[1]), 64); err == nil && withComma.MatchString(m[1]) {
		n.comma = x
	}
	if c.Numeric {
		n.comma = n.point
	}
	return n
}

// evidence notes which decimal marks cells can only be read with.
type evidence struct{ point, comma bool }

func (e evidence) mark() rune {
	switch {
	case e.point && !e.comma:
		return '.'
	case e.comma && !e.point:
		return ','
	default:
		return 0
	}
}

func (t *table) learnNumbers() {
	whole := evidence{point: t.grid.Separator == ','}
	for _, col := range t.columns {
		if col.units == nil {
			continue
		}
		var own evidence
		for _, r := range t.rows {
			n := readNumeral(r.At(col.index))
			own.point = own.point || math.IsNaN(n.comma) && !math.IsNaN(n.point)
			own.comma = own.comma || math.IsNaN(n.point) && !math.IsNaN(n.comma)
		}
		col.decimal, whole = own.mark(), evidence{whole.point || own.point, whole.comma || own.comma}
	}
	t.decimal = whole.mark()
}

// number reads a cell in our unit. It reports false for an empty or faulty one.
func (t *table) number(r row, name string) (float64, bool) {
	x, unit, ok := t.quantity(r, name)
	if !ok {
		return 0, false
	}
	col := t.columns[name]
	factor, known := col.units[unit]
	if unit != "" && (!known || col.factor != 0 && col.factor != factor) {
		t.fail(r, col, "%.40q is not in the unit of the column; convert it, and write the number alone", t.cell(r, name).Text)
		return 0, false
	}
	return figure.Round(x*cmp.Or(factor, col.factor, 1), 14), true
}

// quantity reads a cell's figure, and the folded unit that follows it.
func (t *table) quantity(r row, name string) (x float64, unit string, ok bool) {
	c, col := t.cell(r, name), t.columns[name]
	if c.Text == "" {
		return 0, "", false
	}
	n := readNumeral(c)
	mark := map[string]rune{"point": '.', "comma": ','}[t.Decimal]
	switch {
	case mark != 0:
	case math.IsNaN(n.point):
		mark = ','
	case math.IsNaN(n.comma), n.point == n.comma:
		mark = '.'
	case col.decimal != 0:
		mark = col.decimal
	case t.decimal == '.' && strings.Contains(c.Text, "."):
		mark = '.' // 1.234 in a sheet with nothing but decimal points
	default:
		t.fail(r, col, "%q may be %s or %s; say which with --decimal point or --decimal comma", c.Text, figure.Plain(n.point), figure.Plain(n.comma))
		return 0, "", false
	}
	x = n.point
	if mark == ',' {
		x = n.comma
	}
	switch {
	case math.IsNaN(x) && t.Decimal != "":
		t.fail(r, col, "%.40q is not a number with a decimal %s", c.Text, t.Decimal)
	case math.IsNaN(x):
		t.fail(r, col, "%.40q is not a number", c.Text)
	default:
		return x, n.unit, true
	}
	return 0, "", false
}
