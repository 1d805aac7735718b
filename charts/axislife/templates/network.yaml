apiVersion: v1
kind: Service
{{ include "axislife.metadata" . }}
spec:
  selector:
    {{- include "axislife.selector" . | nindent 4 }}
  ports:
    - {name: metrics, port: 8080, targetPort: metrics}
    {{- if .Values.web.enabled }}
    - {name: web, port: 8082, targetPort: web}
    {{- end }}
{{- if .Values.networkPolicy.enabled }}
{{- $ingress := list }}
{{- with .Values.networkPolicy.metricsFrom }}
{{- $ingress = append $ingress (dict "from" . "ports" (list (dict "port" "metrics"))) }}
{{- end }}
{{- with .Values.networkPolicy.webFrom }}
{{- $ingress = append $ingress (dict "from" . "ports" (list (dict "port" "web"))) }}
{{- end }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
{{ include "axislife.metadata" . }}
spec:
  podSelector:
    matchLabels:
      {{- include "axislife.selector" . | nindent 6 }}
  policyTypes: [Ingress]
  ingress: {{ toJson $ingress }}
{{- end }}
