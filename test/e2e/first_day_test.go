package e2e

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
	"axislife.dev/axislife/test/rig"
)

func TestAListWithGapsGivesATruePicture(t *testing.T) {
	t.Parallel()
	s, dir := rig.StartStandalone(t), t.TempDir()
	w := workshop{s.Server, "default", time.Now().UTC()}
	list := fmt.Sprintf(`Axes of hall C
Asset no;Name;Station;Maker;Model code;Orientation;Mass (kg);Across (mm);Normal (mm);Stroke (mm);Speed (mm/s);Acceleration;Cycles per minute;Hours per day;Load factor;Installed
C-1;Lift;組立ライン;THK;KR5520A-1200-0-00A0;Vertical;20;;;1000;500;2,4;5;16;1,2;%[1]s
C-2;Table;Zelle Süd;HIWIN;HGH25CA;Horizontal;40;;;600;400;;4;16;;%[1]s
C-3;Pusher;Zelle Süd;Festo;ELGA-TB-KF-80;;;;;;;;;;;%[1]s
`, daysAgo(1000))
	cells := filepath.Join(dir, "cells")
	s.Axislife("import", rig.Write(t, dir, "list.csv", list), "-d", cells).Expect(0, "Position guessed for lift, table", "Not rated, with readings and greasing only: pusher")
	s.Axislife("check", cells).Expect(0, "NotRated")
	s.Kubectl("apply", "-f", cells).OK()
	s.Kubectl("wait", "axes", "--all", "--for=condition=Ready").OK()

	w.awaitStatus("table", func(s *v1alpha1.AxisStatus) bool { return s.Health == v1alpha1.Healthy })
	w.awaitStatus("pusher", (*v1alpha1.AxisStatus).QuietlyUnrated)
	w.awaitStatus("lift", func(s *v1alpha1.AxisStatus) bool { return s.Reason == "NeedsAnswer" })
	asked := slices.DeleteFunc(w.questions(), func(q listed) bool { return !q.Matters })
	if len(asked) != 1 || asked[0].Axis != "lift" || asked[0].Kind != "GuessedFigure" {
		t.Errorf("%+v", asked)
	}
	rig.Await(t, s.URL+"/", "組立ライン")
	rig.Await(t, s.URL+"/metrics", `axislife_axis_unrated{`)

	w.load("Asset,Date,Running hours,Action\nC-3,"+daysAgo(200)+",4200,Greased\n").Expect(0, "1 event recorded")
	w.awaitStatus("pusher", func(s *v1alpha1.AxisStatus) bool { return s.Reason == "GreaseTimeReached" })

	exported := s.Axislife("export").OK()
	measured := rig.Write(t, dir, "measured.csv", strings.Replace(exported, "Vertical,,,20,,,,", "Vertical,,,20,,40,193,", 1))
	s.Axislife("import", measured, "-d", cells, "--force").Expect(0, "changed: lift")
	s.Kubectl("apply", "-f", cells).OK()
	w.awaitStatus("lift", func(s *v1alpha1.AxisStatus) bool { return s.Health == v1alpha1.Healthy && s.Guessed == nil })
	if left := w.questions("lift", "--all"); len(left) != 1 || left[0].Kind != "NoRecentReading" {
		t.Errorf("%+v", left)
	}
}

func TestLogsOfWorkOrders(t *testing.T) {
	inWorkshops(t, map[string]func(workshop){
		"redated":      anOrderGetsAnotherDay,
		"cancelled":    anOrderIsCancelled,
		"moved":        anOrderMovesToAnotherAxis,
		"rewritten":    anOrderGetsOtherWorkAndAnotherDay,
		"followed":     anOrderHasALaterInspection,
		"stale":        anOldExportComesAfterItsCorrection,
		"stale-done":   anOldExportComesAfterItsCancellation,
		"stale-axis":   anOldExportHasAnOrderOnTheWrongAxis,
		"stale-other":  anOldExportHasWhatANewerOneLacks,
		"stale-honest": anOldExportEndsBeforeAReplacement,
		"mended-back":  aLaterExportMendsARowBack,
		"both":         oneExportHasAnOrderAsDoneAndCancelled,
		"yearly":       anOrderNumberIsUsedEveryYear,
		"round":        oneRoundOfAnOrderIsCancelled,
		"struck":       aRowIsStruckThroughLater,
		"months":       monthlyExportsComeInAnyOrder,
		"elsewhere":    anOrderMovesToAnotherMachine,
		"inspected":    aRowWithoutANumberBecomesAnInspection,
		"whole-plant":  aLogHasOtherMachines,
		"one-machine":  aLogNamesNoMachine,
		"berlin":       aDayStaysTheDayThatWasTyped,
	})
}

const orderHeader = "Work order,Equipment,Completed on,Action,Status\n"

func anOrderGetsAnotherDay(w workshop) {
	wornLifts(w, "lift")
	w.load(orderHeader + "7," + w.order("lift", -31, "Replaced all", "Done")).OK()
	w.await("lift", "", 1-31*9.6/lifeAt30Kg)
	w.load(orderHeader + "7.0," + w.order("lift", -131, "Replaced all", "Done")).OK()
	w.await("lift", "", 1-131*9.6/lifeAt30Kg)
	w.requireNoQuestion("lift")
}

func anOrderIsCancelled(w workshop) {
	wornLifts(w, "lift")
	w.load(orderHeader + "7," + w.order("lift", -31, "Replaced all", "Done")).OK()
	w.await("lift", "", 1-31*9.6/lifeAt30Kg)
	w.load(orderHeader + "7," + w.order("lift", -31, "Replaced all", "Cancelled")).OK()
	w.await("lift", "ReplaceSoon", 1-7200/lifeAt30Kg)
	w.requireNoQuestion("lift")
}

func anOrderMovesToAnotherAxis(w workshop) {
	wornLifts(w, "wrong", "right")
	same := orderHeader + "6," + w.order("wrong", -40, "Greased", "Done")
	w.load(same + "7," + w.order("wrong", -31, "Replaced all", "Done")).OK()
	w.await("wrong", "", 1-31*9.6/lifeAt30Kg)
	w.load(same + "7," + w.order("right", -31, "Replaced all", "Done")).OK()
	w.await("wrong", "ReplaceSoon", 1-7200/lifeAt30Kg)
	w.await("right", "", 1-31*9.6/lifeAt30Kg)
}

func anOrderGetsOtherWorkAndAnotherDay(w workshop) {
	wornLifts(w, "lift")
	w.load(orderHeader + "7," + w.order("lift", -31, "Replaced all", "Done")).OK()
	w.load(orderHeader + "7," + w.order("lift", -29, "Greased", "Done")).OK()
	w.asked(w.await("lift", "NeedsAnswer", 1-31*9.6/lifeAt30Kg), "ReplacementWithdrawn", "Happened", "Never")
}

func anOrderHasALaterInspection(w workshop) {
	wornLifts(w, "lift")
	w.load(orderHeader + "7," + w.order("lift", -31, "Replaced all", "Done")).OK()
	w.load(orderHeader + "7," + w.order("lift", -3, "Inspected", "Done")).OK()
	w.asked(w.await("lift", "NeedsAnswer", 1-31*9.6/lifeAt30Kg), "ReplacementWithdrawn", "Happened", "Never")
}

func anOldExportComesAfterItsCorrection(w workshop) {
	wornLifts(w, "lift", "other")
	same := orderHeader + "6," + w.order("lift", -40, "Greased", "Done")
	newer := same + "7," + w.order("lift", -31, "Replaced screw", "Done") + "8," + w.order("other", -5, "Greased", "Done")
	w.load(newer).OK()
	w.load(same + "7," + w.order("lift", -31, "Replaced all", "Done")).OK()
	w.await("lift", "NeedsAnswer", 1-31*9.6/lifeAt30Kg)
	w.load(newer).OK()
	w.await("lift", "ReplaceSoon", 1-7200/lifeAt30Kg)
	w.requireNoQuestion("lift")
}

func anOldExportComesAfterItsCancellation(w workshop) {
	wornLifts(w, "lift")
	w.load(orderHeader + "7,lift,,Replace all,Cancelled\n8," + w.order("lift", -5, "Greased", "Done")).OK()
	w.load(orderHeader + "7," + w.order("lift", -31, "Replace all", "Done")).OK()
	w.await("lift", "NeedsAnswer", 1-31*9.6/lifeAt30Kg)
}

func anOldExportHasAnOrderOnTheWrongAxis(w workshop) {
	wornLifts(w, "wrong", "right", "other")
	same := orderHeader + "6," + w.order("other", -40, "Greased", "Done")
	newer := same + "7," + w.order("right", -31, "Replaced all", "Done") + "8," + w.order("other", -5, "Greased", "Done")
	w.load(newer).OK()
	w.load(same + "7," + w.order("wrong", -31, "Replaced all", "Done")).OK()
	w.await("wrong", "NeedsAnswer", 1-31*9.6/lifeAt30Kg)
	w.load(newer).OK()
	w.await("wrong", "ReplaceSoon", 1-7200/lifeAt30Kg)
	w.await("right", "", 1-31*9.6/lifeAt30Kg)
}

func anOldExportHasWhatANewerOneLacks(w workshop) {
	wornLifts(w, "lift", "other")
	same := orderHeader + "6," + w.order("other", -40, "Greased", "Done")
	w.load(same + "7," + w.order("lift", -31, "Replaced sensor", "Done") + "8," + w.order("other", -5, "Greased", "Done")).OK()
	w.load(same + "7," + w.order("lift", -31, "Replaced all", "Done")).OK()
	w.await("lift", "NeedsAnswer", 1-31*9.6/lifeAt30Kg)
}

func anOldExportEndsBeforeAReplacement(w workshop) {
	wornLifts(w, "lift")
	old := orderHeader + "6," + w.order("lift", -200, "Replaced screw", "Done")
	w.load(old + "7," + w.order("lift", -31, "Replaced all", "Done") + "8," + w.order("lift", -5, "Greased", "Done")).OK()
	w.load(old).OK()
	w.await("lift", "", 1-31*9.6/lifeAt30Kg)
	w.requireNoQuestion("lift")
}

func aLaterExportMendsARowBack(w workshop) {
	wornLifts(w, "lift", "other")
	export := func(status string, newest int) string {
		return orderHeader + "6," + w.order("other", -40, "Greased", "Done") + "7," + w.order("lift", -31, "Replaced all", status) +
			fmt.Sprint(100+newest, ",") + w.order("other", newest, "Greased", "Done")
	}
	w.load(export("Done", -20)).OK()
	w.load(export("Cancelled", -10)).OK()
	w.load(export("Done", -20)).OK()
	w.await("lift", "ReplaceSoon", 1-7200/lifeAt30Kg)
	w.load(export("Done", -5)).OK()
	w.await("lift", "", 1-31*9.6/lifeAt30Kg)
}

func oneExportHasAnOrderAsDoneAndCancelled(w workshop) {
	wornLifts(w, "lift")
	both := orderHeader + "7," + w.order("lift", -31, "Replace all", "Done") + "7," + w.order("lift", -29, "Replace all", "Cancelled")
	for _, export := range []string{both, both + "8," + w.order("lift", -5, "Greased", "Done")} {
		w.load(export).OK()
		w.await("lift", "NeedsAnswer", 1-31*9.6/lifeAt30Kg)
	}
}

func anOrderNumberIsUsedEveryYear(w workshop) {
	wornLifts(w, "lift")
	w.load(orderHeader + "PM-9," + w.order("lift", -31, "Replaced all", "Done")).OK()
	if told := w.load(orderHeader + "PM-9," + w.order("lift", -396, "Replaced all", "Done")).OK(); strings.Contains(told, "taken back") {
		w.T.Error(told)
	}
	w.await("lift", "", 1-31*9.6/lifeAt30Kg)
}

func oneRoundOfAnOrderIsCancelled(w workshop) {
	wornLifts(w, "lift")
	for _, day := range []int{-31, -61, -31} {
		w.load(orderHeader + "PM-7," + w.order("lift", day, "Greased", "Done")).OK()
	}
	w.load(orderHeader + "PM-7,lift,,Grease,Cancelled\n8," + w.order("lift", -2, "Replaced screw", "Done")).OK()
	if history := w.axislife("history", "lift").OK(); strings.Contains(history, "taken back") {
		w.T.Error(history)
	}
}

func aRowIsStruckThroughLater(w workshop) {
	wornLifts(w, "lift")
	book, path := excelize.NewFile(), filepath.Join(w.T.TempDir(), "log.xlsx")
	for i, line := range strings.Split(strings.TrimSpace(orderHeader+"7,"+w.order("lift", -31, "Replaced all", "Done")), "\n") {
		fixture.Must(w.T, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), new(strings.Split(line, ","))))
	}
	fixture.Must(w.T, book.SaveAs(path))
	w.axislife("record", "-f", path).OK()
	w.await("lift", "", 1-31*9.6/lifeAt30Kg)
	struck, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Strike: true}})
	fixture.Must(w.T, errors.Join(err, book.SetCellStyle("Sheet1", "A2", "E2", struck), book.SaveAs(path)))
	w.axislife("record", "-f", path).OK()
	w.await("lift", "ReplaceSoon", 1-7200/lifeAt30Kg)
}

func monthlyExportsComeInAnyOrder(w workshop) {
	wornLifts(w, "lift")
	earlier, later := orderHeader+"7,"+w.order("lift", -61, "Replaced screw", "Done"), orderHeader+"9,"+w.order("lift", -31, "Replaced all", "Done")
	for _, export := range []string{later, earlier, later, earlier} {
		w.load(export).OK()
		w.requireNoQuestion("lift")
	}
	w.await("lift", "", 1-31*9.6/lifeAt30Kg)
}

func anOrderMovesToAnotherMachine(w workshop) {
	wornLifts(w, "lift")
	same := orderHeader + "6," + w.order("lift", -20, "Greased", "Done")
	w.load(same + "7," + w.order("lift", -31, "Replaced all", "Done")).OK()
	w.await("lift", "", 1-31*9.6/lifeAt30Kg)
	moved := rig.Write(w.T, w.T.TempDir(), "log.csv", same+"7,"+w.order("Saw", -31, "Replaced all", "Done"))
	w.axislife("record", "-f", moved, "--skip-unknown").OK()
	w.await("lift", "ReplaceSoon", 1-7200/lifeAt30Kg)
}

func aRowWithoutANumberBecomesAnInspection(w workshop) {
	wornLifts(w, "lift")
	same := statusHeader + w.order("lift", -20, "Greased", "Done")
	w.load(same + w.order("lift", -31, "Replaced all", "Done")).OK()
	w.load(same + w.order("lift", -31, "Inspected", "Done")).OK()
	w.await("lift", "NeedsAnswer", 1-31*9.6/lifeAt30Kg)
}

func aLogHasOtherMachines(w workshop) {
	w.apply("lift", w.installed(-100))
	log := rig.Write(w.T, w.T.TempDir(), "log.csv", fmt.Sprintf("name,at,totalKm\nCompressor,%[1]s,7\nlift,%[1]s,960\n", w.day(0)))
	w.axislife("record", "-f", log).Expect(2, "--skip-unknown")
	w.axislife("record", "-f", log, "--skip-unknown").Expect(0, `1 row is skipped, since there is no such axis: "Compressor"`)
	w.awaitStatus("lift", rig.Total(960))
}

func aLogNamesNoMachine(w workshop) {
	w.apply("lift", w.installed(-100))
	log := rig.Write(w.T, w.T.TempDir(), "log.csv", "Date,Odometer\n"+w.day(-50)+",480\n")
	w.axislife("record", "-f", log).Expect(2, "axislife record AXIS -f FILE")
	w.axislife("record", "lift", "-f", log).OK()
	w.awaitStatus("lift", rig.Total(480))
	w.apply("press", w.installed(-100))
	w.axislife("record", "press", "--total-hours", "1500:30:00").OK()
	w.awaitStatus("press", rig.Total(900.3)) // at 0.6 km an hour
}

func aDayStaysTheDayThatWasTyped(w workshop) {
	w.apply("lift", w.installed(-100))
	in := func(zone string, args ...string) rig.Result {
		command := w.Command(rig.Axislife, append(args, "-n", w.namespace)...)
		command.Env = append(command.Env, "TZ="+zone)
		return rig.Finish(w.T, command)
	}
	in("Europe/Berlin", "record", "lift", "--lubricated", "--at", daysAgo(30)).OK()
	for _, zone := range []string{"Europe/Berlin", "America/Los_Angeles", "UTC"} {
		if history := in(zone, "history", "lift").OK(); !strings.Contains(history, daysAgo(30)) || strings.Contains(history, daysAgo(31)) {
			w.T.Errorf("in %s:\n%s", zone, history)
		}
	}
}
