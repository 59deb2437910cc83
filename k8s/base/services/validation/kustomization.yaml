nameSuffix: -validation
labels:
  - { pairs: { app.kubernetes.io/component: validation }, includeSelectors: true }
resources: [../../../templates/service]
components: [../../../templates/consumer]
transformers: [../../../templates/names]
