apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: line-1
# The name ties an axis to its ledger: a renamed axis starts with no history.
namePrefix: assembly-
labels:
  - pairs: {cell: assembly}
resources:
  - ../../base/r1
patches:
  - target: {kind: Cell}
    patch: |
      - {op: add, path: /spec/selector/matchLabels, value: {cell: assembly}}
  - target: {kind: Axis, name: lift}
    patch: |
      - {op: replace, path: /spec/loadCase/masses/0/massKg, value: 20}
