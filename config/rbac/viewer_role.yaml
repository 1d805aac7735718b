# Reads axes, cells and ledgers.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: axislife-viewer
rules:
  - apiGroups: [axislife.dev]
    resources: [axes, axisledgers, cells]
    verbs: [get, list, watch]
