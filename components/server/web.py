"""The Dash app as it faces the network: its base path, headers, limits and errors."""

import logging
import threading
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import dash
from dash import Dash
from flask import Flask, Response, abort, g, request
from werkzeug.exceptions import HTTPException

from components.server.config import MEGABYTE, Config

log = logging.getLogger(__name__)

MAX_REQUEST_BYTES = 72 * MEGABYTE  # a 50 MB file in base64, and the settings that go with it
LARGE_REQUEST_BYTES = 4 * MEGABYTE
MAX_LARGE_READING = 2  # each takes several times its size in memory
MAX_LARGE_WAITING = 8
_LARGE_WAIT_SECONDS = 45

_POLICY = (
    "default-src 'self'; script-src 'self' {hashes}; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data: blob:; object-src 'none'; base-uri 'self'; form-action 'self'; "
    "frame-ancestors 'none'"
)
_HEADERS = {
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Permissions-Policy": "camera=(), geolocation=(), microphone=()",
    "Referrer-Policy": "no-referrer",  # a page's address holds its scenario
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
}


def build_app(config: Config, assets: Path, install: Callable[[Dash], None]) -> Dash:
    """A Dash app with the pages that `install` adds."""
    # The Mantine components draw a blank page on Dash's default React.
    dash._dash_renderer._set_react_version("19.2.4")
    app = Dash(
        __name__,
        assets_folder=str(assets),
        requests_pathname_prefix=config.prefix,
        routes_pathname_prefix="/",
        title="Workplace Outbreak Planner",
        update_title=None,
        compress=True,
        suppress_callback_exceptions=True,
        health_endpoint="healthz",
        add_log_handler=False,
        shared_storage=None,
        enable_mcp=False,
    )
    server = app.server
    server.debug = False
    server.register_error_handler(Exception, _plain_error)
    _limit_requests(server)
    install(app)
    _add_headers(app)
    _accept_prefix(server, config.prefix)
    return app


def _plain_error(error: Exception) -> Response | HTTPException:
    if isinstance(error, HTTPException):
        return error
    log.error("A request failed", exc_info=error)
    return Response("Something went wrong on the server.", 500, mimetype="text/plain")


def _add_headers(app: Dash) -> None:
    """Call after the pages are in, since each clientside callback is a script with a hash."""
    policy = _POLICY.format(hashes=" ".join(app.csp_hashes()))

    @app.server.after_request
    def add(response: Response) -> Response:
        response.headers.update(_HEADERS)
        response.headers["Content-Security-Policy"] = policy
        if not request.path.startswith(("/assets/", "/_dash-component-suites/")):
            response.headers["Cache-Control"] = "no-store"
        return response


def _limit_requests(server: Flask) -> None:
    """Bound the size of a request, and how many large ones are in memory at once."""
    server.config["MAX_CONTENT_LENGTH"] = MAX_REQUEST_BYTES
    admitted = threading.Semaphore(MAX_LARGE_READING + MAX_LARGE_WAITING)
    reading = threading.Semaphore(MAX_LARGE_READING)

    @server.before_request
    def admit() -> None:
        size = request.content_length or 0
        if size > MAX_REQUEST_BYTES:
            abort(413)
        if request.content_encoding:  # its true size cannot be known before it is unpacked
            abort(415)
        if "Transfer-Encoding" in request.headers:  # browsers always state the length
            abort(411)
        g.held = []
        if size > LARGE_REQUEST_BYTES:
            for gate, seconds in ((admitted, 0), (reading, _LARGE_WAIT_SECONDS)):
                if not gate.acquire(timeout=seconds):
                    abort(503, "The planner is busy with other uploads. Try again shortly.")
                g.held.append(gate)

    @server.teardown_request
    def release(_: BaseException | None) -> None:
        for gate in g.pop("held", []):
            gate.release()


def _accept_prefix(server: Flask, prefix: str) -> None:
    """Answer with or without the base path, so that a proxy may keep it or strip it."""
    inner = server.wsgi_app

    def strip(environ: dict[str, Any], start_response: Any) -> Iterable[bytes]:
        if environ.get("PATH_INFO", "").startswith(prefix):
            environ["PATH_INFO"] = environ["PATH_INFO"][len(prefix) - 1 :]
        return inner(environ, start_response)

    server.wsgi_app = strip  # type: ignore[method-assign]
