# A provider's credentials go to its own channel alone. Put its rate limit here too.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: tocsin-delivery-sms
spec:
  template:
    spec:
      containers:
        - name: tocsin
          env:
            - name: TOCSIN_TWILIO_ACCOUNT_SID
              valueFrom: { secretKeyRef: { name: tocsin-twilio, key: account-sid } }
            - name: TOCSIN_TWILIO_AUTH_TOKEN
              valueFrom: { secretKeyRef: { name: tocsin-twilio, key: auth-token } }
            - name: TOCSIN_TWILIO_FROM
              valueFrom: { secretKeyRef: { name: tocsin-twilio, key: from } }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: tocsin-delivery-email
spec:
  template:
    spec:
      containers:
        - name: tocsin
          env:
            - name: TOCSIN_SMTP_URL
              valueFrom: { secretKeyRef: { name: tocsin-smtp, key: url } }
            - name: TOCSIN_SMTP_FROM
              valueFrom: { secretKeyRef: { name: tocsin-smtp, key: from } }
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: tocsin-delivery-push
spec:
  template:
    spec:
      containers:
        - name: tocsin
          env:
            - { name: TOCSIN_FCM_CREDENTIALS_FILE, value: /etc/tocsin/fcm/key.json }
          volumeMounts:
            - { name: fcm, mountPath: /etc/tocsin/fcm, readOnly: true }
      volumes:
        - name: fcm
          secret:
            secretName: tocsin-fcm
            items: [{ key: key.json, path: key.json }]
