package sheet

import (
	"cmp"
	"strings"

	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
)

// logReader gathers what the rows of a log say. It makes facts of that last, since they are large.
type logReader struct {
	*table
	Scope
	machines       map[[2]string]*machine // by the cells of their namespace and name
	entries        []entry
	ordersOfOthers map[string]bool
}

// machine is one spelling of an axis's name.
type machine struct {
	Series
	signs    string
	unknown  bool
	rowCount int
}

// entry is a fact in the making.
type entry struct {
	machine *machine
	at      int64 // in seconds since 1970
	value   float64
	kind    journal.Kind
	index   int32 // of its row
	meter   journal.Meter
	parts   wear.Parts
}

// maxOrder is the longest number of a work order, in characters.
const maxOrder = 40

// order returns the number of a row's work order. Some tools save 503 as 503.0.
func (l *logReader) order(r row) string {
	text := l.shortened(r, orderColumn, maxOrder)
	if whole, hasPoint := strings.CutSuffix(text, ".0"); hasPoint && wholeNumber.MatchString(whole) {
		return whole
	}
	return text
}

// machineOf returns the machine that a row names. Its name is empty if the row is at fault.
func (l *logReader) machineOf(r row) *machine {
	cells := [2]string{l.cell(r, namespaceColumn).Text, l.cell(r, nameColumn).Text}
	if m := l.machines[cells]; m != nil {
		return m
	}
	m := &machine{}
	read := func() {
		m.Axis = types.NamespacedName{Namespace: cmp.Or(l.name(r, namespaceColumn), l.Namespace), Name: l.name(r, nameColumn)}
		m.Called = l.text(r, nameColumn)
	}
	switch {
	case !l.has(nameColumn):
		read()
		m.Axis.Name, m.Called = l.Axis, l.Axis
	case l.Knows != nil:
		m.unknown = !l.quietly(read) || m.Axis.Name == "" || !l.Knows(m.Series)
		m.Called = cmp.Or(m.Called, cells[1])
	default:
		read()
	}
	m.signs = l.marks(m.Called)
	if m.Axis.Name != "" || m.unknown {
		l.machines[cells] = m
	}
	return m
}

// tryMachine is machineOf for a row whose name need not be sound. It reports whether that is.
func (l *logReader) tryMachine(r row) (m *machine, named bool) {
	sound := l.quietly(func() { m = l.machineOf(r) })
	return m, sound && m.Axis.Name != ""
}

// read takes the row with an index.
func (l *logReader) read(index int) {
	r := l.rows[index]
	m, named := l.tryMachine(r)
	m.rowCount++
	if m.unknown {
		if order := l.order(r); order != "" {
			l.ordersOfOthers[order] = true
		}
		return
	}
	known := l.faultCount
	jobs, notDone := l.jobs(r)
	totals := l.readingsIn(r, len(jobs) > 0)
	installed := l.installDate(r)
	if named {
		l.noteOrder(r, m, len(jobs) > 0, notDone)
	}
	if len(jobs) == 0 && totals == [len(totalNames)]*float64{} && !installed {
		if l.faultCount == known && l.cell(r, actionColumn).Text == "" && l.cell(r, taskColumn).Text == "" {
			l.remark(r, "skipped where there is no reading")
		}
		return
	}
	l.checkCells(r, append(totalNames[:], byColumn, noteColumn)...)
	if !named {
		l.refuseName(r, known)
	}
	if l.faultCount == known {
		l.addEntries(entry{machine: m, index: int32(index)}, totals, jobs, installed)
	}
}

// readStruck takes each row that is struck through for work that is called off, since an earlier load may have had it.
func (l *logReader) readStruck() {
	if l.spread != nil {
		return
	}
	for _, r := range l.struck {
		m, named := l.tryMachine(r)
		if named && !m.unknown {
			l.noteOrder(r, m, false, l.wordingOf(r).allParts())
		}
	}
}

func (l *logReader) refuseName(r row, knownFaults int) {
	l.name(r, namespaceColumn)
	l.name(r, nameColumn)
	if l.faultCount == knownFaults {
		l.fail(r, l.columns[nameColumn], "is empty; fill it in")
	}
}

// readingsIn returns a row's totals. A 0 beside some work is how people say that they did not look.
func (l *logReader) readingsIn(r row, hasWork bool) [len(totalNames)]*float64 {
	totals := l.totals(r)
	for meter, total := range totals {
		l.checkTotal(r, l.columns[totalNames[meter]])
		if total != nil && *total == 0 && hasWork {
			totals[meter] = nil
			l.remark(r, "a total of 0 beside the work is read as none")
		}
	}
	return totals
}

// checkTotal refuses a formula that has failed. Only #N/A passes, which people write for a gap in a chart.
func (l *logReader) checkTotal(r row, col *column) {
	if col == nil {
		return
	}
	switch text := r.At(col.index).Text; {
	case strings.EqualFold(text, "#N/A"):
		l.remark(r, "#N/A is read as no reading")
	case isError(text):
		l.failShown(r, col)
	}
}

func (l *logReader) installDate(r row) bool {
	given := l.date(r, commissionedColumn) != ""
	if given && l.cell(r, componentColumn).Text != "" {
		l.remark(r, "the date of installation is skipped, since it may be that of a component; for that, write Replaced as the action")
		return false
	}
	return given
}

// noteOrder keeps what a row says against the work that an earlier export gave. Such a row may lack a proper date, which is then zero.
func (l *logReader) noteOrder(r row, m *machine, hasWork bool, notDone wear.Parts) {
	order := l.order(r)
	wording := l.wordingOf(r)
	saysSomething := order != "" || wording.otherWork || notDone != wear.Parts{}
	if hasWork || !saysSomething {
		return
	}
	idle := ledger.IdleRow{Order: order, Why: l.idleness(r, wording), Parts: wording.allParts(), Greasing: wording.greased, NotDone: notDone != wear.Parts{}}
	l.quietly(func() { idle.At, _ = l.dayOf(r, false) })
	m.Idle = append(m.Idle, idle)
}

func (l *logReader) addEntries(e entry, totals [len(totalNames)]*float64, jobs []job, installed bool) {
	r := l.rows[e.index]
	if installed {
		at, _ := l.time(r, commissionedColumn, false) // a fault is noted
		l.entries = append(l.entries, entry{machine: e.machine, index: e.index, kind: journal.Commissioned, at: at.Unix()})
	}
	dated := func(isReading bool) bool {
		known := l.faultCount
		at, ok := l.dayOf(r, isReading)
		switch {
		case ok || l.faultCount > known:
		case !isReading && l.isOfOrders():
			l.remark(r, "the work is not recorded, since it has no date")
		default:
			l.fail(r, cmp.Or(l.columns[dateColumn], l.columns[completedColumn]), "is empty; fill it in")
		}
		e.at = at.Unix()
		return ok
	}
	if totals != [len(totalNames)]*float64{} && !dated(true) {
		return
	}
	for meter, total := range totals {
		if total != nil {
			reading := e
			reading.kind, reading.meter, reading.value = journal.Reading, journal.Meter(meter), *total
			l.entries = append(l.entries, reading)
		}
	}
	if len(jobs) > 0 && !dated(false) {
		return
	}
	for _, j := range jobs {
		e.kind, e.parts = j.kind, j.parts
		l.entries = append(l.entries, e)
	}
}
