package web

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"axislife.dev/axislife/internal/engine/explain"
	"axislife.dev/axislife/internal/engine/sizing"
	"axislife.dev/axislife/internal/figure"
)

// chart has its positions in percent of the plot, so that it fills any width
// while its text keeps its size.
type chart struct {
	Title             string
	Summary           string // for those who cannot see it
	Line, Estimate    string
	Forecast, Band    string
	Columns, Rows     []tick
	Marks             []mark
	Replaced, Greased bool // such marks are among them

	left, right, bottom, top float64
}

type tick struct {
	At     float64
	Label  string
	Strong bool
}

type mark struct {
	At      float64
	Replace bool
	Label   string
}

type point struct{ x, y float64 }

func tenth(x float64) float64 { return math.Round(x*10) / 10 }

func (c *chart) x(value float64) float64 { return tenth(100 * (value - c.left) / (c.right - c.left)) }
func (c *chart) y(value float64) float64 { return tenth(100 * (c.top - value) / (c.top - c.bottom)) }

func (c *chart) path(points ...point) string {
	var b strings.Builder
	for _, p := range points {
		fmt.Fprintf(&b, "%.2f,%.2f ", 100*(p.x-c.left)/(c.right-c.left), 100*(c.top-p.y)/(c.top-c.bottom))
	}
	return b.String()
}

// step returns a round interval that cuts a span into at most so many parts.
func step(span, parts float64) float64 {
	unit := math.Pow10(int(math.Floor(math.Log10(span / parts))))
	for _, factor := range []float64{1, 2, 2.5, 5} {
		if factor*unit*parts >= span {
			return factor * unit
		}
	}
	return 10 * unit
}

// fit sets the vertical range to round figures that hold the values.
func (c *chart) fit(low, high float64, unit string) {
	high = max(high, low+1e-3)
	s := step(high-low, 4)
	c.bottom, c.top = math.Floor(low/s)*s, math.Ceil(high/s-1e-9)*s
	for value := c.bottom; value < c.top+s/2; value += s {
		c.Rows = append(c.Rows, tick{At: c.y(value), Label: figure.Text(math.Round(value/s)*s) + unit})
	}
}

// cycleCharts plot speed, and the load on the guide's worst point, over time.
func cycleCharts(s *sizing.Sizing) (speed, load *chart) {
	var speeds, loads []point
	var now float64
	name, loadOf := "Load on the guide's worst point", func(step explain.Step) float64 { return step.Points[s.Result.WorstPoint].DynamicN }
	if s.Axis.NoGuide {
		name, loadOf = "Thrust", func(step explain.Step) float64 { return step.ThrustN }
	}
	steps := explain.Steps(s)
	perPhase := len(steps) / len(s.Result.Phases)
	for ends := range slices.Chunk(steps, perPhase) {
		p := ends[0].Phase
		speeds = append(speeds, point{now, p.Direction * p.StartMmPerS}, point{now + p.Seconds, p.Direction * p.EndMmPerS})
		loads = append(loads, point{now, loadOf(ends[0])}, point{now + p.Seconds, loadOf(ends[perPhase-1])})
		now += p.Seconds
	}
	plot := func(name, unit string, points []point) *chart {
		c := &chart{Title: name + ", " + unit, right: now}
		var low, high float64
		for _, p := range points {
			low, high = min(low, p.y), max(high, p.y)
		}
		c.fit(low, high, "")
		c.markSeconds(5)
		c.Line, c.Summary = c.path(points...), fmt.Sprintf("%s over a cycle of %s s, up to %s %s", name, figure.Text(now), figure.Text(max(high, -low)), unit)
		return c
	}
	return plot("Speed", "mm/s", speeds), plot(name, s.LoadUnit(), loads)
}

// markSeconds divides the time into about so many parts.
func (c *chart) markSeconds(parts float64) {
	for at, s := 0.0, step(c.right, parts); at < c.right*0.97; at += s {
		c.Columns = append(c.Columns, tick{At: c.x(at), Label: figure.Text(at) + " s"})
	}
}
