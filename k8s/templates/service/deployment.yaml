apiVersion: apps/v1
kind: Deployment
metadata:
  name: tocsin
spec:
  replicas: 2
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  template:
    spec:
      terminationGracePeriodSeconds: 60 # A service drains for up to 40 s.
      # Preferences, not demands: with a zone lost, pods must still be able to start in the others.
      topologySpreadConstraints:
        - topologyKey: topology.kubernetes.io/zone
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: {} }
          matchLabelKeys: [pod-template-hash]
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector: { matchLabels: {} }
          matchLabelKeys: [pod-template-hash]
      containers:
        - name: tocsin
          args: [serve, SERVICE]
          ports:
            - { name: http, containerPort: 3000 }
            - { name: metrics, containerPort: 9464 }
          # Up to 10 minutes: a service may wait for a migration, and routing loads its index.
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 3
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 3
          # No CPU limit: it would throttle a service just when a warning goes out.
          resources:
            requests: { cpu: 250m, memory: 384Mi }
            limits: { memory: 1Gi }
