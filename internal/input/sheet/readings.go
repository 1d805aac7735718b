package sheet

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/input/grid"
)

// Log is the readings and the work of a sheet.
type Log struct {
	Series []Series
	// OrdersOfOthers are the numbers in the rows that were left out for their machines.
	OrdersOfOthers map[string]bool
	Report
}

// Series is the facts of one axis, oldest first, and the row of each.
type Series struct {
	Axis   types.NamespacedName
	Called string // the name as the sheet has it
	Facts  []journal.Fact
	Rows   []int
	Idle   []ledger.IdleRow
}

// saysSomething is false if it has only other work, under no order that an earlier export may have given.
func (s Series) saysSomething() bool {
	return len(s.Facts) > 0 || slices.ContainsFunc(s.Idle, func(r ledger.IdleRow) bool { return r.Order != "" || r.NotDone })
}

// Scope says which axes a log is for.
type Scope struct {
	Namespace string // of the rows that name none
	Axis      string // of all rows, for a sheet that names none; or ""
	// Knows, if it is not nil, reports whether there is such an axis. The rows of others are counted and left out.
	Knows func(Series) bool
}

// Readings reads a sheet of dated totals in km, hours or cycles, of work done, or of both. Of an axis's totals at one time, the highest counts.
func Readings(file File, o Options, scope Scope) (Log, error) {
	t, err := openLog(file, o, scope)
	if err != nil {
		return Log{}, err
	}
	l := &logReader{table: t, Scope: scope, machines: map[[2]string]*machine{}, ordersOfOthers: map[string]bool{}}
	for i := range t.rows {
		l.read(i)
		if len(l.machines) > MaxAxes {
			return Log{}, fmt.Errorf("%s: names more than the limit of %d machines; split it", file.Name, MaxAxes)
		}
		if len(l.entries) > MaxFacts {
			return Log{}, fmt.Errorf("%s: has more than the limit of %d readings and pieces of work; split it", file.Name, MaxFacts)
		}
	}
	l.readStruck()
	log := Log{Series: l.series(), OrdersOfOthers: l.ordersOfOthers}
	l.warnOfUnknown()
	if log.Report, err = t.finish(); err != nil {
		return Log{}, err
	}
	if !slices.ContainsFunc(log.Series, Series.saysSomething) {
		return Log{}, fmt.Errorf("%s\n%s: has nothing to record\n%w", strings.Join(log.Warnings, "\n"), t.file, t.headings())
	}
	return log, nil
}

func openLog(file File, o Options, scope Scope) (*table, error) {
	reshape := findSpread
	if scope.Axis != "" {
		reshape = nil
	}
	t, err := open(file, o, logLayout, reshape)
	if err != nil {
		return nil, err
	}
	if t.spread != nil {
		t.lengthen()
	}
	t.takeIDForOrder()
	if col := t.columns[totalField.name]; col != nil && col.factor == 0 { // its title may be a unit alone
		col.factor = distance[col.folded]
	}
	t.requireLogColumns(scope)
	if err := t.prepare(logLayout, func(*column) bool { return false }); err != nil {
		return nil, err
	}
	if col := t.columns[dateColumn]; col != nil && col.standIn && isOneOf(col.folded, plannedDates) && !t.has(completedColumn) {
		t.warn("the work is dated by the column %q, which may be the planned day; if another has the real one, add --column \"HEADING=completedAt\"", col.title)
	}
	if len(t.rows)+len(t.struck) == 0 {
		t.fail(t.Row, nil, "has no rows under it")
	}
	t.fillDown()
	return t, t.refusal()
}

// takeIDForOrder reads a column headed ID as the order's number, unless it may only count the rows.
func (t *table) takeIDForOrder() {
	id := t.spare("id")
	if id == nil || !t.has(statusColumn) || t.has(orderColumn) {
		return
	}
	startsAtOne := slices.ContainsFunc(t.rows, func(r row) bool { return r.At(id.index).Text == "1" })
	if !startsAtOne {
		id.meaning = logLayout.index()[orderColumn]
		t.place(id)
	}
}

func (t *table) requireLogColumns(scope Scope) {
	dated := slices.ContainsFunc(append(totalNames[:], actionColumn, taskColumn), t.has)
	if !t.has(nameColumn) && scope.Axis == "" {
		t.missing(nameColumn, ", or name the axis of all rows, as in axislife record AXIS -f FILE")
	}
	switch {
	case dated && !t.has(dateColumn) && !t.has(completedColumn):
		t.missing(dateColumn, "")
	case !dated && (t.isOfOrders() || t.has(statusColumn)):
		t.missing(taskColumn, ", or action")
	case !dated && !t.has(commissionedColumn):
		t.missing(totalField.name, ", or totalHours, totalCycles or action")
	}
}

// fillDown gives a dated row with no name that of the row above, as a merged cell is saved.
// One that has neither can only be a sum, and a work order with none is for no machine.
func (t *table) fillDown() {
	name, namespace := t.columns[nameColumn], t.columns[namespaceColumn]
	if name == nil || !t.has(dateColumn) && !t.has(completedColumn) {
		return
	}
	isNameless := func(r row) bool { return r.At(name.index).Text == "" }
	if t.has(orderColumn) || t.has(taskColumn) && t.has(statusColumn) {
		t.skip("an order that names no machine", isNameless)
	}
	t.skip("a row with neither a name nor a date", func(r row) bool {
		return isNameless(r) && t.cell(r, dateColumn).Text == "" && t.cell(r, completedColumn).Text == "" && !namesUnit(r)
	})
	t.nameless = map[int]bool{}
	var b grid.Builder
	for i := 1; i < len(t.rows); i++ {
		r, above := t.rows[i], t.rows[i-1]
		if !isNameless(r) || isNameless(above) {
			continue
		}
		copied := []int{name.index}
		if namespace != nil && r.At(namespace.index).Text == "" {
			copied = append(copied, namespace.index)
		}
		for _, index := range slices.Sorted(slices.Values(copied)) {
			b.Add(index, above.At(index))
		}
		t.rows[i], t.nameless[r.Number] = b.Over(&r), true
		t.remark(r, "the name is taken from the row above")
	}
}

func namesUnit(r row) bool {
	for _, c := range r.Own() {
		if totalUnits[fold(c.Text)].factor != 0 {
			return true
		}
	}
	return false
}

// warnOfUnknown counts the rows that were left out for their machines.
func (l *logReader) warnOfUnknown() {
	var names []string
	rows := 0
	for _, m := range l.machines {
		if m.unknown {
			names, rows = append(names, fmt.Sprintf("%.60q", m.Called)), rows+m.rowCount
		}
	}
	slices.Sort(names)
	switch {
	case rows == 1:
		l.warn("1 row is skipped, since there is no such axis: %s", names[0])
	case rows > 1:
		l.warn("%d rows are skipped, since there is no such axis: %s", rows, figure.List(names))
	}
}

// dayOf returns when a row's work was done or its totals were read, and whether it says so.
func (t *table) dayOf(r row, lastDay bool) (time.Time, bool) {
	if at, ok := t.time(r, completedColumn, lastDay); ok {
		return at, true
	}
	return t.time(r, dateColumn, lastDay)
}
