package sizing

import (
	"slices"

	"k8s.io/utils/ptr"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/catalog"
	"axislife.dev/axislife/calc/modelcode"
)

// preloadsSold returns the classes that a guide can be bought in, the lightest first, as far as its maker gives their figures.
func preloadsSold(w modelcode.Guideway) []catalog.Preload {
	return slices.DeleteFunc(slices.Clone(w.Maker.Preloads(w.Series)), func(p catalog.Preload) bool { return p.SetsOnly && w.RailMm == 0 })
}

// possiblePreloads returns the classes that the blocks may have. It has none unless the spec leaves a choice between some.
func (t table) possiblePreloads() []catalog.Preload {
	codeLacksClass := t.way.Maker != nil && t.way.Clearance == ""
	hasOwnFigures := t.given.PreloadPercent != nil || t.spec.Ratings.Guide.DynamicN != 0
	if !codeLacksClass || hasOwnFigures {
		return nil
	}
	return preloadsSold(t.way)
}

// guessPreload takes the lightest class at the mildest, and else the heaviest.
func (t table) guessPreload(level Level) (percent float64) {
	classes := t.possiblePreloads()
	if level == Mildest {
		return classes[0].Percent
	}
	return classes[len(classes)-1].Percent
}

func withPreload(layout *v1alpha1.GuideLayout, percent float64) *v1alpha1.GuideLayout {
	with := ptr.Deref(layout, v1alpha1.GuideLayout{})
	with.PreloadPercent = &percent
	return &with
}
