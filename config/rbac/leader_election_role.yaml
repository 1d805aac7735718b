# Holds the Lease by which one replica leads.
apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: axislife-leader-election
rules:
  - apiGroups: [coordination.k8s.io]
    resources: [leases]
    verbs: [create]
  - apiGroups: [coordination.k8s.io]
    resources: [leases]
    resourceNames: [axislife]
    verbs: [get, update]
  - apiGroups: [""]
    resources: [events]
    verbs: [create, patch]
