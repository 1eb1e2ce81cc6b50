# Kafka, the six services, Prometheus and Grafana on one machine. See docs/deployment.md.
# No variable is required here, since Compose would then ask for it at `down` and `logs` too. The containers check.
name: gridplan

x-kafka-client: &kafka-client
  KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  # There is one broker, so the services need not warn of it.
  GRIDPLAN_KAFKA_REPLICAS: 1

x-service: &service
  environment: *kafka-client
  depends_on:
    kafka: {condition: service_healthy}
  restart: unless-stopped
  stop_grace_period: 40s
  mem_limit: 1g
  read_only: true
  # OR-Tools unpacks its native libraries here.
  tmpfs: ["/tmp:exec,mode=1777"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    ports: ["127.0.0.1:9092:9092"]
    # Up to 9 GB of requests and answers, and the studies and results.
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: SERVICES://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: SERVICES://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: SERVICES:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: SERVICES
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-cluster.sh, cluster-id, --bootstrap-server, "kafka:19092"]
      interval: 15s
      timeout: 15s
      start_period: 60s

  gateway:
    <<: *service
    image: gridplan/gateway:0.2.0
    build: {context: ., args: {MODULE: gateway}}
    ports: ["127.0.0.1:8080:8080"]
    mem_limit: 2g
    environment:
      <<: *kafka-client
      # In a container the gateway listens beyond loopback, which it refuses to do without a key.
      GRIDPLAN_ACCESS_WRITE_KEYS: ${GRIDPLAN_KEY:-}
      GRIDPLAN_ACCESS_READ_KEYS: ${GRIDPLAN_READ_KEY:-}
      GRIDPLAN_ACCESS_FORECAST_KEYS: ${GRIDPLAN_FORECAST_KEY:-}
      GRIDPLAN_ACCESS_DELETE_KEYS: ${GRIDPLAN_DELETE_KEY:-}
    env_file: [{path: named-keys.env, required: false}]

  master:
    <<: *service
    image: gridplan/master:0.2.0
    build: {context: ., args: {MODULE: master-service}}
    mem_limit: 4g

  subproblem:
    <<: *service
    image: gridplan/subproblem:0.2.0
    build: {context: ., args: {MODULE: subproblem-service}}
    deploy: {replicas: 2}
    environment:
      <<: *kafka-client
      # A worker would otherwise start a thread for each core of the host, whatever its memory.
      GRIDPLAN_SUBPROBLEM_THREADS: 2

  traffic:
    <<: *service
    image: gridplan/traffic:0.2.0
    build: {context: ., args: {MODULE: traffic-service}}

  queuing:
    <<: *service
    image: gridplan/queuing:0.2.0
    build: {context: ., args: {MODULE: queuing-service}}

  reliability:
    <<: *service
    image: gridplan/reliability:0.2.0
    build: {context: ., args: {MODULE: reliability-service}}

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./k8s/monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./k8s/monitoring/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus

  grafana:
    image: grafana/grafana:12.2.0
    restart: unless-stopped
    ports: ["127.0.0.1:3000:3000"]
    # With no password Grafana would take its well-known default.
    entrypoint: [sh, -c, ': "$${GF_SECURITY_ADMIN_PASSWORD:?Set GRAFANA_PASSWORD for the user admin.}" && exec /run.sh']
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:-}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/gridplan.json
    volumes:
      - ./k8s/monitoring/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./k8s/monitoring/grafana/dashboards:/etc/grafana/dashboards:ro

volumes:
  kafka:
  prometheus:
