# What differs among the services. common.yaml adds the rest to each.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: gridplan-gateway
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: gateway}
  template:
    metadata:
      labels: {app.kubernetes.io/name: gateway}
    spec:
      containers:
        - name: service
          image: gridplan/gateway:0.2.0
          ports: [{name: http, containerPort: 8080}]
          resources:
            requests: {cpu: 250m, memory: 4Gi}
            limits: {memory: 4Gi}
          env:
            - name: GRIDPLAN_ACCESS_WRITE_KEYS
              valueFrom:
                secretKeyRef: {name: gridplan-access, key: write-keys, optional: true}
            - name: GRIDPLAN_ACCESS_READ_KEYS
              valueFrom:
                secretKeyRef: {name: gridplan-access, key: read-keys, optional: true}
            - name: GRIDPLAN_ACCESS_FORECAST_KEYS
              valueFrom:
                secretKeyRef: {name: gridplan-access, key: forecast-keys, optional: true}
            - name: GRIDPLAN_ACCESS_DELETE_KEYS
              valueFrom:
                secretKeyRef: {name: gridplan-access, key: delete-keys, optional: true}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: gridplan-master
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: master}
  template:
    metadata:
      labels: {app.kubernetes.io/name: master}
    spec:
      containers:
        - name: service
          image: gridplan/master:0.2.0
          ports: [{name: http, containerPort: 8081}]
          resources:
            requests: {cpu: "2", memory: 4Gi}
            limits: {memory: 4Gi}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: gridplan-subproblem
spec:
  # KEDA sets the replicas.
  selector:
    matchLabels: {app.kubernetes.io/name: subproblem}
  template:
    metadata:
      labels: {app.kubernetes.io/name: subproblem}
    spec:
      containers:
        - name: service
          image: gridplan/subproblem:0.2.0
          ports: [{name: http, containerPort: 8082}]
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {memory: 1Gi}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: gridplan-traffic
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: traffic}
  template:
    metadata:
      labels: {app.kubernetes.io/name: traffic}
    spec:
      containers:
        - name: service
          image: gridplan/traffic:0.2.0
          ports: [{name: http, containerPort: 8083}]
          resources:
            requests: {cpu: 250m, memory: 1Gi}
            limits: {memory: 1Gi}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: gridplan-queuing
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: queuing}
  template:
    metadata:
      labels: {app.kubernetes.io/name: queuing}
    spec:
      containers:
        - name: service
          image: gridplan/queuing:0.2.0
          ports: [{name: http, containerPort: 8084}]
          resources:
            requests: {cpu: 100m, memory: 1Gi}
            limits: {memory: 1Gi}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: gridplan-reliability
spec:
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: reliability}
  template:
    metadata:
      labels: {app.kubernetes.io/name: reliability}
    spec:
      containers:
        - name: service
          image: gridplan/reliability:0.2.0
          ports: [{name: http, containerPort: 8085}]
          resources:
            requests: {cpu: 100m, memory: 1Gi}
            limits: {memory: 1Gi}
