apiVersion: argoproj.io/v1alpha1
kind: Application
metadata:
  name: plant
  namespace: argocd
spec:
  project: default
  source: {repoURL: https://git.example.com/factory.git, targetRevision: HEAD, path: plant}
  destination: {server: https://kubernetes.default.svc}
  syncPolicy:
    automated: {prune: true, selfHeal: true}
    syncOptions: [ServerSideApply=true]
