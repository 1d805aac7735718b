package sheet

import (
	"fmt"
)

// assetTitles head the plant's own number for an axis, the likeliest first.
const assetTitles = "assetid assetno assetnum assetnumber assetnr assettag assetcode equipmentno equipmentnumber equipmentid inventoryno inventorynumber"

var assetField = words("assetId", "", "spec.assetId", func(a *axis) *string { return &a.Spec.AssetID }).failing(assetTitles + " asset")

// marks returns what tells a row's axis from others that make the same Kubernetes
// name. In an asset id every sign counts: =A1+M1 is not =A1-M1.
func (t *table) marks(called string) string {
	if col := t.columns[nameColumn]; col != nil && isOneOf(col.folded, assetTitles) {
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
	seen[key] = r.Number
}
