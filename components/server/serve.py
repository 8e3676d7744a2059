"""Starting the server: gunicorn where it runs, and waitress on Windows."""

import gc
import logging
import socket
import sys
from collections.abc import Callable
from functools import partial

from flask import Flask

from components.server.bodies import MAX_LARGE_REQUESTS
from components.server.config import Config
from components.server.jobs import scheduler
from components.server.lobby import open_lobby
from components.server.logs import set_up_logs
from components.server.scheduler import MAX_WAITING_POLLS
from components.server.web import MAX_REQUEST_BYTES
from delivery_model.cli.process import exit_on_sigterm, loading
from delivery_model.core.errors import InputError

log = logging.getLogger(__name__)

_FREE_THREADS = 16  # for pages, scripts and the health check, however many requests are waiting
_THREADS = MAX_WAITING_POLLS + MAX_LARGE_REQUESTS + _FREE_THREADS


def _listen(config: Config) -> socket.socket:
    """Before the warm-up, which is long on a first start, and with a one-line refusal."""
    family = socket.AF_INET6 if ":" in config.host else socket.AF_INET
    both = family == socket.AF_INET6 and socket.has_dualstack_ipv6()
    try:
        return socket.create_server((config.host, config.port), family=family, dualstack_ipv6=both)
    except OSError as error:
        reason = (error.strerror or "").partition(" (while")[0]
        raise InputError(
            f"cannot listen on {config.address} ({reason}); choose another --host or --port"
        ) from None


def _warmed(build: Callable[[], Flask]) -> Flask:
    set_up_logs()  # now, since gunicorn has just set up its own
    # What is made now lives for ever, and searching it for garbage would stall every thread.
    with exit_on_sigterm(0), loading():
        log.info("Warming up. A first start compiles the models, which takes a minute or two")
        server = build()
        gc.freeze()
    # A first answer takes the GIL back hundreds of times, and would wait 5 ms for it each time.
    sys.setswitchinterval(0.001)
    return server


def _run_waitress(config: Config, load: Callable[[], Flask], ready: Callable[[], None]) -> None:
    import waitress

    server = waitress.create_server(
        load(),
        listen=config.address,
        threads=_THREADS,
        connection_limit=400,
        max_request_body_size=MAX_REQUEST_BYTES + 1,
        # Past these it would use temporary files, and uploads and results may name people.
        inbuf_overflow=sys.maxsize,
        outbuf_overflow=sys.maxsize,
    )
    if config.workers > 1:
        log.warning("PLANNER_WORKERS is ignored: on this system there is one worker")
    ready()
    try:
        server.run()
    finally:
        scheduler().close()


def serve(config: Config, build: Callable[[], Flask], build_shell: Callable[[], Flask]) -> None:
    """Serve what `build` returns, until SIGTERM or Ctrl+C. The shell stands in until it has."""
    config.opening()  # a bad file stops the start here, in one line

    def ready() -> None:
        log.info("The planner is ready at http://%s%s", config.address, config.prefix)

    with _listen(config) as listener:
        scheduler()  # refuses a malformed Redis address
        try:
            from components.server.forking import Gunicorn
        except ImportError:  # gunicorn needs fcntl, which Windows lacks
            listener.close()
            return _run_waitress(config, partial(_warmed, build), ready)
        close_lobby = open_lobby(listener, build_shell)

        def load() -> Flask:
            try:
                return _warmed(build)
            finally:
                close_lobby()

        Gunicorn(config, listener.detach(), _THREADS, load, ready).run()
