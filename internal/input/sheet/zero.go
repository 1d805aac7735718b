package sheet

import (
	"axislife.dev/axislife/internal/engine/zeros"
)

// judgeZero looks at a cell that has been read without fault, in a column where 0
// reads as nothing. A 0 passes with a note where it does so in a manifest, unless
// the row cannot do without the figure.
func (t *table) judgeZero(r row, f *field) {
	x, filled := t.number(r, f.name)
	if !filled || x != 0 {
		return
	}
	advice := zeros.Advice(f.path).String()
	switch {
	case f.name == "accelerationMPerS2":
		t.remark(r, "an acceleration of 0 is read as not known")
	case zeros.Passes(f.path) && !f.forLife:
		t.remark(r, zeros.Note(f.path).String())
	case advice != "":
		t.fail(r, t.columns[f.name], "must be above 0, since 0 is taken as not given. %s", advice)
	default:
		t.fail(r, t.columns[f.name], "must be above 0")
	}
}
