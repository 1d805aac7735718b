package checking

import (
	"encoding/json"
	"slices"
	"strings"

	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/journal"
)

// sign is what may show that an added axis is a removed one. "" shows nothing.
type sign func(*v1alpha1.Axis) string

// The signs, the surest first. The weak ones count only if no other axis changes its labels, as they do when names are shifted along.
var (
	strongSigns = []sign{
		func(a *v1alpha1.Axis) string { return journal.AssetKey(a.Spec.AssetID) },
		func(a *v1alpha1.Axis) string { return a.Name + " " + modelOf(a) + " " + labelsOf(a) },
		func(a *v1alpha1.Axis) string { return specOf(a) + labelsOf(a) },
		func(a *v1alpha1.Axis) string { return modelOf(a) + " " + labelsOf(a) },
	}
	weakSigns = []sign{specOf, modelOf}
)

func modelOf(a *v1alpha1.Axis) string {
	return strings.ToUpper(strings.ReplaceAll(a.Spec.ModelCode, " ", ""))
}

func labelsOf(a *v1alpha1.Axis) string { return ownLabels(a).String() }

func specOf(a *v1alpha1.Axis) string {
	text, _ := json.Marshal(&a.Spec) // a spec has nothing that cannot be encoded
	return string(text)
}

// findRenames returns the changes of the axes that only one version has.
func findRenames(removed, added []*Document, relabelled bool) (changes []Change) {
	signs := strongSigns
	if !relabelled {
		signs = slices.Concat(strongSigns, weakSigns)
	}
	newNames := pairNames(candidates(removed), candidates(added), signs)
	dropDoubtful(newNames, candidates(removed), candidates(added))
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
func pairNames(removed, added []*Document, signs []sign) map[types.NamespacedName]*Document {
	newNames, taken := map[types.NamespacedName]*Document{}, map[*Document]bool{}
	for _, sign := range signs {
		newcomers := groupBy(added, sign)
		for mark, leavers := range groupBy(removed, sign) {
			if mark == "" {
				continue
			}
			for was, is := range byPattern(leavers, newcomers[mark]) {
				if keyOf(was.Axis) != keyOf(is.Axis) && mayBeOneMachine(&was.Axis.Spec, &is.Axis.Spec) {
					newNames[keyOf(was.Axis)], taken[is] = is, true
				}
			}
		}
		removed = slices.DeleteFunc(removed, func(d *Document) bool { return newNames[keyOf(d.Axis)] != nil })
		added = slices.DeleteFunc(added, func(d *Document) bool { return taken[d] })
	}
	return newNames
}

// dropDoubtful takes out the pairs that rest on specs alone, unless those can be trusted:
// a commit that also edits specs can give one copy the figures that another had.
func dropDoubtful(newNames map[types.NamespacedName]*Document, removed, added []*Document) {
	newcomersOf := groupBy(added, modelOf)
	for model, leavers := range groupBy(removed, modelOf) {
		newcomers := newcomersOf[model]
		namesakes := byPattern(leavers, newcomers)
		specsStay := slices.Equal(sortedSpecs(leavers), sortedSpecs(newcomers))
		labelled := groupBy(newcomers, labelsOf)
		for _, was := range leavers {
			is := newNames[keyOf(was.Axis)]
			if is == nil {
				continue
			}
			sameAsset := was.Axis.Spec.AssetID != "" && is.Axis.Spec.AssetID != ""
			sameLabels := labelsOf(was.Axis) != "" && slices.Equal(labelled[labelsOf(was.Axis)], []*Document{is})
			sameMarks := sameAsset || sameLabels
			plausible := namesakes[was] == is
			if namesakes == nil { // the names follow no pattern
				plausible = specsStay || strings.Contains("-"+is.Axis.Name+"-", "-"+was.Axis.Name+"-")
			}
			if !sameMarks && !plausible {
				delete(newNames, keyOf(was.Axis))
			}
		}
	}
}

func sortedSpecs(documents []*Document) (specs []string) {
	for _, d := range documents {
		specs = append(specs, specOf(d.Axis))
	}
	slices.Sort(specs)
	return specs
}

func groupBy(documents []*Document, sign sign) map[string][]*Document {
	groups := map[string][]*Document{}
	for _, d := range documents {
		mark := sign(d.Axis)
		groups[mark] = append(groups[mark], d)
	}
	return groups
}

// byPattern pairs axes that are alike: one with one, or many with as many if all their names
// change in one way, as from m1-lift and m2-lift to hall-01-lift and hall-02-lift. Otherwise it pairs none.
func byPattern(leavers, newcomers []*Document) map[*Document]*Document {
	before, after := byOwnPart(leavers), byOwnPart(newcomers)
	if len(leavers) != len(newcomers) || len(before) != len(leavers) {
		return nil
	}
	pairs := map[*Document]*Document{}
	for part, was := range before {
		is := after[part]
		if is == nil {
			return nil
		}
		pairs[was] = is
	}
	return pairs
}

// byOwnPart files axes under what is left of their names without the start and the end that all share, and without leading zeros.
func byOwnPart(axes []*Document) map[string]*Document {
	names := make([]string, len(axes))
	for i, d := range axes {
		names[i] = keyOf(d.Axis).String()
	}
	allHave := func(part func(string) string) bool {
		return len(names) > 0 && !slices.ContainsFunc(names, func(name string) bool { return name == "" || part(name) != part(names[0]) })
	}
	trim := func(rest func(string) string) {
		for i := range names {
			names[i] = rest(names[i])
		}
	}
	for allHave(func(name string) string { return name[len(name)-1:] }) {
		trim(func(name string) string { return name[:len(name)-1] })
	}
	for allHave(func(name string) string { return name[:1] }) {
		trim(func(name string) string { return name[1:] })
	}
	filed := map[string]*Document{}
	for i, d := range axes {
		filed[strings.TrimLeft(names[i], "0")] = d
	}
	return filed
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
