apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: line-1
# The name ties an axis to its ledger: a renamed axis starts with no history.
namePrefix: shipping-
labels:
  - pairs: {cell: shipping}
resources:
  - ../../base/r2
patches:
  - target: {kind: Cell}
    patch: |
      - {op: add, path: /spec/selector/matchLabels, value: {cell: shipping}}
