# Sample data: an invented factory.
apiVersion: v1
kind: Namespace
metadata:
  name: sample-factory
