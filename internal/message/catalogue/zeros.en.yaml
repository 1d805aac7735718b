# What becomes of a 0 that the schema lets pass.
zero.notGiven: "{{.field}} is 0, which is taken as not given."
run.zeroForStandstill: >-
  To record a standstill, write spec.standstills: [{from, until}], or run axislife record --stood-from DATE --stood-until DATE.
zero.needed: It has no default, so give a figure above 0.
zero.one: 1 is used instead.
zero.unchecked: This limit is not checked.
zero.ofEachMove: Each move must then have its own, and a plain stroke cannot be assessed.
zero.ofTheCycle: That of the duty cycle is used instead.
zero.fromCatalogue: The catalogue's figure is used instead, if there is one.
zero.factor: The catalogue's factor is used instead, or else one from the permissible moment.
zero.reverseFactor: The radial factor is used instead if you give one, and otherwise what the catalogue or the permissible moment gives.
zero.direction: It has no default of its own, so give a figure above 0 or remove directions.
zero.noPause: One cycle is taken to follow the other without a pause.
zero.allDay: 24 hours a day are used instead.
zero.allWeek: 7 days a week are used instead.
zero.acceleration: The acceleration is used instead.
zero.ownAcceleration: The move's own acceleration is used instead, or else the duty cycle's braking.
zero.stroke: The stroke is used instead.
zero.friction: 0.005 is used instead.
zero.wholeStroke: The force acts over the whole stroke.
zero.lubricationKm: With manual greasing, 100 km is used instead.
zero.lubricationDays: With manual greasing, 180 days are used instead.
zero.staleAfterDays: 30 days are used instead.
zero.noInertia: The torque leaves out the rotor's inertia.
zero.separately: Radial and lateral loads are judged separately.
zero.efficiency: 0.9 is used instead.
