# No image is published. Build one with make image, put it where your cluster can
# pull it, and name it here.
image:
  repository: axislife
  # Give each build a tag of its own. With dev or latest, every upgrade restarts the pods.
  tag: dev
  # Such as sha256:…; it wins over the tag.
  digest: ""
  # Empty is Always for those two tags in a registry, and otherwise IfNotPresent.
  pullPolicy: ""
imagePullSecrets: []

# One replica leads; the others stand by with a full cache.
replicas: 2

# Confine the install to these namespaces, with namespaced roles. Empty is the
# whole cluster. Installs that share a cluster must not share a namespace.
namespaces: []

crds:
  # Install and upgrade the CRDs, unless another release or tool owns them.
  # Uninstalling always leaves them, and with them every Axis and ledger.
  install: true
  # Refuse older CRDs, as from a rollback, which would drop stored fields. It needs
  # Kubernetes 1.30, and outlives the release; see docs/upgrading.md.
  guard: true

serviceAccount:
  create: true
  # Empty is the name of the other objects.
  name: ""
  annotations: {}
  labels: {}

# Create the viewer, editor and recorder roles. Nobody is bound to them, but in a
# cluster-wide install the first two join Kubernetes's own view and edit.
userRoles: true

# The machines whose counters may be read, as under "sources" in docs/counters.md.
sources: []
# Who is told by mail or webhook: the whole file of docs/messages.md.
messages: {}
# Secrets to mount, each at /etc/axislife/secrets/NAME, for the files that those two name.
sourceSecrets: []

metrics:
  # Serve over TLS, and only to those bound to the metrics-reader role.
  secure: false
  # A kubernetes.io/tls Secret for that. Without one, the certificate is self-signed.
  certSecret: ""
  # The labels of an Axis that axislife_axis_labels has, such as [type, machine] or ["*"].
  labelsAllowlist: []
  serviceMonitor:
    enabled: false
    interval: 1m
    labels: {}
    # How Prometheus checks the certificate of secure metrics. Give a ca and a
    # serverName here, and turn the skipping off, once there is a certSecret.
    tlsConfig:
      insecureSkipVerify: true
  prometheusRule:
    enabled: false
    # Of the PrometheusRule itself, and of each alert.
    labels: {}
    alertLabels: {}
    # Alerts to leave out, such as [AxisLubricationDue].
    disabled: []
    # Where people read this checkout, such as https://git.example.com/axislife/blob/main.
    # Each alert then has a runbook_url.
    runbookBaseURL: ""

# A ConfigMap with the dashboard, for Grafana's sidecar.
grafanaDashboard:
  enabled: false
  labels:
    grafana_dashboard: "1"
  # The sidecar needs folderAnnotation: grafana_folder for this.
  folder: ""

# The page. Without requireLogin, whoever reaches it reads every axis; see docs/page.md.
web:
  enabled: false
  requireLogin: false
  # Where people reach it, for labels and messages. The default is the Ingress's host.
  url: ""
  allowedHosts: []
  ingress:
    enabled: false
    host: ""
    className: ""
    # A kubernetes.io/tls Secret. Without one, the controller uses its own certificate.
    tlsSecret: ""
    annotations: {}

# Admit only these peers to the metrics and the page. An empty list admits nobody.
networkPolicy:
  enabled: false
  metricsFrom: []
  webFrom: []

resources:
  requests: {cpu: 50m, memory: 128Mi}
  limits: {memory: 512Mi}
# GOMEMLIMIT: the garbage collector works harder to stay under it. Beyond 10,000
# axes, raise it and the memory limit in proportion. "off" turns it off.
softMemoryLimit: 88MiB

clusterDomain: cluster.local
# The name of the objects. Empty follows the release's name.
fullnameOverride: ""
# The name in the pods' selector. Set both if a parent chart has this one twice.
nameOverride: ""
# On every object but the CRDs and their guard. global.commonLabels works too.
commonLabels: {}
extraArgs: []
extraEnv: []
extraVolumes: []
extraVolumeMounts: []
# Laid over runAsNonRoot and the runtime's seccomp profile.
podSecurityContext: {}
podAnnotations: {}
podLabels: {}
priorityClassName: ""
nodeSelector: {}
tolerations: []
affinity: {}

# For the condition in a parent chart's dependency. This chart does not read it.
enabled: true
