apiVersion: admissionregistration.k8s.io/v1
kind: ValidatingAdmissionPolicyBinding
metadata:
  name: axislife-crd-guard
spec:
  policyName: axislife-crd-guard
  validationActions: [Deny]
