package sheet

import (
	"cmp"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"k8s.io/apimachinery/pkg/api/equality"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/test/fixture"
)

const (
	titles = "name,cell,modelCode,orientation,massKg,acrossMm,normalMm,strokeMm,speedMmPerS,accelerationMPerS2,cyclesPerMinute,totalKm,at\n"
	clean  = titles + "hubsaule-2,packing,KR5520A-1200-0-00A0,Vertical,30.5,-40,193,1200,500,2.4,5,1234.5,2026-03-14T06:30:00Z\n"
)

func read(text string) ([]*v1alpha1.Axis, []string, error) {
	return readWith(text, Options{})
}

func readWith(text string, o Options) (axes []*v1alpha1.Axis, warnings []string, err error) {
	o.Timezone = cmp.Or(o.Timezone, time.UTC)
	list, err := Axes(File{"list", []byte(text)}, o)
	for _, a := range list.Axes {
		axes = append(axes, a.Axis())
	}
	return axes, list.Warnings, err
}

func readLog(text string, o Options) ([]Series, []string, error) {
	o.Timezone = cmp.Or(o.Timezone, time.UTC)
	log, err := Readings(File{"log", []byte(text)}, o, Scope{Namespace: "default"})
	return log.Series, log.Warnings, err
}

func cleanAxis(t *testing.T) *v1alpha1.Axis {
	axis := fixture.With(t, `{loadCase: {loadFactor: 0, slidingResistanceN: null, masses: [{massKg: 30.5, positionMm: {across: -40}}]},
		observedTravel: {totalKm: 1234.5, at: "2026-03-14T06:30:00Z"}}`)
	axis.Name, axis.Namespace, axis.Labels = "hubsaule-2", "", map[string]string{"cell": "packing"}
	return axis
}

func xlsx(t *testing.T) string {
	book := excelize.NewFile()
	_, err := book.NewSheet("Axes")
	fixture.Must(t, err)
	fixture.Must(t, book.SetCellValue("Axes", "A1", "Line 1"))
	fixture.Must(t, book.SetSheetRow("Axes", "B3", new(strings.Split(strings.TrimSpace(titles), ","))))
	fixture.Must(t, book.SetSheetRow("Axes", "B5", &[]any{
		"Hubsäule 2", "Packing", "KR5520A-1200-0-00A0", "vertical", "30,5", -40, 193, 1200, 500, 2.4, 5, 1234.5, time.Date(2026, 3, 14, 6, 30, 0, 0, time.UTC),
	}))
	data, err := book.WriteToBuffer()
	fixture.Must(t, err)
	return data.String()
}

func TestSheetsAsPeopleSaveThem(t *testing.T) {
	const german = "Achsen; Stand März\r\n;;;\r\nName;CELL;Model code;Orientation;Mass (kg);Across [mm];Normal (cm);Stroke in mm;Speed (m/s);Acceleration (m/s²);Cycles/min;Total km;Date;Notes\r\n" +
		";;;;\r\n Hubsäule 2 ;Packing;KR5520A-1200-0-00A0;VERTICAL;30,5 kg;-40;19,3;1 200;0,5;2,4;5;1.234,5;14.03.2026 06:30;\"zwei\r\nZeilen\"\r\n\r\n"
	windows, err := charmap.Windows1252.NewEncoder().String(german)
	fixture.Must(t, err)
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(clean, ",", "\t"))
	fixture.Must(t, err)
	for name, text := range map[string]string{
		"clean": clean, "German": "\ufeffsep=;\r\n" + german, "Windows-1252": windows, "UTF-16 with tabs": utf16, "xlsx": xlsx(t),
		"American":               strings.NewReplacer("1234.5", `"1,234.5"`, "2026-03-14T06:30:00Z", "3/14/26 6:30 AM").Replace(clean),
		"named month and offset": strings.Replace(clean, "2026-03-14T06:30:00Z", `"Sat, 14 March 2026 15:30 +09:00"`, 1),
	} {
		axes, _, err := read(text)
		if err == nil && axes[0].Spec.DisplayName == "Hubsäule 2" {
			axes[0].Spec.DisplayName, axes[0].Annotations = "", nil
		}
		if err != nil || len(axes) != 1 || !equality.Semantic.DeepEqual(axes[0], cleanAxis(t)) {
			t.Errorf("%s: %+v, %v", name, axes, err)
		}
	}
}

func TestBadRowsAreNamed(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"1200,", `"1,200",`, `row 2, column H (strokeMm): "1,200" may be 1200 or 1.2; say which with --decimal`},
		{"2026-03-14T06:30:00Z", "03/04/2026", "row 2, column M (at): \"03/04/2026\" may have the day or the month first; say which with --date-order"},
		{"2026-03-14T06:30:00Z", "2026-02-30", "is not a date"},
		{"30.5", "30,5", "row 2: has more cells than the header"},
		{"hubsaule-2", "", "column A (name): is empty"},
		{"30.5", "NaN", "is not a number"},
		{"30.5", "67 lb", "is not in the unit of the column"},
		{"30.5", "-1", "column E (massKg): is -1: should be greater"},
		{",500,", ",0,", "must be above 0"},
		{"Vertical", "Upright", "must be Horizontal"},
		{"acrossMm", "acrosMm", "did you mean acrossMm?"},
		{"normalMm", "Normal (yd)", `names the unit "yd", which is not known for normalMm; convert`},
		{"normalMm", "Nromal (in)", `did you mean "normal (in)"?`},
		{"totalKm", "Travel", "which is it?"},
		{"totalKm", "Travel (mm)", "which is it?"},
		{"totalKm", "Travel (m)", "which is it?"},
		{"normalMm", "forceAtNormalMm", "a force of no size"},
		{"normalMm", "counterweightNormalMm", "a counterweight of no mass"},
		{"modelCode", "Typenbezeichnung", "the column modelCode is missing"},
		{"hubsaule-2", "\xcb\xe8\xf4\xf2", "--encoding"},
		{"hubsaule-2", "Hubsäule S\xfcd", "mixes encodings: line 2 is not UTF-8"},
		{"hubsaule-2", "***", "use Latin letters"},
		{"Z\n", "Z\n" + strings.TrimPrefix(clean, titles), "row 3, column A (name): hubsaule-2 is also the name in row 2"},
		{"packing", "\"packing\n" + strings.TrimPrefix(clean, titles), "a quotation mark is not closed"},
	} {
		if axes, _, err := read(strings.Replace(clean, c.old, c.new, 1)); axes != nil || err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: %d axes, %v; want %q", c.new, len(axes), err, c.want)
		}
	}
}

func TestAmbiguityIsSettledByTheColumnOrAFlag(t *testing.T) {
	const top = "Axis;Date;Odometer (km)\n"
	for _, c := range []struct {
		text    string
		options Options
		km      float64
		day     string
	}{
		{top + "a;03/04/2026;1,200\nb;13/04/2026;2,5", Options{}, 1.2, "2026-04-03"},
		{top + "a;03/04/2026;1,200\nb;04/13/2026;1,200.5", Options{}, 1200, "2026-03-04"},
		{top + "a;03/04/2026;1.200", Options{Decimal: "comma", DateOrder: "mdy"}, 1200, "2026-03-04"},
		{"name,at,totalKm\na,3 Apr 2026,1.234", Options{}, 1.234, "2026-04-03"},
		{top + "a;2026-04-03;7", Options{Timezone: time.FixedZone("", 9*3600)}, 7, "2026-04-03"},
		{top + "a;2026-04-03 08:00;7", Options{Timezone: time.FixedZone("", 9*3600)}, 7, "2026-04-02"},
	} {
		all, _, err := readLog(c.text, c.options)
		fixture.Must(t, err)
		if r := all[0].Facts[0]; r.Value != c.km || r.At.Format(time.DateOnly) != c.day {
			t.Errorf("%s\ngives %+v", c.text, r)
		}
	}
}

func TestReadingsAreSortedAndMayBeInHoursOrCycles(t *testing.T) {
	const text = "Axis,Date,km,Running hours,Cycles,Who\na,2026-01-03,,30,900,Kim\nb,2026-01-01,5\na,2026-01-01,10\na,2026-01-01,12\n"
	all, _, err := readLog(text, Options{})
	fixture.Must(t, err)
	var got []string
	for i, r := range all[0].Facts {
		got = append(got, fmt.Sprint(all[0].Rows[i], ": ", r.Figure(), r.By))
	}
	if want := []string{"5: 12 km", "2: 30 hoursKim", "2: 900 cyclesKim"}; len(all) != 2 || !reflect.DeepEqual(got, want) {
		t.Errorf("%q", got)
	}
	for bad, want := range map[string]string{text + "a,,40\n": "row 6, column B (Date): is empty", "name,at\na,2026-01-01\n": "totalKm is missing"} {
		if _, _, err = readLog(bad, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %s", err, want)
		}
	}
}

func TestAxisWithAnInstallDateAndAnHourMeter(t *testing.T) {
	axes, _, err := read(strings.NewReplacer("totalKm", "Installed,Hour meter", "1234.5", "20.12.2020,9100").Replace(clean))
	fixture.Must(t, err)
	if s := axes[0].Spec; s.CommissionedAt.Format(time.DateOnly) != "2020-12-20" || *s.ObservedTravel.TotalHours != 9100 || s.ObservedTravel.TotalKm != nil {
		t.Errorf("%+v", s)
	}
}

func TestNamesInAnyScript(t *testing.T) {
	row := strings.TrimPrefix(clean, titles)
	text := titles
	for _, name := range []string{"搬送軸 2", "昇降軸 2", "Подъёмник"} {
		text += strings.Replace(row, "hubsaule-2", name, 1)
	}
	axes, _, err := read(text)
	fixture.Must(t, err)
	// The digests are the start of what sha256sum gives for the names in lower case.
	if got := fmt.Sprint(axes[0].Name, " ", axes[0].Spec.DisplayName, " ", axes[2].Name); got != "axis-2-21b07bc7ee 搬送軸 2 axis-ff224b2c8f" || axes[0].Name == axes[1].Name {
		t.Error(got)
	}
	if got, _ := facts(t, "Axis,Date,km\n搬送軸　２,2026-10-01,5\n"); !strings.HasPrefix(got, axes[0].Name) {
		t.Error(got)
	}
}

func TestRatingsUnitsAndTotals(t *testing.T) {
	axes, warnings, err := read(`Name,Model,Mounting,Mass,Z,Stroke,Speed (in/s),Acceleration,Cycles/min,Cycles,Block span,Rail span,C (kN),staticN,basisKm,Screw Ca,screwLeadMm,bearingDynamicN,bearingStaticN
,,,lb,in,mm,,m/s²,1/min,,mm,mm,,,,kN,,,
x,LWH20,Horizontal,100,2,500,10,2,5,9000,200,200,18.1,21100,50,9,10,6000,3000
Total,,,100
`)
	fixture.Must(t, err)
	s := axes[0].Spec
	got := fmt.Sprint(len(axes), s.LoadCase.Masses[0].MassKg, s.LoadCase.Masses[0].PositionMm.Normal, s.DutyCycle.SpeedMmPerS, s.DutyCycle.CyclesPerMinute, *s.ObservedTravel.TotalCycles,
		s.Ratings.Guide.DynamicN, s.Ratings.Guide.BasisKm, s.Ratings.Screw.DynamicN, s.Ratings.Bearing)
	if got != "1 45.359237 50.8 254 5 9000 18100 50 9000 {6000 3000}" || len(warnings) != 2 {
		t.Error(got, warnings)
	}
}

func TestSeptemberAndImpossibleHours(t *testing.T) {
	for text, want := range map[string]string{"1-Sept-2026": "2026-09-01", "Sept. 1, 2026": "2026-09-01", "2026-09-01 25:00 pm": "", "2026-09-01 13:00 am": ""} {
		if at, err := ParseTime(text, "", time.UTC); (err != nil) != (want == "") || err == nil && at.Format(time.DateOnly) != want {
			t.Errorf("%s: %s, %v", text, at, err)
		}
	}
}

func TestInstallDatesThatAreVagueOrBlank(t *testing.T) {
	const row = ",KR5520A,Vertical,30,193,1200,500,2.4,5,"
	axes, warnings, err := read("name,modelCode,orientation,massKg,normalMm,strokeMm,speedMmPerS,accelerationMPerS2,cyclesPerMinute,Installed\na" + row + "2020\nb" + row + "\n")
	fixture.Must(t, err)
	said := strings.Join(warnings, "\n")
	if day := axes[0].Spec.CommissionedAt.UTC().Format(time.DateOnly); day != "2020-01-01" || !strings.Contains(said, "a year alone") || !strings.Contains(said, "no forecast") {
		t.Errorf("%s: %s", day, said)
	}
}
