# For a service that answers requests.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [service.yaml]
patches:
  - patch: |
      apiVersion: apps/v1
      kind: Deployment
      metadata:
        name: tocsin
      spec:
        template:
          metadata:
            labels: { tocsin/http: 'true' }
          spec:
            containers:
              - name: tocsin
                # Requests still arrive until every node has heard that the pod is leaving.
                lifecycle:
                  preStop:
                    sleep: { seconds: 10 }
