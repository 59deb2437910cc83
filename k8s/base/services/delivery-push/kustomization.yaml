nameSuffix: -delivery-push
labels:
  - { pairs: { app.kubernetes.io/component: delivery-push }, includeSelectors: true }
resources: [../../../templates/service]
components: [../../../templates/consumer, ../../../templates/sender]
transformers: [../../../templates/names]
