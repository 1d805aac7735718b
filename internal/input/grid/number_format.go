package grid

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
	"github.com/xuri/nfp"

	"axislife.dev/axislife/internal/figure"
)

// builtInFormat returns what matters of a format that every workbook has (ECMA-376, 18.8.30).
func builtInFormat(id int) string {
	switch {
	case id == 9, id == 10:
		return "0%"
	case id == 17:
		return "mmm-yy"
	case id == 46:
		return "[h]:mm"
	case id >= 18 && id <= 21, id == 45, id == 47, id >= 32 && id <= 35:
		return "h:mm"
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return "yyyy-mm-dd"
	default:
		return ""
	}
}

// numberFormat is how a workbook shows a number.
type numberFormat struct {
	code     string
	sections []section // nil until it is first used
}

// section is the part of a format for some numbers.
type section struct {
	applies        func(float64) bool // nil if it has no condition
	negative       bool               // it is for the numbers below 0
	prefix, suffix string
	factor         float64 // 100 for a percent sign, and a thousandth for each comma after the digits
	leastDigits    int     // before the point
	hasNumber      bool
	// What it shows of a time.
	year, day, clock, elapsed bool
}

// maxFormat is the longest that a spreadsheet program allows.
const maxFormat = 255

func (f *numberFormat) parse() {
	parser := nfp.NumberFormatParser()
	for _, parsed := range parser.Parse(f.code[:min(len(f.code), maxFormat)]) {
		s := section{factor: 1, negative: parsed.Type == nfp.TokenSectionNegative}
		s.read(parsed.Items)
		if s.hasNumber || s.isTime() {
			f.sections = append(f.sections, s)
		}
	}
	conditional := slices.ContainsFunc(f.sections, func(s section) bool { return s.applies != nil })
	for i := range f.sections {
		f.sections[i].negative = f.sections[i].negative && !conditional
	}
	f.sections = append(f.sections, section{factor: 1, hasNumber: true})
}

func isDigits(t nfp.Token) bool {
	return slices.Contains([]string{nfp.TokenTypeGeneral, nfp.TokenTypeZeroPlaceHolder, nfp.TokenTypeHashPlaceHolder, nfp.TokenTypeDigitalPlaceHolder}, t.TType)
}

func (s *section) read(tokens []nfp.Token) {
	// Digits beside a clock are its fractions of a second.
	s.hasNumber = slices.ContainsFunc(tokens, isDigits) && !slices.ContainsFunc(tokens, func(t nfp.Token) bool { return t.TValue == ":" })
	text, whole := &s.prefix, true
	for i, t := range tokens {
		afterDigits := text == &s.suffix && !slices.ContainsFunc(tokens[i:], isDigits)
		switch {
		case t.TType == nfp.TokenTypeCondition && len(t.Parts) == 2:
			s.applies = condition(t.Parts[0].Token.TValue, t.Parts[1].Token.TValue)
		case !s.hasNumber:
			s.readTime(t)
		case isDigits(t):
			text, s.suffix = &s.suffix, ""
			if whole && t.TType == nfp.TokenTypeZeroPlaceHolder {
				s.leastDigits += len(t.TValue)
			}
		case t.TType == nfp.TokenTypeDecimalPoint, t.TType == nfp.TokenTypeExponential:
			whole = false
		case t.TValue == "," && afterDigits && s.suffix == "":
			s.factor /= 1000
		case t.TType == nfp.TokenTypePercent:
			s.factor *= math.Pow(100, float64(len(t.TValue)))
			*text += t.TValue
		case t.TType == nfp.TokenTypeLiteral, t.TType == nfp.TokenTypeDateTimes, t.TType == nfp.TokenTypeFraction:
			*text += t.TValue
		}
	}
	if s.negative { // the number keeps its own sign
		s.prefix, s.suffix = strings.Trim(s.prefix, "-( "), strings.Trim(s.suffix, "-) ")
	}
}

func (s *section) readTime(t nfp.Token) {
	letters := strings.ToLower(t.TValue)
	switch t.TType {
	case nfp.TokenTypeElapsedDateTimes:
		s.elapsed = true
	case nfp.TokenTypeDateTimes:
		s.year = s.year || strings.ContainsAny(letters, "ye")
		s.day = s.day || strings.Contains(letters, "d")
		s.clock = s.clock || strings.ContainsAny(letters, "hs")
	}
}

func (s *section) isTime() bool { return s.year || s.day || s.clock || s.elapsed }

func condition(operator, operand string) func(float64) bool {
	limit, _ := strconv.ParseFloat(operand, 64) // 0 if it is no number
	return func(x float64) bool {
		below := x < limit && strings.Contains(operator, "<")
		above := x > limit && strings.Contains(operator, ">")
		equal := x == limit && strings.Contains(operator, "=")
		return below || above || equal
	}
}

func (f *numberFormat) sectionFor(x float64) *section {
	if f.sections == nil {
		f.parse()
	}
	if len(f.sections) > 1 && f.sections[1].negative && x < 0 {
		return &f.sections[1]
	}
	i := slices.IndexFunc(f.sections, func(s section) bool { return s.applies == nil || s.applies(x) })
	return &f.sections[i]
}

// shownDigits are all that a spreadsheet program keeps.
const shownDigits = 15

// show returns a number with the scale and the words that its format gives it. It keeps the decimals that the format hides.
func (f *numberFormat) show(x float64, date1904 bool) Cell {
	s := f.sectionFor(x)
	if s.isTime() {
		return s.showTime(x, date1904)
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x*s.factor, 'g', shownDigits, 64), 64) // it has just been printed
	digits := figure.Plain(rounded)
	if whole, _, _ := strings.Cut(digits, "."); x >= 0 && len(whole) < s.leastDigits {
		digits = strings.Repeat("0", s.leastDigits-len(whole)) + digits
	}
	return Cell{Text: s.prefix + digits + s.suffix, Numeric: true}
}

// leastDate is the count of days from which a number under a clock's format is a date all the same: 1954.
const leastDate = 20_000

// showTime writes a date as in ISO 8601, whatever its format, and a length of time in hours.
func (s *section) showTime(days float64, date1904 bool) Cell {
	if onlyClock := !s.year && !s.day; s.elapsed || onlyClock && days < leastDate {
		return Cell{Text: figure.Plain(figure.Round(24*days, 12)) + " h", Numeric: true}
	}
	at, ok := DayCount(days, date1904)
	switch {
	case !ok:
		return Cell{Text: "#####"}
	case s.year && !s.day:
		return Cell{Text: at.Format("2006-01")}
	default:
		return Cell{Text: strings.TrimSuffix(at.Format(time.DateTime), " 00:00:00")}
	}
}

// lastDay is 9999-12-31.
const lastDay = 2_958_466

// DayCount returns the date and time that a spreadsheet means by a number of days.
func DayCount(days float64, date1904 bool) (time.Time, bool) {
	if !(days >= 0 && days < lastDay) {
		return time.Time{}, false
	}
	at, err := excelize.ExcelDateToTime(days, date1904)
	return at.Round(time.Second), err == nil
}
