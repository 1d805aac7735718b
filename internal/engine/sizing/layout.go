package sizing

import (
	"cmp"
	"fmt"

	"k8s.io/utils/ptr"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/calc/modelcode"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
)

// readLayout settles the layout from spec.guide, then from the counts in the
// code, then from which spans are given.
func (s *Sizing) readLayout(railsInCode, blocksInCode int) *Problem {
	given := ptr.Deref(s.spec.Guide, v1alpha1.GuideLayout{})
	implied := func(hasSpan bool) int {
		if hasSpan {
			return 2
		}
		return 1
	}
	l := calc.Layout{
		Rails:         cmp.Or(int(given.Rails), railsInCode, implied(given.RailSpanMm > 0)),
		BlocksPerRail: cmp.Or(int(given.BlocksPerRail), blocksInCode, implied(given.BlockSpanMm != nil)),
		BlockSpanMm:   ptr.Deref(given.BlockSpanMm, 0), RailSpanMm: given.RailSpanMm,
		DriveMm: vector(given.DriveMm), RailsMove: given.RailsMove,
	}
	switch {
	case l.BlocksPerRail > calc.MaxBlocks:
		return invalid(message.Of("design.problem.tooManyBlocks").Number("blocks", float64(l.BlocksPerRail)).Number("most", calc.MaxBlocks))
	case l.BlocksPerRail == 1 && l.BlockSpanMm > 0:
		return invalid(message.Of("design.problem.spanOfOneBlock"))
	case l.Rails == 1 && l.RailSpanMm > 0:
		return invalid(message.Of("design.problem.spanOfOneRail"))
	}
	if l.BlocksPerRail > 1 && given.BlockSpanMm == nil {
		s.missing = append(s.missing, "spec.guide.blockSpanMm")
		l.BlockSpanMm = 1 // so that no moment factor is asked for that may not be needed
	}
	if l.Rails > 1 && l.RailSpanMm == 0 {
		s.missing = append(s.missing, "spec.guide.railSpanMm")
		l.RailSpanMm = 1
	}
	if l.Blocks() == 1 && given.BlocksPerRail == 0 && blocksInCode == 0 {
		s.note(message.Of("design.note.oneBlockAssumed"))
	}
	if l.BlocksPerRail > 2 && l.BlockSpanMm == 0 {
		s.note(message.Of("design.note.manyTouchingBlocks"), number("blocks", float64(l.BlocksPerRail)))
	}
	g := &s.Axis.Guide
	g.Layout, g.HardnessFactor, g.TemperatureFactor = l, given.HardnessFactor, given.TemperatureFactor
	return nil
}

// BlockName says which block of a table is meant, and where it is.
func (s *Sizing) BlockName(i int) string {
	l := &s.Axis.Guide.Layout
	at := l.Block(i)
	return fmt.Sprintf("rail %d block %d (along %s, across %s)", i/l.BlocksPerRail+1, i%l.BlocksPerRail+1, figure.Text(at.Along), figure.Text(at.Across))
}

// touchingMm is the gap up to which blocks count as touching.
const touchingMm = 2

// BlockLengthMm returns the length of one of a guide's blocks, or 0 if it is not known.
func (s *Sizing) BlockLengthMm() float64 {
	if s.block == nil {
		return 0
	}
	return s.block.LengthMm
}

// fitBlocks holds the layout against the length of a block.
func (s *Sizing) fitBlocks(w modelcode.Guideway) *Problem {
	l, size, lengthMm := &s.Axis.Guide.Layout, float64(w.Size), s.BlockLengthMm()
	pitch := l.BlockSpanMm / float64(max(1, l.BlocksPerRail-1))
	switch {
	case len(s.missing) > 0:
	case w.Series != "HR" && (pitch > 0 && pitch < size || l.Rails > 1 && l.RailSpanMm/float64(l.Rails-1) < size): // HR's sizes are two dimensions run together
		return invalid(message.Of("design.problem.noRoomForBlocks").Number("size", float64(w.Size)))
	case pitch > 0 && pitch <= lengthMm+touchingMm && lengthMm > 0:
		s.note(message.Of("design.note.blocksTouch"),
			number("length", figure.About(lengthMm)), number("pitch", figure.About(pitch)))
		l.BlockSpanMm, s.crowded = 0, pitch < lengthMm-touchingMm
	case pitch > 0 && lengthMm == 0:
		s.omit(v1alpha1.WithinLimits, message.Of("design.unchecked.touching"))
	}
	if s.runMm() < 2*lengthMm {
		s.note(message.Of("design.note.strokeShortForBlock"), number("length", lengthMm))
	}
	return nil
}

// checkRail makes sure that the blocks and their stroke fit the rail.
func (s *Sizing) checkRail() {
	l, lengthMm := &s.Axis.Guide.Layout, s.BlockLengthMm()
	name, blocksMm := message.Of("design.name.strokeAndBlocks"), max(l.BlockSpanMm+lengthMm, float64(l.BlocksPerRail)*lengthMm)
	if lengthMm == 0 {
		name, blocksMm = message.Of("design.name.strokeAndLeastBlocks"), max(blocksMm, s.leastBlocksMm)
		s.omit(v1alpha1.WithinLimits, message.Of("design.unchecked.blockLength"))
	}
	s.limit(Check{
		Reason: "StrokeExceeded", Name: name, Value: s.Result.StrokeMm + blocksMm, Limit: float64(s.Model.RailLengthMm), Unit: "mm",
		source: draft{text: message.Of("design.source.railLength")}, remedy: message.Of("design.remedy.longerRail"),
	})
}

// checkSpacing refuses blocks that would overlap.
func (s *Sizing) checkSpacing() {
	if s.crowded {
		s.Checks = append(s.Checks, Check{
			Condition: v1alpha1.WithinLimits, Reason: "BlocksOverlap", Name: message.Of("design.name.blockPitch"), Unit: "mm", Minimum: true,
			Value: *s.spec.Guide.BlockSpanMm / float64(s.Axis.Guide.Layout.BlocksPerRail-1), Limit: s.BlockLengthMm(),
			source: draft{text: message.Of("design.source.blockLength")}, remedy: message.Of("design.remedy.blockSpan"),
		})
	}
}
