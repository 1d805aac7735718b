apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - bases/axislife.dev_axes.yaml
  - bases/axislife.dev_axisledgers.yaml
  - bases/axislife.dev_cells.yaml
# Deleting a CRD deletes every object of its kind, the ledgers included.
commonAnnotations:
  kustomize.toolkit.fluxcd.io/prune: disabled
  argocd.argoproj.io/sync-options: Prune=false,Delete=false
