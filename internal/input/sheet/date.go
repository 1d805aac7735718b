package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/input/grid"
)

// The columns that hold times.
const (
	dateColumn         = "at"
	completedColumn    = "completedAt"
	commissionedColumn = "commissionedAt"
	validFromColumn    = "validFrom"
)

var (
	clockTime = regexp.MustCompile(`^(.*?)[t ,]+(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([ap]m)? ?(z|utc|gmt|[-+]\d\d(?::?\d\d)?)?$`)
	yearFirst = regexp.MustCompile(`^(\d{4})[-/.年] ?(\d{1,2})[-/.月] ?(\d{1,2})[日.]?$|^(20\d\d)(\d\d)(\d\d)$`)
	yearLast  = regexp.MustCompile(`^(\d{1,2})([-/.]) ?(\d{1,2})[-/.] ?(\d{4}|\d\d)$`)
	yearAlone = regexp.MustCompile(`^(19|20)\d\d$`)
	serial    = regexp.MustCompile(`^[2-7]\d{4}(\.\d+)?$`)
	// epoch is the time since 1970 in seconds, or in thousandths, millionths or billionths of them.
	epoch = regexp.MustCompile(`^([12]\d{9})(\.\d+|(\d{3}){0,3})$`)
	// noDate is what programs export for a date that was never filled in.
	noDate   = regexp.MustCompile(`^(1970\D0?1\D0?1|0?1\D0?1\D(19)?70|1969\D12\D31|12\D31\D1969|(1899|1900|1753|0001|9999)\D\d\d?\D\d\d?|\d\d?\D\d\d?\D(1899|1900|1753|0001|9999)|19700101|[-0./]+)$`)
	ordinal  = regexp.MustCompile(`(\d)(st|nd|rd|th)\b`)
	weekday  = regexp.MustCompile(`^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+`)
	spelling = regexp.MustCompile(`[-/., ]+`)
)

func atoi(digits string) int {
	n, _ := strconv.Atoi(digits) // a pattern has matched digits, or nothing for 0
	return n
}

// splitTime returns the date in a text, and the submatches of clockTime if a time follows.
func splitTime(text string) (date string, clock []string) {
	text = weekday.ReplaceAllString(strings.ToLower(strings.TrimPrefix(norm.NFKC.String(text), "'")), "")
	if clock = clockTime.FindStringSubmatch(text); clock != nil {
		return clock[1], clock
	}
	return text, make([]string, 7)
}

func (t *table) learnDates(name string) {
	col := t.columns[name]
	if col == nil {
		return
	}
	var dayFirst, monthFirst bool
	for _, r := range t.rows {
		text := r.At(col.index).Text
		if len(text) > len("2026") && text[4] == '-' && text[1] != '-' && text[2] != '-' { // the year is first
			continue
		}
		date, _ := splitTime(text)
		if m := yearLast.FindStringSubmatch(date); m != nil {
			dayFirst, monthFirst = dayFirst || atoi(m[1]) > 12, monthFirst || atoi(m[3]) > 12
		}
	}
	switch {
	case dayFirst && monthFirst:
		col.order = "mixed"
	case dayFirst:
		col.order = "dmy"
	case monthFirst:
		col.order = "mdy"
	}
}

// time reads a column of times. It reports false for an empty or faulty cell. A month
// alone is its last day or its first, whichever the caller knows to show more wear.
func (t *table) time(r row, name string, lastDay bool) (time.Time, bool) {
	text, col, zone := t.date(r, name), t.columns[name], t.Timezone
	if text == "" {
		return time.Time{}, false
	}
	if strings.HasSuffix(col.folded, "utc") {
		zone = time.UTC
	}
	mayBeLongAgo := name == commissionedColumn || name == validFromColumn
	if month, err := time.Parse("Jan-06", text); err == nil && mayBeLongAgo { // in a log, Mar-21 may be a day
		text = month.Format("Jan 2006")
	}
	if first, ok := readMonth(text); ok {
		day, which := first, "first"
		if lastDay {
			day, which = first.AddDate(0, 1, -1), "last"
		}
		t.remark(r, "a month alone is read as its "+which+" day")
		text = day.Format(time.DateOnly)
	} else if name != dateColumn && yearAlone.MatchString(text) {
		t.remark(r, "a year alone is read as its first day")
		text += "-01-01"
	} else if serial.MatchString(text) { // days, as a spreadsheet counts them
		days, _ := strconv.ParseFloat(text, 64)
		if at, ok := grid.DayCount(days, t.grid.Date1904); ok {
			text = strings.TrimSuffix(at.Format(time.DateTime), " 00:00:00")
		}
	}
	at, err := ParseTime(text, cmp.Or(t.DateOrder, col.order), zone)
	if err != nil {
		t.fail(r, col, "%v", err)
	}
	return at, err == nil
}

// date returns the text in a column of times, or "" if that only stands for an empty date.
func (t *table) date(r row, name string) string {
	const epochDay = "25569" // 1970-01-01, as a spreadsheet counts
	text := t.cell(r, name).Text
	if text == "" || strings.HasPrefix(text, "20") {
		return text
	}
	if day, _ := splitTime(text); !noDate.MatchString(day) && text != epochDay {
		return text
	}
	t.remark(r, fmt.Sprintf("%.40q in the column %s is how an export writes an empty date, and is read as none", text, t.columns[name].title))
	return ""
}

// InFuture reports whether a time has yet to come. A day with no time has come once it has begun in a zone.
func InFuture(at, now time.Time, zone *time.Location) bool {
	if journal.IsDay(at) {
		year, month, day := at.UTC().Date()
		if !time.Date(year, month, day, 0, 0, 0, 0, zone).After(now) {
			return false
		}
	}
	return at.After(now.Add(wear.ClockSkew))
}

// readMonth returns the first day of a month that is written with its year and no day.
func readMonth(text string) (time.Time, bool) {
	if strings.Count(text, "-") > 1 || strings.Count(text, "/") > 1 {
		return time.Time{}, false
	}
	date, clock := splitTime(text)
	words := strings.TrimSpace(spelling.ReplaceAllString(strings.NewReplacer("年", " ", "月", "").Replace(date), " "))
	if strings.Count(words, " ") != 1 || clock[0] != "" {
		return time.Time{}, false
	}
	for _, layout := range []string{"Jan 2006", "January 2006", "2006 Jan", "2006 1", "1 2006"} {
		if at, err := time.Parse(layout, strings.Replace(words, "sept ", "sep ", 1)); err == nil && at.Year() >= 1970 && at.Year() <= 2200 {
			return at, true
		}
	}
	return time.Time{}, false
}

// ParseTime reads a date, with or without a time, in the usual spellings. Order
// is "dmy" or "mdy" if it is known; a date with dots has the day first. A day
// with no time is its start in UTC, so that it is shown as the same day everywhere.
func ParseTime(text, order string, zone *time.Location) (time.Time, error) {
	if m := epoch.FindStringSubmatch(text); m != nil {
		return time.Unix(int64(atoi(m[1])), 0).UTC(), nil
	}
	date, clock := splitTime(text)
	atMidnight := atoi(clock[2])+atoi(clock[3])+atoi(clock[4]) == 0 && clock[5] == "" // as programs export a day
	if atMidnight && clock[6] == "" {
		zone = time.UTC
	}
	year, month, day, err := readDate(date, order)
	if err != nil {
		return time.Time{}, fmt.Errorf("%.40q %w", text, err)
	}
	hour := atoi(clock[2])
	switch clock[5] {
	case "am":
		hour %= 12
	case "pm":
		hour = hour%12 + 12
	}
	if offset := strings.ReplaceAll(clock[6], ":", ""); offset != "" {
		zone = time.UTC
		if parsed, err := time.Parse("-0700", (offset + "0000")[:5]); err == nil {
			zone = parsed.Location()
		} else if offset[0] == '+' || offset[0] == '-' {
			return time.Time{}, fmt.Errorf("%.40q %w", text, errNoDate)
		}
	}
	at := time.Date(year, time.Month(month), day, hour, atoi(clock[3]), atoi(clock[4]), 0, zone)
	if year < 1970 || year > 2200 || int(at.Month()) != month || at.Day() != day || atoi(clock[2]) > 23 || clock[5] == "am" && atoi(clock[2]) > 12 ||
		atoi(clock[3]) > 59 || atoi(clock[4]) > 59 {
		return time.Time{}, fmt.Errorf("%.40q %w", text, errNoDate)
	}
	return at.UTC(), nil
}

var errNoDate = errors.New("is not a date from 1970 to 2200; write 2026-03-01 or 2026-03-01 06:00")

func readDate(date, order string) (year, month, day int, err error) {
	if m := yearFirst.FindStringSubmatch(date); m != nil {
		return atoi(m[1] + m[4]), atoi(m[2] + m[5]), atoi(m[3] + m[6]), nil
	}
	if m := yearLast.FindStringSubmatch(date); m != nil {
		day, month, year = atoi(m[1]), atoi(m[3]), atoi(m[4])
		if len(m[4]) == 2 {
			short, _ := time.Parse("06", m[4]) // from 69 on, it is the last century
			year = short.Year()
		}
		switch {
		case len(m[4]) == 2 && m[2] == "-" && len(m[1]) == 2:
			err = errors.New("may have the year first or last; write the year with four digits")
		case order == "dmy":
		case order == "mdy", month > 12:
			day, month = month, day
		case day > 12, day == month, order == "" && m[2] == ".":
		default:
			err = errors.New("may have the day or the month first; say which with --date-order dmy or --date-order mdy")
		}
		return year, month, day, err
	}
	words := strings.Replace(spelling.ReplaceAllString(ordinal.ReplaceAllString(date, "$1"), " "), "sept ", "sep ", 1)
	for _, layout := range []string{"2 Jan 2006", "2 January 2006", "Jan 2 2006", "January 2 2006", "2 Jan 06", "2006 Jan 2"} {
		if at, err := time.Parse(layout, words); err == nil {
			return at.Year(), int(at.Month()), at.Day(), nil
		}
	}
	return 0, 0, 0, errNoDate
}
