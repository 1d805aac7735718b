package calc_test

import (
	"fmt"

	"axislife.dev/axislife/calc"
	"axislife.dev/axislife/calc/catalog"
)

// A KR5520A lifts 30 kg, as in THK's second worked example.
func ExampleAxis_Evaluate() {
	guide, _ := catalog.SizeNamed("KR55").Guide("A")
	lift := calc.Axis{
		Mounting:   calc.Mounting{PitchDeg: 90},
		LoadFactor: 1.2,
		Cycle: calc.RoundTrip(calc.Move{
			ToMm: 1200, SpeedMmPerS: 500, AccelerationMPerS2: 2.4, DecelerationMPerS2: 2.4,
			Masses: []calc.Mass{{Kg: 30, AtMm: calc.Vector{Across: 40, Normal: 193}}},
		}),
		Guide: calc.Guide{Rating: guide.Rating, Factors: guide.Factors, Layout: calc.Layout{Unit: true, Rails: 1, BlocksPerRail: 1}},
	}
	result, err := lift.Evaluate()
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("safety factor %.1f, life %.1f thousand km\n", result.StaticSafetyFactor, result.RatedLifeKm/1000)
	// Output: safety factor 8.4, life 7.6 thousand km
}
