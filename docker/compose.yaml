# One of each service, with stock PostgreSQL and Kafka. Run ./init first: it makes the secrets.
# docs/deployment.md says what to change before other machines may reach it.

x-confined: &confined
  read_only: true
  # Kafka's compression library unpacks native code here.
  tmpfs: ["/tmp:exec,mode=1777"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-service: &service
  <<: *confined
  restart: unless-stopped
  stop_grace_period: 30s
  mem_limit: ${GRIDCLEAR_MEMORY:-2g}
  volumes: ["./.gridclear/public:/etc/gridclear:ro"]
  depends_on:
    migrate: {condition: service_completed_successfully}
    acls: {condition: service_completed_successfully}

x-service-environment: &service-environment
  GRIDCLEAR_DB_URL: &database jdbc:postgresql://postgres:5432/gridclear
  GRIDCLEAR_KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  GRIDCLEAR_KAFKA_SECURITY_PROTOCOL: SASL_PLAINTEXT
  GRIDCLEAR_KAFKA_SASL_MECHANISM: PLAIN
  GRIDCLEAR_JWT_KEYS: ${GRIDCLEAR_JWT_KEYS:-/etc/gridclear/token-public.pem}
  GRIDCLEAR_JWT_ISSUER: ${GRIDCLEAR_JWT_ISSUER:-gridclear}
  GRIDCLEAR_JWT_AUDIENCE: ${GRIDCLEAR_JWT_AUDIENCE:-}
  GRIDCLEAR_JWT_ROLES_CLAIM: ${GRIDCLEAR_JWT_ROLES_CLAIM:-groups}
  GRIDCLEAR_JWT_PARTICIPANT_CLAIM: ${GRIDCLEAR_JWT_PARTICIPANT_CLAIM:-sub}

x-owner-passwords: &owner-passwords
  GRIDCLEAR_DB_FORECAST_OWNER_PASSWORD: ${GRIDCLEAR_DB_FORECAST_OWNER_PASSWORD:?run docker/init}
  GRIDCLEAR_DB_MARKET_OWNER_PASSWORD: ${GRIDCLEAR_DB_MARKET_OWNER_PASSWORD:?run docker/init}
  GRIDCLEAR_DB_SETTLEMENT_OWNER_PASSWORD: ${GRIDCLEAR_DB_SETTLEMENT_OWNER_PASSWORD:?run docker/init}

services:
  market:
    <<: *service
    build: {context: .., dockerfile: docker/Dockerfile, target: market}
    ports: ["127.0.0.1:8080:8080"]
    environment:
      <<: *service-environment
      GRIDCLEAR_DB_PASSWORD: ${GRIDCLEAR_DB_MARKET_PASSWORD:?run docker/init}
      GRIDCLEAR_KAFKA_SASL_JAAS_CONFIG: >-
        org.apache.kafka.common.security.plain.PlainLoginModule required
        username="gridclear-market" password="${GRIDCLEAR_BROKER_MARKET_PASSWORD:?run docker/init}";
      # Where the console, in a browser, finds the other two.
      GRIDCLEAR_FORECAST_URL: ${GRIDCLEAR_FORECAST_URL:-http://127.0.0.1:8081}
      GRIDCLEAR_SETTLEMENT_URL: ${GRIDCLEAR_SETTLEMENT_URL:-http://127.0.0.1:8082}

  forecast:
    <<: *service
    build: {context: .., dockerfile: docker/Dockerfile, target: forecast}
    ports: ["127.0.0.1:8081:8080"]
    environment:
      <<: *service-environment
      GRIDCLEAR_DB_PASSWORD: ${GRIDCLEAR_DB_FORECAST_PASSWORD:?run docker/init}
      GRIDCLEAR_KAFKA_SASL_JAAS_CONFIG: >-
        org.apache.kafka.common.security.plain.PlainLoginModule required
        username="gridclear-forecast" password="${GRIDCLEAR_BROKER_FORECAST_PASSWORD:?run docker/init}";

  settlement:
    <<: *service
    build: {context: .., dockerfile: docker/Dockerfile, target: settlement}
    ports: ["127.0.0.1:8082:8080"]
    environment:
      <<: *service-environment
      GRIDCLEAR_DB_PASSWORD: ${GRIDCLEAR_DB_SETTLEMENT_PASSWORD:?run docker/init}
      GRIDCLEAR_KAFKA_SASL_JAAS_CONFIG: >-
        org.apache.kafka.common.security.plain.PlainLoginModule required
        username="gridclear-settlement" password="${GRIDCLEAR_BROKER_SETTLEMENT_PASSWORD:?run docker/init}";

  migrate:
    <<: *confined
    build: {context: .., dockerfile: docker/Dockerfile, target: cli}
    command: [migrate]
    depends_on:
      postgres: {condition: service_healthy}
    environment:
      <<: *owner-passwords
      GRIDCLEAR_DB_URL: *database

  acls:
    image: &kafka apache/kafka:4.1.2
    user: appuser
    volumes: ["./acls:/etc/gridclear/acls:ro"]
    depends_on:
      kafka: {condition: service_healthy}
    environment:
      ADMIN_PROPERTIES: |
        security.protocol=SASL_PLAINTEXT
        sasl.mechanism=PLAIN
        sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required \
          username="admin" password="${GRIDCLEAR_BROKER_ADMIN_PASSWORD:?run docker/init}";
    command:
      - sh
      - -c
      - >-
        printenv ADMIN_PROPERTIES >/tmp/admin.properties &&
        sh /etc/gridclear/acls /opt/kafka/bin/kafka-acls.sh
        --bootstrap-server kafka:19092 --command-config /tmp/admin.properties

  postgres:
    image: postgres:17
    user: postgres
    restart: unless-stopped
    stop_grace_period: 30s
    shm_size: 256m
    volumes:
      - postgres:/var/lib/postgresql/data
      - ./grants.sql:/docker-entrypoint-initdb.d/grants.sql:ro
    healthcheck:
      # By TCP, which the server that runs grants.sql does not listen on.
      test: [CMD, pg_isready, --host=127.0.0.1, --dbname=gridclear]
      interval: 3s
      start_period: 60s
    environment:
      <<: *owner-passwords
      POSTGRES_DB: gridclear
      POSTGRES_PASSWORD: ${GRIDCLEAR_DB_ADMIN_PASSWORD:?run docker/init}
      POSTGRES_INITDB_ARGS: --data-checksums
      GRIDCLEAR_DB_FORECAST_PASSWORD: ${GRIDCLEAR_DB_FORECAST_PASSWORD:?run docker/init}
      GRIDCLEAR_DB_MARKET_PASSWORD: ${GRIDCLEAR_DB_MARKET_PASSWORD:?run docker/init}
      GRIDCLEAR_DB_SETTLEMENT_PASSWORD: ${GRIDCLEAR_DB_SETTLEMENT_PASSWORD:?run docker/init}

  kafka:
    image: *kafka
    user: appuser
    restart: unless-stopped
    stop_grace_period: 30s
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/19092"]
      interval: 3s
      start_period: 120s
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LISTENERS: INSIDE://:19092,OUTSIDE://:9092,CONTROLLER://127.0.0.1:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:SASL_PLAINTEXT,OUTSIDE:SASL_PLAINTEXT,CONTROLLER:SASL_PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@127.0.0.1:9093
      KAFKA_SASL_ENABLED_MECHANISMS: PLAIN
      KAFKA_SASL_MECHANISM_INTER_BROKER_PROTOCOL: PLAIN
      KAFKA_SASL_MECHANISM_CONTROLLER_PROTOCOL: PLAIN
      KAFKA_LISTENER_NAME_INSIDE_PLAIN_SASL_JAAS_CONFIG: &logins >-
        org.apache.kafka.common.security.plain.PlainLoginModule required
        username="admin" password="${GRIDCLEAR_BROKER_ADMIN_PASSWORD:?run docker/init}"
        user_admin="${GRIDCLEAR_BROKER_ADMIN_PASSWORD:?run docker/init}"
        user_gridclear-forecast="${GRIDCLEAR_BROKER_FORECAST_PASSWORD:?run docker/init}"
        user_gridclear-market="${GRIDCLEAR_BROKER_MARKET_PASSWORD:?run docker/init}"
        user_gridclear-settlement="${GRIDCLEAR_BROKER_SETTLEMENT_PASSWORD:?run docker/init}"
        user_prices="${GRIDCLEAR_BROKER_PRICES_PASSWORD:?run docker/init}";
      KAFKA_LISTENER_NAME_OUTSIDE_PLAIN_SASL_JAAS_CONFIG: *logins
      KAFKA_LISTENER_NAME_CONTROLLER_PLAIN_SASL_JAAS_CONFIG: *logins
      KAFKA_AUTHORIZER_CLASS_NAME: org.apache.kafka.metadata.authorizer.StandardAuthorizer
      KAFKA_SUPER_USERS: User:admin
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      # With no second broker to hold a copy, a record must be on disk before it is acknowledged.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: "1"
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "1"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"

volumes:
  postgres:
  kafka:
