apiVersion: v1
kind: ServiceAccount
metadata:
  name: axislife
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: axislife
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: axislife}
subjects:
  - {kind: ServiceAccount, name: axislife}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: axislife-leader-election
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: axislife-leader-election}
subjects:
  - {kind: ServiceAccount, name: axislife}
