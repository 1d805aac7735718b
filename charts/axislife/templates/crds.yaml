{{- /* Templates, unlike crds/, are upgraded. */}}
{{- if .Values.crds.install }}
{{- $owned := list }}
{{- range $path, $_ := .Files.Glob "files/axislife.dev_*.yaml" }}
{{- $crd := $.Files.Get $path | fromYaml }}
{{- if semverCompare "<1.31.0-0" $.Capabilities.KubeVersion.Version }}
{{- $_ := unset (first $crd.spec.versions) "selectableFields" }}
{{- end }}
{{- with include "axislife.kept" (dict "root" $ "object" $crd) }}
{{- $owned = append $owned . }}
{{- end }}
{{- end }}

{{- $guarded := and (dig "crds" "guard" true .Values.AsMap) (.Capabilities.APIVersions.Has "admissionregistration.k8s.io/v1/ValidatingAdmissionPolicy") }}
{{- if and $owned $guarded }}
{{- range list "policy" "binding" }}
{{- include "axislife.kept" (dict "root" $ "object" ($.Files.Get (printf "files/guard_%s.yaml" .) | fromYaml)) }}
{{- end }}
{{- end }}
{{- join "" $owned }}
{{- end }}
