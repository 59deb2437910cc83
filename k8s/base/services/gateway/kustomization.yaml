nameSuffix: -gateway
labels:
  - { pairs: { app.kubernetes.io/component: gateway }, includeSelectors: true }
resources: [../../../templates/service]
components: [../../../templates/http]
transformers: [../../../templates/names]
