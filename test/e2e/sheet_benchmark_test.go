package e2e

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"axislife.dev/axislife/internal/input/grid"
	"axislife.dev/axislife/internal/input/sheet"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

const (
	listTitles = "Name,Station,Model code,Orientation,Mass (kg),Stroke (mm),Speed (mm/s),Cycles per minute,Installed"
	sheetMiB   = 500 // that no sheet may take
)

func listRow(i int) string {
	return fmt.Sprintf("Axis %d,Cell %d,KR5520A,Vertical,%d,600,300,4,2022-04-01", i, i/50, 5+i%20)
}

func logRow(i int) string {
	day := fixture.Monday.AddDate(-3, 0, i/1000).Format(time.DateOnly)
	return fmt.Sprintf("axis-%d,%s,%d,Kim,Round %d", i%1000, day, i/1000, i)
}

func textSheet(titles string, rows int, row func(int) string) []byte {
	text := bytes.NewBufferString(titles + "\n")
	for i := range rows {
		text.WriteString(row(i) + "\n")
	}
	return text.Bytes()
}

// filled returns a sheet whose rows have as many more cells as the limit on its size allows.
func filled(titles string, rows int, row func(int) string, cell string) []byte {
	count := (grid.MaxBytes - len(textSheet(titles, rows, row)) - 1<<20) / rows / len(cell)
	count = min(count, grid.MaxColumns-strings.Count(titles, ",")-1)
	for i := range count {
		titles += fmt.Sprint(",spare ", i)
	}
	return textSheet(titles, rows, func(i int) string { return row(i) + strings.Repeat(cell, count) })
}

// asWorkbook returns a text sheet as a workbook. With far, each row has an empty cell with a format in the last column.
func asWorkbook(b *testing.B, text []byte, far bool) []byte {
	book := excelize.NewFile()
	stream, err := book.NewStreamWriter("Sheet1")
	fixture.Must(b, err)
	for i, line := range strings.Split(strings.TrimSpace(string(text)), "\n") {
		var cells []any
		for cell := range strings.SplitSeq(line, ",") {
			cells = append(cells, cell)
		}
		if far {
			cells = append(append(cells, make([]any, grid.MaxColumns-len(cells)-1)...), "")
		}
		fixture.Must(b, stream.SetRow(fmt.Sprint("A", i+1), cells))
	}
	fixture.Must(b, stream.Flush())
	data, err := book.WriteToBuffer()
	fixture.Must(b, err)
	return data.Bytes()
}

var highWaterMark = regexp.MustCompile(`VmHWM:\s*(\d+) kB`)

// peakMiB runs a command to its end. The kernel's account of a child would start at the size of this process, so it polls.
func peakMiB(b *testing.B, command *exec.Cmd) (mib float64, said string) {
	var stderr strings.Builder
	command.Stdout, command.Stderr = io.Discard, &stderr
	fixture.Must(b, command.Start())
	ended := make(chan struct{})
	go func() {
		_ = command.Wait() // what it says tells how it ended
		close(ended)
	}()
	for {
		select {
		case <-ended:
			return mib, stderr.String()
		case <-time.After(5 * time.Millisecond):
		}
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", command.Process.Pid)) // it may just have ended
		if m := highWaterMark.FindSubmatch(status); m != nil {
			kib, _ := strconv.ParseFloat(string(m[1]), 64) // digits
			mib = kib / 1024
		}
	}
}

// BenchmarkSheets runs the binary on sheets at the limits, and on a tenth of their rows. The
// logs name no axis that exists, so they are read whole and then refused.
func BenchmarkSheets(b *testing.B) {
	s := rig.StartStandalone(b)
	const logTitles, listed, refused = "name,at,totalKm,by,note", "guessed for", "--skip-unknown"
	list := func(rows int) []byte { return textSheet(listTitles, rows, listRow) }
	order := func(i int) string {
		work := [...]string{"Replace screw,Open", "Greased,Done"}
		return fmt.Sprintf("axis-%d,%d-01-02,%d,%s", i%sheet.MaxAxes, 2020+i/sheet.MaxAxes, i, work[i/sheet.MaxAxes%2])
	}
	for _, c := range []struct {
		name, command, said string
		data                func() []byte
	}{
		{"list/tenth", "import", listed, func() []byte { return list(sheet.MaxAxes / 10) }},
		{"list/full", "import", listed, func() []byte { return list(sheet.MaxAxes) }},
		{"list/folder", "import --dry-run --output-dir " + b.TempDir(), listed, func() []byte { return list(sheet.MaxAxes) }},
		{"list/workbook", "import", listed, func() []byte { return asWorkbook(b, list(sheet.MaxAxes), false) }},
		{"list/far cells", "import", listed, func() []byte { return asWorkbook(b, list(2000), true) }},
		{"list/commas", "import", listed, func() []byte { return filled(listTitles, 2000, listRow, ",") }},
		{"list/dense", "import", listed, func() []byte { return filled(listTitles, sheet.MaxAxes, listRow, ",x") }},
		{"log/tenth", "record -f", refused, func() []byte { return textSheet(logTitles, grid.MaxRows/10, logRow) }},
		{"log/full", "record -f", refused, func() []byte { return textSheet(logTitles, grid.MaxRows-1, logRow) }},
		{"log/dense", "record -f", refused, func() []byte { return filled(logTitles, grid.MaxRows-1, logRow, ",x") }},
		{"log/one machine", "record -f", refused, func() []byte {
			return filled(logTitles, grid.MaxRows-1, func(i int) string { return fmt.Sprintf("a,%d,%d,,", 1_600_000_000+60*i, i) }, ",x")
		}},
		{"log/orders", "record -f", refused, func() []byte { return textSheet("name,at,order,action,status", grid.MaxRows-1, order) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			path := filepath.Join(b.TempDir(), "sheet")
			fixture.Must(b, os.WriteFile(path, c.data(), 0o600))
			for b.Loop() {
				mib, said := peakMiB(b, s.Command(rig.Axislife, append(strings.Fields(c.command), path)...))
				if b.ReportMetric(mib, "MiB"); mib > sheetMiB || !strings.Contains(said, c.said) {
					b.Errorf("%.0f MiB: %.500s", mib, said)
				}
			}
		})
	}
}
