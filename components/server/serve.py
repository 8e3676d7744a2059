"""gunicorn, started from code."""

import gc
import logging
import signal
import socket
import sys
from collections.abc import Callable
from types import FrameType
from typing import Any

from flask import Flask
from gunicorn.app.base import BaseApplication

from components.server.config import Config
from components.server.jobs import scheduler
from components.server.logs import set_up_logs
from components.server.scheduler import MAX_WAITING_POLLS
from components.server.web import MAX_LARGE_READING, MAX_LARGE_WAITING
from delivery_model.core.errors import InputError

log = logging.getLogger(__name__)

_FREE_THREADS = 16  # for pages, scripts and the health check, however many requests are waiting
_STOP_SECONDS = 8  # a container is killed ten seconds after SIGTERM


def _address(config: Config) -> str:
    host = f"[{config.host}]" if ":" in config.host else config.host
    return f"{host}:{config.port}"


def _check_address(config: Config) -> None:
    """Fail before the warm-up, which is long on a first start, and in one line."""
    family = socket.AF_INET6 if ":" in config.host else socket.AF_INET
    try:
        socket.create_server((config.host, config.port), family=family).close()
    except OSError as error:
        reason = (error.strerror or "").partition(" (while")[0]
        raise InputError(
            f"cannot listen on {_address(config)} ({reason}); choose another --host or --port"
        ) from None


def _stop_jobs_on_sigterm(worker: Any) -> None:
    """Waiting polls then return at once, and do not hold up the stop."""

    def stop(number: int, frame: FrameType | None) -> None:
        worker.handle_exit(number, frame)
        jobs.close()

    jobs = scheduler()
    signal.signal(signal.SIGTERM, stop)


def _end_jobs(_arbiter: Any, _worker: Any) -> None:
    scheduler().close()
    scheduler().join(seconds=2)


class _Gunicorn(BaseApplication):
    def __init__(self, config: Config, build: Callable[[], Flask]) -> None:
        self._config = config
        self._build = build
        super().__init__()

    def load_config(self) -> None:
        config = self._config
        url = f"http://{_address(config)}{config.prefix}"
        options = {
            "bind": _address(config),
            "workers": config.workers,
            "worker_class": "gthread",
            "threads": MAX_WAITING_POLLS + MAX_LARGE_READING + MAX_LARGE_WAITING + _FREE_THREADS,
            "preload_app": True,  # so a worker that dies is replaced by one that is already warm
            "graceful_timeout": _STOP_SECONDS,
            "keepalive": 30,
            "limit_request_line": 8190,  # the most it allows; links hold whole scenarios
            "control_socket_disable": True,
            "loglevel": "warning",
            "when_ready": lambda _: log.info("The planner is ready at %s", url),
            "post_worker_init": _stop_jobs_on_sigterm,
            "worker_exit": _end_jobs,
        }
        for name, value in options.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        set_up_logs()  # now, since gunicorn has just set up its own
        log.info("Warming up. A first start compiles the models, which takes a minute or two")
        # What is made now lives for ever, and searching it for garbage would stall every thread.
        usual = gc.get_threshold()[0]
        gc.set_threshold(100_000)
        server = self._build()
        gc.freeze()
        gc.set_threshold(usual)
        # A first answer takes the GIL back hundreds of times, and would wait 5 ms for it each time.
        sys.setswitchinterval(0.001)
        return server


def serve(config: Config, build: Callable[[], Flask]) -> None:
    """Serve what `build` returns, until SIGTERM or Ctrl+C."""
    _check_address(config)
    scheduler()  # refuses a malformed Redis address
    _Gunicorn(config, build).run()
