package sheet

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"axislife.dev/axislife/test/fixture"
)

// logCase is a log with a bar between its rows, what it says, and part of its warnings or of its refusal.
type logCase struct{ sheet, said, told string }

func tryLogs(t *testing.T, cases []logCase) {
	t.Helper()
	for _, c := range cases {
		if said, told := facts(t, strings.ReplaceAll(c.sheet, "|", "\n")); said != c.said || !strings.Contains(told, c.told) {
			t.Errorf("%s\nsays %q, want %q\ntells %q, want %q", c.sheet, said, c.said, told, c.told)
		}
	}
}

// workIn returns what is recorded for an action, beside a reading that keeps the log from being empty.
func workIn(t *testing.T, action, status string) (work, told string) {
	t.Helper()
	text := fmt.Sprintf("name,at,totalKm,action\na,2026-05-04,7,%q\n", action)
	if status != "" {
		text = fmt.Sprintf("name,at,totalKm,action,status\na,2026-05-04,7,,Done\na,2026-05-04,,%q,%s\n", action, status)
	}
	said, told := facts(t, text)
	return strings.Join(strings.Fields(strings.NewReplacer("a 05-04", "", "7km", "", ";", "").Replace(said)), " "), told
}

func TestWordsThatSayWhatWasDone(t *testing.T) {
	for action, want := range map[string]string{
		"Greased guide, replaced screw":            "lubricated replacedS",
		"Replaced screw and greased":               "lubricated replacedS",
		"Guide and bearing replaced":               "replacedGB",
		"Lubricated rails":                         "lubricated",
		"Replaced blocks":                          "replacedG",
		"PM done - relubricated":                   "lubricated",
		"Screw failed, replaced":                   "failedS",
		"Replaced screw, guide worn":               "replacedS",
		"Guide ok screw replaced":                  "replacedS",
		"Guide failed screw replaced":              "replacedS",
		"Screw worn, replaced":                     "replacedS",
		"Replaced worn guide and screw":            "replacedGS",
		"Replaced ball screw support bearing":      "replacedB",
		"New ball screw fitted":                    "replacedS",
		"Replaced ball screw and nut due to noise": "replacedS",
		"Greased Z axis, 2 shots":                  "lubricated",
		"Greased, no issues":                       "lubricated",
		"Replaced ball screw assembly":             "replacedS",
		"Replaced all":                             "replacedGSB",
	} {
		if got, told := workIn(t, action, ""); got != want {
			t.Errorf("%s: %q, want %q\n%s", action, got, want, told)
		}
	}
}

func TestWordsInDoubtAreListedAndNotRecorded(t *testing.T) {
	for _, action := range []string{
		"Inspected replacement", "Checked grease", "Replace ball screw", "Screw needs replacing", "Screw to be replaced", "Ordered replacement screw",
		"Screw not replaced", "Replaced screw?", "Replaced screw cover", "Replaced motor bearing", "Replaced block", "Replaced sensor", "No grease in stock",
		"Screw removed, cleaned, replaced", "Replaced guide screw", "Replaced screw support", "Changed", "Guide ok, replaced", "Oil ok", "Grease nipple replaced",
	} {
		if got, told := workIn(t, action, ""); got != "" || !strings.Contains(told, action) {
			t.Errorf("%s: records %q, and tells %q", action, got, told)
		}
	}
}

func TestOnlyAStatusThatIsDoneLetsAnOrderCount(t *testing.T) {
	for status, want := range map[string]string{
		"COMP": "replacedS", "CLOSE": "replacedS", "TECO CNF PRC": "replacedS", "Completed": "replacedS",
		"WAPPR": "", "INPRG": "", "CAN": "", "CRTD NMAT": "", "REL PRC": "", "CLSD NCMP": "", "Overdue": "", "70": "",
	} {
		if got, told := workIn(t, "Replace ball screw", status); got != want || want == "" && !strings.Contains(told, status) {
			t.Errorf("%s: %q, want %q\n%s", status, got, want, told)
		}
	}
}

func TestExportsOfWorkOrders(t *testing.T) {
	const both = "hoist 05-12 replacedS; saw 04-02 lubricated"
	const sap = "|saw,71,COMP,GREASE RAILS,2026-03-20,2026-04-01,2026-04-02,TECO CNF PRC" +
		"|hoist,72,COMP,REPLACE BALL SCREW,2026-05-02,2026-05-11,2026-05-12,CLSD CNF" +
		"|drill,73,INIT,REPLACE GUIDE,2026-06-01,2026-06-08,2026-06-08,CRTD MANC" +
		"|drill,74,APPV,REPLACE BALL SCREW,2026-06-01,2026-06-09,2026-06-09,REL PRC" +
		"|saw,75,RJCT,REPLACE GUIDE,2026-06-02,2026-06-10,2026-06-10,CLSD NCMP"
	tryLogs(t, []logCase{
		{"name,Date,Completion date,action|hoist,2026-01-07,2026-05-12,Replaced screw|saw,2026-06-01,,Replaced all", "hoist 05-12 replacedS", "row 3"},
		{"name,Order,User Status,action,Created On,Basic start date,at,System status" + sap, both, "RJCT"},
		{"Equipment,Order,User Status,Description,Created On,Basic start date,Basic finish date,System status" + sap, both, "may be the planned day"},
		{"WONUM,DESCRIPTION,ASSETNUM,STATUS,ACTFINISH|71,Lubrication of rails,saw,COMP,2026-04-02T09:00:00+02:00" +
			"|72,Replace ball screw,hoist,CLOSE,2026-05-12T14:00:00+02:00|73,Replace guide,drill,WAPPR,", both, "WAPPR"},
		{"ID,Title,Status,Description,Due Date,Asset Name,Completed On|71,Grease rails,Complete,Weekly,2026-04-01,saw,2026-04-02 09:00:01.25" +
			"|72,Replace ball screw,Complete,Rattles,2026-05-01,hoist,2026-05-12 14:00:00.5|73,Replace guide,Open,,2026-06-08,drill,", both, "Open"},
		{"ID,Asset Name,Task Name,Maintenance Status,Due Date,Completion Date,Actions performed|L-1,saw,Grease rails,Completed,01-04-2026,22-04-2026,Greased" +
			"|L-2,hoist,Replace ball screw,Overdue,01-05-2026,,", "saw 04-22 lubricated", "Overdue"},
	})
}

func TestWhatTheRestOfARowSaysAgainstItsWork(t *testing.T) {
	const closed = "Order,Asset,Title,Status,Completed on,"
	tryLogs(t, []logCase{
		{"Machine,Date,Task,Done|a,2026-05-04,Replaced guide,|b,2026-05-04,Grease,x", "b 05-04 lubricated", `the column "Done" is empty`},
		{closed + "Notes|7,a,Replace guide,Closed,2026-05-04,No fault found", "", `"No fault found" may say that it was not done`},
		{closed + "Updates|7,a,Replace guide,Closed,2026-05-04,Won't do", "", "may say that it was not done"},
		{"Machine,Date,Action,Job done (Y/N)|a,2026-05-04,Replaced guide,No|b,2026-05-04,Replaced guide,Y", "b 05-04 replacedG", `its status is "No"`},
		{closed + "Notes|7,a,Grease guide,Closed,2026-05-04,Machine was running no access|8,b,Grease,Closed,2026-05-04,No fault found", "b 05-04 lubricated", "no access"},
		{"name,at,action,note|a,2026-05-04,Greased,Not done|b,2026-05-04,Greased,waiting for a new belt", "b 05-04 lubricated", `"Not done" may say`},
		{closed + "Description|7,a,Replace guide,Closed,2026-05-04,Does not hold its position", "a 05-04 replacedG", ""},
		{"Machine,Date,Action,% Complete|a,2026-05-04,Replaced guide,50|b,2026-05-04,Replaced guide,100", "b 05-04 replacedG", `its status is "50"`},
		{"name,at,action,note|a,2026-05-04,Replaced guide,Will do in March", "", "may say that it was not done"},
		{"name,at,action,note|a,2026-05-04,Replaced guide,wipers only", "", `--column "note=ignore"`},
		{closed + "Notes|7,a,Replace guide,Closed,2026-05-04,Took only 2 h", "a 05-04 replacedG", ""},
		{closed + "Work done|7,a,Replace guide,Closed,2026-05-04,Done", "a 05-04 replacedG", ""},
		{closed + "Work done|7,a,Motor noisy,Closed,2026-05-04,Replaced bearing", "", `the order is about "Motor noisy"`},
		{"name,at,action,note|a,2026-05-04,Replaced guide,not done yet", "", "may say that it was not done"},
		{"name,at,action,Parts status|a,2026-05-04,Replace guide,Complete", "", "nothing says that it was done"},
		{"name,at,action,Type|a,2026-05-04,Replaced guide,Planned", "", `--column "Type=ignore"`},
		{"Asset,Meter,Reading,Date|a,RUNHOURS,900,2026-05-04", "a 05-04 900hours", ""},
		{"Asset,Meter,Reading,Date|a,SPINDLE_HRS,900,2026-05-04", "", "may name another meter"},
	})
}

func TestTheRemarkOnAClosedOrderMustAgree(t *testing.T) {
	for want, remarks := range map[string][]string{
		"a 05-04 replacedG": {"", "4711", "Done, no problems", "Done, greased and tested", "Guide worn", "Replaced", "Replaced as planned", "Replaced guide; old one was not reusable"},
		"": {
			"Guide OK", "Waiting for parts", "Guide worn, waiting for parts", "Will do in March", "Duplicate of 4711", "Replaced screw", "Replaced wipers",
			"Done, replaced wipers", "Cleaned and greased", "Tightened bolts, noise gone", "Kein Fehler",
			"OK as is", "OK", "Guide worn but usable", "Done next week", "Done on feeder", "Done?", "Screw worn", "Took 4 hours to find a loose cable",
		},
	} {
		for _, remark := range remarks {
			said, told := facts(t, fmt.Sprintf("Order,Asset,Title,Status,Completed on,Remarks\n7,a,Replace guide,Closed,2026-05-04,%q\n", remark))
			if said != want || want == "" && !strings.Contains(told, remark) {
				t.Errorf("%s: %q\n%s", remark, said, told)
			}
		}
	}
}

func TestStruckWordsInACell(t *testing.T) {
	said, told := facts(t, workbookOf(t, "name,at,action\na,2026-05-04,Greased", func(book *excelize.File) {
		words := []excelize.RichTextRun{{Text: "Replaced "}, {Text: "guide and ", Font: &excelize.Font{Strike: true}}, {Text: "screw"}}
		fixture.Must(t, book.SetCellRichText("Sheet1", "C2", words))
	}))
	if said != "" || !strings.Contains(told, "row 2, column C (action): is struck through") {
		t.Error(said, told)
	}
}

func TestStruckRowsOfAWorkbook(t *testing.T) {
	struck := func(from string) string {
		return workbookOf(t, "name,at,action\na,2026-05-04,Greased\nb,2026-05-04,Replaced all", func(book *excelize.File) {
			style, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Strike: true}})
			fixture.Must(t, err)
			fixture.Must(t, book.SetCellStyle("Sheet1", from, "D3", style))
		})
	}
	if said, told := facts(t, struck("A3")); said != "a 05-04 lubricated" || !strings.Contains(told, "row 3: skipped as struck through") {
		t.Error(said, told)
	}
	if said, told := facts(t, struck("C3")); said != "" || !strings.Contains(told, "row 3, column C (action): is struck through") {
		t.Error(said, told)
	}
}

func TestReadingsAsOtherToolsWriteThem(t *testing.T) {
	tryLogs(t, []logCase{
		{"name,at,totalKm,by,note|a,2026-05-04,2,815.5,Kim,", "", "row 2: has more cells than the header"},
		{"name,date,trip_miles,odometer|a,2026-05-04,90,2815", "", `"trip_miles"`},
		{"name,date,trip_miles,odometer (mi)|a,2026-05-04,90,1000", "a 05-04 1609km", ""},
		{"name,at,totalHours|a,2026-05-04,2815:45:00", "a 05-04 2816hours", ""},
		{"name,at,totalKm|a,2026-05-04,2815:45:00", "", "row 2, column C"},
		{"name,at,totalKm|a,2026-05-01,unavailable|a,2026-05-02,unknown|a,2026-05-03,null|a,2026-05-04,15", "a 05-04 15km", ""},
		// date -u -d @1777896000 gives 2026-05-04 12:00.
		{"name,Time,totalKm|a,1777896000000,15|b,1777896000,16", "a 05-04 15km; b 05-04 16km", ""},
		{"name,at,totalKm,action|a,2026-05-01,900,|a,2026-05-04,0,Greased", "a 05-01 900km; a 05-04 lubricated", "row 3"},
	})
}

func TestSeveralNotesAreAllKept(t *testing.T) {
	all, _, err := readLog("name,at,action,note,Remarks\na,2026-05-04,Greased,dry,new nipple\n", Options{})
	if fixture.Must(t, err); all[0].Facts[0].Note != "dry; new nipple" {
		t.Error(all[0].Facts[0].Note)
	}
}

func TestALogOfOneMachine(t *testing.T) {
	file := File{"log", []byte("Date,InitialOdometer,Odometer\n04/20/2026,100,250\n05/20/2026,250,410\n")}
	log, err := Readings(file, Options{Timezone: time.UTC}, Scope{Namespace: "default", Axis: "hoist"})
	fixture.Must(t, err)
	if s := log.Series[0]; len(log.Series) != 1 || s.Axis.Name != "hoist" || len(s.Facts) != 2 || s.Facts[1].Value != 410 {
		t.Errorf("%+v", log.Series)
	}
}

func TestRowsOfOtherMachinesAreCounted(t *testing.T) {
	file := File{"log", []byte("name,at,totalKm\nhoist,2026-05-04,5\nCompressor,soon,7 bar\nCompressor,2026-05-04,\n")}
	scope := Scope{Namespace: "default", Knows: func(s Series) bool { return s.Axis.Name == "hoist" }}
	log, err := Readings(file, Options{Timezone: time.UTC}, scope)
	fixture.Must(t, err)
	if told := strings.Join(log.Warnings, "\n"); len(log.Series) != 1 || !strings.Contains(told, `2 rows are skipped, since there is no such axis: "Compressor"`) {
		t.Error(log.Series, told)
	}
}

func TestARefusalShowsTheHeadings(t *testing.T) {
	for _, text := range []string{"Anlage;Fertig am;Arbeit\nhoist;04.05.2026;geschmiert\n", "name;Fertig am;Arbeit;km\nhoist;04.05.2026;geschmiert;4\n"} {
		if _, told := facts(t, text); !strings.Contains(told, `"Fertig am"`) || !strings.Contains(told, "--column") {
			t.Error(told)
		}
	}
}
