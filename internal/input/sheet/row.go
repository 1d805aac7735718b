package sheet

import (
	"cmp"
	"slices"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
)

// Template is a sheet to start from, with one unit and one table on rails.
const Template = `name,namespace,cell,modelCode,orientation,massKg,alongMm,acrossMm,normalMm,strokeMm,speedMmPerS,accelerationMPerS2,cyclesPerMinute,hoursPerDay,daysPerWeek,loadFactor,totalKm,at,requiredLifeHours,blockSpanMm,railSpanMm
lift,line-1,packing,KR5520A-1200-0-00A0,Vertical,30,0,40,193,1200,500,2.4,5,16,5,1.2,62.5,,10000,,
shuttle,line-1,packing,HSR25A2SS+1500L-II,Horizontal,200,50,20,180,900,800,4,6,16,5,,,,,300,250
`

// resultColumns are those of an export that an import skips.
var resultColumns = [3][]string{
	{
		"health", "reason", "staticSafetyFactor", "ratedLifeKm", "ratedLifeHours", "limitedBy",
		"lifeLeftPercent", "lifeLeftKm", "replaceBy", "kmPerDay", "greaseBy", "grease", "message", "remark",
	},
	{"evidence", "estimatedKm", "estimatedFrom", "peakThrustN", "rmsThrustN", "peakTorqueNm", "rmsTorqueNm", "lastWork", "lastWorkAt", "lastWorkBy", "lastWorkNote"},
	{"worstLifeLeftPercent", "openQuestions"},
}

// Header returns the columns of an export. Released ones keep their places.
func Header() []string {
	names := func(fields []field) (names []string) {
		for _, f := range fields {
			names = append(names, f.name)
		}
		return names
	}
	return slices.Concat(names(firstFields), resultColumns[0], resultColumns[1], names(laterFields), names(lastFields), resultColumns[2])
}

// Row returns an axis's cells by the names of their columns. If they cannot hold
// all that its life depends on, it reports false and leaves the mass out.
func Row(a *v1alpha1.Axis) (cells map[string]string, whole bool) {
	flat := padded(a)
	cells = make(map[string]string, 2*len(fields))
	whole = holds(&flat.Spec)
	for _, f := range fields {
		if whole || !strings.HasPrefix(f.path, body) {
			cells[f.name] = f.write(flat)
		}
	}
	return cells, whole
}

// padded returns a copy of an axis in which every field of a column can be reached.
func padded(a *axis) *axis {
	flat := &axis{ObjectMeta: a.ObjectMeta, Spec: a.Spec}
	s, load := &flat.Spec, &flat.Spec.LoadCase
	s.Guide, s.ObservedTravel, load.Base = cmp.Or(s.Guide, &v1alpha1.GuideLayout{}), cmp.Or(s.ObservedTravel, &v1alpha1.ObservedTravel{}), cmp.Or(load.Base, &v1alpha1.Base{})
	load.Masses, load.Forces, load.Counterweights = orOne(load.Masses), orOne(load.Forces), orOne(load.Counterweights)
	return flat
}

func orOne[T any](list []T) []T {
	if len(list) == 0 {
		return make([]T, 1)
	}
	return list
}

// trim undoes padded, for the parts that no cell has filled in.
func trim(s *v1alpha1.AxisSpec) {
	load := &s.LoadCase
	if *s.Guide == (v1alpha1.GuideLayout{}) {
		s.Guide = nil
	}
	if *load.Base == (v1alpha1.Base{}) {
		load.Base = nil
	}
	if load.Forces[0] == (v1alpha1.Force{}) {
		load.Forces = nil
	}
	if load.Counterweights[0] == (v1alpha1.Counterweight{}) {
		load.Counterweights = nil
	}
}

// holds reports whether the columns hold all that the life of a padded spec depends on.
func holds(s *v1alpha1.AxisSpec) bool {
	load, layout, rated := &s.LoadCase, *s.Guide, &s.Ratings.Guide
	layout.Rails, layout.BlocksPerRail, layout.BlockSpanMm, layout.RailSpanMm, layout.PreloadPercent = 0, 0, nil, 0, nil
	return len(load.Masses)+len(load.Forces)+len(load.Counterweights) == 3 && cmp.Or(load.Masses[0].During, v1alpha1.Always) == v1alpha1.Always &&
		len(s.DutyCycle.Moves) == 0 && s.DutyCycle.Spectrum == nil && layout == v1alpha1.GuideLayout{} && rated.Directions == v1alpha1.Directions{} && rated.MomentFactors.KAReverse+rated.MomentFactors.KCReverse == 0
}
