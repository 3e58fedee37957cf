# Two replicas behind nginx, with PostgreSQL. docs/deployment.md says what to put in .env and in tls/.
name: pivotwise

x-replica: &replica
  build: .
  restart: unless-stopped
  init: true
  # Any other PIVOTWISE_ setting goes in this file too.
  env_file: .env
  environment:
    PIVOTWISE_PUBLIC_URL: ${PIVOTWISE_PUBLIC_URL:?Set it in .env to the https address of the site}
    PIVOTWISE_DATABASE_URL: postgresql://pivotwise@database/pivotwise
    # Apart from the URL, where some characters would need escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set it in .env to a long random password}
    # A replica publishes no port, so its forwarded headers come from the proxy.
    FORWARDED_ALLOW_IPS: "*"
  depends_on:
    database:
      condition: service_healthy
  logging: &rotated
    driver: local

services:
  proxy:
    image: nginx:stable
    restart: unless-stopped
    ports:
      - "80:80"
      - "443:443"
    volumes:
      - ./deploy/nginx.conf:/etc/nginx/conf.d/default.conf:ro
      - ./tls:/etc/nginx/tls:ro
    # Nginx looks up the replicas when it starts, so it restarts when they are replaced.
    depends_on:
      replica-1: &ready
        condition: service_healthy
        restart: true
      replica-2: *ready
    logging: *rotated

  replica-1: *replica
  replica-2: *replica

  database:
    image: postgres:17
    restart: unless-stopped
    # A replica that vanishes in the middle of a transaction must not keep its locks.
    command: ["postgres", "-c", "idle_in_transaction_session_timeout=30s"]
    environment:
      POSTGRES_USER: pivotwise
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env to a long random password}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # By TCP, since the first start runs a temporary server on the socket alone.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "pivotwise"]
      interval: 5s
      retries: 12
    logging: *rotated

volumes:
  database:
