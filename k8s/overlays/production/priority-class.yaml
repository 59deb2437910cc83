apiVersion: scheduling.k8s.io/v1
kind: PriorityClass
metadata:
  name: tocsin
value: 1000000
description: Public warnings. On a full cluster, ordinary pods make way for these.
