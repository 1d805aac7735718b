# For clusters with the Prometheus Operator.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: axislife-system
resources:
  - servicemonitor.yaml
  - prometheusrule.yaml
