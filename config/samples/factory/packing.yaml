# Sample data: an invented factory.
---
apiVersion: axislife.dev/v1alpha1
kind: Cell
metadata:
  name: packing
  namespace: sample-factory
  labels: {axislife.dev/sample: "true"}
spec:
  selector:
    matchLabels: {cell: packing}
---
# THK's first worked example: safety factor 33.9, life 3.25 million km.
apiVersion: axislife.dev/v1alpha1
kind: Axis
metadata:
  name: thk-horizontal
  namespace: sample-factory
  labels: {cell: packing, axislife.dev/sample: "true"}
  annotations: {axislife.dev/sample-km: "2150"}
spec:
  modelCode: KR5520A-1200-0-00A0
  mounting: {orientation: Horizontal}
  loadCase:
    masses:
      - {name: load, massKg: 30, positionMm: {across: 40, normal: 193}}
    loadFactor: 1.2
    slidingResistanceN: 10
  dutyCycle: {strokeMm: 1200, speedMmPerS: 500, accelerationMPerS2: 2.4, cyclesPerMinute: 5, hoursPerDay: 16, daysPerWeek: 5}
  ratings:
    screw: {spanMm: 1300}
---
# THK's second worked example: safety factor 8.4, life 7,610 km.
apiVersion: axislife.dev/v1alpha1
kind: Axis
metadata:
  name: thk-vertical
  namespace: sample-factory
  labels: {cell: packing, axislife.dev/sample: "true"}
  annotations: {axislife.dev/sample-km: "2900"}
spec:
  modelCode: KR5520A-1200-0-00A0
  mounting: {orientation: Vertical}
  loadCase:
    masses:
      - {name: load, massKg: 30, positionMm: {across: 40, normal: 193}}
    loadFactor: 1.2
    slidingResistanceN: 10
  dutyCycle: {strokeMm: 1200, speedMmPerS: 500, accelerationMPerS2: 2.4, cyclesPerMinute: 5, hoursPerDay: 16, daysPerWeek: 5}
  ratings:
    screw: {spanMm: 1300}
---
# Nearly worn.
apiVersion: axislife.dev/v1alpha1
kind: Axis
metadata:
  name: case-lift
  namespace: sample-factory
  labels: {cell: packing, axislife.dev/sample: "true"}
spec:
  modelCode: KR4610A-0490-0-10AQ
  mounting: {orientation: Vertical}
  loadCase:
    masses:
      - {name: fork, massKg: 7, positionMm: {normal: 110}}
      - {name: case, massKg: 16, positionMm: {across: 20, normal: 250}, during: Forward}
  dutyCycle: {strokeMm: 450, speedMmPerS: 400, accelerationMPerS2: 3, cyclesPerMinute: 10, hoursPerDay: 16, daysPerWeek: 5}
  observedTravel: {totalKm: 4300}
---
# A table on two LM Guide rails, with a separate screw whose figures are invented.
apiVersion: axislife.dev/v1alpha1
kind: Axis
metadata:
  name: pallet-shuttle
  namespace: sample-factory
  labels: {cell: packing, axislife.dev/sample: "true"}
  annotations: {axislife.dev/sample-km: "5200"}
spec:
  modelCode: HSR25A2SS+1500L-II
  mounting: {orientation: Horizontal}
  guide: {blockSpanMm: 300, railSpanMm: 350, driveMm: {normal: -20}}
  loadCase:
    masses:
      - {name: table, massKg: 90, positionMm: {normal: 40}}
      - {name: pallet, massKg: 420, positionMm: {along: 60, across: 40, normal: 450}, during: Forward}
    slidingResistanceN: 4
  dutyCycle: {strokeMm: 1000, speedMmPerS: 600, accelerationMPerS2: 2.5, cyclesPerMinute: 4, hoursPerDay: 16, daysPerWeek: 5}
  ratings:
    screw: {dynamicN: 10400, staticN: 24000, leadMm: 25, rootDiameterMm: 21.9, ballCircleDiameterMm: 26, spanMm: 1250, maxDN: 70000}
    bearing: {dynamicN: 17000, staticN: 13000}
  policy: {requiredLifeHours: 20000, grease: AFB-LF}
---
# Needs an answer: somebody has dropped a digit from its last reading.
apiVersion: axislife.dev/v1alpha1
kind: Axis
metadata:
  name: stacker
  namespace: sample-factory
  labels: {cell: packing, axislife.dev/sample: "true"}
  annotations: {axislife.dev/sample-km: "7100"}
spec:
  modelCode: KR5520A-1200-0-00A0
  mounting: {orientation: Vertical}
  loadCase:
    masses:
      - {name: layer, massKg: 30, positionMm: {across: 40, normal: 193}}
    loadFactor: 1.2
  dutyCycle: {strokeMm: 1200, speedMmPerS: 500, accelerationMPerS2: 2.4, cyclesPerMinute: 5, hoursPerDay: 16, daysPerWeek: 5}
