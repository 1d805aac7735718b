package sheet

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
)

// Series is the facts of one axis, oldest first, and the row of each.
type Series struct {
	Axis   types.NamespacedName
	Called string // the name as the sheet has it
	Facts  []journal.Fact
	Rows   []int
	// NotDone are the replacements whose status is not Done. An earlier export may have given them as done.
	NotDone []journal.Fact
}

var logHeadings = []*heading{
	&nameField.heading, &namespaceField.heading, &unitHeading, &commissionedField.heading,
	new(totalField.also("km miles").heading), new(hoursField.also("hours").heading), new(cyclesField.also("cycles").heading), new(dateField.also("month").heading),
	{name: "by", aliases: "who readby doneby technician"}, {name: "note", aliases: "notes comment comments remark remarks"},
	{name: actionColumn, aliases: "work workdone task activity event job"}, {name: componentColumn, aliases: "components part partreplaced"}, {name: statusColumn},
}

// Readings reads a sheet of dated totals in km, hours or cycles, of work done, or of both. Rows
// that name no namespace are in the given one. Of an axis's totals at one time, the highest counts.
func Readings(path string, stdin io.Reader, o Options, namespace string) (all []Series, warnings []string, err error) {
	t, err := open(path, stdin, o, layout{headings: logHeadings, reshape: lengthen, needs: "name, at and a total or an action; or name and one for each date, such as Sep 2026; or at and one for each axis"})
	if err != nil {
		return nil, nil, err
	}
	has := func(name string) bool { return t.columns[name] != nil }
	switch dated := slices.ContainsFunc(append(totalNames[:], actionColumn), has); {
	case dated && !has(dateColumn):
		t.fail(t.header, nil, "the column at is missing; add it")
		return nil, nil, t.err()
	case !dated && !has(commissionedColumn):
		t.fail(t.header, nil, "the column totalKm is missing; add it, or totalHours, totalCycles or action")
		return nil, nil, t.err()
	}
	if col := t.columns[totalField.name]; col != nil { // its title may be a unit alone
		col.factor = cmp.Or(distance[fold(col.title)], col.factor)
	}
	t.fillDown()

	var entries, notDone []entry
	for _, r := range t.rows {
		entries = append(entries, t.entries(r, namespace)...)
		notDone = append(notDone, t.notDone(r, namespace)...)
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Or(a.moment(b), cmp.Compare(a.Value, b.Value)) })
	for i, e := range entries {
		if i == 0 || entries[i-1].axis != e.axis || entries[i-1].signs != e.signs {
			all = append(all, Series{Axis: e.axis, Called: e.called})
		}
		if s := &all[len(all)-1]; i+1 == len(entries) || entries[i+1].moment(e) != 0 {
			s.Facts, s.Rows = append(s.Facts, *e.Fact), append(s.Rows, e.row.number)
		} else if next := entries[i+1]; next.Value != e.Value && (e.row.nameless || next.row.nameless) {
			t.fail(next.row, nil, "and row %d give %s two totals for one time; name the axis in both, or remove a row of sums", e.row.number, e.called)
		} else if next.Value != e.Value {
			t.remark(e.row, "skipped, since another row has a higher total for the same time")
		}
	}
	all = withNotDone(all, notDone)
	if warnings, err = t.finish(); err == nil && len(all) == 0 {
		err = fmt.Errorf("%s\n%s: has nothing to record", strings.Join(warnings, "\n"), t.file)
	}
	if err != nil {
		return nil, nil, err
	}
	return all, warnings, nil
}

// fillDown gives a dated row with no name that of the row above, as a merged cell is saved.
// One that has neither can only be a sum.
func (t *table) fillDown() {
	name, namespace, date := t.columns["name"], t.columns["namespace"], t.columns[dateColumn]
	if date == nil {
		return
	}
	t.skip("a row with neither a name nor a date", func(r row) bool {
		return r.at(name.index).text == "" && r.at(date.index).text == "" && !slices.ContainsFunc(r.cells, func(c cell) bool { return totalUnits[fold(c.text)].factor != 0 })
	})
	for i := 1; i < len(t.rows); i++ {
		r, above := &t.rows[i], t.rows[i-1]
		if r.at(name.index).text != "" || above.at(name.index).text == "" {
			continue
		}
		r.cells = append(r.cells, make([]cell, max(0, len(t.header.cells)-len(r.cells)))...)
		if r.cells[name.index] = above.at(name.index); namespace != nil && r.cells[namespace.index].text == "" {
			r.cells[namespace.index] = above.at(namespace.index)
		}
		r.nameless = true
		t.remark(*r, "the name is taken from the row above")
	}
}

type entry struct {
	*journal.Fact
	axis   types.NamespacedName
	called string
	signs  string
	row    row
}

// moment orders entries by axis, time and what they tell of.
func (a entry) moment(b entry) int {
	order := cmp.Or(cmp.Compare(a.axis.Namespace, b.axis.Namespace), cmp.Compare(a.axis.Name, b.axis.Name), cmp.Compare(a.signs, b.signs), a.At.Compare(b.At), cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Meter, b.Meter))
	if order != 0 || a.Parts == b.Parts {
		return order
	}
	return cmp.Compare(fmt.Sprint(a.Parts), fmt.Sprint(b.Parts))
}

// entries returns the facts in a row.
func (t *table) entries(r row, namespace string) (entries []entry) {
	key, known := types.NamespacedName{Namespace: cmp.Or(t.name(r, "namespace"), namespace), Name: t.name(r, "name")}, len(t.faults)
	add := func(f journal.Fact, column string) {
		if t.cell(r, column).text == "" && len(t.faults) == known {
			t.fail(r, t.columns[column], "is empty; fill it in")
		}
		if column == dateColumn {
			f.By, f.Note = t.shortened(r, "by", ledger.MaxBy), t.shortened(r, "note", ledger.MaxNote)
		}
		if len(t.faults) == known {
			f.At, _ = t.time(r, column, f.Kind == journal.Reading) // a fault is noted
			entries = append(entries, entry{&f, key, t.text(r, "name"), t.marks(r), r})
		}
	}
	for meter, value := range t.totals(r) {
		if value != nil {
			add(journal.Fact{Kind: journal.Reading, Meter: journal.Meter(meter), Value: *value}, dateColumn)
		}
	}
	if len(entries) == 0 && t.cell(r, actionColumn).text == "" && t.cell(r, commissionedColumn).text == "" {
		t.remark(r, "skipped where there is no reading")
	}
	for _, work := range t.work(r) {
		add(work, dateColumn)
	}
	if t.cell(r, commissionedColumn).text != "" && t.cell(r, componentColumn).text != "" {
		t.remark(r, "the date of installation is skipped, since it may be that of a component; for that, write Replaced as the action")
	} else if t.cell(r, commissionedColumn).text != "" {
		add(journal.Fact{Kind: journal.Commissioned}, commissionedColumn)
	}
	return entries
}
