package checking

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"k8s.io/apimachinery/pkg/types"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/rollup"
	"axislife.dev/axislife/internal/input/manifest"
)

// origin is the backup that a document is part of. It is zero for a manifest.
type origin struct {
	file   string
	backup int
}

func originOf(d manifest.Document) origin {
	if d.Backup == 0 {
		return origin{}
	}
	return origin{d.File, d.Backup}
}

func isSaved(d manifest.Document) bool { return d.Backup != 0 }

// history is what the input has of running fleets. Each origin that has axes is a site.
type history struct {
	// sites has their names, which are empty if there is only one.
	sites map[origin]string
	// axes has the sites that have an axis of a name.
	axes    map[types.NamespacedName][]origin
	ledgers map[types.NamespacedName][]placedLedger
}

type placedLedger struct {
	origin
	*v1alpha1.AxisLedger
}

func historyIn(documents []manifest.Document) history {
	h := history{axes: map[types.NamespacedName][]origin{}, ledgers: map[types.NamespacedName][]placedLedger{}}
	var sites []origin
	for _, d := range documents {
		switch object := d.Object.(type) {
		case *v1alpha1.AxisLedger:
			if len(d.Faults) == 0 {
				h.ledgers[keyOf(object)] = append(h.ledgers[keyOf(object)], placedLedger{originOf(d), object})
			}
		case *v1alpha1.Axis:
			if !isSaved(d) {
				continue
			}
			h.axes[keyOf(object)] = append(h.axes[keyOf(object)], originOf(d))
			if !slices.Contains(sites, originOf(d)) {
				sites = append(sites, originOf(d))
			}
		}
	}
	h.sites = siteNames(sites)
	return h
}

// siteNames calls each site after its file, with as much of the path as it takes to tell them apart.
func siteNames(sites []origin) (names map[origin]string) {
	withoutEnding := func(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }
	for _, nameOf := range []func(origin) string{
		func(origin) string { return "" },
		func(o origin) string { return withoutEnding(filepath.Base(o.file)) },
		func(o origin) string { return withoutEnding(filepath.ToSlash(o.file)) },
		func(o origin) string { return fmt.Sprintf("%s (%d)", o.file, o.backup) },
	} {
		names = map[origin]string{}
		taken := map[string]bool{}
		for _, site := range sites {
			names[site], taken[nameOf(site)] = nameOf(site), true
		}
		if len(taken) == len(sites) {
			break
		}
	}
	return names
}

// install returns an axis as it stands at each site, with its ledger there. A saved axis stands at its
// own site alone. One with two ledgers at a site comes twice, so that the worse one shows.
func (h history) install(d Document) (installed []Document) {
	key := keyOf(d.Axis)
	sites := slices.Compact(slices.Clone(h.axes[key]))
	if _, isOwn := h.sites[originOf(d.Document)]; isOwn {
		sites = []origin{originOf(d.Document)}
	}
	if len(sites) == 0 {
		return h.withLedgers(d, func(placedLedger) bool { return true })
	}
	for _, site := range sites {
		installed = append(installed, h.withLedgers(d.at(h.sites[site]), func(l placedLedger) bool {
			_, atASite := h.sites[l.origin]
			return l.origin == site || !atASite
		})...)
	}
	return installed
}

func (h history) withLedgers(d Document, isOwn func(placedLedger) bool) (installed []Document) {
	for _, l := range h.ledgers[keyOf(d.Axis)] {
		if isOwn(l) {
			own := d.at(cmp.Or(d.Site, h.sites[l.origin]))
			own.Ledger = l.AxisLedger
			installed = append(installed, own)
		}
	}
	if len(installed) == 0 {
		return []Document{d}
	}
	return installed
}

// at returns a copy that can have a status of its own.
func (d Document) at(site string) Document {
	d.Site, d.Axis = site, d.Axis.DeepCopy()
	return d
}

// Fleet returns the axes with their ledgers. A manifest takes the place of the saved axes of its name.
func (in Input) Fleet() (fleet []Document) {
	written := map[types.NamespacedName]bool{}
	for _, d := range in.Axes {
		written[keyOf(d.Axis)] = written[keyOf(d.Axis)] || !isSaved(d.Document)
	}
	for _, d := range in.Axes {
		if !isSaved(d.Document) || !written[keyOf(d.Axis)] {
			fleet = append(fleet, in.history.install(d)...)
		}
	}
	return fleet
}

// unusedLedgers names those that hold wear, but belong to none of some axes.
func (h history) unusedLedgers(fleet []Document) (names []string) {
	used := map[*v1alpha1.AxisLedger]bool{}
	for _, d := range fleet {
		used[d.Ledger] = true
	}
	for _, ledgers := range h.ledgers {
		for _, l := range ledgers {
			if !used[l.AxisLedger] && rollup.Orphaned(l.AxisLedger) {
				names = append(names, nameAt(h.sites[l.origin], l))
			}
		}
	}
	slices.Sort(names)
	return names
}
