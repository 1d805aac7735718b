# promtool test rules config/prometheus/rules_test.yaml
rule_files: [rules.yaml]
evaluation_interval: 1m
tests:
  - name: AxisReplacementDue fires once for two replicas, and for no other axis
    interval: 1m
    input_series:
      - &a {series: 'axislife_install_info{instance="a", install="north"}', values: 1+0x90}
      - &b {series: 'axislife_install_info{instance="b", install="north"}', values: 1+0x90}
      - &lift-a {series: 'axislife_axis_info{instance="a", namespace="line-1", axis="lift", cell="packing"}', values: 1+0x90}
      - &lift-b {series: 'axislife_axis_info{instance="b", namespace="line-1", axis="lift", cell="packing"}', values: 1+0x90}
      - &slide {series: 'axislife_axis_info{instance="a", namespace="line-1", axis="slide"}', values: 1+0x90}
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="lift", condition="ReplacementDue", reason="ReplaceSoon"}
        values: 1+0x90
      - series: axislife_axis_condition{instance="b", namespace="line-1", axis="lift", condition="ReplacementDue", reason="ReplaceSoon"}
        values: 1+0x90
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="slide", condition="ReplacementDue", reason="LifeUsedUp"}
        values: 1+0x90
      - series: axislife_axis_display_name{instance="a", namespace="line-1", axis="lift", display_name="搬送軸 2"}
        values: 1+0x90
      - {series: 'axislife_page_info{instance="a", url="https://north.example"}', values: 1+0x90}
      - {series: 'axislife_axis_part_due{instance="a", namespace="line-1", axis="lift", component="Guide", order="KR5520A"}', values: 1+0x90}
      - {series: 'axislife_axis_replace_by_timestamp_seconds{instance="a", namespace="line-1", axis="lift"}', values: 1772344800+0x90}
      # Another install has a lift too.
      - {series: 'axislife_install_info{instance="c", install="east"}', values: 1+0x90}
      - {series: 'axislife_page_info{instance="c", url="https://east.example"}', values: 1+0x90}
      - {series: 'axislife_axis_part_due{instance="c", namespace="line-1", axis="lift", component="Screw", order="KR4610A"}', values: 1+0x90}
      - {series: 'axislife_axis_replace_by_timestamp_seconds{instance="c", namespace="line-1", axis="lift"}', values: 1700000000+0x90}
    alert_rule_test:
      - eval_time: 70m
        alertname: AxisReplacementDue
        exp_alerts:
          - exp_labels: {severity: warning, install: north, cell: packing, namespace: line-1, axis: lift}
            exp_annotations:
              summary: Axis line-1/lift (搬送軸 2) is due for replacement.
              description: "Its rated life ends within the warning time. Guide: rated life until 2026-03-01. Order KR5520A. For the figures: axislife explain lift -n line-1"
              runbook: docs/alerts.md#axisreplacementdue
              page_url: https://north.example/axes/line-1/lift
  - name: AxisLifeUsedUp fires once for two replicas, and for no other axis
    interval: 1m
    input_series:
      - *a
      - *b
      - *lift-a
      - *lift-b
      - *slide
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="lift", condition="ReplacementDue", reason="LifeUsedUp"}
        values: 1+0x90
      - series: axislife_axis_condition{instance="b", namespace="line-1", axis="lift", condition="ReplacementDue", reason="LifeUsedUp"}
        values: 1+0x90
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="slide", condition="ReplacementDue", reason="ReplaceNow"}
        values: 1+0x90
    alert_rule_test:
      - eval_time: 70m
        alertname: AxisLifeUsedUp
        exp_alerts:
          - exp_labels: {severity: critical, install: north, cell: packing, namespace: line-1, axis: lift}
            exp_annotations:
              summary: Axis line-1/lift has used up its rated life.
              description: "Inspect it and plan the replacement now. For the figures: axislife explain lift -n line-1"
              runbook: docs/alerts.md#axislifeusedup
              page_url: ""
  - name: AxisUnsafeLoad fires once for two replicas, and for no other axis
    interval: 1m
    input_series:
      - *a
      - *b
      - *lift-a
      - *lift-b
      - *slide
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="lift", condition="StaticSafe", reason="Overloaded"}
        values: 0+0x90
      - series: axislife_axis_condition{instance="b", namespace="line-1", axis="lift", condition="StaticSafe", reason="Overloaded"}
        values: 0+0x90
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="slide", condition="StaticSafe", reason="Safe"}
        values: 1+0x90
    alert_rule_test:
      - eval_time: 70m
        alertname: AxisUnsafeLoad
        exp_alerts:
          - exp_labels: {severity: critical, install: north, cell: packing, namespace: line-1, axis: lift}
            exp_annotations:
              summary: Axis line-1/lift carries an unsafe load.
              description: "Its static safety factor is too low or a moment is too high. For the figures: axislife explain lift -n line-1"
              runbook: docs/alerts.md#axisunsafeload
              page_url: ""
  - name: AxisLimitExceeded fires once for two replicas, and for no other axis
    interval: 1m
    input_series:
      - *a
      - *b
      - *lift-a
      - *lift-b
      - *slide
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="lift", condition="WithinLimits", reason="SpeedExceeded"}
        values: 0+0x90
      - series: axislife_axis_condition{instance="b", namespace="line-1", axis="lift", condition="WithinLimits", reason="SpeedExceeded"}
        values: 0+0x90
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="slide", condition="WithinLimits", reason="WithinLimits"}
        values: 1+0x90
    alert_rule_test:
      - eval_time: 70m
        alertname: AxisLimitExceeded
        exp_alerts:
          - exp_labels: {severity: critical, install: north, cell: packing, namespace: line-1, axis: lift}
            exp_annotations:
              summary: Axis line-1/lift exceeds a limit.
              description: "Its stroke, speed, thrust, torque, temperature or cycle time is beyond a limit. For the figures: axislife explain lift -n line-1"
              runbook: docs/alerts.md#axislimitexceeded
              page_url: ""
  - name: AxisLifeTooShort fires once for two replicas, and for no other axis
    interval: 1m
    input_series:
      - *a
      - *b
      - *lift-a
      - *lift-b
      - *slide
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="lift", condition="LifeSufficient", reason="SpeedExceeded"}
        values: 0+0x90
      - series: axislife_axis_condition{instance="b", namespace="line-1", axis="lift", condition="LifeSufficient", reason="SpeedExceeded"}
        values: 0+0x90
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="slide", condition="LifeSufficient", reason="Enough"}
        values: 1+0x90
    alert_rule_test:
      - eval_time: 70m
        alertname: AxisLifeTooShort
        exp_alerts:
          - exp_labels: {severity: warning, install: north, cell: packing, namespace: line-1, axis: lift}
            exp_annotations:
              summary: Axis line-1/lift will not last as long as it should.
              description: "Its rated life is below its requiredLifeHours. For the figures: axislife explain lift -n line-1"
              runbook: docs/alerts.md#axislifetooshort
              page_url: ""
  - name: AxisNotAccurateEnough fires once for two replicas, and for no other axis
    interval: 1m
    input_series:
      - *a
      - *b
      - *lift-a
      - *lift-b
      - *slide
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="lift", condition="AccurateEnough", reason="SpeedExceeded"}
        values: 0+0x90
      - series: axislife_axis_condition{instance="b", namespace="line-1", axis="lift", condition="AccurateEnough", reason="SpeedExceeded"}
        values: 0+0x90
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="slide", condition="AccurateEnough", reason="Enough"}
        values: 1+0x90
    alert_rule_test:
      - eval_time: 70m
        alertname: AxisNotAccurateEnough
        exp_alerts:
          - exp_labels: {severity: warning, install: north, cell: packing, namespace: line-1, axis: lift}
            exp_annotations:
              summary: Axis line-1/lift is not as accurate as it should be.
              description: "Its grade does not meet its repeatabilityMm. For the figures: axislife explain lift -n line-1"
              runbook: docs/alerts.md#axisnotaccurateenough
              page_url: ""
  - name: AxisLubricationDue fires once for two replicas, and for no other axis
    interval: 1m
    input_series:
      - *a
      - *b
      - *lift-a
      - *lift-b
      - *slide
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="lift", condition="LubricationDue", reason="GreaseTimeReached"}
        values: 1+0x90
      - series: axislife_axis_condition{instance="b", namespace="line-1", axis="lift", condition="LubricationDue", reason="GreaseTimeReached"}
        values: 1+0x90
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="slide", condition="LubricationDue", reason="NotDue"}
        values: 0+0x90
    alert_rule_test:
      - eval_time: 70m
        alertname: AxisLubricationDue
        exp_alerts:
          - exp_labels: {severity: warning, install: north, cell: packing, namespace: line-1, axis: lift}
            exp_annotations:
              summary: Axis line-1/lift is due for grease.
              description: "Grease it and record that. For the figures: axislife explain lift -n line-1"
              runbook: docs/alerts.md#axislubricationdue
              page_url: ""
  - name: AxisTravelStale fires once for two replicas, and for no other axis
    interval: 1m
    input_series:
      - *a
      - *b
      - *lift-a
      - *lift-b
      - *slide
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="lift", condition="TravelCurrent", reason="StaleReading"}
        values: 0+0x90
      - series: axislife_axis_condition{instance="b", namespace="line-1", axis="lift", condition="TravelCurrent", reason="StaleReading"}
        values: 0+0x90
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="slide", condition="TravelCurrent", reason="Current"}
        values: 1+0x90
    alert_rule_test:
      - {eval_time: 10m, alertname: AxisTravelStale, exp_alerts: []}
      - eval_time: 70m
        alertname: AxisTravelStale
        exp_alerts:
          - exp_labels: {severity: warning, install: north, cell: packing, namespace: line-1, axis: lift}
            exp_annotations:
              summary: Axis line-1/lift has no current travel.
              description: "Its last reading is old, absent or held, its counter cannot be read, or its ledger is missing, so its forecast may be late. For the figures: axislife explain lift -n line-1"
              runbook: docs/alerts.md#axistravelstale
              page_url: ""
  - name: AxisNeedsAnswer fires once for two replicas, not for a quiet question, and ends with its condition
    interval: 1m
    input_series:
      - *a
      - *b
      - *lift-a
      - *lift-b
      - *slide
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="lift", condition="NeedsAnswer", reason="NeedsAnswer"}
        values: 1+0x30 stale
      - series: axislife_axis_condition{instance="b", namespace="line-1", axis="lift", condition="NeedsAnswer", reason="NeedsAnswer"}
        values: 1+0x30 stale
      - series: axislife_axis_open_questions{instance="a", namespace="line-1", axis="slide"}
        values: 2+0x90
    alert_rule_test:
      - eval_time: 20m
        alertname: AxisNeedsAnswer
        exp_alerts:
          - exp_labels: {severity: warning, install: north, cell: packing, namespace: line-1, axis: lift}
            exp_annotations:
              summary: Axis line-1/lift needs an answer.
              description: "Its health depends on an open question. To see it: axislife questions lift -n line-1"
              runbook: docs/alerts.md#axisneedsanswer
              page_url: ""
      - {eval_time: 32m, alertname: AxisNeedsAnswer, exp_alerts: []}
  - name: AxisDuplicateAssetID fires once for two replicas, not during a renaming, and ends with its condition
    interval: 1m
    input_series:
      - *a
      - *b
      - *lift-a
      - *lift-b
      - *slide
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="lift", condition="DuplicateAssetID", reason="DuplicateAssetID"}
        values: 1+0x30 stale
      - series: axislife_axis_condition{instance="b", namespace="line-1", axis="lift", condition="DuplicateAssetID", reason="DuplicateAssetID"}
        values: 1+0x30 stale
    alert_rule_test:
      - {eval_time: 10m, alertname: AxisDuplicateAssetID, exp_alerts: []}
      - eval_time: 20m
        alertname: AxisDuplicateAssetID
        exp_alerts:
          - exp_labels: {severity: warning, install: north, cell: packing, namespace: line-1, axis: lift}
            exp_annotations:
              summary: Axis line-1/lift shares its asset id with another axis.
              description: "Give each axis its own spec.assetId. For the other axis: axislife explain lift -n line-1"
              runbook: docs/alerts.md#axisduplicateassetid
              page_url: ""
      - {eval_time: 32m, alertname: AxisDuplicateAssetID, exp_alerts: []}
  - name: AxisInvalid fires once for two replicas, and for no other axis
    interval: 1m
    input_series:
      - *a
      - *b
      - *lift-a
      - *lift-b
      - *slide
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="lift", condition="Ready", reason="InvalidModelCode"}
        values: 0+0x90
      - series: axislife_axis_condition{instance="b", namespace="line-1", axis="lift", condition="Ready", reason="InvalidModelCode"}
        values: 0+0x90
      - series: axislife_axis_condition{instance="a", namespace="line-1", axis="slide", condition="Ready", reason="Assessed"}
        values: 1+0x90
    alert_rule_test:
      - {eval_time: 10m, alertname: AxisInvalid, exp_alerts: []}
      - eval_time: 70m
        alertname: AxisInvalid
        exp_alerts:
          - exp_labels: {severity: warning, install: north, cell: packing, namespace: line-1, axis: lift}
            exp_annotations:
              summary: Axis line-1/lift cannot be assessed.
              description: "It has no forecast and raises no other alert until its manifest is mended. For the figures: axislife explain lift -n line-1"
              runbook: docs/alerts.md#axisinvalid
              page_url: ""
  - name: AxislifeOperatorDown fires for an install that has lost its last replica
    interval: 1m
    input_series:
      - {series: 'axislife_install_info{job="plant", install="north", instance="a"}', values: 1+0x5 stale}
      - {series: 'axislife_install_info{job="plant", install="north", instance="b"}', values: 1+0x30 stale}
      - {series: 'axislife_install_info{job="plant", install="south", instance="c"}', values: 1+0x60}
    alert_rule_test:
      - {eval_time: 25m, alertname: AxislifeOperatorDown, exp_alerts: []}
      - eval_time: 40m
        alertname: AxislifeOperatorDown
        exp_alerts:
          - exp_labels: {severity: critical, job: plant, install: north}
            exp_annotations: &down
              summary: No replica of the axislife operator can be scraped.
              description: No other alert fires for its axes meanwhile, and their status goes out of date.
              runbook: docs/alerts.md#axislifeoperatordown
  - name: AxislifeOperatorDown fires if there has never been one
    interval: 1m
    alert_rule_test:
      - eval_time: 10m
        alertname: AxislifeOperatorDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No replica of the axislife operator can be scraped.
              description: No other alert fires for its axes meanwhile, and their status goes out of date.
              runbook: docs/alerts.md#axislifeoperatordown
  - name: AxislifeOperatorDown fires for one of two standalones in a job
    interval: 1m
    input_series:
      - {series: 'axislife_install_info{job="cells", install="standalone", instance="pc-1:8080"}', values: 1+0x5 stale}
      - {series: 'axislife_install_info{job="cells", install="standalone", instance="pc-2:8080"}', values: 1+0x60}
    alert_rule_test:
      - eval_time: 20m
        alertname: AxislifeOperatorDown
        exp_alerts: [{exp_labels: {severity: critical, job: cells, install: "pc-1:8080"}, exp_annotations: *down}]
  - name: AxislifeNamespaceUnreadable fires for that namespace alone
    interval: 1m
    input_series:
      - *a
      - {series: 'axislife_namespace_readable{instance="a", watched="line-1"}', values: 1+0x30}
      - {series: 'axislife_namespace_readable{instance="a", watched="line-2"}', values: 0+0x30}
    alert_rule_test:
      - eval_time: 10m
        alertname: AxislifeNamespaceUnreadable
        exp_alerts:
          - exp_labels: {severity: critical, install: north, watched: line-2}
            exp_annotations:
              summary: The axislife operator may not read the namespace line-2.
              description: The status of its axes goes out of date, and their alerts may be missing. Mend the operator's roles.
              runbook: docs/alerts.md#axislifenamespaceunreadable
  - name: AxislifeReconcileFailing fires for errors that go on, and not for a burst
    interval: 1m
    input_series:
      - *a
      - {series: 'controller_runtime_reconcile_errors_total{instance="a", controller="axis"}', values: 0 1+0x16 2+0x16 3+0x16}
      - {series: 'controller_runtime_reconcile_errors_total{instance="a", controller="cell"}', values: 0 9+0x50}
    alert_rule_test:
      - eval_time: 30m
        alertname: AxislifeReconcileFailing
        exp_alerts:
          - exp_labels: {severity: critical, install: north, controller: axis}
            exp_annotations:
              summary: The axislife operator keeps failing to bring a status up to date.
              description: A status may say Healthy although it is out of date. The operator's log has the cause.
              runbook: docs/alerts.md#axislifereconcilefailing
  - name: AxislifeWarning names its subject
    interval: 1m
    input_series: [*a, {series: 'axislife_warning{instance="a", subject="disk"}', values: 1+0x30}]
    alert_rule_test:
      - eval_time: 20m
        alertname: AxislifeWarning
        exp_alerts:
          - exp_labels: {severity: warning, install: north, subject: disk}
            exp_annotations:
              summary: Something is amiss with axislife's disk.
              description: Its page and its log say what, and what to do.
              runbook: docs/alerts.md#axislifewarning
