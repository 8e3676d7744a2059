"""gunicorn, started from code."""

import os
import signal
import tempfile
from collections.abc import Callable
from contextlib import suppress
from types import FrameType
from typing import Any

from flask import Flask
from gunicorn.app.base import BaseApplication

from components.server.config import Config
from components.server.jobs import scheduler
from delivery_model.core.errors import InputError

_STOP_SECONDS = 8  # a container is killed ten seconds after SIGTERM
_HEADER_BYTES = 33 * 1024  # a sign-in cookie of 32 kB, and its name


def _heartbeat_folder() -> str:
    """Somewhere for each worker's empty file. Memory comes first, since a disk can fill or hang."""
    for folder in ("/dev/shm", os.environ.get("TMPDIR"), "/tmp", "/var/tmp", os.curdir):
        with suppress(OSError):
            if folder:
                tempfile.TemporaryFile(dir=folder).close()
                return folder
    raise InputError("no folder can take an empty file; set TMPDIR to one that can")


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


class Gunicorn(BaseApplication):
    def __init__(
        self,
        config: Config,
        socket: int,
        threads: int,
        load: Callable[[], Flask],
        ready: Callable[[], None],
    ) -> None:
        self._load = load
        self._options = {
            "bind": f"fd://{socket}",
            "workers": config.workers,
            "worker_class": "gthread",
            "worker_tmp_dir": _heartbeat_folder(),
            "threads": threads,
            "preload_app": True,  # so a worker that dies is replaced by one that is already warm
            "graceful_timeout": _STOP_SECONDS,
            "keepalive": 30,
            "limit_request_line": 8190,  # the most it allows; links hold whole scenarios
            "limit_request_field_size": _HEADER_BYTES,
            "control_socket_disable": True,
            "loglevel": "warning",
            "when_ready": lambda _: ready(),
            "post_worker_init": _stop_jobs_on_sigterm,
            "worker_exit": _end_jobs,
        }
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._options.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        return self._load()
