package sheet

import (
	"cmp"
	"slices"
	"time"

	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/ledger"
)

// byMachine orders the axes. Two spellings of one name are equal.
func byMachine(a, b *machine) int {
	if a == b {
		return 0
	}
	return cmp.Or(cmp.Compare(a.Axis.Namespace, b.Axis.Namespace), cmp.Compare(a.Axis.Name, b.Axis.Name), cmp.Compare(a.signs, b.signs))
}

// byMoment orders entries by axis, time and what they tell of.
func byMoment(a, b entry) int {
	order := cmp.Or(byMachine(a.machine, b.machine), cmp.Compare(a.at, b.at))
	if order != 0 {
		return order
	}
	return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.meter, b.meter), cmp.Compare(a.parts.String(), b.parts.String()))
}

// origin is what an entry's fact has from its row.
type origin struct {
	row             int
	by, note, order string
}

// settle puts the entries in order, leaves one for each moment, and returns their origins.
func (l *logReader) settle() []origin {
	slices.SortFunc(l.entries, func(a, b entry) int {
		return cmp.Or(byMoment(a, b), cmp.Compare(a.value, b.value), cmp.Compare(a.index, b.index))
	})
	kept, origins := l.entries[:0], make([]origin, 0, len(l.entries))
	for i, e := range l.entries {
		if i+1 < len(l.entries) && byMoment(e, l.entries[i+1]) == 0 {
			l.passOver(e, l.entries[i+1])
			continue
		}
		kept, origins = append(kept, e), append(origins, l.originOf(e))
	}
	l.entries = kept
	return origins
}

// series makes facts of the entries, and adds a series with none for each axis that only has work which is not done.
// It lets the rows go first, since there may not be room for both.
func (l *logReader) series() (all []Series) {
	origins := l.settle()
	l.above, l.rows = nil, nil
	for start, end := 0, 0; start < len(l.entries); start = end {
		m := l.entries[start].machine
		for end < len(l.entries) && byMachine(m, l.entries[end].machine) == 0 {
			end++
		}
		s := Series{Axis: m.Axis, Called: m.Called, Facts: make([]journal.Fact, end-start), Rows: make([]int, end-start)}
		for i, e := range l.entries[start:end] {
			s.Facts[i], s.Rows[i] = e.fact(origins[start+i]), origins[start+i].row
		}
		all = append(all, s)
	}
	var others []Series
	for _, m := range l.machines {
		if len(m.Idle) > 0 {
			others = append(others, m.Series)
		}
	}
	slices.SortFunc(others, func(a, b Series) int {
		return cmp.Or(cmp.Compare(a.Axis.String(), b.Axis.String()), cmp.Compare(a.Called, b.Called))
	})
	return append(all, others...)
}

// passOver says why an entry gives way to the next, which is for the same moment.
func (l *logReader) passOver(e, next entry) {
	r, other := l.rows[e.index], l.rows[next.index]
	switch {
	case next.value == e.value:
	case l.nameless[r.Number] || l.nameless[other.Number]:
		l.fail(other, nil, "and row %d give %s two totals for one time; name the axis in both, or remove a row of sums", r.Number, e.machine.Called)
	default:
		l.remark(r, "skipped, since another row has a higher total for the same time")
	}
}

func (l *logReader) originOf(e entry) origin {
	r := l.rows[e.index]
	o := origin{row: r.Number}
	if e.kind != journal.Commissioned {
		o.by, o.note = l.shortened(r, byColumn, ledger.MaxBy), l.shortened(r, noteColumn, ledger.MaxNote)
	}
	if e.kind != journal.Commissioned && e.kind != journal.Reading {
		o.order = l.order(r)
	}
	return o
}

func (e entry) fact(from origin) journal.Fact {
	return journal.Fact{
		Kind: e.kind, At: time.Unix(e.at, 0).UTC(), Meter: e.meter, Value: e.value, Parts: e.parts, By: from.by, Note: from.note, Order: from.order,
	}
}
