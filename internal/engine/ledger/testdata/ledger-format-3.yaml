# Every kind of fact and every field that format 3 adds. Never edit this file: later releases must open it.
apiVersion: axislife.dev/v1alpha1
kind: AxisLedger
metadata:
  name: lift
  namespace: line-1
spec:
  assetId: A 100
  at: "2025-12-26T06:00:00Z"
  axisGeneration: 0
  axisLostAt: "2026-01-05T06:00:00Z"
  axisUID: ""
  facts: |
    2025-06-19T06:00:00Z tagged manifest name="A 100"
    2025-06-19T06:00:00Z load manifest lives=8000/0/0 model="KR5520A" pace=1.8/10/0.72/0.0024 safety=8.4 print=aaaaaaaaaa
    2025-06-19T06:00:00Z validfrom manifest
    2025-06-19T06:00:00Z commissioned manifest
    2025-06-20T06:00:00Z answered command meter=hours until=2025-06-28T06:00:00Z answer=Paused
    2025-06-21T06:00:00Z answered command answer=Other name="old-lift"
    2025-07-09T06:00:00Z load manifest lives=4000/0/0 safety=6.7 assume=Mistake print=bbbbbbbbbb
    2025-07-10T06:00:00Z answered command of=7c4d190a89 answer=NotFitted
    2025-07-19T06:00:00Z recreated manifest
    2025-09-27T06:00:00Z carried migration used=0.01/0/0
    2025-09-27T06:00:00Z reading sheet km=1000 replaces
    2025-09-27T06:00:00Z recounted migration total=900
    2025-10-17T06:00:00Z failed sheet parts=Guide/Screw/Bearing cause=Crash order="WO 4711"
    2025-10-27T06:00:00Z withdrawn sheet of=a4fd10bf20
    2025-10-28T06:00:00Z answered command of=a4fd10bf20 answer=Never
    2025-11-06T06:00:00Z lubricated command id=9df0b32575
    2025-11-16T06:00:00Z reading command km=20 assume=Correction undated
    2025-11-17T06:00:00Z answered page of=5a33118093 until=2025-11-16T06:00:00Z answer=Reset print=97f318dfba once=0123456789ab login="kim@example.com" by="Kim"
    2025-11-26T06:00:00Z reading manifest km=120 yields
    2025-12-26T06:00:00Z reading command km=200
    2025-12-27T06:00:00Z answered command of=cc737f0f4f until=2025-12-26T06:00:00Z answer=Step
    2025-12-31T06:00:00Z stood command until=2026-01-25T06:00:00Z
  format: 3
  history: |
    at,totalKm,undated
    2025-06-19T06:00:00Z,0,
    2025-09-27T06:00:00Z,1000,
    2025-11-16T06:00:00Z,1500,true
    2025-11-26T06:00:00Z,1600,
  maintenance: |
    at,action,atKm,components,estimated,fromManifest
    2025-11-06T06:00:00Z,Lubricated,1400,,true,
  model: KR5520A
  openedAt: "2025-06-19T06:00:00Z"
  periods: |
    fromKm,guideKm,screwKm,bearingKm
    0,4000,0,0
  plannedKmPerDay: 10
  topKmPerHour: 1.8
  totalKm: 1800
  undated: false
