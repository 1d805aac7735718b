package main

import (
	"fmt"
	"slices"
	"strings"
)

const atMost, atLeast = "≤", "≥"

// row is a figure of one run. Without a bound, it has no target.
type row struct {
	name, format string
	value        float64
	bound        string
	limit        float64
}

func (f *figures) rows() []row {
	rows := []row{
		{name: "First assessment: bare client", format: "%.1f s", value: f.bare.Seconds()},
		{"First assessment: operator over bare client", "%.2f", f.ready.Seconds() / f.bare.Seconds(), atMost, 1.2},
		{name: "Listing both kinds: bare client", format: "%.1f s", value: f.bareList.Seconds()},
		{"Restart, until all are checked, over that", "%.2f", f.restart.Seconds() / f.bareList.Seconds(), atMost, 1.2},
	}
	return slices.Concat(rows, f.byLedger.rows("ledger"), f.byManifest.rows("manifest"), []row{
		{name: "A reading in status at 40 a second, p99", format: "%.2f s", value: f.steady.percentile(0.99)},
		{"Peak resident memory", "%.0f MiB", f.residentMiB, atMost, 160},
		{name: "Size of a ledger", format: "%.1f KiB", value: float64(f.ledgerBytes) / 1024},
		{"Writes at rest and after a restart", "%.0f", float64(f.restWrites + f.restartWrites), atMost, 0},
		{"Scrape, slowest of five", "%.2f s", f.scrape.Seconds(), atMost, 1},
		{"Fleet page, slowest of five", "%.2f s", f.page.Seconds(), atMost, 0.2},
	})
}

func (c *contest) rows(way string) []row {
	name := "Readings by " + way
	return []row{
		{name: name + ": bare client, a second", format: "%.0f", value: c.bare.rate},
		{name + ": operator over bare client", "%.2f", c.operator.rate / c.bare.rate, atLeast, 0.8},
		{name: name + ": CPU of API server and etcd, for the bare client", format: "%.1f ms", value: c.bare.serverMs},
		{name: name + ": CPU of API server and etcd, for the operator", format: "%.1f ms", value: c.operator.serverMs},
		{name: name + ": CPU of the operator", format: "%.1f ms", value: c.operator.operatorMs},
	}
}

// report prints each figure of the runs so far, and holds their median against the target.
func report(axes int, runs [][]row) {
	fmt.Printf("\n| At %d axes | Median | Runs | Target | |\n|---|---|---|---|---|\n", axes)
	for i, r := range runs[0] {
		var values []float64
		var texts []string
		for _, run := range runs {
			values, texts = append(values, run[i].value), append(texts, fmt.Sprintf(r.format, run[i].value))
		}
		slices.Sort(values)
		r.value = (values[(len(values)-1)/2] + values[len(values)/2]) / 2
		fmt.Printf("| %s | "+r.format+" | %s | %s |\n", r.name, r.value, strings.Join(texts, ", "), r.verdict())
	}
}

func (r row) verdict() string {
	if r.bound == "" {
		return "|"
	}
	met := r.value <= r.limit
	if r.bound == atLeast {
		met = r.value >= r.limit
	}
	target := fmt.Sprintf("%s "+r.format, r.bound, r.limit)
	if met {
		return target + " | met"
	}
	return target + " | **missed**"
}
