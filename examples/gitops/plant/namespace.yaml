apiVersion: v1
kind: Namespace
metadata:
  name: line-1
  # Deleting a namespace deletes the ledgers in it.
  annotations:
    kustomize.toolkit.fluxcd.io/prune: disabled
    argocd.argoproj.io/sync-options: Prune=false,Delete=false
