package sheet

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/test/fixture"
)

// facts prints what a sheet says, and returns its warnings or its error too.
func facts(t *testing.T, text string) (said, told string) {
	t.Helper()
	all, warnings, err := readLog(text, Options{})
	if err != nil {
		return "", err.Error()
	}
	var lines []string
	for _, s := range all {
		for _, f := range s.Facts {
			what := string(f.Kind)
			if f.Kind == journal.Reading {
				what = figure.Plain(math.Round(f.Value)) + f.Meter.Unit()
			}
			for _, c := range wear.Components {
				if f.Parts[c] {
					what += c.String()[:1]
				}
			}
			lines = append(lines, strings.TrimSpace(fmt.Sprint(s.Axis.Name, " ", f.At.Format("01-02"), " ", what, " ", f.By)))
		}
	}
	return strings.Join(lines, "; "), strings.Join(warnings, "\n")
}

func TestSheetsThatPeopleKeep(t *testing.T) {
	tryLogs(t, []logCase{
		{"Axis,Date,Odometer,Unit|pick,2026-10-01,4400,miles", "pick 10-01 7081km", ""},
		{"Axis,Date,Reading,Unit|a,2026-10-01,4400,h|b,2026-10-01,9,Cycles", "a 10-01 4400hours; b 10-01 9cycles", ""},
		{"Axis,Date,Odometer (mi)|pick,2026-10-01,4400", "pick 10-01 7081km", ""},
		{"Axis,Date,Miles|pick,2026-10-01,4400", "pick 10-01 7081km", ""},
		{"Axis,Date,Odometer|pick,2026-10-01,4400 mi", "pick 10-01 7081km", ""},
		{"Axis,Date,Odometer|,yyyy-mm-dd,[mi]|pick,2026-10-01,4400", "pick 10-01 7081km", "row 2 is read as the units"},
		{"Axis,Date,Odometer (km),Unit|pick,2026-10-01,4400,miles", "", "remove the unit that is wrong"},
		{"Axis,Date,km,Unit|pick,2026-10-01,4400,miles", "", "remove the unit that is wrong"},
		{"Axis,Date,Odometer,Unit|pick,2026-10-01,4400,furlongs", "", "is not a unit of distance"},
		{"Axis,Date,Odometer,Unit|a,2026-10-01,1,mi|b,2026-10-01,4400,", "", "column D (Unit): is empty"},
		{"Axis,Date,Odometer (1000 km)|pick,2026-10-01,4", "", "convert the figures"},
		{"Axis,Date,Odometer|,,h|pick,2026-10-01,4", "", "not a known unit for totalKm"},
		{"Axis,Date,Travel,Stroke|pick,2026-10-01,1200,900", "", "which is it?"},

		{"Axis,Date,Odometer,Action,Who|lift,2026-10-01,3500,Replaced,A", "lift 10-01 3500km A; lift 10-01 replacedGSB A", ""},
		{"Axis,Date,Work done,Part|lift,2026-10-01,Greased,|lift,2026-10-02,\"failed, replaced\",Ball screw", "lift 10-01 lubricated; lift 10-02 failedS", ""},
		{"Axis,Date,Action|a,2026-10-01,Replaced sensor|a,2026-10-02,not replaced|a,2026-10-03,Failed|a,2026-10-04,Grease replaced", "a 10-04 lubricated", `"Replaced sensor" is not recorded`},
		{"Axis,Date,Action,Status|a,2026-10-01,Replaced,Planned|a,2026-10-02,Greased,Done", "a 10-02 lubricated", `its status is "Planned"`},
		{"Axis,Date,Action|a,Sep 2026,Replaced guide", "a 09-01 replacedG", "its first day"},
		{"Axis,Date,Action,WO Status|a,2026-10-01,Replaced screw,Cancelled", "", `its status is "Cancelled"`},
		{"Axis,Date,Action,Item,Order|a,2026-10-01,Replaced,Cable,7|a,2026-10-02,Replaced all,Kit,8|a,2026-10-03,Replaced,,WO-9", "a 10-02 replacedGSB; a 10-03 replacedGSB", "some other part"},
		{"Axis,Date,Action,Hours|a,2026-10-01,Greased,3", "", "which is it?"},
		{"Axis,Installed,Component|a,2026-01-01,Screw", "", "that of a component"},
		{"Readings in miles|Axis,Date,Odometer|a,2026-10-01,4400", "", "row 1: speaks of miles"},
		{"Running hours|Axis,Sep 2026|a,4400", "", "row 1: speaks of hours"},
		{"Axis,Date,Reading,Meter type|a,2026-10-01,4400,Hours", "a 10-01 4400hours", ""},
		{"Axis,Meter,Sep 2026|a,hours,4400", "a 09-30 4400hours", ""},
		{"Axis,Date,Odometer|a,2026-10-01,1|,,mi|b,2026-10-01,1", "", "row 3"},
		{"Axis,Sep 2026|a,100|b,10|,110", "", "two totals for one time"},
		{"Axis,Date,km|a,26-10-01,1", "", "the year first or last"},
		{"Axis,Date,Action|a,2026-10-01,Inspected", "", "has nothing to record"},

		{"Axis,Sep 2026,Oct 2026,Total|lift,3250,3500,6750|Total,3250,3500", "lift 09-30 3250km; lift 10-31 3500km", "a month alone is read as its last day"},
		{"Meters|Axis,Unit,Owner,13/09/2026,01/10/2026|lift,h,Kim,10,n/a|pick,mi,Kim,,100", "lift 09-13 10hours; pick 10-01 161km", `C "Owner" is not used`},
		{"Date,lift,pick (h),Total|2026-09-01,3250,100,3350", "lift 09-01 3250km; pick 09-01 100hours", "a column for each axis"},
		{"Date,lift,pick|,mi,h|2026-09-01,100,100", "lift 09-01 161km; pick 09-01 100hours", ""},
		{"Date,lift,pick|2026-09-01,3250,1O0|2026-09-02,3250,100", "", "row 2, column C (pick)"},
		{"Date,lift,pick|2026-09-01,3,250,100", "", "more cells than the header"},
		{"Date,2026-12-01|Axis,Date,km|a,2026-10-01,5", "a 10-01 5km", ""},

		{"Axis,Date,km|a,2026-10-01,5|,2026-10-02,6|b,2026-10-01,n/a|Total,,11|,,11", "a 10-01 5km; a 10-02 6km", "row 3: the name is taken from the row above"},
		{"Axis,Installed,Date,Running hours,Cycles|a,2020-03-04,2026-10-01,5,7|b,2021-05-06,,,", "a 03-04 commissioned; a 10-01 5hours; a 10-01 7cycles; b 05-06 commissioned", ""},
	})
}

func TestMonthsAndMergedNamesInAWorkbook(t *testing.T) {
	book := excelize.NewFile()
	month, err := book.NewStyle(&excelize.Style{NumFmt: 17}) // mmm-yy
	fixture.Must(t, errors.Join(err,
		book.SetSheetRow("Sheet1", "A1", &[]string{"Axis", "Date", "km"}), book.SetCellStr("Sheet1", "A2", "lift"), book.MergeCell("Sheet1", "A2", "A3"),
		book.SetSheetRow("Sheet1", "B2", &[]int{46266, 46270}), book.SetSheetRow("Sheet1", "B3", &[]int{46297, 46280}), book.SetCellStyle("Sheet1", "B2", "B2", month)))
	data, err := book.WriteToBuffer()
	fixture.Must(t, err)
	if said, told := facts(t, data.String()); said != "lift 09-30 46270km; lift 10-02 46280km" { // day 46266 is 2026-09-01
		t.Error(said, told)
	}
}

func TestUnitsThatOnlyAFormatShows(t *testing.T) {
	book := excelize.NewFile()
	miles, err := book.NewStyle(&excelize.Style{CustomNumFmt: new(`0 "mi"`)})
	elapsed, otherErr := book.NewStyle(&excelize.Style{CustomNumFmt: new("[h]:mm")})
	fixture.Must(t, errors.Join(err, otherErr,
		book.SetSheetRow("Sheet1", "A1", &[]string{"Axis", "Date", "Odometer", "Running hours"}), book.SetSheetRow("Sheet1", "A2", &[]string{"lift", "2026-10-01"}),
		book.SetSheetRow("Sheet1", "C2", &[]int{4400, 375}), book.SetCellStyle("Sheet1", "C2", "C2", miles), book.SetCellStyle("Sheet1", "D2", "D2", elapsed)))
	data, err := book.WriteToBuffer()
	fixture.Must(t, err)
	if said, told := facts(t, data.String()); said != "lift 10-01 7081km; lift 10-01 9000hours" {
		t.Error(said, told)
	}
}

func TestTimeOfDayInAColumnOfHours(t *testing.T) {
	for _, style := range []excelize.Style{{NumFmt: 20}, {NumFmt: 21}, {CustomNumFmt: new("hh:mm")}, {CustomNumFmt: new(`[$-F400]h:mm:ss\ AM/PM`)}, {CustomNumFmt: new("h:mm;@")}} {
		book := excelize.NewFile()
		id, err := book.NewStyle(&style)
		fixture.Must(t, errors.Join(err,
			book.SetSheetRow("Sheet1", "A1", &[]string{"Axis", "Date", "Running hours"}), book.SetSheetRow("Sheet1", "A2", &[]string{"lift"}),
			book.SetSheetRow("Sheet1", "B2", &[]float64{46296.5, 16.0 / 24}), book.SetCellStyle("Sheet1", "B2", "C2", id))) // day 46296 is 2026-10-01
		data, err := book.WriteToBuffer()
		fixture.Must(t, err)
		if said, told := facts(t, data.String()); said != "lift 10-01 16hours" {
			t.Error(style, said, told)
		}
	}
}
