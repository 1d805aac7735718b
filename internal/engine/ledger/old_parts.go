package ledger

import (
	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/sizing"
)

// noteOldParts rates the parts that were named so far under a spec that names others. If the new
// ones turn out not to be fitted, the old ones carry whatever else has changed in the same edit.
func (m *manifestReader) noteOldParts(rating *journal.Rating, spec *v1alpha1.AxisSpec, s *sizing.Sizing) {
	before := m.Loads[len(m.Loads)-1].Load
	if len(m.Loads) > 1 && m.isDraft(before) && len(before.Remarks) == 0 { // it will not count
		before = m.Loads[len(m.Loads)-2].Load
	}
	old := before.Rating
	sameParts := old.Model == rating.Model && old.Screw == rating.Screw && old.Support == rating.Support
	if sameParts || s.Unrated() {
		return
	}
	rating.OldParts = &journal.OldParts{InUnit: s.Axis.Guide.Layout.Unit}
	withOld := *spec
	withOld.ModelCode, withOld.ScrewCode, withOld.SupportCode = old.Model, old.Screw, old.Support
	if sized, problem := sizing.Of(&withOld); problem == nil {
		rated := rate(sized)
		rating.OldParts.Lives, rating.OldParts.Safety = rated.Lives, rated.Safety
	}
}
