package sheet

import (
	"math"
	"slices"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/modelcode"
)

// These are more than a usual stroke or offset has in metres.
const (
	leastUsualStrokeMm = 10
	leastUsualOffsetMm = 1
)

// warnOfSlips points out what a sound row may not mean as it is read.
func (t *table) warnOfSlips(r row, spec *v1alpha1.AxisSpec) {
	if at := spec.CommissionedAt; at != nil && !t.Now.IsZero() && InFuture(at.Time, t.Now, t.Timezone) {
		t.remark(r, "the install date is in the future, so the axis counts as new")
	}
	if spec.Unrated {
		return
	}
	if t.has("strokeMm") && t.columns["strokeMm"].factor <= 1 && spec.DutyCycle.StrokeMm < leastUsualStrokeMm {
		t.remark(r, "the stroke is read in mm, and is very short; if the sheet has metres, say so in its headings, as in Stroke (m)")
	}
	if offset := math.Abs(spec.LoadCase.Masses[0].PositionMm.Normal); offset > 0 && offset < leastUsualOffsetMm {
		t.remark(r, "the offset is read in mm, and is very small; if the sheet has metres, say so in its headings, as in Normal (m)")
	}
	if !slices.Contains(spec.Guessed, v1alpha1.GuessedSpans) {
		t.warnOfLayout(r, spec)
	}
}

// warnOfLayout says so where a blank means one rail or one block, which may be many times the load.
func (t *table) warnOfLayout(r row, spec *v1alpha1.AxisSpec) {
	layout := spec.Guide
	switch {
	case layout == nil && isRatedByHand(spec):
		t.remark(r, "with no rails and no spans, this guide is one unit; if it is blocks on rails, fill in rails and blocksPerRail")
	case layout == nil:
	case layout.BlockSpanMm != nil && layout.RailSpanMm == 0 && layout.Rails == 0:
		t.remark(r, "with no rail span, the table has one rail; if it has more, fill in rails")
	case layout.RailSpanMm > 0 && layout.BlockSpanMm == nil && layout.BlocksPerRail == 0:
		t.remark(r, "with no block span, each rail has one block; if it has more, fill in blocksPerRail")
	}
}

func isRatedByHand(spec *v1alpha1.AxisSpec) bool {
	if spec.Ratings.Guide.DynamicN == 0 || spec.Ratings.UnitBlocks > 0 {
		return false
	}
	_, err := modelcode.Read(spec.ModelCode)
	return err != nil
}
