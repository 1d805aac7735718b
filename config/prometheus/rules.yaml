# The alert rules. The PrometheusRule and the chart's copy are generated from this file.
# Every replica reports every axis, so each rule aggregates the replicas away.
groups:
  - name: axislife
    rules:
      # A standalone has no replicas, and its address is its name. An older release has no name.
      - record: axislife:install
        expr: |
          max by (job, instance, install) (
            label_replace(axislife_install_info{install="standalone"}, "install", "$1", "instance", "(.*)")
            or axislife_install_info{install!="standalone"}
            or on (job, instance) axislife_build_info
          )
      - record: axislife:axis
        expr: max by (job, instance, cell, namespace, axis) (axislife_axis_info) * on (job, instance) group_left (install) axislife:install
      # What the annotations quote. Two installs may each have an axis of one name.
      - record: axislife:page
        expr: max by (install, url) (axislife_page_info * on (job, instance) group_left (install) axislife:install)
      - record: axislife:part_due_timestamp_seconds
        expr: |
          max by (install, namespace, axis, component, order) (
            axislife_axis_part_due * on (job, instance, namespace, axis) group_left axislife_axis_replace_by_timestamp_seconds
            * on (job, instance) group_left (install) axislife:install
          )
      - alert: AxisReplacementDue
        expr: max by (install, cell, namespace, axis) ((axislife_axis_condition{condition="ReplacementDue", reason!="LifeUsedUp"} == 1) * on (job, instance, namespace, axis) group_left (install, cell) axislife:axis)
        labels: {severity: warning}
        annotations:
          summary: "Axis {{ $labels.namespace }}/{{ $labels.axis }}{{ with printf `axislife_axis_display_name{namespace=%q,axis=%q}` $labels.namespace $labels.axis | query }} ({{ . | first | label `display_name` }}){{ end }} is due for replacement."
          description: "Its rated life ends within the warning time.{{ with printf `axislife:part_due_timestamp_seconds{install=%q,namespace=%q,axis=%q}` $labels.install $labels.namespace $labels.axis | query }} {{ . | first | label `component` }}: rated life until {{ . | first | value | humanizeTimestamp | printf `%.10s` }}. Order {{ . | first | label `order` }}.{{ end }} For the figures: axislife explain {{ $labels.axis }} -n {{ $labels.namespace }}"
          runbook: docs/alerts.md#axisreplacementdue
          page_url: &page "{{ with printf `axislife:page{install=%q}` $labels.install | query }}{{ . | first | label `url` }}/axes/{{ $labels.namespace }}/{{ $labels.axis }}{{ end }}"
      - alert: AxisLifeUsedUp
        expr: max by (install, cell, namespace, axis) ((axislife_axis_condition{condition="ReplacementDue", reason="LifeUsedUp"} == 1) * on (job, instance, namespace, axis) group_left (install, cell) axislife:axis)
        labels: {severity: critical}
        annotations:
          summary: "Axis {{ $labels.namespace }}/{{ $labels.axis }}{{ with printf `axislife_axis_display_name{namespace=%q,axis=%q}` $labels.namespace $labels.axis | query }} ({{ . | first | label `display_name` }}){{ end }} has used up its rated life."
          description: "Inspect it and plan the replacement now.{{ with printf `axislife:part_due_timestamp_seconds{install=%q,namespace=%q,axis=%q}` $labels.install $labels.namespace $labels.axis | query }} {{ . | first | label `component` }}: rated life until {{ . | first | value | humanizeTimestamp | printf `%.10s` }}. Order {{ . | first | label `order` }}.{{ end }} For the figures: axislife explain {{ $labels.axis }} -n {{ $labels.namespace }}"
          runbook: docs/alerts.md#axislifeusedup
          page_url: *page
      - alert: AxisUnsafeLoad
        expr: max by (install, cell, namespace, axis) ((axislife_axis_condition{condition="StaticSafe"} == 0) * on (job, instance, namespace, axis) group_left (install, cell) axislife:axis)
        labels: {severity: critical}
        annotations:
          summary: "Axis {{ $labels.namespace }}/{{ $labels.axis }}{{ with printf `axislife_axis_display_name{namespace=%q,axis=%q}` $labels.namespace $labels.axis | query }} ({{ . | first | label `display_name` }}){{ end }} carries an unsafe load."
          description: "Its static safety factor is too low or a moment is too high. For the figures: axislife explain {{ $labels.axis }} -n {{ $labels.namespace }}"
          runbook: docs/alerts.md#axisunsafeload
          page_url: *page
      - alert: AxisLimitExceeded
        expr: max by (install, cell, namespace, axis) ((axislife_axis_condition{condition="WithinLimits"} == 0) * on (job, instance, namespace, axis) group_left (install, cell) axislife:axis)
        labels: {severity: critical}
        annotations:
          summary: "Axis {{ $labels.namespace }}/{{ $labels.axis }}{{ with printf `axislife_axis_display_name{namespace=%q,axis=%q}` $labels.namespace $labels.axis | query }} ({{ . | first | label `display_name` }}){{ end }} exceeds a limit."
          description: "Its stroke, speed, thrust, torque, temperature or cycle time is beyond a limit. For the figures: axislife explain {{ $labels.axis }} -n {{ $labels.namespace }}"
          runbook: docs/alerts.md#axislimitexceeded
          page_url: *page
      - alert: AxisLifeTooShort
        expr: max by (install, cell, namespace, axis) ((axislife_axis_condition{condition="LifeSufficient"} == 0) * on (job, instance, namespace, axis) group_left (install, cell) axislife:axis)
        labels: {severity: warning}
        annotations:
          summary: "Axis {{ $labels.namespace }}/{{ $labels.axis }}{{ with printf `axislife_axis_display_name{namespace=%q,axis=%q}` $labels.namespace $labels.axis | query }} ({{ . | first | label `display_name` }}){{ end }} will not last as long as it should."
          description: "Its rated life is below its requiredLifeHours. For the figures: axislife explain {{ $labels.axis }} -n {{ $labels.namespace }}"
          runbook: docs/alerts.md#axislifetooshort
          page_url: *page
      - alert: AxisNotAccurateEnough
        expr: max by (install, cell, namespace, axis) ((axislife_axis_condition{condition="AccurateEnough"} == 0) * on (job, instance, namespace, axis) group_left (install, cell) axislife:axis)
        labels: {severity: warning}
        annotations:
          summary: "Axis {{ $labels.namespace }}/{{ $labels.axis }}{{ with printf `axislife_axis_display_name{namespace=%q,axis=%q}` $labels.namespace $labels.axis | query }} ({{ . | first | label `display_name` }}){{ end }} is not as accurate as it should be."
          description: "Its grade does not meet its repeatabilityMm. For the figures: axislife explain {{ $labels.axis }} -n {{ $labels.namespace }}"
          runbook: docs/alerts.md#axisnotaccurateenough
          page_url: *page
      - alert: AxisLubricationDue
        expr: max by (install, cell, namespace, axis) ((axislife_axis_condition{condition="LubricationDue"} == 1) * on (job, instance, namespace, axis) group_left (install, cell) axislife:axis)
        labels: {severity: warning}
        annotations:
          summary: "Axis {{ $labels.namespace }}/{{ $labels.axis }}{{ with printf `axislife_axis_display_name{namespace=%q,axis=%q}` $labels.namespace $labels.axis | query }} ({{ . | first | label `display_name` }}){{ end }} is due for grease."
          description: "Grease it and record that. For the figures: axislife explain {{ $labels.axis }} -n {{ $labels.namespace }}"
          runbook: docs/alerts.md#axislubricationdue
          page_url: *page
      - alert: AxisTravelStale
        expr: max by (install, cell, namespace, axis) ((axislife_axis_condition{condition="TravelCurrent"} == 0) * on (job, instance, namespace, axis) group_left (install, cell) axislife:axis)
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "Axis {{ $labels.namespace }}/{{ $labels.axis }}{{ with printf `axislife_axis_display_name{namespace=%q,axis=%q}` $labels.namespace $labels.axis | query }} ({{ . | first | label `display_name` }}){{ end }} has no current travel."
          description: "Its last reading is old, absent or held, its counter cannot be read, or its ledger is missing, so its forecast may be late. For the figures: axislife explain {{ $labels.axis }} -n {{ $labels.namespace }}"
          runbook: docs/alerts.md#axistravelstale
          page_url: *page
      - alert: AxisNeedsAnswer
        expr: max by (install, cell, namespace, axis) ((axislife_axis_condition{condition="NeedsAnswer"} == 1) * on (job, instance, namespace, axis) group_left (install, cell) axislife:axis)
        labels: {severity: warning}
        annotations:
          summary: "Axis {{ $labels.namespace }}/{{ $labels.axis }}{{ with printf `axislife_axis_display_name{namespace=%q,axis=%q}` $labels.namespace $labels.axis | query }} ({{ . | first | label `display_name` }}){{ end }} needs an answer."
          description: "Its health depends on an open question. To see it: axislife questions {{ $labels.axis }} -n {{ $labels.namespace }}"
          runbook: docs/alerts.md#axisneedsanswer
          page_url: *page
      - alert: AxisDuplicateAssetID
        expr: max by (install, cell, namespace, axis) ((axislife_axis_condition{condition="DuplicateAssetID"} == 1) * on (job, instance, namespace, axis) group_left (install, cell) axislife:axis)
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Axis {{ $labels.namespace }}/{{ $labels.axis }}{{ with printf `axislife_axis_display_name{namespace=%q,axis=%q}` $labels.namespace $labels.axis | query }} ({{ . | first | label `display_name` }}){{ end }} shares its asset id with another axis."
          description: "Give each axis its own spec.assetId. For the other axis: axislife explain {{ $labels.axis }} -n {{ $labels.namespace }}"
          runbook: docs/alerts.md#axisduplicateassetid
          page_url: *page
      - alert: AxisInvalid
        expr: max by (install, cell, namespace, axis) ((axislife_axis_condition{condition="Ready"} == 0) * on (job, instance, namespace, axis) group_left (install, cell) axislife:axis)
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Axis {{ $labels.namespace }}/{{ $labels.axis }}{{ with printf `axislife_axis_display_name{namespace=%q,axis=%q}` $labels.namespace $labels.axis | query }} ({{ . | first | label `display_name` }}){{ end }} cannot be assessed."
          description: "It has no forecast and raises no other alert until its manifest is mended. For the figures: axislife explain {{ $labels.axis }} -n {{ $labels.namespace }}"
          runbook: docs/alerts.md#axisinvalid
          page_url: *page
      - alert: AxislifeOperatorDown
        # The first half catches one install of several, for a day.
        expr: |
          (max by (job, install) (last_over_time(axislife:install{install!=""}[1d])) unless max by (job, install) (axislife:install))
          or on () absent(axislife:install)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: No replica of the axislife operator can be scraped.
          description: No other alert fires for its axes meanwhile, and their status goes out of date.
          runbook: docs/alerts.md#axislifeoperatordown
      - alert: AxislifeNamespaceUnreadable
        expr: max by (install, watched) ((axislife_namespace_readable == 0) * on (job, instance) group_left (install) axislife:install)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "The axislife operator may not read the namespace {{ $labels.watched }}."
          description: The status of its axes goes out of date, and their alerts may be missing. Mend the operator's roles.
          runbook: docs/alerts.md#axislifenamespaceunreadable
      - alert: AxislifeReconcileFailing
        # A failing Cell is retried at least every 17 minutes.
        expr: |
          max by (install, controller) (
            (increase(controller_runtime_reconcile_errors_total{controller=~"axis|cell"}[20m]) > 0)
            * on (job, instance) group_left (install) axislife:install
          )
        for: 25m
        labels: {severity: critical}
        annotations:
          summary: "The axislife operator keeps failing to bring a status up to date."
          description: A status may say Healthy although it is out of date. The operator's log has the cause.
          runbook: docs/alerts.md#axislifereconcilefailing
      - alert: AxislifeWarning
        expr: max by (install, subject) (axislife_warning * on (job, instance) group_left (install) axislife:install)
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Something is amiss with axislife's {{ $labels.subject }}."
          description: Its page and its log say what, and what to do.
          runbook: docs/alerts.md#axislifewarning
