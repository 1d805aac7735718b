package web

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/wear"
	"axislife.dev/axislife/internal/engine/replay"
	"axislife.dev/axislife/internal/figure"
)

// wearChart plots how much of its life the limiting component has used, or is
// nil while there is too little to plot.
func wearChart(account *replay.Life, status *v1alpha1.AxisStatus) *chart {
	life, travel := status.RemainingLife, status.Travel
	if life == nil || travel == nil {
		return nil
	}
	part := wear.Components[max(0, slices.IndexFunc(wear.Components[:], func(c wear.Component) bool { return c.String() == string(life.LimitedBy) }))]
	seconds := func(t time.Time) float64 { return float64(t.Unix()) }
	// The line drops at each replacement, and is dotted after the last reading.
	totals := append(slices.Clone(account.Points), account.Origin())
	for _, w := range account.Work {
		if w.Parts[part] && !w.At.Before(totals[0].At) {
			totals = append(totals, replay.Point{At: w.At.Add(-1), Total: w.AtKm}, replay.Point{At: w.At, Total: w.AtKm})
		}
	}
	if travel.EstimatedKm != nil && travel.EstimatedAt != nil {
		totals = append(totals, replay.Point{At: travel.EstimatedAt.Add(time.Second - 1), Total: *travel.EstimatedKm})
	}
	slices.SortStableFunc(totals, func(a, b replay.Point) int { return a.At.Compare(b.At) })
	var line []point
	measured, low, high := 0, 90.0, 100.0
	for i, p := range totals {
		used := min(1e6, 100*account.UsedAt(part, p.At, p.Total))
		line, low, high = append(line, point{seconds(p.At), used}), min(low, used), max(high, used)
		if p.Entry != nil && !p.Estimated || travel.EstimatedKm == nil {
			measured = i
		}
	}

	// The future takes at most three quarters of the width, or a year.
	const day = 24 * 3600
	first, last := line[0], line[len(line)-1]
	c := &chart{left: first.x, right: last.x + max(30*day, (last.x-first.x)/10)}
	future := life.ReplaceBy != nil && seconds(life.ReplaceBy.Time) > last.x
	if future {
		end := seconds(cmp.Or(life.Latest, life.ReplaceBy).Time)
		c.right = max(c.right, min(end+(end-first.x)/20, last.x+max(365*day, 3*(last.x-first.x))))
	}
	c.fit(low, high, " %")
	c.Rows = append(slices.DeleteFunc(c.Rows, func(t tick) bool { return math.Abs(t.At-c.y(100)) < 6 }), tick{c.y(100), "100 %", true})
	if c.Line = c.path(append(line[:measured+1:measured+1], line[measured])...); travel.EstimatedKm != nil {
		c.Estimate = c.path(line[measured:]...)
	}
	if future {
		c.Forecast = c.path(last, point{seconds(life.ReplaceBy.Time), 100})
		if life.Earliest != nil {
			slow := []point{{c.right, 100}, {c.right, last.y}} // if it may stand still
			if life.Latest != nil {
				slow = []point{{seconds(life.Latest.Time), 100}}
			}
			c.Band = c.path(append([]point{last, {seconds(life.Earliest.Time), 100}}, slow...)...)
		}
	}
	c.dateColumns()
	for _, e := range account.Work {
		if at := c.x(seconds(e.At)); at >= 0 && at <= 100 {
			c.Replaced, c.Greased = c.Replaced || e.Action == wear.Replaced, c.Greased || e.Action == wear.Lubricated
			c.Marks = append(c.Marks, mark{at, e.Action == wear.Replaced, fmt.Sprintf("%s on %s", e.Action, figure.Day(e.At))})
		}
	}
	c.Summary = fmt.Sprintf("Life used by the %s, from %s on %s to %s on %s", strings.ToLower(part.String()),
		figure.Used(first.y), figure.Day(totals[0].At), figure.Used(last.y), figure.Day(totals[len(totals)-1].At))
	return c
}

// dateColumns marks the first of every so many months.
func (c *chart) dateColumns() {
	from := time.Unix(int64(c.left), 0).UTC()
	months := int(math.Ceil((c.right - c.left) / (30 * 24 * 3600) / 4))
	for _, round := range []int{1, 2, 3, 4, 6, (months + 11) / 12 * 12} {
		if round >= months {
			months = round
			break
		}
	}
	for month := 1; ; month += months {
		at := time.Date(from.Year(), time.Month(month), 1, 0, 0, 0, 0, time.UTC)
		switch x := c.x(float64(at.Unix())); {
		case x > 94:
			return
		case x >= 0:
			c.Columns = append(c.Columns, tick{At: x, Label: at.Format("Jan 2006")})
		}
	}
}
