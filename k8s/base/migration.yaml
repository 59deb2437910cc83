apiVersion: batch/v1
kind: Job
metadata:
  name: tocsin-migrate
  labels: { app.kubernetes.io/component: migrate }
spec:
  backoffLimit: 6
  ttlSecondsAfterFinished: 600 # A Job cannot be changed, so it must be gone by the next release.
  template:
    metadata:
      labels: { app.kubernetes.io/component: migrate }
    spec:
      restartPolicy: Never
      containers:
        - name: tocsin
          args: [migrate]
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { memory: 1Gi }
