FROM python:3.11.13-slim-bookworm AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/planner \
    && /opt/planner/bin/pip install --no-cache-dir --constraint requirements.lock .

FROM python:3.11.13-slim-bookworm
RUN useradd --uid 10001 --no-create-home planner \
    && install --directory --owner planner --mode 700 /var/cache/planner
COPY --from=build /opt/planner /opt/planner
# OpenBLAS would start a thread for each of the host's cores, whatever the CPU quota.
ENV PATH=/opt/planner/bin:$PATH \
    OPENBLAS_NUM_THREADS=1 \
    PLANNER_HOST=0.0.0.0 \
    PLANNER_CACHE_DIR=/var/cache/planner
USER 10001
WORKDIR /var/cache/planner
# Compile the models now, so that a container on the same kind of processor starts in seconds.
RUN python -c "from app import server"
EXPOSE 8050
# On another kind of processor the first start compiles them again.
HEALTHCHECK --interval=30s --timeout=5s --start-period=5m \
    CMD ["python", "-c", "import http.client, os; c = http.client.HTTPConnection('127.0.0.1', int(os.environ.get('PLANNER_PORT') or 8050), timeout=4); c.request('GET', '/healthz'); raise SystemExit(c.getresponse().read() != b'OK')"]
CMD ["delivery-dashboard"]
