apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - namespace.yaml
  - ../cells/assembly
  - ../cells/packing
  - ../cells/shipping
