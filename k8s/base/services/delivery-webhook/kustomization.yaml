nameSuffix: -delivery-webhook
labels:
  - { pairs: { app.kubernetes.io/component: delivery-webhook }, includeSelectors: true }
resources: [../../../templates/service]
components: [../../../templates/consumer, ../../../templates/sender]
transformers: [../../../templates/names]
