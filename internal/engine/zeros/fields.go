package zeros

const (
	needed        = "It has no default, so give a figure above 0."
	one           = "1 is used instead."
	unchecked     = "This limit is not checked."
	ofEachMove    = "Each move must then have its own, and a plain stroke cannot be assessed."
	ofTheCycle    = "That of the duty cycle is used instead."
	fromCatalogue = "The catalogue's figure is used instead, if there is one."
	factor        = "The catalogue's factor is used instead, or else one from the permissible moment."
	reverseFactor = "The radial factor is used instead if you give one, and otherwise what the catalogue or the permissible moment gives."
	direction     = "It has no default of its own, so give a figure above 0 or remove directions."
)

// instead has every field whose minimum lies between 0 and 1, and what happens without it.
var instead = map[string]string{
	"spec.dutyCycle.cyclesPerMinute":            "One cycle is taken to follow the other without a pause.",
	"spec.dutyCycle.hoursPerDay":                "24 hours a day are used instead.",
	"spec.dutyCycle.daysPerWeek":                "7 days a week are used instead.",
	"spec.dutyCycle.strokeMm":                   needed,
	"spec.dutyCycle.speedMmPerS":                ofEachMove,
	"spec.dutyCycle.accelerationMPerS2":         ofEachMove,
	"spec.dutyCycle.decelerationMPerS2":         "The acceleration is used instead.",
	"spec.dutyCycle.moves[].speedMmPerS":        ofTheCycle,
	"spec.dutyCycle.moves[].accelerationMPerS2": ofTheCycle,
	"spec.dutyCycle.moves[].decelerationMPerS2": "The move's own acceleration is used instead, or else the duty cycle's braking.",
	"spec.dutyCycle.spectrum.strokeMm":          needed,
	"spec.dutyCycle.spectrum.runMm":             "The stroke is used instead.",

	"spec.loadCase.frictionCoefficient": "0.005 is used instead.",
	"spec.loadCase.forces[].lastMm":     "The force acts over the whole stroke.",
	"spec.guide.hardnessFactor":         one,
	"spec.guide.temperatureFactor":      one,
	"spec.observedTravel.counter.scale": one,

	"spec.policy.repeatabilityMm": unchecked,
	"spec.policy.lubricationKm":   "With manual greasing, 100 km is used instead.",
	"spec.policy.lubricationDays": "With manual greasing, 180 days are used instead.",
	"spec.policy.staleAfterDays":  "30 days are used instead.",

	"spec.motor.ratedTorqueNm": unchecked,
	"spec.motor.peakTorqueNm":  unchecked,
	"spec.motor.ratedThrustN":  unchecked,
	"spec.motor.peakThrustN":   unchecked,
	"spec.motor.inertiaKgCm2":  "The torque leaves out the rotor's inertia.",
	"spec.motor.gearRatio":     one,

	"spec.ratings.guide.momentFactors.ka":           factor,
	"spec.ratings.guide.momentFactors.kb":           factor,
	"spec.ratings.guide.momentFactors.kc":           factor,
	"spec.ratings.guide.momentFactors.kaReverse":    reverseFactor,
	"spec.ratings.guide.momentFactors.kcReverse":    reverseFactor,
	"spec.ratings.guide.permissibleMomentsNm.pitch": fromCatalogue,
	"spec.ratings.guide.permissibleMomentsNm.yaw":   fromCatalogue,
	"spec.ratings.guide.permissibleMomentsNm.roll":  fromCatalogue,
	"spec.ratings.guide.directions.reverseDynamic":  direction,
	"spec.ratings.guide.directions.reverseStatic":   direction,
	"spec.ratings.guide.directions.lateralDynamic":  direction,
	"spec.ratings.guide.directions.lateralStatic":   direction,
	"spec.ratings.guide.directions.yReverse":        direction,
	"spec.ratings.guide.directions.yRadial":         "Radial and lateral loads are judged separately.",

	"spec.ratings.screw.leadMm":               fromCatalogue,
	"spec.ratings.screw.rootDiameterMm":       fromCatalogue,
	"spec.ratings.screw.ballCircleDiameterMm": fromCatalogue,
	"spec.ratings.screw.startingTorqueNm":     fromCatalogue,
	"spec.ratings.screw.efficiency":           "0.9 is used instead.",
}
