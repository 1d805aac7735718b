package grid

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"
)

// The limits on what a small archive can unfold into.
const (
	maxPartBytes  = 128 << 20 // of a worksheet, or of the shared texts
	maxIndexBytes = 16 << 20  // of any other part
	maxTextBytes  = 64 << 20  // in the cells of a worksheet
)

// workbook is an xlsx file (ECMA-376). Its worksheets are streamed, since the
// usual libraries fill in every empty cell up to the last one that has a format.
type workbook struct {
	parts    map[string]*zip.File // by their names in lower case
	texts    sharedTexts
	styles   []style
	date1904 bool
}

// style is how a cell is shown.
type style struct {
	format    *numberFormat
	struckOut bool
}

type workbookIndex struct {
	Properties struct {
		Date1904 bool `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		Link  string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
}

type links struct {
	All []struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:"Type,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

// part returns the name of the part that has an id, or else a type.
func (l links) part(folder, idOrType string) string {
	for _, link := range l.All {
		if link.ID != idOrType && path.Base(link.Type) != idOrType {
			continue
		}
		if path.IsAbs(link.Target) {
			return link.Target[1:]
		}
		return path.Join(folder, link.Target)
	}
	return ""
}

func unreadable(err error) error {
	return fmt.Errorf("cannot be read as .xlsx: %w; open it in a spreadsheet program, and save it as .xlsx or CSV", err)
}

// openWorkbook returns the visible sheets, or the named one.
func openWorkbook(data []byte, name string) ([]Grid, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, unreadable(err)
	}
	book := &workbook{parts: map[string]*zip.File{}}
	for _, file := range archive.File {
		book.parts[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	if other := book.otherFormat(); other != "" {
		return nil, fmt.Errorf("is %s, which cannot be read; open it, choose Save As, and save it as .xlsx or CSV", other)
	}
	var root, own links
	var index workbookIndex
	if err := decodePart(book, "_rels/.rels", &root); err != nil {
		return nil, unreadable(err)
	}
	main := root.part("", "officeDocument")
	folder := path.Dir(main)
	err = errors.Join(decodePart(book, main, &index), decodePart(book, path.Join(folder, "_rels", path.Base(main)+".rels"), &own))
	if err == nil {
		err = errors.Join(book.readStyles(own.part(folder, "styles")), book.readTexts(own.part(folder, "sharedStrings")))
	}
	if err != nil {
		return nil, unreadable(err)
	}
	book.date1904 = index.Properties.Date1904

	var all []Grid
	var names []string
	for _, sheet := range index.Sheets {
		names = append(names, sheet.Name)
		visible := sheet.State == "" || sheet.State == "visible"
		if sheet.Name == name || name == "" && visible {
			read := func(limit int) ([]Row, error) { return book.worksheet(own.part(folder, sheet.Link), sheet.Name, limit) }
			all = append(all, Grid{Date1904: book.date1904, read: read})
		}
	}
	if len(all) == 0 {
		return nil, fmt.Errorf("has no sheet %q; it must be .xlsx, and --sheet one of %q", name, names)
	}
	return all, nil
}

// otherFormat names the archives that people take for workbooks.
func (w *workbook) otherFormat() string {
	for _, format := range [][2]string{
		{"content.xml", "an OpenDocument file (.ods)"}, {"xl/workbook.bin", "a binary workbook (.xlsb)"},
		{"index/document.iwa", "a Numbers file (.numbers)"}, {"word/document.xml", "a Word document (.docx)"},
	} {
		if w.parts[format[0]] != nil {
			return format[1]
		}
	}
	return ""
}

// open returns a part. The archive's reader fails if that is larger than it says.
func (w *workbook) open(name string, limit uint64) (io.ReadCloser, error) {
	file := w.parts[strings.ToLower(name)]
	switch {
	case file == nil:
		return nil, fmt.Errorf("it lacks its part %q", name)
	case file.UncompressedSize64 > limit:
		return nil, fmt.Errorf("its part %q unpacks to more than the limit of %d MiB", name, limit>>20)
	default:
		return file.Open()
	}
}

func decodePart[T any](w *workbook, name string, into *T) error {
	part, err := w.open(name, maxIndexBytes)
	if err != nil {
		return err
	}
	defer part.Close()
	return xml.NewDecoder(part).Decode(into)
}

func (w *workbook) readStyles(name string) error {
	if name == "" {
		return nil
	}
	var styles struct {
		Formats []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Fonts []struct {
			Strike *struct {
				Value string `xml:"val,attr"`
			} `xml:"strike"`
		} `xml:"fonts>font"`
		Cells []struct {
			Font   uint `xml:"fontId,attr"`
			Format int  `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	if err := decodePart(w, name, &styles); err != nil {
		return err
	}
	byID := map[int]*numberFormat{}
	for _, f := range styles.Formats {
		byID[f.ID] = &numberFormat{code: f.Code}
	}
	for _, cell := range styles.Cells {
		if byID[cell.Format] == nil {
			byID[cell.Format] = &numberFormat{code: builtInFormat(cell.Format)}
		}
		own := style{format: byID[cell.Format]}
		if cell.Font < uint(len(styles.Fonts)) {
			strike := styles.Fonts[cell.Font].Strike
			own.struckOut = strike != nil && isOn(strike.Value)
		}
		w.styles = append(w.styles, own)
	}
	return nil
}

// sharedTexts are the texts that cells name by their index.
type sharedTexts struct {
	all       []byte
	ends      []uint32
	struckOut []bool
}

func (s *sharedTexts) at(index string) (Cell, error) {
	i, err := strconv.Atoi(strings.TrimSpace(index))
	if err != nil || i < 0 || i >= len(s.ends) {
		return Cell{}, fmt.Errorf("a cell names the text %.20q, which is not there", index)
	}
	var start uint32
	if i > 0 {
		start = s.ends[i-1]
	}
	return writtenCell(string(s.all[start:s.ends[i]]), s.struckOut[i]), nil
}

func writtenCell(text string, struckOut bool) Cell {
	if struckOut && text != "" {
		return Cell{Text: text, Fault: StruckOut}
	}
	return Cell{Text: text}
}

func (w *workbook) readTexts(name string) error {
	if w.parts[strings.ToLower(name)] == nil {
		return nil
	}
	return w.stream(name, func(d *tokens, start xml.StartElement) (bool, error) {
		if start.Name.Local != "si" {
			return true, nil
		}
		content, err := d.content()
		w.texts.all = append(w.texts.all, content.text...)
		w.texts.ends = append(w.texts.ends, uint32(len(w.texts.all)))
		w.texts.struckOut = append(w.texts.struckOut, content.struckOut)
		if err == nil && len(w.texts.all) > maxTextBytes {
			err = errTooMuchText
		}
		return true, err
	})
}

var errTooMuchText = fmt.Errorf("it has more than the limit of %d MiB of text", maxTextBytes>>20)
