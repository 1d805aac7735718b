package e2e

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func TestPlantComesInFromItsSheets(t *testing.T) {
	t.Parallel()
	s, dir := rig.StartStandalone(t), t.TempDir()
	axes := rig.Write(t, dir, "axes.csv", `Name,Model,Screw,Support unit,Mounting,Mass,Z,Stroke,Speed,Acceleration,Cycles/min,Block span,Rail span
搬送軸 2,HGH20CA2R1200Z0CII,BNF2005-5RRG2+900LC5,BK15,Horizontal,120,150,600,200,2,5,250,300
Подъёмник,KK8610P-440A1-F0,,,Vertical,20,80,200,300,2,5,,
`)
	cells := filepath.Join(dir, "cells")
	s.Axislife("import", axes, "-d", cells, "--dry-run").Expect(0, "2 new")
	s.Axislife("import", axes, "-d", cells).OK()
	s.Axislife("import", rig.Write(t, dir, "heavier.csv", strings.Replace(read(t, axes), ",120,", ",150,", 1)), "-d", cells, "--dry-run").Expect(0, "massKg: 150", "1 changed")
	s.Kubectl("apply", "-f", cells).OK()
	s.Put(fixture.With(t, "displayName: Hubsäule <b>Süd</b>"))
	s.Kubectl("wait", "axes", "--all", "--for=condition=Ready").OK()
	s.Kubectl("get", "axes").Expect(0, "搬送軸 2", "Подъёмник")

	log := rig.Write(t, dir, "log.csv", fmt.Sprintf(`Namespace,Axis,Date,Odometer,Unit,Action,Who
,搬送軸 2,%[1]s,100,miles,,
,подъёмник,%[1]s,,,Greased,A
line-1,Hubsäule <b>Süd</b>,%[1]s,3500,km,Replaced,A
line-1,lift,%[2]s,3600,km,,
`, daysAgo(20), daysAgo(10)))
	s.Axislife("record", "-f", log, "--dry-run").Expect(0, "+ the replacement", "After:  At 3600 km", "3 readings charged, 2 events recorded")
	if ledgers := s.Kubectl("get", "axisledgers", "-A", "-o", "name").OK(); ledgers != "" {
		t.Errorf("a dry run made %s", ledgers)
	}
	s.Axislife("record", "-f", log).Expect(0, "3 axes: 3 readings charged, 2 events recorded")
	lift := s.AwaitAxis(client.ObjectKey{Namespace: "line-1", Name: "lift"}, rig.Total(3600))
	fixture.Near(t, "life used since the replacement", *lift.Status.Components[0].ConsumedPercent, 100*100.0/fixture.LifeKm, 0.01)
	versions := func() string {
		return s.Kubectl("get", "axisledgers", "-A", "-o", "jsonpath={.items[*].metadata.resourceVersion}").OK()
	}
	before := versions()
	if s.Axislife("record", "-f", log).Expect(0, "0 readings charged, 5 known"); versions() != before {
		t.Error("loading the log again wrote a ledger")
	}
	s.Axislife("record", "-f", rig.Write(t, dir, "mended.csv", strings.ReplaceAll(read(t, log), daysAgo(20)+",3500", daysAgo(25)+",3450"))).Expect(0, "1 event recorded")
	s.Axislife("questions", "lift", "-n", "line-1", "--all").Expect(0, "The replacement of "+daysAgo(20)+" is no longer listed")
	s.Axislife("record", "-n", "line-1", "-f", rig.Write(t, dir, "plan.csv", "Axis,Date,Action\nlift,"+daysAgo(-9)+",Replaced\n")).Expect(2, "in the future")
	s.Axislife("history", "搬送軸 2").Expect(0, "160.9")
	s.Axislife("record", "-n", "line-1", "-f", rig.Write(t, dir, "sign.csv", "Axis,Date,Action\nlift-,"+daysAgo(1)+",Replaced\n")).Expect(2, `no axis "lift-"`)
	rig.Await(t, s.URL+"/", "Hubsäule &lt;b&gt;Süd")
	rig.Await(t, s.URL+"/metrics", `display_name="搬送軸 2"`)
}
