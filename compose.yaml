# docker compose up                                                       results on disk
# PLANNER_REDIS_URL=redis://redis:6379 docker compose --profile redis up  results in Redis
services:
  planner:
    build: .
    ports:
      - "127.0.0.1:8050:8050"  # the planner has no sign-in: put a proxy in front
    environment:
      PLANNER_BASE_PATH: ${PLANNER_BASE_PATH:-}
      PLANNER_CORES: ${PLANNER_CORES:-}
      PLANNER_MEMORY_MB: ${PLANNER_MEMORY_MB:-}
      PLANNER_REDIS_URL: ${PLANNER_REDIS_URL:-}
    volumes:
      - cache:/var/cache/planner
    tmpfs:
      - /tmp
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped

  redis:
    profiles: [redis]
    image: redis:7.4.2-alpine
    command: [redis-server, --save, "", --maxmemory, 500mb, --maxmemory-policy, allkeys-lru]
    user: redis
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped

volumes:
  cache:
