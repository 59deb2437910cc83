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
    # An example range. For servers inside the cluster, use a namespaceSelector in its place.
    - to:
        - ipBlock: { cidr: 10.20.0.0/24 }
      ports: [{ port: 5432 }, { port: 9093 }]
