apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: axislife
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: axislife}
  endpoints:
    - port: metrics
      interval: 1m
      honorLabels: true # keeps the axis's namespace in place of the operator's
