"""A real dashboard on loopback and a real browser, for benchmarks and tests alike."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Self

import psutil
import requests
from playwright.sync_api import Browser, Playwright

from delivery_model.core.folders import cache_folder

ROOT = Path(__file__).parent.parent
_START_SECONDS = 600  # a first start compiles the models


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def loopback_session() -> requests.Session:
    """An HTTP client that ignores any proxy in the environment."""
    session = requests.Session()
    session.trust_env = False
    return session


def own_cache(folder: Path) -> Path:
    """Make the folder a cache with no results, but with the usual compiled code."""
    folder.mkdir(parents=True, exist_ok=True)
    with suppress(FileExistsError):
        (folder / "compiled").symlink_to(cache_folder("compiled").resolve())
    return folder


def find_chromium(playwright: Playwright) -> str | None:
    """The Chromium that `PLANNER_CHROMIUM` names, or the one on PATH, or Playwright's own."""
    shell = "chromium-headless-shell"  # the same engine, and a sixth quicker without its windows
    names = [
        os.environ.get("PLANNER_CHROMIUM"),
        shell,
        "chromium",
        "chromium-browser",
        "google-chrome",
    ]
    paths = (shutil.which(name) for name in [*names, playwright.chromium.executable_path] if name)
    return next(filter(None, paths), None)


def launch_chromium(playwright: Playwright) -> Browser | None:
    path = find_chromium(playwright)
    return playwright.chromium.launch(executable_path=path) if path else None


class Dashboard:
    """`delivery-dashboard` in a process of its own, with its cache and log in `folder`."""

    def __init__(
        self,
        folder: Path,
        settings: Mapping[str, str] | None = None,
        command: Sequence[str] = (sys.executable, str(ROOT / "app.py")),
    ) -> None:
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self._folder = folder
        self._command = [*command, "--port", str(self.port)]
        kept = {name: text for name, text in os.environ.items() if not name.startswith("PLANNER_")}
        cache = {"PLANNER_CACHE_DIR": str(own_cache(folder / "cache"))}
        self._environment = kept | cache | dict(settings or {})

    def start(self) -> None:
        """Start it, without waiting for it."""
        with (self._folder / "server.log").open("w") as log:
            self.process = subprocess.Popen(
                self._command, cwd=self._folder, env=self._environment, stdout=log, stderr=log
            )

    def __enter__(self) -> Self:
        self.start()
        try:
            self.wait_until_healthy()
        except BaseException:
            self.stop()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    @property
    def log(self) -> str:
        return (self._folder / "server.log").read_text()

    def workers(self) -> list[psutil.Process]:
        return psutil.Process(self.process.pid).children()

    def _wait_for(self, replies: Sequence[str]) -> None:
        deadline = time.monotonic() + _START_SECONDS
        while self.process.poll() is None and time.monotonic() < deadline:
            with suppress(requests.RequestException), loopback_session() as session:
                if session.get(f"{self.url}/healthz", timeout=10).text in replies:
                    return
            time.sleep(0.05)
        raise RuntimeError(f"The dashboard did not start:\n{self.log}")

    def wait_until_answering(self) -> None:
        self._wait_for(["Starting", "OK"])

    def wait_until_healthy(self) -> None:
        self._wait_for(["OK"])

    def stop(self) -> int:
        """Stop it as a container would be stopped, and give its exit code."""
        self.process.send_signal(signal.SIGTERM)
        try:
            return self.process.wait(10)
        except subprocess.TimeoutExpired:
            for worker in self.workers():
                worker.kill()
            self.process.kill()
            return self.process.wait()
