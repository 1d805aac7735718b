package sheet

import (
	"cmp"
	"slices"
	"strings"

	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/ledger"
)

var (
	doneWords   = strings.Fields("done complete completed closed finished ok yes true")
	undoneWords = strings.Fields("open planned scheduled pending requested waiting cancelled canceled rejected deferred onhold inprogress todo overdue no false")
)

// status returns a row's status, and whether its work is done. A column that is not read may say that it is not.
func (t *table) status(r row) (status string, done bool) {
	status = t.cell(r, statusColumn).text
	for _, col := range t.unused {
		if text := r.at(col.index).text; slices.Contains(undoneWords, fold(text)) {
			status = text
		}
	}
	return status, status == "" || slices.Contains(doneWords, fold(status))
}

// notDone returns a row's replacement if that is open, planned or called off. Such a row may lack a proper date, which is
// then zero, or a proper name, and is then passed over.
func (t *table) notDone(r row, namespace string) []entry {
	if _, done := t.status(r); done {
		return nil
	}
	d, _ := t.deed(r)
	if !d.replaced || d.lubricant {
		return nil
	}
	known := len(t.faults)
	key := types.NamespacedName{Namespace: cmp.Or(t.name(r, "namespace"), namespace), Name: t.name(r, "name")}
	named := key.Name != "" && len(t.faults) == known
	work := ledger.Work(false, d.failed, cmp.Or(d.parts, wear.AllParts), 0, nil)
	work.At, _ = t.time(r, dateColumn, false)
	t.faults = t.faults[:known]
	if !named {
		return nil
	}
	return []entry{{&work, key, t.text(r, "name"), t.marks(r), r}}
}

// withNotDone adds a series with no facts for each axis that has replacements which are not done.
func withNotDone(all []Series, notDone []entry) []Series {
	type axis struct {
		key    types.NamespacedName
		called string
	}
	place := map[axis]int{}
	for _, e := range notDone {
		i, known := place[axis{e.axis, e.called}]
		if !known {
			i, place[axis{e.axis, e.called}] = len(all), len(all)
			all = append(all, Series{Axis: e.axis, Called: e.called})
		}
		all[i].NotDone = append(all[i].NotDone, *e.Fact)
	}
	return all
}
