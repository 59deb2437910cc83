nameSuffix: -approval
labels:
  - { pairs: { app.kubernetes.io/component: approval }, includeSelectors: true }
resources: [../../../templates/service]
components: [../../../templates/http, ../../../templates/consumer]
transformers: [../../../templates/names]
