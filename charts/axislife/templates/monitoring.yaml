{{- with .Values.metrics.serviceMonitor }}
{{- if .enabled }}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
{{ include "axislife.metadataWith" (dict "root" $ "labels" .labels) }}
spec:
  selector:
    matchLabels:
      {{- include "axislife.selector" $ | nindent 6 }}
  endpoints:
    - port: metrics
      interval: {{ .interval }}
      honorLabels: true # keeps the axis's namespace in place of the operator's
      {{- if $.Values.metrics.secure }}
      scheme: https
      authorization:
        credentials: {name: {{ include "axislife.name" $ }}-metrics-reader, key: token}
      tlsConfig: {{ toJson .tlsConfig }}
      {{- end }}
{{- end }}
{{- end }}
{{- if .Values.metrics.prometheusRule.enabled }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
{{ include "axislife.metadataWith" (dict "root" . "labels" .Values.metrics.prometheusRule.labels) }}
spec:
  {{- include "axislife.rules" . | nindent 2 }}
{{- end }}
{{- if .Values.grafanaDashboard.enabled }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "axislife.name" . }}-dashboard
  namespace: {{ .Release.Namespace | quote }}
  labels:
    {{- merge (include "axislife.labels" . | fromYaml) .Values.grafanaDashboard.labels | toYaml | nindent 4 }}
  {{- with .Values.grafanaDashboard.folder }}
  annotations: {grafana_folder: {{ quote . }}}
  {{- end }}
data:
  axislife.json: |
    {{- .Files.Get "files/dashboard.json" | nindent 4 }}
{{- end }}
