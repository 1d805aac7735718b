apiVersion: v1
kind: ServiceAccount
{{ include "axislife.metadata" . }}

{{- range $namespace := .Values.namespaces | default (list "") }}
{{- include "axislife.role" (dict "root" $ "namespace" $namespace "suffix" "" "bound" true "rules" ($.Files.Get "files/role.yaml" | fromYaml).rules) }}
{{- if $.Values.userRoles }}
{{- range list "viewer" "editor" "recorder" }}
{{- include "axislife.role" (dict "root" $ "namespace" $namespace "suffix" (printf "-%s" .) "rules" ($.Files.Get (printf "files/%s_role.yaml" .) | fromYaml).rules) }}
{{- end }}
{{- end }}
{{- end }}

{{- $election := .Files.Get "files/leader_election_role.yaml" | replace "[axislife]" (printf "[%s]" (include "axislife.name" .)) | fromYaml }}
{{- include "axislife.role" (dict "root" . "namespace" .Release.Namespace "suffix" "-leader-election" "bound" true "rules" $election.rules) }}

{{- if .Values.metrics.secure }}
{{- $reviews := list (dict "apiGroups" (list "authentication.k8s.io") "resources" (list "tokenreviews") "verbs" (list "create")) (dict "apiGroups" (list "authorization.k8s.io") "resources" (list "subjectaccessreviews") "verbs" (list "create")) }}
{{- include "axislife.role" (dict "root" . "namespace" "" "suffix" "-metrics-auth" "bound" true "rules" $reviews) }}
{{- include "axislife.role" (dict "root" . "namespace" "" "suffix" "-metrics-reader" "rules" (list (dict "nonResourceURLs" (list "/metrics") "verbs" (list "get")))) }}
{{- end }}
