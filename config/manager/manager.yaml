apiVersion: v1
kind: Namespace
metadata:
  name: axislife-system
  labels:
    pod-security.kubernetes.io/enforce: restricted
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: axislife
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: axislife}
  template:
    metadata:
      labels: {app.kubernetes.io/name: axislife}
    spec:
      serviceAccountName: axislife
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: operator
          image: axislife:dev # make image builds it; set your own with kustomize's images field
          args: [operator, --leader-elect, "--metrics-bind-address=:8080", "--health-probe-bind-address=:8081"]
          ports:
            - {name: metrics, containerPort: 8080}
            - {name: probes, containerPort: 8081}
          livenessProbe:
            httpGet: {path: /healthz, port: probes}
          readinessProbe:
            httpGet: {path: /readyz, port: probes}
          env:
            - {name: GOMEMLIMIT, value: 88MiB} # beyond 10,000 axes, raise it and the limit in proportion
          resources:
            requests: {cpu: 50m, memory: 128Mi}
            limits: {memory: 512Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
---
apiVersion: v1
kind: Service
metadata:
  name: axislife
  labels: {app.kubernetes.io/name: axislife}
spec:
  selector: {app.kubernetes.io/name: axislife}
  ports:
    - {name: metrics, port: 8080, targetPort: metrics}
