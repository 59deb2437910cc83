apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: tocsin
spec:
  scaleTargetRef:
    name: DEPLOYMENT
  minReplicaCount: 2 # Never zero: a warning must not wait for a pod to start.
  maxReplicaCount: 6 # TOCSIN_KAFKA_PARTITIONS. A replica with no partition has no work.
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # Updates follow a warning, and each change of size makes the consumer group rebalance.
        scaleDown:
          stabilizationWindowSeconds: 1800
  triggers:
    # Through Prometheus, so that KEDA needs no Kafka credentials.
    - type: prometheus
      metadata:
        serverAddress: http://prometheus-operated.monitoring.svc:9090
        query: sum(max by (topic) (tocsin_queue_lag{consumer="SERVICE"}))
        threshold: '20' # Unfinished messages for each replica.
        ignoreNullValues: 'false' # An unknown lag is not zero: keep the replicas that there are.
