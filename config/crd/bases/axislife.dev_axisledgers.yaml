---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: axisledgers.axislife.dev
spec:
  group: axislife.dev
  names:
    kind: AxisLedger
    listKind: AxisLedgerList
    plural: axisledgers
    shortNames:
    - axl
    singular: axisledger
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .spec.totalKm
      name: Total-km
      type: number
    - jsonPath: .spec.at
      name: Read-At
      type: string
    - jsonPath: .spec.held.reason
      name: Held
      type: string
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: |-
          AxisLedger is the wear history of the Axis of the same name. The operator and
          the axislife command write it. It outlives its Axis, as a volume outlives a
          claim. Back it up, and keep it out of Git.
        properties:
          apiVersion:
            description: |-
              APIVersion defines the versioned schema of this representation of an object.
              Servers should convert recognized schemas to the latest internal value, and
              may reject unrecognized values.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#resources
            type: string
          kind:
            description: |-
              Kind is a string value representing the REST resource this object represents.
              Servers may infer this from the endpoint the client submits requests to.
              Cannot be updated.
              In CamelCase.
              More info: https://git.k8s.io/community/contributors/devel/sig-architecture/api-conventions.md#types-kinds
            type: string
          metadata:
            type: object
          spec:
            description: Spec holds the history. It is not in a status, which backups
              drop.
            properties:
              assetId:
                description: AssetID is the one in the last spec that had any.
                maxLength: 60
                type: string
              at:
                description: At is the time of totalKm. It is absent before the first
                  reading.
                format: date-time
                pattern: ^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$
                type: string
              axisGeneration:
                description: |-
                  AxisGeneration is that Axis's generation, so that an older spec is never charged after a
                  newer one.
                format: int64
                type: integer
              axisLostAt:
                description: AxisLostAt is when the operator found that the ledger
                  has no Axis.
                format: date-time
                pattern: ^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$
                type: string
              axisUID:
                description: AxisUID identifies the Axis that last changed the ledger.
                maxLength: 64
                type: string
              counter:
                description: Counter ties the machine's counter to the total.
                properties:
                  coarse:
                    description: Coarse says that it is a 32-bit REAL that has grown
                      too large for its steps.
                    type: boolean
                  countedKm:
                    description: CountedKm is the distance of those counts.
                    maximum: 1000000000000000
                    minimum: 0
                    type: number
                  counts:
                    description: Counts is what has been charged from this counter.
                    type: number
                  fault:
                    description: Fault is a stretch of values that is not charged.
                    properties:
                      detail:
                        description: Detail gives the figures.
                        maxLength: 1024
                        type: string
                      firstAt:
                        description: FirstAt is when that was read.
                        format: date-time
                        pattern: ^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$
                        type: string
                      firstValue:
                        description: FirstValue is the first value in doubt.
                        type: number
                      latest:
                        description: Latest is the newest value in doubt.
                        properties:
                          at:
                            description: At is when it was last read.
                            format: date-time
                            pattern: ^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$
                            type: string
                          movedAt:
                            description: MovedAt is the earliest that it can have
                              changed to this value.
                            format: date-time
                            pattern: ^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$
                            type: string
                          value:
                            description: Value is as the machine gave it.
                            type: number
                        required:
                        - at
                        - movedAt
                        - value
                        type: object
                      leap:
                        description: Leap is the counts up to the first value, if
                          they were real travel.
                        type: number
                      reason:
                        description: Reason is the kind of fault.
                        maxLength: 64
                        minLength: 1
                        type: string
                      since:
                        description: Since is the counts from the first value to the
                          latest.
                        type: number
                    required:
                    - detail
                    - firstAt
                    - firstValue
                    - latest
                    - leap
                    - reason
                    - since
                    type: object
                  good:
                    description: Good is the last value that was charged.
                    properties:
                      at:
                        description: At is when it was last read.
                        format: date-time
                        pattern: ^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$
                        type: string
                      movedAt:
                        description: MovedAt is the earliest that it can have changed
                          to this value.
                        format: date-time
                        pattern: ^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$
                        type: string
                      value:
                        description: Value is as the machine gave it.
                        type: number
                    required:
                    - at
                    - movedAt
                    - value
                    type: object
                  km:
                    description: Km is the total at that value.
                    maximum: 1000000000000000
                    minimum: 0
                    type: number
                  kmPerCount:
                    description: KmPerCount is the distance that a count stands for.
                    maximum: 1000000000000000
                    minimum: 0
                    type: number
                  note:
                    description: Note is the last thing that was assumed about this
                      counter.
                    maxLength: 1024
                    type: string
                  seenAt:
                    description: SeenAt is the time of the last sample, charged or
                      not.
                    format: date-time
                    pattern: ^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$
                    type: string
                  source:
                    description: Source is the counter's source and address.
                    maxLength: 400
                    minLength: 1
                    type: string
                  step:
                    description: Step is its last move, in counts.
                    type: number
                  unit:
                    description: Unit is its scale and unit as declared.
                    maxLength: 64
                    minLength: 1
                    type: string
                required:
                - countedKm
                - counts
                - good
                - km
                - kmPerCount
                - note
                - seenAt
                - source
                - unit
                type: object
              facts:
                description: |-
                  Facts is all that was said about the axis, a fact a line; "axislife history" lists them.
                  A ledger without any is read as format 1, from its other fields.
                maxLength: 65536
                type: string
              format:
                description: Format is the version of this layout.
                format: int32
                maximum: 1000
                minimum: 1
                type: integer
              heard:
                description: |-
                  Heard names the facts that the manifest stated when it was last seen, so that an edit is
                  told from a repeat.
                maxLength: 1024
                type: string
              held:
                description: Held is a reading that is not charged.
                properties:
                  detail:
                    description: Detail gives the figures.
                    maxLength: 1024
                    type: string
                  fromManifest:
                    description: FromManifest says that it came from spec.observedTravel.
                    type: boolean
                  reading:
                    description: Reading is what was reported.
                    properties:
                      at:
                        description: At is the time.
                        format: date-time
                        pattern: ^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$
                        type: string
                      totalKm:
                        description: TotalKm is the total.
                        maximum: 1000000000000000
                        minimum: 0
                        type: number
                      undated:
                        description: Undated says that the time is only when the total
                          was first seen.
                        type: boolean
                    required:
                    - at
                    - totalKm
                    type: object
                  reason:
                    description: Reason is why it is held.
                    maxLength: 64
                    minLength: 1
                    type: string
                required:
                - detail
                - fromManifest
                - reading
                - reason
                type: object
              history:
                description: History is the earlier readings, thinned with age. The
                  columns are at, totalKm and undated.
                maxLength: 32768
                type: string
              maintenance:
                description: |-
                  Maintenance is the replacements and the latest greasings. The columns are at, action,
                  atKm, components, estimated and fromManifest.
                maxLength: 32768
                type: string
              model:
                description: Model is the model code in the last valid spec.
                maxLength: 200
                type: string
              movedTo:
                description: MovedTo is the axis that took over the history, if whoever
                  moved it could only empty this ledger.
                maxLength: 320
                type: string
              openedAt:
                description: OpenedAt is when the ledger was begun.
                format: date-time
                pattern: ^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$
                type: string
              periods:
                description: |-
                  Periods say which rated lives, at 90 % reliability, apply from which total on. The
                  columns are fromKm, guideKm, screwKm and bearingKm; a life of 0 means no wear.
                maxLength: 32768
                type: string
              plannedKmPerDay:
                description: PlannedKmPerDay is the travel that the last valid spec
                  plans.
                maximum: 1000000000000000
                minimum: 0
                type: number
              statement:
                description: Statement is what spec.observedTravel said when it was
                  last seen.
                properties:
                  at:
                    description: At is the time.
                    format: date-time
                    pattern: ^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$
                    type: string
                  totalKm:
                    description: TotalKm is the total.
                    maximum: 1000000000000000
                    minimum: 0
                    type: number
                  undated:
                    description: Undated says that the time is only when the total
                      was first seen.
                    type: boolean
                required:
                - at
                - totalKm
                type: object
              superseded:
                description: Superseded keeps what the last corrections of the load
                  case replaced.
                items:
                  description: Rerating is a correction of the load case.
                  properties:
                    at:
                      description: At is when it was made.
                      format: date-time
                      pattern: ^(19|2[0-9])[0-9]{2}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]{1,9})?(Z|[+-]([01][0-9]|2[0-3]):[0-5][0-9])$
                      type: string
                    fromKm:
                      description: FromKm is the total from which it applies.
                      maximum: 1000000000000000
                      minimum: 0
                      type: number
                    periods:
                      description: Periods are those it replaced, merged down to eight,
                        in the same columns.
                      maxLength: 2048
                      type: string
                    toKm:
                      description: ToKm is the total when it was made.
                      maximum: 1000000000000000
                      minimum: 0
                      type: number
                  required:
                  - at
                  - fromKm
                  - periods
                  - toKm
                  type: object
                maxItems: 8
                type: array
                x-kubernetes-list-type: atomic
              topKmPerHour:
                description: TopKmPerHour is the highest speed in any valid spec.
                maximum: 1000000000000000
                minimum: 0
                type: number
              totalKm:
                description: TotalKm is the distance since the axis was first commissioned.
                maximum: 1000000000000000
                minimum: 0
                type: number
              undated:
                description: Undated says that totalKm was a statement without a time.
                type: boolean
            required:
            - axisGeneration
            - axisUID
            - format
            - history
            - maintenance
            - openedAt
            - periods
            - plannedKmPerDay
            - topKmPerHour
            - totalKm
            - undated
            type: object
        required:
        - spec
        title: axislife schema 1
        type: object
    served: true
    storage: true
    subresources: {}
