package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"axislife.dev/axislife/internal/input/grid"
)

type cell = grid.Cell

// isBlank reports whether a text only says that there is nothing.
func isBlank(text string) bool {
	const longest = len("unavailable")
	return len(text) <= longest && blanks[strings.ToLower(text)]
}

var blanks = map[string]bool{
	"": true, "-": true, "--": true, "–": true, "—": true, "?": true, "??": true, "n/a": true, "na": true, "n.a.": true, "k.a.": true,
	"unavailable": true, "unknown": true, "null": true, "none": true, "tbd": true,
}

// errorValue is what a spreadsheet shows for a formula that has failed, in any language.
var errorValue = regexp.MustCompile(`^#([\pL/0¡¿_]+[!?]|N/?[ADVB]|#+)$|^Err:\d+$`)

func isError(text string) bool {
	return text != "" && (text[0] == '#' || text[0] == 'E') && errorValue.MatchString(text)
}

// cell returns a row's cell in a column. It is empty if the sheet lacks the
// column, if the cell only says that there is nothing, or if it is at fault.
func (t *table) cell(r row, name string) cell {
	col := t.columns[name]
	if col == nil {
		return cell{}
	}
	c := t.cellIn(r, col)
	for _, other := range col.more {
		c.Text = joined(c.Text, t.cellIn(r, other).Text, name)
	}
	return c
}

func joined(first, second, name string) string {
	switch {
	case first == "" || first == second:
		return second
	case second == "":
		return first
	case name == nameColumn:
		return first + " " + second
	default:
		return first + "; " + second
	}
}

func (t *table) cellIn(r row, col *column) cell {
	c := r.At(col.index)
	if isBlank(c.Text) || isError(c.Text) {
		return cell{}
	}
	return c
}

// checkCells refuses what a row's columns cannot be meant to hold. The columns that are named may show errors, which read as nothing.
func (t *table) checkCells(r row, lenient ...string) {
	for _, col := range t.all {
		if col.heading == nil {
			continue
		}
		text := r.At(col.index).Text
		if isError(text) && !slices.Contains(lenient, col.name) {
			t.failShown(r, col)
		}
		if col.required && t.cell(r, col.name).Text == "" && !isError(text) && t.columns[col.name] == col {
			t.fail(r, col, "is empty; fill it in")
		}
	}
}

func (t *table) failShown(r row, col *column) {
	t.fail(r, col, "shows the error %s; mend its formula, or clear the cell", r.At(col.index).Text)
}

// text returns a cell's text, less the apostrophe that keeps a spreadsheet from running it. It refuses one that is garbled.
func (t *table) text(r row, name string) string {
	text := strings.TrimPrefix(t.cell(r, name).Text, "'")
	if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		return text
	}
	if mended := repaired(text); mended != text {
		t.remark(r, "text that was UTF-8 had been saved as if it were Windows-1252, and is put right")
		return mended
	}
	isFreeText := name == noteColumn || name == byColumn
	switch {
	case isFreeText:
	case t.grid.EncodingGuessed && notWestern.MatchString(text):
		t.fail(r, t.columns[name], "%.40q is not Unicode or Windows-1252 text; save the file as UTF-8, or name its code page, as with --encoding cp850 for DOS", text)
		return ""
	case strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII && unicode.IsControl(r) }):
		t.fail(r, t.columns[name], "%.40q is garbled, as if it had been saved in the wrong encoding; type it again, and save the file as UTF-8", text)
		return ""
	}
	return text
}

// notWestern is what other code pages look like in Windows-1252: three foreign letters in a row, a byte that it
// does not have, or a sign that touches a letter where DOS has ä, é, ö or another.
var notWestern = regexp.MustCompile(`[^\x00-\x7f]{3}|[\x{80}-\x{9f}\x{fffd}]|\pL[‚„”“†‡ˆ‰‹™•¤¢£…]\pL|\pL[‚„ƒ†‡ˆ‰‹]|^[”‚™]\pL`)

// repaired undoes the reading of UTF-8 as Windows-1252 or Latin-1, as in StÃ¶ÃŸel. It returns any other text as it is.
func repaired(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= 'Â' && r <= 'ï' }) {
		return text
	}
	var bytes []byte
	for _, r := range text {
		b, ok := charmap.Windows1252.EncodeRune(r)
		if r <= unicode.MaxLatin1 {
			b, ok = byte(r), true
		}
		if !ok {
			return text
		}
		bytes = append(bytes, b)
	}
	if !utf8.Valid(bytes) {
		return text
	}
	return repaired(string(bytes))
}

// shortened returns a cell's text up to a number of characters, and warns if there was more.
func (t *table) shortened(r row, name string, limit int) string {
	text := t.text(r, name)
	if len(text) <= limit || utf8.RuneCountInString(text) <= limit {
		return text
	}
	t.remark(r, fmt.Sprintf("only the first %d characters of the column %s are kept", limit, name))
	return string([]rune(text)[:limit])
}
