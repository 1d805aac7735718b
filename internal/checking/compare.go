package checking

import (
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/rule"
	"axislife.dev/axislife/internal/input/manifest"
	"axislife.dev/axislife/internal/parallel"
)

// Kind is what a change does to an axis.
type Kind string

// The kinds of change. A renamed axis may be changed too.
const (
	Added   Kind = "added"
	Removed Kind = "removed"
	Renamed Kind = "renamed"
	Changed Kind = "changed"
)

// Change is what happens to one axis.
type Change struct {
	Kind          Kind
	Before, After *Document // assessed; nil for an axis that is added or removed
	Fields        []manifest.Difference
	// Failures are those that it brings or makes worse.
	Failures []metav1.Condition
	// WantsDate says that it changes the wear, and does not say since when.
	WantsDate bool
	// NamesNewParts says that it changes the model, the screw or the support unit.
	NamesNewParts bool
}

// Subject returns the axis as it will be, or as it was if it is removed.
func (c *Change) Subject() *Document {
	if c.After == nil {
		return c.Before
	}
	return c.After
}

// Comparison is all that differs between two versions.
type Comparison struct {
	Changes   []Change
	Unchanged []Document // assessed
	// IdleCells are those that the change brings or empties.
	IdleCells []IdleCell
	// HasLedgers says that either input has some.
	HasLedgers bool
}

// Compare holds an input against an older one. The ledgers of either serve both.
func Compare(older, newer Input, level Level, now time.Time) (c Comparison, err error) {
	if len(older.manifests()) > 0 && len(newer.manifests()) == 0 && len(newer.Axes) > 0 {
		return c, errors.New("the new version has no manifest of an Axis, only a backup; see whether it was rendered")
	}
	before, after := older.version(newer), newer.version(older)
	c.HasLedgers = len(older.history.ledgers)+len(newer.history.ledgers) > 0
	wereIdle := older.IdleCells(before)
	c.IdleCells = slices.DeleteFunc(newer.IdleCells(after), func(cell IdleCell) bool { return slices.Contains(wereIdle, cell) })

	changes, unchanged := pairUp(before, after)
	c.Unchanged = Assess(unchanged, now)
	c.Changes = parallel.Map(changes, func(change Change) Change { return change.judged(level, now) })
	for i := range c.Changes {
		change := &c.Changes[i]
		if change.Before == nil || change.After == nil || len(change.Before.Faults)+len(change.After.Faults) > 0 {
			continue
		}
		if change.Fields, err = manifest.SpecDifferences(change.Before.Axis, change.After.Axis); err != nil {
			return c, err
		}
		change.Fields = append(change.Fields, labelDifferences(change.Before.Axis, change.After.Axis)...)
	}
	return c, nil
}

// ownLabels leaves out those with a prefix, which tools such as Flux add.
func ownLabels(axis *v1alpha1.Axis) labels.Set {
	own := maps.Clone(axis.Labels)
	maps.DeleteFunc(own, func(key, _ string) bool { return strings.Contains(key, "/") })
	return own
}

func labelDifferences(before, after *v1alpha1.Axis) (differences []manifest.Difference) {
	was, is := ownLabels(before), ownLabels(after)
	asJSON := func(set labels.Set, key string) string {
		if !set.Has(key) {
			return ""
		}
		return strconv.Quote(set[key])
	}
	for _, key := range slices.Sorted(maps.Keys(labels.Merge(was, is))) {
		if d := (manifest.Difference{Path: "metadata.labels." + key, Before: asJSON(was, key), After: asJSON(is, key)}); d.Before != d.After {
			differences = append(differences, d)
		}
	}
	return differences
}

func (in Input) manifests() []Document {
	return slices.DeleteFunc(slices.Clone(in.Axes), func(d Document) bool { return isSaved(d.Document) })
}

// version returns the axes that are to be compared, with their ledgers. Beside manifests, a backup gives only those.
func (in Input) version(other Input) (fleet []Document) {
	axes := in.manifests()
	if len(axes) == 0 {
		axes = in.Axes
	}
	h := in.history
	if len(h.ledgers) == 0 {
		h = other.history
	}
	for _, d := range axes {
		fleet = append(fleet, h.install(d)...)
	}
	return fleet
}

// pairUp finds each axis's earlier self.
func pairUp(before, after []Document) (changes []Change, unchanged []Document) {
	type place struct {
		site string
		types.NamespacedName
	}
	placeOf := func(d *Document) place { return place{d.Site, keyOf(d.Axis)} }
	earlier, remains := map[place]*Document{}, map[place]bool{}
	for i := range before {
		earlier[placeOf(&before[i])] = &before[i] // of two manifests, the last is applied
	}
	var added, removed []*Document
	relabelled := false
	for i := range after {
		is := &after[i]
		was := earlier[placeOf(is)]
		remains[placeOf(is)] = true
		if was == nil {
			added = append(added, is)
			continue
		}
		sameSpec := equality.Semantic.DeepEqual(&was.Axis.Spec, &is.Axis.Spec) && slices.Equal(faultTexts(*was), faultTexts(*is))
		sameLabels := labels.Equals(ownLabels(was.Axis), ownLabels(is.Axis))
		relabelled = relabelled || !sameLabels
		if sameSpec && sameLabels {
			unchanged = append(unchanged, *is)
		} else {
			changes = append(changes, Change{Kind: Changed, Before: was, After: is})
		}
	}
	for i := range before {
		if was := &before[i]; !remains[placeOf(was)] && earlier[placeOf(was)] == was {
			removed = append(removed, was)
		}
	}
	return append(changes, findRenames(removed, added, relabelled)...), unchanged
}

func (c Change) judged(level Level, now time.Time) Change {
	if c.Before != nil {
		c.Before = new(c.Before.at(c.Before.Site).assessed(now))
	}
	if c.After == nil {
		return c
	}
	after, then := c.After.at(c.After.Site), now
	if c.Before != nil && c.Before.caughtUp != nil {
		// The backup is from before the older version. That must stand for a day, or this change would only mend it.
		after.Ledger, then = c.Before.caughtUp, now.Add(rule.Draft+time.Minute)
	}
	c.After = new(after.assessed(then))
	if c.Before == nil {
		c.Failures = level.Failures(*c.After)
		return c
	}
	c.Failures = level.worsened(*c.Before, *c.After)
	was, is := c.Before.Design.Model, c.After.Design.Model
	if was != nil && is != nil {
		c.NamesNewParts = was.Code != is.Code || was.Screw != is.Screw || was.Support != is.Support
		c.WantsDate = assess.EditLeavesStartOpen(c.Before.Axis, c.After.Axis, now)
	}
	return c
}

// Fleet returns the axes as they will be.
func (c *Comparison) Fleet() []Document {
	fleet := slices.Clone(c.Unchanged)
	for i := range c.Changes {
		if after := c.Changes[i].After; after != nil {
			fleet = append(fleet, *after)
		}
	}
	return fleet
}

// Worsens reports whether the change itself fails the check.
func (c *Comparison) Worsens() bool {
	return slices.ContainsFunc(c.Changes, func(change Change) bool { return len(change.Failures) > 0 }) || AnyStalled(c.IdleCells)
}

// AnyStalled reports whether the selector of any of some cells cannot be read.
func AnyStalled(cells []IdleCell) bool {
	return slices.ContainsFunc(cells, func(cell IdleCell) bool { return cell.Stalled })
}
