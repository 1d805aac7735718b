# A machine type as first built: what every copy of this drawing has in common.
# An edit here says that all those machines are, or always were, like that.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
labels:
  - pairs: {type: pp1, revision: r1}
resources:
  - axes.yaml
  - cell.yaml
