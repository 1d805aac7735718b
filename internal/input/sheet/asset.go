package sheet

import (
	"fmt"
	"slices"
	"strings"
)

var assetField = words("assetId", "", "spec.assetId", func(a *axis) *string { return &a.Spec.AssetID })

func isAssetTitle(title string) bool {
	return fold(title[:min(len(title), 200)]) == strings.ToLower(assetField.name)
}

// assetAsName lets the asset ids of a log name its axes, if no other column does. Any other title stays.
func assetAsName(title string, header row, headings []*heading) string {
	ownColumn := slices.ContainsFunc(headings, func(h *heading) bool { return h.name == assetField.name })
	if ownColumn || !isAssetTitle(title) {
		return title
	}
	named := slices.ContainsFunc(header.cells, func(c cell) bool {
		h, _ := lookUp(headings, c.text)
		return h != nil && h.name == nameField.name
	})
	if named {
		return title
	}
	return nameField.name
}

// marks returns what tells a row's axis from others that make the same Kubernetes
// name. In an asset id every sign counts: =A1+M1 is not =A1-M1.
func (t *table) marks(r row) string {
	called := t.text(r, nameField.name)
	if isAssetTitle(t.columns[nameField.name].title) {
		return Loosely(called)
	}
	return Signs(called)
}

// assetRows has the first row of each asset id in each namespace.
type assetRows map[[2]string]int

// checkAsset warns of an asset id that an earlier row has too.
func (t *table) checkAsset(r row, a *axis, seen assetRows) {
	if a.Spec.AssetID == "" {
		return
	}
	key := [2]string{a.Namespace, Loosely(a.Spec.AssetID)}
	first, taken := seen[key]
	if taken {
		t.remark(r, fmt.Sprintf("the asset id %q is also in row %d; give each axis its own", a.Spec.AssetID, first))
		return
	}
	seen[key] = r.number
}
