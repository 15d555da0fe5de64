# UNTESTED: this file has been validated, and never run. See docs/deployment.md.
x-yanshou: &yanshou
  build:
    context: ../..
    dockerfile: deploy/docker/Dockerfile
  environment:
    YANSHOU_URL: https://${YANSHOU_ADDRESS:?put the domain in .env}
    YANSHOU_LOG_FORMAT: json
    YANSHOU_PROXIES: 172.29.0.2
    DATABASE_URL: postgresql://yanshou:${POSTGRES_PASSWORD:?put a password of letters and digits in .env}@postgres/yanshou
    REDIS_URL: redis://redis:6379/0
  volumes:
    - data:/var/lib/yanshou
    - backups:/var/backups/yanshou
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_started
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 150s
  restart: unless-stopped
  logging: &logging
    driver: local

services:
  web:
    <<: *yanshou
    command: serve --host 0.0.0.0 --processes 2

  worker:
    <<: *yanshou
    command: worker --processes 2

  proxy:
    image: caddy:2
    command: caddy reverse-proxy --from ${YANSHOU_ADDRESS} --to web:8000
    ports: ["80:80", "443:443"]
    volumes:
      - certificates:/data
    networks:
      default:
        ipv4_address: 172.29.0.2
    restart: unless-stopped
    logging: *logging

  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: yanshou
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    shm_size: 256mb
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username yanshou
      interval: 5s
      retries: 24
    restart: unless-stopped
    logging: *logging

  redis:
    image: redis:7.0
    command: ["redis-server", "--save", ""]
    restart: unless-stopped
    logging: *logging

networks:
  default:
    ipam:
      config:
        # The proxy's address is outside the range that is handed out.
        - subnet: 172.29.0.0/24
          ip_range: 172.29.0.128/25

volumes:
  backups:
  certificates:
  data:
  database:
