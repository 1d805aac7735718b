---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: axislife
rules:
- apiGroups:
  - ""
  resources:
  - events
  verbs:
  - create
  - patch
- apiGroups:
  - axislife.dev
  resources:
  - axes
  - cells
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - axislife.dev
  resources:
  - axes/status
  - cells/status
  verbs:
  - update
- apiGroups:
  - axislife.dev
  resources:
  - axisledgers
  verbs:
  - create
  - get
  - list
  - update
  - watch
