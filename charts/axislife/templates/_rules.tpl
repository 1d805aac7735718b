{{/* The rules without the alerts that are disabled, and with the user's labels and runbook. */}}
{{- define "axislife.rules" -}}
{{- $options := .Values.metrics.prometheusRule }}
{{- $disabled := $options.disabled | default list }}
{{- $file := .Files.Get "files/rules.yaml" | fromYaml }}
{{- $alerts := list }}
{{- range $group := $file.groups }}
{{- $kept := list }}
{{- range $rule := $group.rules }}
{{- if $rule.alert }}
{{- $alerts = append $alerts $rule.alert }}
{{- $_ := mergeOverwrite $rule.labels ($options.alertLabels | default dict) }}
{{- with $options.runbookBaseURL }}
{{- $_ := set $rule.annotations "runbook_url" (printf "%s/%s" (trimSuffix "/" .) $rule.annotations.runbook) }}
{{- end }}
{{- end }}
{{- if not (has $rule.alert $disabled) }}
{{- $kept = append $kept $rule }}
{{- end }}
{{- end }}
{{- $_ := set $group "rules" $kept }}
{{- end }}
{{- range $disabled }}
{{- if not (has . $alerts) }}
{{- fail (printf "metrics.prometheusRule.disabled: there is no alert %s; choose from %s" . (join ", " $alerts)) }}
{{- end }}
{{- end }}
{{- toYaml $file }}
{{- end }}
