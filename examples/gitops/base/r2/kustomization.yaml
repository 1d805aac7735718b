# The next revision: the feeder has a screw with twice the lead.
# A machine moves to it in its own overlay, on the day on which it is rebuilt.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
labels:
  - pairs: {revision: r2}
resources:
  - ../r1
patches:
  - target: {kind: Axis, name: feeder}
    patch: |
      - {op: replace, path: /spec/modelCode, value: SKR3320A-0395-0-10AQ}
