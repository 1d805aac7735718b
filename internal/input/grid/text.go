package grid

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"axislife.dev/axislife/internal/input/textfile"
)

// maxRowBytes bounds what the reader holds for one row, which is some forty times its size.
const maxRowBytes = 1 << 20

func openText(data []byte, encodingName string) ([]Grid, error) {
	data = textfile.Decode(data)
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, errors.New("is neither text nor .xlsx; save it as one of those")
	}
	if start := bytes.ToLower(bytes.TrimSpace(data[:min(len(data), 100)])); isMarkup(start) {
		return nil, errors.New("is a web page or XML, whatever its name; open it in a spreadsheet program, and save it as .xlsx or CSV")
	}
	isUnicode := utf8.Valid(data)
	guessed := encodingName == "" && !isUnicode
	if guessed && bytes.ContainsFunc(data, isLatinLetter) {
		return nil, fmt.Errorf("mixes encodings: %w, or name the right one with --encoding", textfile.RequireUTF8(data))
	}
	if guessed {
		encodingName = "windows-1252"
	}
	if encodingName != "" {
		page, err := codePage(encodingName)
		if err == nil && !isUnicode {
			data, err = page.NewDecoder().Bytes(data)
		}
		if err != nil {
			return nil, err
		}
	}
	var all []Grid
	for _, separator := range ",;\t|" {
		if separator == ',' || bytes.ContainsRune(data, separator) {
			read := func(limit int) ([]Row, error) { return cut(data, separator, limit) }
			all = append(all, Grid{Separator: separator, EncodingGuessed: guessed, read: read})
		}
	}
	return all, nil
}

func isMarkup(start []byte) bool {
	for _, tag := range []string{"<?xml", "<html", "<!doctype", "<table"} {
		if bytes.HasPrefix(start, []byte(tag)) {
			return true
		}
	}
	return false
}

// isLatinLetter is true of À to ſ, whose bytes in UTF-8 are nonsense in Windows-1252.
func isLatinLetter(r rune) bool { return 'À' <= r && r <= 'ſ' }

// codePage knows the names of the web, and those of DOS.
func codePage(name string) (encoding.Encoding, error) {
	page, err := htmlindex.Get(name)
	if err != nil {
		page, _ = ianaindex.IANA.Encoding(name) // nil for a name that it does not know
	}
	if page == nil {
		return nil, fmt.Errorf("--encoding %q is not known; try windows-1250, windows-1251, cp850 or shift_jis", name)
	}
	return page, nil
}

// rationed is a reader that fails once it has given out its ration.
type rationed struct {
	io.Reader
	left int
}

var errRationSpent = errors.New("ration spent")

func (r *rationed) Read(p []byte) (int, error) {
	if r.left <= 0 {
		return 0, errRationSpent
	}
	n, err := r.Reader.Read(p)
	r.left -= n
	return n, err
}

// cut returns up to a number of rows. With an error, those are the ones before it.
func cut(data []byte, separator rune, limit int) (rows []Row, err error) {
	data = bytes.TrimRight(data, "\n")
	source := &rationed{Reader: bytes.NewReader(data)}
	reader := csv.NewReader(source)
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = separator, -1, true
	reader.LazyQuotes, reader.TrimLeadingSpace = true, separator != '\t'
	var b Builder
	for len(rows) < limit {
		start := reader.InputOffset()
		source.left = maxRowBytes
		record, err := reader.Read()
		switch {
		case errors.Is(err, io.EOF):
			return rows, nil
		case errors.Is(err, errRationSpent):
			line := 1 + bytes.Count(data[:start], []byte("\n"))
			return rows, fmt.Errorf("row %d is longer than the limit of %d MiB; a quotation mark there may not be closed", line, maxRowBytes>>20)
		case err != nil:
			return rows, err
		}
		number, _ := reader.FieldPos(0)
		for column, text := range record {
			if column >= MaxColumns && strings.TrimSpace(text) != "" {
				return rows, fmt.Errorf("row %d has more than the limit of %d columns; remove some", number, MaxColumns)
			}
			if text != "" {
				b.Add(column, textCell(text, separator, len(record)))
			}
		}
		if r := b.Row(number); r.Count() > 0 {
			r.Width = len(record)
			rows = append(rows, r)
		}
	}
	return rows, nil
}

// textCell notices a stray quote, which makes a lenient reader swallow the rows after it.
func textCell(text string, separator rune, cellsInRow int) Cell {
	_, rest, _ := strings.Cut(text, "\n")
	if rest != "" && strings.Count(rest, string(separator)) >= max(3, cellsInRow-1) {
		return Cell{Text: text, Fault: OpenQuote}
	}
	return Cell{Text: text}
}
