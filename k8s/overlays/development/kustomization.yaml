# One replica of everything, with its own PostgreSQL and Kafka. It needs no operator and no provider.
namespace: tocsin-development

resources:
  - ../../base
  - kafka.yaml
  - network-policies.yaml
  - postgres.yaml

images:
  - { name: tocsin, newTag: development }

configMapGenerator:
  - name: tocsin-settings
    behavior: merge
    literals:
      - TOCSIN_PUBLIC_URL=http://tocsin.localhost
      - TOCSIN_KAFKA_BROKERS=kafka:9092
      - TOCSIN_SANDBOX=true

patches:
  - target: { kind: Deployment }
    patch: |
      - { op: add, path: /spec/replicas, value: 1 }
      - op: replace
        path: /spec/template/spec/containers/0/resources/requests
        value: { cpu: 50m, memory: 192Mi }
  - target: { kind: ScaledObject }
    patch: |
      $patch: delete
      apiVersion: keda.sh/v1alpha1
      kind: ScaledObject
      metadata:
        name: any
