---
apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
    controller-gen.kubebuilder.io/version: v0.23.0
  name: cells.axislife.dev
spec:
  group: axislife.dev
  names:
    categories:
    - axislife
    kind: Cell
    listKind: CellList
    plural: cells
    singular: cell
  scope: Namespaced
  versions:
  - additionalPrinterColumns:
    - jsonPath: .status.health
      name: Health
      type: string
    - jsonPath: .status.axes
      name: Axes
      type: integer
    - jsonPath: .status.critical
      name: Critical
      type: integer
    - jsonPath: .status.warning
      name: Warning
      type: integer
    - jsonPath: .status.unknown
      name: Unknown
      type: integer
    - jsonPath: .status.worstAxis
      name: Worst
      type: string
    - jsonPath: .status.nextReplacement.replaceByDay
      name: Next-Replacement
      type: string
    - jsonPath: .metadata.creationTimestamp
      name: Age
      type: date
    - jsonPath: .status.unrated
      name: Unrated
      priority: 1
      type: integer
    name: v1alpha1
    schema:
      openAPIV3Schema:
        description: Cell sums up a group of axes in its namespace.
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
            description: Spec selects the axes.
            properties:
              horizonDays:
                description: HorizonDays is how far ahead spares are listed. The default
                  is 90.
                format: int32
                maximum: 36500
                minimum: 1
                type: integer
              selector:
                description: Selector picks axes by their labels. An empty one picks
                  all in the namespace.
                properties:
                  matchExpressions:
                    description: matchExpressions is a list of label selector requirements.
                      The requirements are ANDed.
                    items:
                      description: |-
                        A label selector requirement is a selector that contains values, a key, and an operator that
                        relates the key and values.
                      properties:
                        key:
                          description: key is the label key that the selector applies
                            to.
                          type: string
                        operator:
                          description: |-
                            operator represents a key's relationship to a set of values.
                            Valid operators are In, NotIn, Exists and DoesNotExist.
                          type: string
                        values:
                          description: |-
                            values is an array of string values. If the operator is In or NotIn,
                            the values array must be non-empty. If the operator is Exists or DoesNotExist,
                            the values array must be empty. This array is replaced during a strategic
                            merge patch.
                          items:
                            type: string
                          type: array
                          x-kubernetes-list-type: atomic
                      required:
                      - key
                      - operator
                      type: object
                    type: array
                    x-kubernetes-list-type: atomic
                  matchLabels:
                    additionalProperties:
                      type: string
                    description: |-
                      matchLabels is a map of {key,value} pairs. A single {key,value} in the matchLabels
                      map is equivalent to an element of matchExpressions, whose key field is "key", the
                      operator is "In", and the values array contains only "value". The requirements are ANDed.
                    type: object
                type: object
                x-kubernetes-map-type: atomic
            required:
            - selector
            type: object
          status:
            default:
              observedGeneration: -1
            description: Status is the roll-up.
            properties:
              axes:
                description: Axes is the number of axes.
                format: int32
                type: integer
              conditions:
                description: Conditions are Ready and, for a selector that cannot
                  be read, Stalled.
                items:
                  description: Condition contains details for one aspect of the current
                    state of this API Resource.
                  properties:
                    lastTransitionTime:
                      description: |-
                        lastTransitionTime is the last time the condition transitioned from one status to another.
                        This should be when the underlying condition changed.  If that is not known, then using the time when the API field changed is acceptable.
                      format: date-time
                      type: string
                    message:
                      description: |-
                        message is a human readable message indicating details about the transition.
                        This may be an empty string.
                      maxLength: 32768
                      type: string
                    observedGeneration:
                      description: |-
                        observedGeneration represents the .metadata.generation that the condition was set based upon.
                        For instance, if .metadata.generation is currently 12, but the .status.conditions[x].observedGeneration is 9, the condition is out of date
                        with respect to the current state of the instance.
                      format: int64
                      minimum: 0
                      type: integer
                    reason:
                      description: |-
                        reason contains a programmatic identifier indicating the reason for the condition's last transition.
                        Producers of specific condition types may define expected values and meanings for this field,
                        and whether the values are considered a guaranteed API.
                        The value should be a CamelCase string.
                        This field may not be empty.
                      maxLength: 1024
                      minLength: 1
                      pattern: ^[A-Za-z]([A-Za-z0-9_,:]*[A-Za-z0-9_])?$
                      type: string
                    status:
                      description: status of the condition, one of True, False, Unknown.
                      enum:
                      - "True"
                      - "False"
                      - Unknown
                      type: string
                    type:
                      description: type of condition in CamelCase or in foo.example.com/CamelCase.
                      maxLength: 316
                      pattern: ^([a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*/)?(([A-Za-z0-9][-A-Za-z0-9_.]*)?[A-Za-z0-9])$
                      type: string
                  required:
                  - lastTransitionTime
                  - message
                  - reason
                  - status
                  - type
                  type: object
                type: array
                x-kubernetes-list-map-keys:
                - type
                x-kubernetes-list-type: map
              critical:
                description: Critical counts the axes in that state.
                format: int32
                type: integer
              health:
                description: |-
                  Health is that of the worst axis, or Unknown if there is none. An unrated axis counts only
                  while it needs something.
                enum:
                - Healthy
                - Warning
                - Critical
                - Unknown
                type: string
              healthy:
                description: Healthy counts the axes in that state.
                format: int32
                type: integer
              horizonDays:
                description: HorizonDays is the horizon that was applied.
                format: int32
                type: integer
              nextReplacement:
                description: NextReplacement is the earliest replace-by date.
                properties:
                  axis:
                    description: Axis is its name.
                    type: string
                  replaceBy:
                    description: ReplaceBy is the date.
                    format: date-time
                    type: string
                  replaceByDay:
                    description: ReplaceByDay is the day of replaceBy in UTC, for
                      tables.
                    type: string
                required:
                - axis
                - replaceBy
                - replaceByDay
                type: object
              observedGeneration:
                description: ObservedGeneration is the generation that was summed
                  up, or -1 before the first time.
                format: int64
                type: integer
              spares:
                description: |-
                  Spares are the replacements within the horizon by model code, soonest first, up to 500
                  codes.
                items:
                  description: Spare is a product to order.
                  properties:
                    count:
                      description: Count is the number of axes that need it.
                      format: int32
                      type: integer
                    modelCode:
                      description: ModelCode is its code or, for a separate screw
                        or bearing, names that part.
                      type: string
                    neededBy:
                      description: NeededBy is the first of their replace-by dates.
                      format: date-time
                      type: string
                  required:
                  - count
                  - modelCode
                  - neededBy
                  type: object
                maxItems: 500
                type: array
                x-kubernetes-list-type: atomic
              unknown:
                description: Unknown counts the axes that cannot be assessed, or have
                  not been yet.
                format: int32
                type: integer
              unrated:
                description: Unrated counts the unrated axes that need nothing. They
                  are in none of the other counts.
                format: int32
                type: integer
              warning:
                description: Warning counts the axes in that state.
                format: int32
                type: integer
              worstAxis:
                description: WorstAxis names the axis that needs attention first.
                type: string
            type: object
        required:
        - spec
        title: axislife schema 1
        type: object
    served: true
    storage: true
    subresources:
      status: {}
