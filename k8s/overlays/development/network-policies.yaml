apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: database-and-bus
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: tocsin }
    matchExpressions:
      - { key: app.kubernetes.io/component, operator: NotIn, values: [gateway] }
  policyTypes: [Egress]
  egress:
    - to:
        - podSelector:
            matchExpressions:
              - { key: app.kubernetes.io/name, operator: In, values: [postgres, kafka] }
      ports: [{ port: 5432 }, { port: 9092 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: postgres-and-kafka
spec:
  podSelector:
    matchExpressions:
      - { key: app.kubernetes.io/name, operator: In, values: [postgres, kafka] }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: tocsin }
      ports: [{ port: 5432 }, { port: 9092 }]
