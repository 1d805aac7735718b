package sheet

import (
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/assess"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/textfile"
)

// resultColumns follow those of the spec, and an import skips them.
var resultColumns = []string{
	"health", "reason", "staticSafetyFactor", "ratedLifeKm", "ratedLifeHours", "limitedBy",
	"lifeLeftPercent", "lifeLeftKm", "replaceBy", "kmPerDay", "greaseBy", "grease", "message", "remark",
}

const tooRich = "The spec has more than a row can hold, so its load is left out. Keep its manifest."

// Template is a sheet to start from, with one unit and one table on rails.
const Template = `name,namespace,cell,modelCode,orientation,massKg,alongMm,acrossMm,normalMm,strokeMm,speedMmPerS,accelerationMPerS2,cyclesPerMinute,hoursPerDay,daysPerWeek,loadFactor,totalKm,at,requiredLifeHours,blockSpanMm,railSpanMm
lift,line-1,packing,KR5520A-1200-0-00A0,Vertical,30,0,40,193,1200,500,2.4,5,16,5,1.2,62.5,,10000,,
shuttle,line-1,packing,HSR25A2SS+1500L-II,Horizontal,200,50,20,180,900,800,4,6,16,5,,,,,300,250
`

// WriteCSV writes axes with their assessment. A simple axis can be imported again.
func WriteCSV(w io.Writer, axes []*v1alpha1.Axis) error {
	out := csv.NewWriter(w)
	var header []string
	for _, f := range fields {
		header = append(header, f.name)
	}
	records := [][]string{append(header, resultColumns...)}
	for _, a := range axes {
		flat, whole := flatten(a)
		var record []string
		for _, f := range fields {
			text := f.write(flat)
			if !whole && strings.HasPrefix(f.path, body) {
				text = ""
			}
			record = append(record, text)
		}
		record = append(append(record, results(&a.Status)...), map[bool]string{false: tooRich}[whole])
		for i, text := range record {
			record[i] = inert(text)
		}
		records = append(records, record)
	}
	return out.WriteAll(records)
}

// flatten returns the axis with its present total and with every part that a
// column needs. It reports whether the columns hold all that its life depends on.
func flatten(a *axis) (flat *axis, whole bool) {
	flat = blank()
	spec, layout := a.Spec, ptr.Deref(a.Spec.Guide, v1alpha1.GuideLayout{})
	spec.Guide, spec.ObservedTravel = &layout, flat.Spec.ObservedTravel
	if travel := a.Status.Travel; travel != nil {
		spec.ObservedTravel.TotalKm, spec.ObservedTravel.At = &travel.TotalKm, &travel.At
	} else if travel := a.Spec.ObservedTravel; travel != nil {
		spec.ObservedTravel = travel
	}
	masses := spec.LoadCase.Masses
	if len(masses) == 0 {
		spec.LoadCase.Masses = flat.Spec.LoadCase.Masses
	}
	flat.ObjectMeta, flat.Spec = a.ObjectMeta, spec

	inColumns := v1alpha1.GuideLayout{Rails: layout.Rails, BlocksPerRail: layout.BlocksPerRail, BlockSpanMm: layout.BlockSpanMm, RailSpanMm: layout.RailSpanMm}
	return flat, len(masses) == 1 && slices.Contains([]v1alpha1.During{"", v1alpha1.Always}, masses[0].During) &&
		len(spec.LoadCase.Forces) == 0 && len(spec.DutyCycle.Moves) == 0 && layout == inColumns &&
		spec.Ratings == v1alpha1.Ratings{Screw: v1alpha1.ScrewRatings{SpanMm: spec.Ratings.Screw.SpanMm}}
}

func results(s *v1alpha1.AxisStatus) []string {
	cells := map[string]string{"health": string(s.Health), "reason": s.Reason}
	if s.StaticSafetyFactor != nil {
		cells["staticSafetyFactor"] = figure.Plain(*s.StaticSafetyFactor)
	}
	if l := s.RatedLife; l != nil {
		cells["ratedLifeKm"], cells["ratedLifeHours"], cells["limitedBy"] = figure.Plain(l.Km), figure.Plain(l.Hours), string(l.LimitedBy)
	}
	if l := s.RemainingLife; l != nil {
		cells["lifeLeftPercent"], cells["lifeLeftKm"], cells["replaceBy"] = figure.Plain(l.Percent), figure.Plain(l.Km), l.ReplaceByDay
	}
	if s.Travel != nil {
		cells["kmPerDay"] = figure.Plain(s.Travel.KmPerDay)
	}
	if l := s.Lubrication; l != nil {
		if cells["grease"] = l.Grease; l.DueBy != nil {
			cells["greaseBy"] = figure.Day(l.DueBy.Time)
		}
	}
	if c := assess.Attention(s); c != nil {
		cells["message"] = c.Message
	}
	var row []string
	for _, name := range resultColumns[:len(resultColumns)-1] {
		row = append(row, cells[name])
	}
	return row
}

var (
	negative = regexp.MustCompile(`^-\d+(\.\d+)?$`)
	// A spreadsheet that expects semicolons starts a cell after each.
	formulaStart = regexp.MustCompile(`(^|;)([\s"\p{Z}]*[-=+@＝＋－＠])`)
)

// inert puts an apostrophe before whatever a spreadsheet would run as a formula.
func inert(text string) string {
	if negative.MatchString(text) {
		return text
	}
	text = textfile.Printable(text)
	if !strings.ContainsAny(text, "-=+@＝＋－＠") {
		return text
	}
	return formulaStart.ReplaceAllString(text, "$1'$2")
}
