package sheet

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"axislife.dev/axislife/internal/figure"
)

// maxUnpackedBytes bounds what a small archive can unfold into.
const maxUnpackedBytes = 128 << 20

// workbook returns the visible sheets of an xlsx file, or the named one.
func workbook(data []byte, name string) ([]grid, error) {
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true, UnzipSizeLimit: maxUnpackedBytes, UnzipXMLSizeLimit: maxUnpackedBytes})
	if err != nil {
		return nil, fmt.Errorf("cannot be read as .xlsx of up to %d MiB unpacked; save it as CSV: %w", maxUnpackedBytes>>20, err)
	}
	defer book.Close()
	properties, err := book.GetWorkbookProps()
	if err != nil {
		return nil, err
	}
	names := book.GetSheetList()
	if name != "" && !slices.Contains(names, name) || len(names) == 0 {
		return nil, fmt.Errorf("has no sheet %q; it must be .xlsx, and --sheet one of %q", name, names)
	}
	var all []grid
	for _, sheet := range names {
		if visible, err := book.GetSheetVisible(sheet); sheet != name && (name != "" || err != nil || !visible) {
			continue
		}
		g := grid{date1904: properties.Date1904 != nil && *properties.Date1904}
		if g.rows, err = worksheet(&formatted{book, map[int]string{}}, sheet); err != nil {
			return nil, fmt.Errorf("sheet %q: %w", sheet, err)
		}
		all = append(all, g)
	}
	return all, nil
}

func worksheet(book *formatted, sheet string) ([]row, error) {
	records, err := book.GetRows(sheet)
	if err != nil {
		return nil, err
	}
	if len(records) > MaxRows {
		return nil, errTooManyRows
	}
	var rows []row
	width := 0
	for i, record := range records {
		if len(record) == 0 {
			continue
		}
		width = min(MaxColumns, max(width, len(record)))
		r := row{number: i + 1, cells: make([]cell, width)}
		for j := range r.cells {
			var text string
			if j < len(record) {
				text = record[j]
			}
			if r.cells[j], err = workbookCell(book, sheet, j+1, i+1, text); err != nil {
				return nil, err
			}
		}
		rows = append(rows, r)
	}
	return rows, nil
}

// workbookCell asks the workbook only what the raw text leaves open.
func workbookCell(book *formatted, sheet string, column, number int, text string) (cell, error) {
	name, err := excelize.CoordinatesToCellName(column, number)
	if err != nil {
		return cell{}, err
	}
	if text == "" { // perhaps part of a merged cell
		if text, err = book.GetCellValue(sheet, name); err != nil {
			return cell{}, err
		}
	}
	c := newCell(text)
	if c.text != "" && strings.Trim(c.text, "0123456789.-+eE") != "" {
		return c, nil
	}
	kind, err := book.GetCellType(sheet, name)
	if err != nil {
		return c, err
	}
	c.numeric = kind == excelize.CellTypeUnset || kind == excelize.CellTypeNumber
	if c.numeric && c.text != "" {
		if c.text, err = book.withUnit(sheet, name, c.text); err != nil {
			return c, err
		}
	}
	if c.numeric && serial.MatchString(c.text) {
		// A workbook stores a month as its first day, and only the format tells.
		shown, err := book.GetCellValue(sheet, name, excelize.Options{})
		if month, parseErr := time.Parse("Jan-06", shown); err == nil && parseErr == nil && month.Year() > 2001 {
			return newCell(month.Format("2006-01")), nil
		} else if _, isMonth := readMonth(shown); isMonth && strings.ContainsAny(shown, " -/") {
			return newCell(shown), nil
		}
	}
	if c.text == "" {
		formula, err := book.GetCellFormula(sheet, name)
		if err != nil {
			return c, err
		}
		if formula != "" {
			if result, err := book.CalcCellValue(sheet, name); err != nil || result != "" {
				c.fault = "the formula has no stored result; open the workbook in a spreadsheet program and save it"
			}
		}
	}
	return c, nil
}

// formatted is a workbook with the number formats of its styles, as far as they are needed.
type formatted struct {
	*excelize.File
	formats map[int]string
}

// unitInFormat is a word after the digits, as in 0.0 "mi".
var unitInFormat = regexp.MustCompile(`^[#0,.]+[\\ ]*"\s*(\pL[^"]*)"`)

// timeFormat shows a time without a date, as in hh:mm or [h]:mm:ss.
var timeFormat = regexp.MustCompile(`(?i)^(\[\$[^\]]*\])?(\[(h+|m+|s+)\]|(h+|m+)\\?:)[^yd]*$`)

// builtInTimes are the ids of such formats that every workbook has.
var builtInTimes = []int{18, 19, 20, 21, 45, 46, 47}

// withUnit returns a number with the unit that only its format shows. A time is stored in days.
func (book *formatted) withUnit(sheet, name, number string) (string, error) {
	id, err := book.GetCellStyle(sheet, name)
	if _, known := book.formats[id]; !known && err == nil {
		book.formats[id] = ""
		if style, err := book.GetStyle(id); err == nil && style.CustomNumFmt != nil {
			book.formats[id] = *style.CustomNumFmt
		} else if err == nil && slices.Contains(builtInTimes, style.NumFmt) {
			book.formats[id] = "[h]"
		}
	}
	if m := unitInFormat.FindStringSubmatch(book.formats[id]); m != nil {
		return number + " " + m[1], err
	}
	if days, parseErr := strconv.ParseFloat(number, 64); parseErr == nil && timeFormat.MatchString(book.formats[id]) && !serial.MatchString(number) { // which is a date
		return figure.Plain(figure.Round(24*days, 12)) + " h", err
	}
	return number, err
}
