nameSuffix: -ingest
labels:
  - { pairs: { app.kubernetes.io/component: ingest }, includeSelectors: true }
resources: [../../../templates/service]
components: [../../../templates/http, ../../../templates/sender]
transformers: [../../../templates/names]
