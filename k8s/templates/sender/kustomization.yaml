# For a service that dials the Internet. base/network-policies.yaml reads the label.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
patches:
  - patch: |
      apiVersion: apps/v1
      kind: Deployment
      metadata:
        name: tocsin
      spec:
        template:
          metadata:
            labels: { tocsin/sender: 'true' }
