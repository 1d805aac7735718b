# The fields of format 3 for guessed figures, unrated axes and exports of logs. Never edit this file: later releases must open it.
apiVersion: axislife.dev/v1alpha1
kind: AxisLedger
metadata:
  name: lift
  namespace: line-1
spec:
  axisGeneration: 0
  axisUID: ""
  facts: |
    2025-06-19T06:00:00Z load manifest lives=0/0/0 guessed=rating print=aaaaaaaaaa
    2025-06-19T06:00:00Z commissioned manifest
    2025-07-09T06:00:00Z load manifest lives=8000/0/0 model="KR5520A" pace=1.8/10/0.72/0.0024 guessed=acceleration/across/normal1 basis=20/500/90/0/0 print=bbbbbbbbbb
    2025-09-27T06:00:00Z reading sheet km=1000
    2025-09-28T00:00:00Z lubricated sheet asof=2025-10-01T00:00:00Z order="7"
    2025-10-17T06:00:00Z load manifest lives=4000/0/0 guessed=acceleration basis=20/500/90/0/0 given=across/normal1 mends=20/500/0/0/0/9000/0/0/1000/0/0 mends=20/500/90/0/0/8000/0/0/4000/0/0 print=cccccccccc
  format: 3
  openedAt: "2025-06-19T06:00:00Z"
  totalKm: 1000
