# See docs/operations.md. The passwords come from a .env file, and have no defaults.
name: yearclass

x-role: &role
  image: yearclass
  pull_policy: never
  init: true
  restart: unless-stopped
  stop_grace_period: 35s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    DATABASE_URL: postgres://yearclass:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/yearclass
    NATS_URL: nats://yearclass:${NATS_PASSWORD:?set it in .env}@nats:4222
    REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379
    SMTP_URL: ${SMTP_URL:-}
    YEARCLASS_MAIL_FROM: ${YEARCLASS_MAIL_FROM:-}
    YEARCLASS_PUBLIC_URL: ${YEARCLASS_PUBLIC_URL:?set it in .env}
    YEARCLASS_PUBLIC_READ: ${YEARCLASS_PUBLIC_READ:-}
    YEARCLASS_WEBHOOK_RANGES: ${YEARCLASS_WEBHOOK_RANGES:-}
  depends_on:
    postgres: { condition: service_healthy }
    nats: { condition: service_healthy }
    redis: { condition: service_healthy }

x-probe: &probe
  interval: 5s
  retries: 12

services:
  api:
    <<: *role
    build: { context: ., dockerfile: infra/Dockerfile }
    command: [serve, --role, api]

  ingest:
    <<: *role
    command: [serve, --role, ingest]

  worker:
    <<: *role
    command: [serve, --role, worker]

  proxy:
    image: caddy:2-alpine
    restart: unless-stopped
    ports: ["80:80", "443:443"]
    environment:
      YEARCLASS_PUBLIC_URL: ${YEARCLASS_PUBLIC_URL:?set it in .env}
    volumes: ["./infra/Caddyfile:/etc/caddy/Caddyfile:ro", "proxy:/data"]
    depends_on: [api, ingest]
    healthcheck:
      <<: *probe
      test: [CMD, wget, -qO-, "http://127.0.0.1:2019/config/"]

  postgres:
    image: postgres:17-alpine
    restart: unless-stopped
    shm_size: 256mb
    command:
      - postgres
      - --max_connections=200
      - --max_wal_size=2GB
      - --work_mem=32MB
      - --random_page_cost=1.1
      # Frees the locks of a process whose machine has gone, in a minute and not in two hours.
      - --tcp_keepalives_idle=30
      - --tcp_keepalives_interval=10
      - --tcp_keepalives_count=3
    environment:
      POSTGRES_USER: yearclass
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C --locale-provider=builtin --builtin-locale=C.UTF-8
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      <<: *probe
      test: [CMD, pg_isready, --host=127.0.0.1, --username=yearclass]

  nats:
    image: nats:2.10-alpine
    restart: unless-stopped
    command:
      - --jetstream
      - --store_dir=/data
      - --http_port=8222
      - --user=yearclass
      - --pass=${NATS_PASSWORD:?set it in .env}
    volumes: ["nats:/data"]
    healthcheck:
      <<: *probe
      test: [CMD, wget, -qO-, "http://127.0.0.1:8222/healthz"]

  redis:
    image: redis:7-alpine
    restart: unless-stopped
    # BullMQ loses jobs if Redis evicts keys.
    command:
      [
        redis-server,
        --appendonly,
        "yes",
        --maxmemory-policy,
        noeviction,
        --requirepass,
        "${REDIS_PASSWORD:?set it in .env}",
      ]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    volumes: ["redis:/data"]
    healthcheck:
      <<: *probe
      test: [CMD-SHELL, "redis-cli ping | grep PONG"]

volumes:
  postgres:
  nats:
  redis:
  proxy:
