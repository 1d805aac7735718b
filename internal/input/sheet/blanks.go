package sheet

import (
	"fmt"
	"slices"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/modelcode"
	"axislife.dev/axislife/internal/engine/sizing"
)

// leaveOpen decides what a row's blanks mean. Without a figure that a life needs, the axis is unrated. Others are left to a guess.
func (t *table) leaveOpen(r row, a *axis) {
	spec := &a.Spec
	var lacking []string
	for i := range fields {
		if f := &fields[i]; f.forLife && t.cell(r, f.name).Text == "" && f.write(a) == "" {
			lacking = append(lacking, f.name)
		}
	}
	if t.lacksMass(r) {
		spec.LoadCase = v1alpha1.LoadCase{}
	}
	if spec.Mounting.Orientation == "" {
		spec.Mounting = v1alpha1.Mounting{}
	}
	if len(lacking) > 0 && !spec.Unrated && !t.leavesLoadOut(r) {
		t.remark(r, t.whyUnrated(lacking))
	}
	spec.Unrated = spec.Unrated || len(lacking) > 0
	if spec.Unrated {
		return
	}
	blank := sizing.Guessable
	if t.cell(r, "normalMm").Text != "" { // a 0 is a figure too
		blank = slices.DeleteFunc(slices.Clone(blank), func(f v1alpha1.GuessedFigure) bool { return f == v1alpha1.GuessedPosition })
	}
	spec.Guessed = sizing.Lacking(spec, blank...)
	if spec.LoadCase.Masses[0].MassKg == 0 && len(spec.LoadCase.Forces) == 0 {
		t.remark(r, "a mass of 0 kg wears nothing; if the mass is not known, leave the cell empty")
	}
}

func (t *table) whyUnrated(lacking []string) string {
	why := "unrated, for lack of " + strings.Join(lacking, ", ")
	if !slices.ContainsFunc(lacking, t.has) {
		return why + ", unless its manifest has that already"
	}
	return why
}

// tryRating makes an axis unrated if its product is not built in, and warns of any other reason for which it cannot be assessed.
func (t *table) tryRating(r row, a *axis) {
	spec := &a.Spec
	if spec.Unrated {
		return
	}
	_, problem := sizing.Of(spec)
	switch {
	case problem == nil:
	case isNotBuiltIn(spec, problem):
		spec.Unrated, spec.Guessed = true, nil
		t.remark(r, whyNotBuiltIn(spec))
	default:
		t.remark(r, fmt.Sprintf("%s will be Stalled: %s", a.Name, problem.Message()))
	}
}

// isNotBuiltIn is false for a row that has begun to give ratings of its own, and should be told which it lacks.
func isNotBuiltIn(spec *v1alpha1.AxisSpec, problem *sizing.Problem) bool {
	return problem.NotBuiltIn && spec.Ratings.Guide.DynamicN+spec.Ratings.Guide.StaticN+spec.Ratings.Screw.DynamicN == 0
}

func whyNotBuiltIn(spec *v1alpha1.AxisSpec) string {
	if _, err := modelcode.Read(spec.ModelCode); err == nil && spec.Maker != "" && modelcode.MakerIn(spec.Maker) == "" {
		return fmt.Sprintf("unrated, since the maker %.60q is not built in; if the code is THK's or HIWIN's, write that as the maker", spec.Maker)
	}
	return "unrated, since the product is not built in"
}
