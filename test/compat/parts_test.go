//go:build compat

package compat

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"axislife.dev/axislife/test/rig"
)

// subsets returns each choice of some fields of a YAML mapping.
func subsets(fields ...string) []string {
	all := []string{""}
	for _, field := range fields {
		for _, without := range all {
			all = append(all, without+field+", ")
		}
	}
	return all
}

var faultyLine = regexp.MustCompile(`(?m)^\S*parts\.yaml:(\d+): spec`)

func refusedLines(t *testing.T, binary, path string) (lines []string) {
	for _, match := range faultyLine.FindAllStringSubmatch(rig.Run(t, binary, "check", path).Stderr, -1) {
		lines = append(lines, match[1])
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

// The schema takes and refuses the same specs as the release did, whichever of their parts are left out.
func TestPartsOfASpec(t *testing.T) {
	required := []string{"modelCode: KR5520A", "mounting: {orientation: Vertical}", "loadCase: {masses: [{massKg: 20}]}"}
	specs := subsets(append(required, "dutyCycle: {strokeMm: 600, speedMmPerS: 300, accelerationMPerS2: 2, cyclesPerMinute: 4}")...)
	duties := subsets("strokeMm: 600", "speedMmPerS: 300", "accelerationMPerS2: 2", "decelerationMPerS2: 2", "cyclesPerMinute: 4",
		"moves: [{toMm: 600}, {toMm: 0}]", "spectrum: {strokeMm: 600, shares: [{timePercent: 50, speedMmPerS: 300}]}")
	for _, duty := range duties {
		specs = append(specs, strings.Join(required, ", ")+", dutyCycle: {"+duty+"}")
	}
	var text strings.Builder
	for i, spec := range specs {
		fmt.Fprintf(&text, "{apiVersion: axislife.dev/v1alpha1, kind: Axis, metadata: {name: a%d}, spec: {%s}}\n---\n", i, spec)
	}
	path := rig.Write(t, t.TempDir(), "parts.yaml", text.String())
	before, now := refusedLines(t, released.binary(), path), refusedLines(t, rig.Axislife, path)
	if !slices.Equal(before, now) || len(before) == 0 || len(before) == len(specs) {
		t.Errorf("the release refuses the lines %s, and this refuses %s", before, now)
	}
}
