package web

import (
	"net/http"
	"slices"
	"strings"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/engine/assess"
	"axislife.dev/axislife/internal/engine/explain"
	"axislife.dev/axislife/internal/engine/journal"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
	"axislife.dev/axislife/internal/message"
	"axislife.dev/axislife/internal/output/history"
	"axislife.dev/axislife/internal/output/words"
)

type axisPage struct {
	frame
	member
	offer
	Verdict     string
	Path        string
	Receipts    []receipt
	Problems    []problem
	Sound       []metav1.Condition
	Notes       []string
	Wear        *chart
	Speed, Load *chart
	Views       []view
	History     []history.Row
	Sheet       *explain.Sheet
	Spectrum    *figure.Table
	Origin      string // of the spectrum
	Levers      *explain.Section
}

// unbroken keeps a unit on the line of its figure.
var unbroken = strings.NewReplacer(" %", "\u00a0%", " km", "\u00a0km")

// axisPage takes its verdicts from status. Status has no room for the drawings
// and the sheet, so those come from the engine that made it.
func (v *visit) axisPage() {
	axis, stored, ok := v.lookUp()
	if !ok {
		return
	}
	p := axisPage{frame: v.frame(axis.Title()), member: member{Axis: axis}, Path: axisPath(axis), offer: v.offerFor(axis)}
	p.Sample, p.Verdict = axis.Labels[sampleLabel] != "", unbroken.Replace(words.Verdict(p.Now, &axis.Status))
	design, invalid := sizing.Of(&axis.Spec)
	if invalid == nil {
		p.Speed, p.Load = cycleCharts(design)
		p.Views, p.Sheet = sketch(design), new(explain.Of(axis, design))
		if given := axis.Spec.DutyCycle.Spectrum; given != nil {
			p.Spectrum, p.Origin = new(explain.SpectrumTable(given)), explain.SpectrumOrigin(given)
		}
		p.Levers = p.Sheet.Levers()
	}
	book, err := assess.Open(axis, design, stored, p.Now)
	if err == nil { // status tells of an error
		reliability := 1.0
		if invalid == nil {
			reliability = design.Reliability
			p.Wear = wearChart(book.Life(reliability), &axis.Status)
		}
		rows := history.Of(book.Account, reliability)
		p.History, p.Receipts = notable(rows), receipts(book, rows, v.r.URL.Query().Get("sent"))
	}
	for _, c := range axis.Status.Conditions {
		c.Message = message.Condition(&axis.Status, &c)
		if v1alpha1.Unfavourable(&c) {
			p.Problems = append(p.Problems, problemOf(c, book))
		} else if c.Type != v1alpha1.Ready && c.Type != v1alpha1.ModelValid {
			p.Sound = append(p.Sound, c)
		}
	}
	for i := range axis.Status.Notes {
		p.Notes = append(p.Notes, message.Note(&axis.Status, i))
	}
	render(v, http.StatusOK, "axis.html", p)
}

// notable keeps the newest facts of each sort, and every replacement and doubt. It puts the newest first.
func notable(rows []history.Row) (kept []history.Row) {
	room := map[journal.Kind]int{journal.Reading: 3, journal.Lubricated: 3, journal.Load: maxListed}
	for _, row := range slices.Backward(rows) {
		left, limited := room[row.Kind]
		if row.Verdict == replay.Held || row.Verdict == replay.Counts && row.Target == "" && (left > 0 || !limited) {
			if kept = append(kept, row); limited {
				room[row.Kind]--
			}
		}
	}
	return kept
}
