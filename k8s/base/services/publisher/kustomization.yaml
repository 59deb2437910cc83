nameSuffix: -publisher
labels:
  - { pairs: { app.kubernetes.io/component: publisher }, includeSelectors: true }
resources: [../../../templates/service]
components: [../../../templates/http]
transformers: [../../../templates/names]
