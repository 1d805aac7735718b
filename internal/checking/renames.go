package checking

import (
	"encoding/json"
	"math"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
)

// signs are what may show that an added axis is a removed one, the surest first. "" shows nothing.
var signs = []func(*v1alpha1.Axis) string{
	func(a *v1alpha1.Axis) string { return journal.AssetKey(a.Spec.AssetID) },
	func(a *v1alpha1.Axis) string { return a.Name + " " + modelOf(a) + " " + labels.Set(a.Labels).String() },
	func(a *v1alpha1.Axis) string { return specOf(a) + labels.Set(a.Labels).String() },
	specOf,
	func(a *v1alpha1.Axis) string { return modelOf(a) + " " + labels.Set(a.Labels).String() },
	modelOf,
}

func modelOf(a *v1alpha1.Axis) string {
	return strings.ToUpper(strings.ReplaceAll(a.Spec.ModelCode, " ", ""))
}

func specOf(a *v1alpha1.Axis) string {
	text, _ := json.Marshal(&a.Spec) // a spec has nothing that cannot be encoded
	return string(text)
}

// maxPairs bounds the names that are compared among axes that are otherwise alike. Beyond it, none of those is taken for renamed.
const maxPairs = 1 << 18

// findRenames returns the changes of the axes that only one version has.
func findRenames(removed, added []*Document) (changes []Change) {
	newNames := pairNames(candidates(removed), candidates(added))
	taken := map[types.NamespacedName]bool{}
	for _, was := range removed {
		is := newNames[keyOf(was.Axis)]
		if is == nil {
			changes = append(changes, Change{Kind: Removed, Before: was})
			continue
		}
		moved := is.at(was.Site)
		moved.Ledger, taken[keyOf(is.Axis)] = was.Ledger, true
		changes = append(changes, Change{Kind: Renamed, Before: was, After: &moved})
	}
	for _, is := range added {
		if !taken[keyOf(is.Axis)] {
			changes = append(changes, Change{Kind: Added, After: is})
		}
	}
	return changes
}

// candidates returns one sound axis of each name.
func candidates(documents []*Document) []*Document {
	seen := map[types.NamespacedName]bool{}
	return slices.DeleteFunc(slices.Clone(documents), func(d *Document) bool {
		repeated := seen[keyOf(d.Axis)]
		seen[keyOf(d.Axis)] = true
		return repeated || len(d.Faults) > 0
	})
}

// pairNames returns the added axis that each removed one has become. A move cannot be undone, so what is in doubt stays unpaired.
func pairNames(removed, added []*Document) map[types.NamespacedName]*Document {
	newNames, taken := map[types.NamespacedName]*Document{}, map[*Document]bool{}
	for _, sign := range signs {
		newcomers := groupBy(added, sign)
		for mark, leavers := range groupBy(removed, sign) {
			if mark == "" || len(leavers)*len(newcomers[mark]) > maxPairs {
				continue
			}
			for _, was := range leavers {
				is := nearest(was, newcomers[mark])
				if is != nil && nearest(is, leavers) == was {
					newNames[keyOf(was.Axis)], taken[is] = is, true
				}
			}
		}
		removed = slices.DeleteFunc(removed, func(d *Document) bool { return newNames[keyOf(d.Axis)] != nil })
		added = slices.DeleteFunc(added, func(d *Document) bool { return taken[d] })
	}
	return newNames
}

func groupBy(documents []*Document, sign func(*v1alpha1.Axis) string) map[string][]*Document {
	groups := map[string][]*Document{}
	for _, d := range documents {
		mark := sign(d.Axis)
		groups[mark] = append(groups[mark], d)
	}
	return groups
}

// nearest returns the axis that may be the same machine and has the most similar name, or nil if there is not just one.
func nearest(to *Document, among []*Document) (found *Document) {
	least := math.MaxInt
	for _, d := range among {
		if keyOf(d.Axis) == keyOf(to.Axis) || !mayBeOneMachine(&to.Axis.Spec, &d.Axis.Spec) {
			continue
		}
		switch distance := levenshtein.ComputeDistance(keyOf(to.Axis).String(), keyOf(d.Axis).String()); {
		case distance < least:
			found, least = d, distance
		case distance == least:
			found = nil
		}
	}
	return found
}

func mayBeOneMachine(a, b *v1alpha1.AxisSpec) bool {
	if a.AssetID != "" && b.AssetID != "" {
		return journal.SameAsset(a.AssetID, b.AssetID)
	}
	return a.CommissionedAt == nil || b.CommissionedAt == nil || a.CommissionedAt.Equal(b.CommissionedAt)
}

// Move returns the command that keeps the history of a renamed axis.
func (c *Change) Move() string {
	was, is := c.Before.Axis, c.After.Axis
	switch {
	case keyOf(was).Namespace != keyOf(is).Namespace:
		return "axislife move " + keyOf(was).String() + " " + keyOf(is).String()
	case is.Namespace == "":
		return "axislife move " + was.Name + " " + is.Name
	default:
		return "axislife move " + was.Name + " " + is.Name + " -n " + is.Namespace
	}
}
