apiVersion: v2
name: axislife
description: Safety factor, rated life and replacement dates for machine axes
type: application
version: 0.1.0
appVersion: dev
kubeVersion: ">=1.29.0-0"
