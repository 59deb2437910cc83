nameSuffix: -portal
labels:
  - { pairs: { app.kubernetes.io/component: portal }, includeSelectors: true }
resources: [../../../templates/service]
components: [../../../templates/http]
transformers: [../../../templates/names]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/env
        value:
          - name: TOCSIN_ADMIN_EMAIL
            valueFrom: { secretKeyRef: { name: tocsin-admin, key: email } }
          - name: TOCSIN_ADMIN_PASSWORD
            valueFrom: { secretKeyRef: { name: tocsin-admin, key: password } }
