{{/* The name of the release's objects. */}}
{{- define "axislife.name" -}}
{{- if .Values.fullnameOverride }}{{ .Values.fullnameOverride }}{{ else if contains "axislife" .Release.Name }}{{ .Release.Name }}{{ else }}{{ printf "%s-axislife" .Release.Name | trunc 63 }}{{ end -}}
{{- end }}

{{- define "axislife.selector" -}}
app.kubernetes.io/name: {{ .Values.nameOverride | default "axislife" }}
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "axislife.labels" -}}
{{- $own := dict "app.kubernetes.io/managed-by" .Release.Service "helm.sh/chart" (printf "%s-%s" .Chart.Name .Chart.Version | replace "+" "_") }}
{{- merge (include "axislife.selector" . | fromYaml) $own (.Values.commonLabels | default dict) (dig "global" "commonLabels" dict .Values.AsMap) | toYaml }}
{{- end }}

{{- define "axislife.account" -}}
{{- $account := .Values.serviceAccount | default dict }}
{{- if and (not (dig "create" true $account)) (not $account.name) }}
{{- fail "with serviceAccount.create off, give serviceAccount.name" }}
{{- end }}
{{- $account.name | default (include "axislife.name" .) -}}
{{- end }}

{{/* The metadata of an object in the release's namespace. */}}
{{- define "axislife.metadata" -}}
{{ include "axislife.metadataWith" (dict "root" .) }}
{{- end }}

{{/* The same with further labels, which win. */}}
{{- define "axislife.metadataWith" -}}
metadata:
  name: {{ include "axislife.name" .root }}
  namespace: {{ .root.Release.Namespace | quote }}
  labels:
    {{- mergeOverwrite (include "axislife.labels" .root | fromYaml) (.labels | default dict) | toYaml | nindent 4 }}
{{- end }}

{{/* A role with rules: a Role in a namespace, or a ClusterRole with labels for "". If bound, it is the operator's. */}}
{{- define "axislife.role" }}
{{- $kind := ternary "ClusterRole" "Role" (eq .namespace "") }}
{{- $name := printf "%s%s" (include "axislife.name" .root) .suffix }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $kind }}
metadata:
  name: {{ $name }}
  {{- with .namespace }}
  namespace: {{ . | quote }}
  {{- end }}
  labels:
    {{- include "axislife.labels" .root | nindent 4 }}
    {{- if and .labels (not .namespace) }}
    {{- toYaml .labels | nindent 4 }}
    {{- end }}
rules:
  {{- toYaml .rules | nindent 2 }}
{{- if .bound }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: {{ $kind }}Binding
metadata:
  name: {{ $name }}
  {{- with .namespace }}
  namespace: {{ . | quote }}
  {{- end }}
  labels:
    {{- include "axislife.labels" .root | nindent 4 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: {{ $kind }}, name: {{ $name }}}
subjects:
  - {kind: ServiceAccount, name: {{ include "axislife.account" .root | quote }}, namespace: {{ .root.Release.Namespace | quote }}}
{{- end }}
{{- end }}

{{/* The URL at which people reach the page, if it is known. */}}
{{- define "axislife.pageURL" -}}
{{- $ingress := .Values.web.ingress | default dict }}
{{- .Values.web.url | default (ternary (printf "https://%s" (toString $ingress.host)) "" (not (not $ingress.enabled))) -}}
{{- end }}

{{/* An object of the whole cluster that Helm and Argo CD must never delete. It is left out if another release or tool owns it. */}}
{{- define "axislife.kept" }}
{{- $live := lookup .object.apiVersion .object.kind "" .object.metadata.name }}
{{- $owner := printf "%s/%s" (dig "metadata" "annotations" "meta.helm.sh/release-namespace" "" $live) (dig "metadata" "annotations" "meta.helm.sh/release-name" "" $live) }}
{{- if or (not $live) (eq $owner (printf "%s/%s" .root.Release.Namespace .root.Release.Name)) }}
{{- $keep := dict "helm.sh/resource-policy" "keep" "argocd.argoproj.io/sync-options" "Prune=false,Delete=false" }}
---
{{ merge .object (dict "metadata" (dict "annotations" $keep)) | toYaml }}
{{- end }}
{{- end }}
