apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: tocsin
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: tocsin }
  podMetricsEndpoints:
    - port: metrics
      interval: 10s
      # The labels that the rules and the dashboard need.
      relabelings:
        - { targetLabel: job, replacement: tocsin }
        - targetLabel: service
          sourceLabels: [__meta_kubernetes_pod_label_app_kubernetes_io_component]
