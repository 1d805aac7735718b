# Sample data: an invented factory.
---
apiVersion: axislife.dev/v1alpha1
kind: Cell
metadata:
  name: inspection
  namespace: sample-factory
  labels: {axislife.dev/sample: "true"}
spec:
  selector:
    matchLabels: {cell: inspection}
---
# Healthy, and runs round the clock.
apiVersion: axislife.dev/v1alpha1
kind: Axis
metadata:
  name: camera-x
  namespace: sample-factory
  labels: {cell: inspection, axislife.dev/sample: "true"}
  annotations: {axislife.dev/sample-km: "4100"}
spec:
  modelCode: SKR4620A-0690-H0-10AQ
  mounting: {orientation: Horizontal}
  loadCase:
    masses:
      - {name: bridge, massKg: 38, positionMm: {along: 40, across: 190, normal: 160}}
  dutyCycle: {strokeMm: 650, speedMmPerS: 900, accelerationMPerS2: 5, cyclesPerMinute: 8}
---
# Its replacement is a few months away.
apiVersion: axislife.dev/v1alpha1
kind: Axis
metadata:
  name: probe-lift
  namespace: sample-factory
  labels: {cell: inspection, axislife.dev/sample: "true"}
  annotations: {axislife.dev/sample-km: "7900"}
spec:
  modelCode: KR30H10A-0200-0-10A0
  mounting: {orientation: Vertical}
  loadCase:
    masses:
      - {name: probe, massKg: 6.5, positionMm: {across: 25, normal: 115}}
  dutyCycle: {strokeMm: 180, speedMmPerS: 350, accelerationMPerS2: 3, cyclesPerMinute: 14}
---
# A wrong code: KR33 has no 20 mm lead.
apiVersion: axislife.dev/v1alpha1
kind: Axis
metadata:
  name: reject-pusher
  namespace: sample-factory
  labels: {cell: inspection, axislife.dev/sample: "true"}
spec:
  modelCode: KR3320A-0300-0-00A0
  mounting: {orientation: Horizontal}
  loadCase:
    masses:
      - {name: paddle, massKg: 3, positionMm: {along: 120, normal: 50}}
  dutyCycle: {strokeMm: 250, speedMmPerS: 600, accelerationMPerS2: 6, cyclesPerMinute: 2}
---
# Due for grease.
apiVersion: axislife.dev/v1alpha1
kind: Axis
metadata:
  name: tray-feeder
  namespace: sample-factory
  labels: {cell: inspection, axislife.dev/sample: "true"}
spec:
  modelCode: KR45H20A-0500-0-10A0
  mounting: {orientation: Inclined, pitchDeg: 30}
  loadCase:
    masses:
      - {name: trays, massKg: 22, positionMm: {along: 50, normal: 130}}
  dutyCycle: {strokeMm: 480, speedMmPerS: 500, accelerationMPerS2: 3, cyclesPerMinute: 4}
  observedTravel: {totalKm: 2600}
