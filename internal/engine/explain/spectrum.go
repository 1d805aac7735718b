package explain

import (
	"slices"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/internal/figure"
)

// SpectrumTable lays out the shares of a spectrum.
func SpectrumTable(s *v1alpha1.Spectrum) figure.Table {
	t := figure.NewTable("Time %", "Speed mm/s", "Accel. m/s²")
	if slices.ContainsFunc(s.Shares, func(share v1alpha1.Share) bool { return share.ThrustN != nil }) {
		t.Header = append(t.Header, "Thrust N")
	}
	for _, share := range s.Shares {
		time, thrust := n(share.TimePercent), "-"
		if share.TimePercent == 0 {
			time = "peak"
		}
		if share.ThrustN != nil {
			thrust = n(*share.ThrustN)
		}
		t.Add([]string{time, n(share.SpeedMmPerS), n(share.AccelerationMPerS2), thrust}[:len(t.Header)]...)
	}
	return t
}

// SpectrumOrigin says in a sentence whether a spectrum was measured, and where it is from.
func SpectrumOrigin(s *v1alpha1.Spectrum) string {
	text := "The duty is a spectrum"
	if s.Measured {
		text = "The duty was measured"
	}
	return strings.TrimSuffix(text+": "+s.Source, ": ") + "."
}
