package sizing

import (
	"slices"
	"strings"

	"axislife.dev/axislife/api/v1alpha1"
	"axislife.dev/axislife/calc/catalog"
	"axislife.dev/axislife/calc/modelcode"
	"axislife.dev/axislife/internal/message"
)

const (
	absoluteZeroC = -273.15
	// softeningC is where THK's temperature factor sets in.
	softeningC = 100
)

func (s *Sizing) checkAmbient() {
	ambient := &s.spec.Ambient
	if use := ambient.Environment; use != "" {
		switch suited := catalog.Greases(use); {
		case len(suited) == 0:
			s.note(message.Of("design.note.noGreaseForEnvironment"), word("environment", use))
		case !slices.Contains(suited, s.Policy.Grease):
			s.ask(message.Of("design.note.greaseForEnvironment"), message.Of("run.design.greaseForEnvironment"),
				word("environment", use), word("greases", strings.Join(suited, ",")))
		}
	}
	if ambient.TemperatureC == nil {
		return
	}
	check := func(limit float64, minimum bool) {
		s.Checks = append(s.Checks, Check{
			Condition: v1alpha1.WithinLimits, Reason: "TemperatureOutOfRange", Name: message.Of("design.name.temperature"), Value: *ambient.TemperatureC, Limit: limit, Unit: "°C",
			Minimum: minimum, source: draft{text: message.Of("design.source.serviceTemperature")}, remedy: message.Of("design.remedy.askAboutTemperature"), zero: absoluteZeroC,
		})
	}
	var highestC float64
	if code, ok := s.Code.(modelcode.OnRails); ok {
		highestC = code.Guideway().Maker.MaxTemperatureC(code.Guideway().Series)
	}
	switch {
	case s.housing != nil && *ambient.TemperatureC < s.housing.MinC:
		check(s.housing.MinC, true)
	case s.housing != nil:
		check(s.housing.MaxC, false)
	case highestC > 0:
		if check(highestC, false); *ambient.TemperatureC < 0 {
			s.omit(v1alpha1.WithinLimits, message.Of("design.unchecked.lowestTemperature"))
		}
	default:
		s.omit(v1alpha1.WithinLimits, message.Of("design.unchecked.temperature"))
	}
	if *ambient.TemperatureC > softeningC && s.Axis.Guide.TemperatureFactor == 0 {
		s.ask(message.Of("design.note.ratingsFallWithHeat"), message.Of("run.design.ratingsFallWithHeat"), number("celsius", softeningC))
	}
}
