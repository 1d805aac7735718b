# Runs axislife record: writes ledgers, but no Axis.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: axislife-recorder
rules:
  - apiGroups: [axislife.dev]
    resources: [axes]
    verbs: [get, list]
  - apiGroups: [axislife.dev]
    resources: [axisledgers]
    verbs: [get, create, update]
