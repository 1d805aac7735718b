# A machine type: what every cell built to this drawing has in common.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - axes.yaml
  - cell.yaml
