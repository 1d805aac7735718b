package grid

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"axislife.dev/axislife/test/fixture"
)

func archive(t fixture.T, parts map[string]string) []byte {
	var data bytes.Buffer
	writer := zip.NewWriter(&data)
	for name, text := range parts {
		part, err := writer.Create(name)
		fixture.Must(t, err)
		_, err = io.WriteString(part, text)
		fixture.Must(t, err)
	}
	fixture.Must(t, writer.Close())
	return data.Bytes()
}

// workbookWith returns a workbook with one sheet, given as the XML of its rows and of what follows them.
func workbookWith(t fixture.T, sheet string) []byte {
	return archive(t, map[string]string{
		"_rels/.rels":     `<Relationships><Relationship Id="1" Type="x/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/workbook.xml": `<workbook><sheets><sheet name="Axes" id="1"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="1" Target="/xl/sheet.xml"/>` +
			`<Relationship Id="2" Type="x/sharedStrings" Target="texts.xml"/></Relationships>`,
		"xl/texts.xml": `<sst><si><r><t>昇降</t></r><r><t>軸</t></r><rPh><t>ショウコウ</t></rPh></si></sst>`,
		"xl/sheet.xml": "<worksheet>" + sheet + "</worksheet>",
	})
}

// cellsOf prints each cell of a file's first grid with its place.
func cellsOf(data []byte) (string, error) {
	grids, err := Open(data, Options{})
	if err != nil {
		return "", err
	}
	rows, err := grids[0].Rows()
	var cells []string
	for _, r := range rows {
		for column, c := range r.Own() {
			cells = append(cells, fmt.Sprintf("%s%d=%s%s", Letter(column), r.Number, c.Text, c.Fault))
		}
	}
	return strings.Join(cells, " "), err
}

func TestCellsOfAWorkbook(t *testing.T) {
	for sheet, want := range map[string]string{
		`<row r="2"><c r="B2" t="s"><v>0</v></c><c><v>1.5E3</v></c></row><row><c t="b"><v>1</v></c></row>`: "B2=昇降軸 C2=1500 A3=TRUE",
		`<row r="1048576"><c r="A1048576" s="9"/><c r="XFD1048576"><v>7</v></c></row>`:                     "XFD1048576=7",
		`<row><c t="inlineStr"><is><t>a_x0009_b</t></is></c><c t="e"><f>NA()</f><v>#N/A</v></c></row>`:     "A1=a\tb B1=#N/A",
		`<row><c><v>0.30000000000000004</v></c><c t="str"><f>""</f><v></v></c></row>`:                      "A1=0.3",
		`<row><c><f>B1</f></c></row>`: "A1=" + NoResult.String(),
		`<row><c><v>1</v></c></row><row><c r="B2"><v>2</v></c></row><mergeCell ref="A1:A1048576"/>`: "A1=1 A2=1 B2=2",
	} {
		if got, err := cellsOf(workbookWith(t, sheet)); got != want || err != nil {
			t.Errorf("%s\ngives %q, %v; want %q", sheet, got, err, want)
		}
	}
}

// The formats are read as ECMA-376, 18.8.31 has them. Day 46023 is 2026-01-01.
func TestWhatAFormatShows(t *testing.T) {
	for _, c := range []struct {
		format string
		value  float64
		want   string
	}{
		{"0%", 0.08, "8%"},
		{`0" %"`, 8, "8 %"},
		{`General" lb"`, 44.5, "44.5 lb"},
		{`0\ \m\i`, 12, "12 mi"},
		{`#,##0_ "mi"`, 1200, "1200mi"},
		{`0.0," km"`, 1234500, "1234.5 km"},
		{"0.0,,", 2500000, "2.5"},
		{"#,##0.00", 1234.567, "1234.567"},
		{"00000", 42, "00042"},
		{`0;(0)`, -40, "-40"},
		{`[>=1000]0.0," km";0" m"`, 900, "900m"},
		{`[>=1000]0.0," km";0" m"`, 2500, "2.5 km"},
		{"dd.mm.yy", 46023, "2026-01-01"},
		{"m/d/yy h:mm", 46023.25, "2026-01-01 06:00:00"},
		{"mmm-yy", 46040, "2026-01"},
		{"[h]:mm:ss", 100.5, "2412 h"},
		{"dd.mm.yy", -1, "#####"},
	} {
		format := numberFormat{code: c.format}
		if got := format.show(c.value, false).Text; got != c.want {
			t.Errorf("%v as %s: %q, want %q", c.value, c.format, got, c.want)
		}
	}
}

func TestFilesThatAreRefused(t *testing.T) {
	for want, data := range map[string][]byte{
		"OpenDocument file (.ods), which cannot be read; open it, choose Save As": archive(t, map[string]string{"content.xml": ""}),
		"binary workbook (.xlsb)":        archive(t, map[string]string{"xl/workbook.bin": ""}),
		"old or encrypted workbook":      {0xd0, 0xcf, 0x11, 0xe0},
		"is a web page or XML":           []byte("<HTML><table>"),
		"cannot be read as .xlsx":        workbookWith(t, "")[:200],
		"cell out of place":              workbookWith(t, `<row><c r="XFE1"><v>1</v></c></row>`),
		`names the text "1"`:             workbookWith(t, `<row><c t="s"><v>1</v></c></row>`),
		"limit of 16384 columns":         []byte(strings.Repeat(",", MaxColumns) + "x"),
		"limit of 500000 rows":           bytes.Repeat([]byte("x\n"), MaxRows+1),
		"row 2 is longer than the limit": []byte("a\n\"" + strings.Repeat("b\n", maxRowBytes)),
	} {
		if _, err := cellsOf(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %s", err, want)
		}
	}
}

func TestEmptyRowsDoNotCount(t *testing.T) {
	if got, err := cellsOf([]byte(strings.Repeat(",,\n", MaxRows+1) + ",x")); got != "B500002=x" || err != nil {
		t.Error(got, err)
	}
}

func TestNoFormatLosesANumber(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"0", "#", "?", ",", ".", "%", ";", `"a"`, `"`, `\`, "_", "*", "@", "E+", "/", "[", "]", "[>5]", "[Red]", "[h]", "mm", "d", ":", "General"})
	fixture.Seed(t, 2000)
	rapid.Check(t, func(t *rapid.T) {
		format := numberFormat{code: strings.Join(rapid.SliceOfN(pieces, 0, 8).Draw(t, "format"), "")}
		if shown := format.show(rapid.Float64Range(-1e6, 1e6).Draw(t, "value"), false).Text; !strings.ContainsAny(shown, "0123456789#") {
			t.Fatalf("%s shows %q", format.code, shown)
		}
	})
}
