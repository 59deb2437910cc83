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
            - { name: TOCSIN_KAFKA_TLS, value: 'true' }
            - { name: TOCSIN_KAFKA_CA_FILE, value: /etc/tocsin/kafka/ca.crt }
            - { name: TOCSIN_KAFKA_SASL_MECHANISM, value: scram-sha-512 }
            - name: TOCSIN_KAFKA_USERNAME
              valueFrom: { secretKeyRef: { name: tocsin-kafka, key: username } }
            - name: TOCSIN_KAFKA_PASSWORD
              valueFrom: { secretKeyRef: { name: tocsin-kafka, key: password } }
          volumeMounts:
            - { name: kafka, mountPath: /etc/tocsin/kafka, readOnly: true }
      volumes:
        - name: kafka
          secret:
            secretName: tocsin-kafka
            items: [{ key: ca.crt, path: ca.crt }]
