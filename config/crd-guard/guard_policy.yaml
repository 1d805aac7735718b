# Refuses an older CRD, with which the API server would drop the newer fields of every object.
# The revision is in the schema itself, since Helm 3 can replace that and leave an annotation.
apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicy
metadata:
  name: axislife-crd-guard
spec:
  failurePolicy: Fail
  matchConstraints:
    resourceRules:
      - apiGroups: [apiextensions.k8s.io]
        apiVersions: [v1]
        operations: [UPDATE]
        resources: [customresourcedefinitions]
        resourceNames: [axes.axislife.dev, axisledgers.axislife.dev, cells.axislife.dev]
  variables:
    - name: before
      expression: >-
        oldObject.spec.versions
        .map(v, v.?schema.?openAPIV3Schema.?title.orValue(''))
        .filter(title, title.matches('^axislife schema [0-9]{1,6}$'))
        .map(title, int(title.substring(16)))
    - name: after
      expression: >-
        object.spec.versions
        .map(v, v.?schema.?openAPIV3Schema.?title.orValue(''))
        .filter(title, title.matches('^axislife schema [0-9]{1,6}$'))
        .map(title, int(title.substring(16)))
  validations:
    - expression: variables.before.all(before, variables.after.exists(after, after >= before))
      reason: Forbidden
      message: >-
        this CRD is older than the cluster's, and would drop stored fields of axes and ledgers.
        Go forward to the newer release again; see "Going back" in docs/upgrading.md
