apiVersion: builtin
kind: ReplacementTransformer
metadata:
  name: names
replacements:
  - source:
      kind: Deployment
      fieldPath: metadata.labels.[app.kubernetes.io/component]
    targets:
      - select: { kind: Deployment }
        fieldPaths: [spec.template.spec.containers.0.args.1]
      - select: { kind: ScaledObject }
        fieldPaths: [spec.triggers.0.metadata.query]
        options: { delimiter: '"', index: 1 }
  - source:
      kind: Deployment
      fieldPath: metadata.name
    targets:
      - select: { kind: ScaledObject }
        fieldPaths: [spec.scaleTargetRef.name]
