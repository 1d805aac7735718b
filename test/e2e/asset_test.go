package e2e

import (
	"fmt"
	"testing"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func TestAssetIDNamesAnAxis(t *testing.T) {
	t.Parallel()
	s := rig.StartStandalone(t)
	for name, spec := range map[string]string{
		"lift": "{assetId: 4711/Z, displayName: 4711/z}", "hoist": `assetId: "00417"`, "left": "assetId: twin", "right": "assetId: twin", "other": "assetId: hoist",
	} {
		axis := fixture.With(t, spec)
		axis.Name = name
		s.Put(axis)
	}
	s.Axislife("record", "4711/Z", "-n", "line-1", "--total-km", "5").OK()
	s.AwaitAxis(lift, rig.Total(5))
	log := rig.Write(t, t.TempDir(), "log.csv", fmt.Sprintf("Asset ID,Date,km\n00417,%s,7\n", daysAgo(2)))
	s.Axislife("record", "-n", "line-1", "-f", log).OK()
	hoist := client.ObjectKey{Namespace: "line-1", Name: "hoist"}
	s.AwaitAxis(hoist, rig.Total(7))

	t.Log("a name goes before an asset id, and one that two axes share names neither")
	s.Axislife("record", "hoist", "-n", "line-1", "--total-km", "30").OK()
	s.AwaitAxis(hoist, rig.Total(30))
	s.Axislife("history", "twin", "-n", "line-1").Expect(2, "asset id or display name of left and right")
}
