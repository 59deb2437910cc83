# What every service has. Each folder in base/services makes its own copy.
resources: [deployment.yaml, disruption-budget.yaml]
