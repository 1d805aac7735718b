package sheet

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"axislife.dev/axislife/internal/figure"
)

// How much is spelled out. The rest is counted.
const (
	maxFaults     = 100
	maxRemarks    = 1000
	maxRowsListed = 10
)

// findings are the faults and the warnings of a file.
type findings struct {
	file        string
	faults      []error
	faultCount  int // with those that are not spelled out
	repeats     int // among those
	warnings    []string
	remarks     map[string]*remarked
	moreRemarks int
}

// remarked are the rows that have one remark.
type remarked struct {
	first       []int
	last, count int
}

func (f *findings) warn(format string, args ...any) {
	f.warnings = append(f.warnings, figure.Printable(f.file+": "+fmt.Sprintf(format, args...)))
}

// remark notes what was done with a row. Rows with the same remark share one warning.
func (f *findings) remark(r row, text string) {
	if f.remarks == nil {
		f.remarks = map[string]*remarked{}
	}
	if f.remarks[text] == nil && len(f.remarks) == maxRemarks {
		f.moreRemarks++
		return
	}
	rows := cmp.Or(f.remarks[text], &remarked{})
	f.remarks[text] = rows
	if rows.last == r.Number {
		return
	}
	rows.last, rows.count = r.Number, rows.count+1
	if len(rows.first) < maxRowsListed {
		rows.first = append(rows.first, r.Number)
	}
}

// quietly runs a reading whose faults do not count, and reports whether it had none.
func (f *findings) quietly(read func()) bool {
	faults, count, repeats := f.faults, f.faultCount, f.repeats
	read()
	sound := f.faultCount == count
	f.faults, f.faultCount, f.repeats = faults, count, repeats
	return sound
}

// allWarnings returns the warnings, and then the remarks in the order of their rows.
func (f *findings) allWarnings() []string {
	byRow := func(a, b string) int { return cmp.Or(f.remarks[a].first[0]-f.remarks[b].first[0], cmp.Compare(a, b)) }
	for _, text := range slices.SortedFunc(maps.Keys(f.remarks), byRow) {
		f.warn("%s: %s", f.remarks[text], text)
	}
	if f.moreRemarks > 0 {
		f.warn("and %d more such warnings", f.moreRemarks)
	}
	return f.warnings
}

func (r *remarked) String() string {
	numbers := strings.Trim(strings.ReplaceAll(fmt.Sprint(r.first), " ", ", "), "[]")
	switch more := r.count - len(r.first); {
	case more > 0:
		return fmt.Sprintf("rows %s and %d more", numbers, more)
	case r.count > 1:
		return "rows " + numbers
	default:
		return "row " + numbers
	}
}
