# Two nodes behind nginx, on PostgreSQL and an S3 server. See docs/deployment.md.
x-node: &node
  build: ..
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    database:
      condition: service_healthy
    files:
      condition: service_started
  environment:
    PLEACH_DATABASE: postgres://pleach@database/pleach
    PGPASSWORD: ${DATABASE_PASSWORD:?Choose a password for PostgreSQL}
    PLEACH_BLOBS: s3://pleach
    AWS_ENDPOINT_URL: http://files:7070
    AWS_ACCESS_KEY_ID: pleach
    AWS_SECRET_ACCESS_KEY: ${FILES_PASSWORD:?Choose a password for the S3 server}
    PLEACH_ADMIN_PASSWORD: ${PLEACH_ADMIN_PASSWORD:-}
    # Only this file's containers can reach a node.
    PLEACH_TRUSTED_PROXIES: 10.0.0.0/8,172.16.0.0/12,192.168.0.0/16
    PLEACH_METRICS_HOST: 0.0.0.0
    PLEACH_METRICS_PORT: "9464"
    PLEACH_ACCESS_LOG: "on"

services:
  node1: *node
  node2: *node

  proxy:
    image: nginx:stable
    restart: unless-stopped
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - ./nginx.conf:/etc/nginx/conf.d/default.conf:ro
    depends_on:
      node1:
        condition: service_healthy
      node2:
        condition: service_healthy

  database:
    image: postgres:15
    restart: unless-stopped
    # A node that vanishes in the middle of a write holds the site's lock until its connection is found dead.
    command: postgres -c tcp_keepalives_idle=10 -c tcp_keepalives_interval=5 -c tcp_keepalives_count=3
    environment:
      POSTGRES_USER: pleach
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD}
    healthcheck:
      test: pg_isready -h 127.0.0.1 -U pleach
      interval: 2s
      retries: 30
    volumes:
      - database:/var/lib/postgresql/data

  files:
    image: versity/versitygw:v1.8.0
    restart: unless-stopped
    # To this server, a directory is a bucket.
    entrypoint: [sh, -c, "mkdir -p /data/pleach && exec versitygw --port :7070 posix /data"]
    environment:
      ROOT_ACCESS_KEY: pleach
      ROOT_SECRET_KEY: ${FILES_PASSWORD}
    volumes:
      - files:/data

volumes:
  database:
  files:
