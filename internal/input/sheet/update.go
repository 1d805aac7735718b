package sheet

import (
	"maps"

	"axislife.dev/axislife/api/v1alpha1"
)

// Over returns the axis with what an earlier manifest of it has and a row cannot hold. If that is part of its load, and the row gives
// none, it keeps that whole description and reports so.
func (a Listed) Over(old *v1alpha1.Axis) (updated *v1alpha1.Axis, keptLoad bool) {
	updated = a.DeepCopy()
	updated.Namespace = old.Namespace
	updated.Labels = withOthers(updated.Labels, old.Labels, CellLabel)
	updated.Annotations = withOthers(updated.Annotations, old.Annotations, CellNameAnnotation)
	spec, was := &updated.Spec, old.Spec.DeepCopy()
	spec.Maintenance, spec.Standstills = was.Maintenance, was.Standstills
	if was.ObservedTravel != nil && was.ObservedTravel.Counter != nil {
		spec.ObservedTravel = was.ObservedTravel
	}
	whole := holds(&padded(old).Spec)
	if a.LacksMass && !whole {
		spec.Mounting, spec.LoadCase, spec.DutyCycle, spec.Guide, spec.Ratings = was.Mounting, was.LoadCase, was.DutyCycle, was.Guide, was.Ratings
		spec.Unrated, spec.Guessed = was.Unrated, was.Guessed
		return updated, true
	}
	if whole {
		keepNames(&spec.LoadCase, &was.LoadCase)
	}
	return updated, false
}

func keepNames(load, was *v1alpha1.LoadCase) {
	if len(load.Masses) > 0 && len(was.Masses) > 0 {
		load.Masses[0].Name = was.Masses[0].Name
	}
	if len(load.Forces) > 0 && len(was.Forces) > 0 {
		load.Forces[0].Name = was.Forces[0].Name
	}
	if len(load.Counterweights) > 0 && len(was.Counterweights) > 0 {
		load.Counterweights[0].Name = was.Counterweights[0].Name
	}
}

// withOthers returns a row's labels or annotations with the old ones, apart from the one that its column sets.
func withOthers(own, old map[string]string, ofColumn string) map[string]string {
	all := map[string]string{}
	maps.Copy(all, old)
	delete(all, ofColumn)
	maps.Copy(all, own)
	if len(all) == 0 {
		return nil
	}
	return all
}
