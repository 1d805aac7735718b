apiVersion: axislife.dev/v1alpha1
kind: Cell
metadata:
  name: cell
spec:
  selector: {} # each overlay adds its label
