apiVersion: axislife.dev/v1alpha1
kind: Axis
metadata:
  name: lift
spec:
  modelCode: KR5520A-1200-0-00A0
  mounting: {orientation: Vertical}
  loadCase:
    masses:
      - {name: gripper, massKg: 30, positionMm: {across: 40, normal: 193}}
    loadFactor: 1.2
  dutyCycle: {strokeMm: 1200, speedMmPerS: 500, accelerationMPerS2: 2.4, cyclesPerMinute: 5, hoursPerDay: 16, daysPerWeek: 5}
---
apiVersion: axislife.dev/v1alpha1
kind: Axis
metadata:
  name: feeder
spec:
  modelCode: SKR3310A-0395-0-10AQ
  mounting: {orientation: Horizontal}
  loadCase:
    masses:
      - {name: tray, massKg: 12, positionMm: {along: 30, normal: 90}}
  dutyCycle: {strokeMm: 380, speedMmPerS: 600, accelerationMPerS2: 4, cyclesPerMinute: 10, hoursPerDay: 16, daysPerWeek: 5}
  policy: {requiredLifeHours: 20000}
