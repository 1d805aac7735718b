{{- $name := include "axislife.name" . }}
{{- $messages := dig "messages" "receivers" list .Values.AsMap }}
{{- $config := or .Values.sources $messages }}
{{- $cert := and .Values.metrics.secure .Values.metrics.certSecret }}
{{- /* A tag that moves says nothing of the binary, so each upgrade pulls it and restarts. */}}
{{- $moving := and (has .Values.image.tag (list "dev" "latest")) (not .Values.image.digest) }}
apiVersion: apps/v1
kind: Deployment
{{ include "axislife.metadata" . }}
spec:
  replicas: {{ .Values.replicas }}
  selector:
    matchLabels:
      {{- include "axislife.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- /* Flux puts the commit into the chart's version, which must not restart the pods. */}}
        {{- merge (omit (include "axislife.labels" . | fromYaml) "helm.sh/chart") .Values.podLabels | toYaml | nindent 8 }}
      annotations:
        {{- merge (dict "checksum/sources" (toYaml .Values.sources | sha256sum) "checksum/messages" (toYaml .Values.messages | sha256sum)) .Values.podAnnotations | toYaml | nindent 8 }}
        {{- if $moving }}
        axislife.dev/revision: {{ .Release.Revision | quote }}
        {{- end }}
    spec:
      serviceAccountName: {{ include "axislife.account" . | quote }}
      securityContext:
        {{- mergeOverwrite (dict "runAsNonRoot" true "seccompProfile" (dict "type" "RuntimeDefault")) (.Values.podSecurityContext | default dict) | toYaml | nindent 8 }}
      containers:
        - name: operator
          {{- if .Values.image.digest }}
          image: {{ printf "%s@%s" .Values.image.repository .Values.image.digest | quote }}
          {{- else }}
          image: {{ printf "%s:%s" .Values.image.repository .Values.image.tag | quote }}
          {{- end }}
          imagePullPolicy: {{ .Values.image.pullPolicy | default (ternary "Always" "IfNotPresent" (and $moving (contains "/" .Values.image.repository))) }}
          args:
            - operator
            - --leader-elect
            - --leader-election-id={{ $name }}
            - --leader-election-namespace={{ .Release.Namespace }}
            - --metrics-bind-address=:8080
            - --health-probe-bind-address=:8081
            - --log-format=json
            {{- with .Values.namespaces }}
            - --namespaces={{ join "," . }}
            {{- end }}
            {{- if .Values.sources }}
            - --sources=/etc/axislife/config/sources.yaml
            {{- end }}
            {{- if $messages }}
            - --messages=/etc/axislife/config/messages.yaml
            {{- end }}
            {{- with include "axislife.pageURL" . }}
            - {{ printf "--page-url=%s" . | quote }}
            {{- end }}
            {{- if .Values.web.requireLogin }}
            - --require-login
            {{- end }}
            {{- if .Values.metrics.secure }}
            - --metrics-secure
            {{- end }}
            {{- with .Values.metrics.labelsAllowlist }}
            - {{ join "," . | printf "--metric-labels-allowlist=%s" | quote }}
            {{- end }}
            {{- if $cert }}
            - --metrics-cert-dir=/etc/axislife/metrics-cert
            {{- end }}
            {{- if .Values.web.enabled }}
            - --web-bind-address=:8082
            {{- $service := printf "%s.%s" $name .Release.Namespace }}
            - {{ concat (list $name $service (printf "%s.svc" $service) (printf "%s.svc.%s" $service (.Values.clusterDomain | default "cluster.local"))) .Values.web.allowedHosts (compact (list (dig "web" "ingress" "host" "" .Values.AsMap))) | join "," | printf "--allowed-hosts=%s" | quote }}
            {{- end }}
            {{- range .Values.extraArgs }}
            - {{ quote . }}
            {{- end }}
          ports:
            - {name: metrics, containerPort: 8080}
            - {name: probes, containerPort: 8081}
            {{- if .Values.web.enabled }}
            - {name: web, containerPort: 8082}
            {{- end }}
          livenessProbe:
            httpGet: {path: /healthz, port: probes}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: probes}
            timeoutSeconds: 5
          env:
            - {name: GOMEMLIMIT, value: {{ .Values.softMemoryLimit | quote }}}
            {{- range .Values.extraEnv }}
            {{- if eq .name "GOMEMLIMIT" }}{{ fail "extraEnv: give GOMEMLIMIT as softMemoryLimit" }}{{ end }}
            - {{ toJson . }}
            {{- end }}
          resources:
            {{- toYaml .Values.resources | nindent 12 }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          {{- if or $config .Values.sourceSecrets $cert .Values.extraVolumes .Values.extraVolumeMounts }}
          volumeMounts:
            {{- if $config }}
            - {name: config, mountPath: /etc/axislife/config, readOnly: true}
            {{- end }}
            {{- range $i, $secret := .Values.sourceSecrets }}
            - {name: secret-{{ $i }}, mountPath: {{ printf "/etc/axislife/secrets/%s" $secret | quote }}, readOnly: true}
            {{- end }}
            {{- if $cert }}
            - {name: metrics-cert, mountPath: /etc/axislife/metrics-cert, readOnly: true}
            {{- end }}
            {{- range .Values.extraVolumeMounts }}
            - {{ toJson . }}
            {{- end }}
      volumes:
        {{- range .Values.extraVolumes }}
        - {{ toJson . }}
        {{- end }}
        {{- if $config }}
        - {name: config, configMap: {name: {{ $name }}}}
        {{- end }}
        {{- range $i, $secret := .Values.sourceSecrets }}
        - {name: secret-{{ $i }}, secret: {secretName: {{ quote $secret }}}}
        {{- end }}
        {{- if $cert }}
        - {name: metrics-cert, secret: {secretName: {{ quote $cert }}}}
        {{- end }}
          {{- end }}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "axislife.selector" . | nindent 14 }}
      {{- range $key, $value := pick .Values "imagePullSecrets" "priorityClassName" "nodeSelector" "tolerations" "affinity" }}
      {{- if $value }}
      {{- dict $key $value | toYaml | nindent 6 }}
      {{- end }}
      {{- end }}
{{- if gt (int .Values.replicas) 1 }}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
{{ include "axislife.metadata" . }}
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      {{- include "axislife.selector" . | nindent 6 }}
{{- end }}
{{- if $config }}
---
apiVersion: v1
kind: ConfigMap
{{ include "axislife.metadata" . }}
data:
  sources.yaml: |
    {{- dict "sources" .Values.sources | toYaml | nindent 4 }}
  {{- if $messages }}
  messages.yaml: |
    {{- toYaml .Values.messages | nindent 4 }}
  {{- end }}
{{- end }}
