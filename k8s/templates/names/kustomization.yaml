# Fills in SERVICE and DEPLOYMENT in the other templates.
resources: [replacements.yaml]
