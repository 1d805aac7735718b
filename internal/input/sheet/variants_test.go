package sheet

import (
	"encoding/csv"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"k8s.io/apimachinery/pkg/api/equality"
	"pgregory.net/rapid"

	"axislife.dev/axislife/test/fixture"
)

func sample(t fixture.T, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	fixture.Must(t, err)
	return string(data)
}

var (
	decimalNumber = regexp.MustCompile(`^\d+\.\d+$`)
	dateLayouts   = []string{time.DateOnly, "02.01.2006", "2.1.06", "02/01/2006", "1/2/2006", "2006/01/02", "2-Jan-06", "January 2, 2006", "2006-01-02 00:00:00"}
	encodings     = []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	}
	letterCases = []func(string) string{strings.Clone, strings.ToUpper, strings.ToLower}
)

// drawVariant saves a clean sheet again as people do. Its days must be above 12, so that their order is never open.
// The columns from one index to another hold known words, whose case does not matter.
func drawVariant(t *rapid.T, clean string, firstWords, lastWords int) string {
	rows, err := csv.NewReader(strings.NewReader(clean)).ReadAll()
	fixture.Must(t, err)
	layout := rapid.SampledFrom(dateLayouts).Draw(t, "dates")
	decimalMark := rapid.SampledFrom([]string{".", ","}).Draw(t, "decimal mark")
	inCase := rapid.SampledFrom(letterCases).Draw(t, "letter case")
	for r, cells := range rows {
		for c, text := range cells {
			day, err := time.Parse(time.DateOnly, text)
			switch {
			case err == nil:
				cells[c] = day.Format(layout)
			case decimalNumber.MatchString(text):
				cells[c] = strings.Replace(text, ".", decimalMark, 1)
			case r == 0, firstWords <= c && c <= lastWords:
				cells[c] = inCase(text)
			}
		}
	}
	for range rapid.IntRange(0, 3).Draw(t, "empty rows") {
		empty := make([]string, rapid.SampledFrom([]int{1, len(rows[0])}).Draw(t, "cells"))
		rows = slices.Insert(rows, rapid.IntRange(0, len(rows)).Draw(t, "place"), empty)
	}
	if rapid.Bool().Draw(t, "title") {
		rows = slices.Insert(rows, 0, []string{"Hall C, as of this spring"})
	}
	var text strings.Builder
	writer := csv.NewWriter(&text)
	writer.Comma, writer.UseCRLF = rapid.SampledFrom([]rune(",;\t|")).Draw(t, "separator"), rapid.Bool().Draw(t, "CRLF")
	fixture.Must(t, writer.WriteAll(rows))
	saved, err := rapid.SampledFrom(encodings).Draw(t, "encoding").NewEncoder().String(text.String())
	fixture.Must(t, err)
	return saved
}

func requireSameAxes(t fixture.T, variant string) {
	t.Helper()
	want, _, err := read(sample(t, "list.csv"))
	fixture.Must(t, err)
	if got, _, err := read(variant); err != nil || len(want) != 3 || !equality.Semantic.DeepEqual(got, want) {
		t.Fatalf("%+v, %v", got, err)
	}
}

func requireSameFacts(t fixture.T, variant string) {
	t.Helper()
	want, _, err := readLog(sample(t, "log.csv"), Options{})
	fixture.Must(t, err)
	got, _, err := readLog(variant, Options{})
	same := func(a, b Series) bool { return a.Axis == b.Axis && slices.Equal(a.Facts, b.Facts) }
	if err != nil || len(want) == 0 || !slices.EqualFunc(got, want, same) {
		t.Fatalf("%+v, %v", got, err)
	}
}

func TestOrdinaryVariantsReadLikeTheCleanSheet(t *testing.T) {
	const orientation, action, status = 5, 2, 3
	fixture.Seed(t, 300)
	rapid.Check(t, func(t *rapid.T) {
		requireSameAxes(t, drawVariant(t, sample(t, "list.csv"), orientation, orientation))
		requireSameFacts(t, drawVariant(t, sample(t, "log.csv"), action, status))
	})
}

// The workbooks are what soffice --convert-to xlsx makes of the text files beside them.
func TestWorkbooksSavedByLibreOffice(t *testing.T) {
	requireSameAxes(t, sample(t, "list.xlsx"))
	requireSameFacts(t, sample(t, "log.xlsx"))
}
