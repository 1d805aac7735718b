# Sample data: an invented factory.
---
apiVersion: axislife.dev/v1alpha1
kind: Cell
metadata:
  name: assembly
  namespace: sample-factory
  labels: {axislife.dev/sample: "true"}
spec:
  selector:
    matchLabels: {cell: assembly}
---
# Pick and place: out empty, back with the part, by way of a camera.
apiVersion: axislife.dev/v1alpha1
kind: Axis
metadata:
  name: pick-x
  namespace: sample-factory
  labels: {cell: assembly, axislife.dev/sample: "true"}
  annotations: {axislife.dev/sample-km: "7400"}
spec:
  modelCode: SKR3320A-0495-0-10AQ
  mounting: {orientation: Wall}
  loadCase:
    masses:
      - {name: z-unit, massKg: 5.5, positionMm: {across: -30, normal: 85}}
      - {name: part, massKg: 1.2, positionMm: {across: -160, normal: 110}}
  dutyCycle:
    speedMmPerS: 1000
    accelerationMPerS2: 8
    moves:
      - {name: to pick, toMm: 450, dwellS: 0.4}
      - {name: to camera, toMm: 250, dwellS: 0.3, masses: [part]}
      - {name: to place, toMm: 0, speedMmPerS: 800, accelerationMPerS2: 5, dwellS: 0.4, masses: [part]}
    cyclesPerMinute: 18
    hoursPerDay: 16
    daysPerWeek: 5
---
# Past its rated life.
apiVersion: axislife.dev/v1alpha1
kind: Axis
metadata:
  name: pick-z
  namespace: sample-factory
  labels: {cell: assembly, axislife.dev/sample: "true"}
spec:
  modelCode: KR2606A-0110-0-10A0
  mounting: {orientation: Vertical}
  loadCase:
    masses:
      - {name: gripper, massKg: 3.4, positionMm: {across: 15, normal: 95}}
  dutyCycle: {strokeMm: 100, speedMmPerS: 400, accelerationMPerS2: 6, cyclesPerMinute: 36, hoursPerDay: 16, daysPerWeek: 5}
  observedTravel: {totalKm: 17080}
---
# Overloaded: the press force is too much for this size.
apiVersion: axislife.dev/v1alpha1
kind: Axis
metadata:
  name: bush-press
  namespace: sample-factory
  labels: {cell: assembly, axislife.dev/sample: "true"}
  annotations: {axislife.dev/sample-km: "210"}
spec:
  modelCode: KR3306A-0200-0-10A0
  mounting: {orientation: Vertical}
  loadCase:
    masses:
      - {name: ram, massKg: 4, positionMm: {normal: 60}}
    forces:
      - {name: press, forceN: {along: 520}, positionMm: {normal: 150}, during: Return, lastMm: 8}
    impact: true
  dutyCycle: {strokeMm: 150, speedMmPerS: 120, accelerationMPerS2: 2, cyclesPerMinute: 6, hoursPerDay: 16, daysPerWeek: 5}
---
# Healthy, with a code in the older grammar.
apiVersion: axislife.dev/v1alpha1
kind: Axis
metadata:
  name: screwdriver
  namespace: sample-factory
  labels: {cell: assembly, axislife.dev/sample: "true"}
  annotations: {axislife.dev/sample-km: "3300"}
spec:
  modelCode: SKR33 10 A + 300L P 0 - 0 0 0 0
  mounting: {orientation: Vertical}
  loadCase:
    masses:
      - {name: driver, massKg: 6, positionMm: {normal: 120}}
  dutyCycle: {strokeMm: 180, speedMmPerS: 300, accelerationMPerS2: 3, cyclesPerMinute: 12, hoursPerDay: 16, daysPerWeek: 5}
