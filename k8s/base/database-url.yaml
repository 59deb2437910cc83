apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    spec:
      containers:
        - name: tocsin
          env:
            - name: TOCSIN_DATABASE_URL
              valueFrom: { secretKeyRef: { name: tocsin-database, key: url } }
