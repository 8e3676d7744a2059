"""The Dash app as it faces the network: its base path, headers, limits and errors."""

import logging
import mimetypes
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import dash
from dash import Dash
from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException

from components.server.bodies import limit_bodies
from components.server.config import Config
from components.server.health import add_health, doubt
from delivery_model.core.memory import MEGABYTE

log = logging.getLogger(__name__)

MAX_REQUEST_BYTES = 72 * MEGABYTE  # a 50 MB file in base64, and the settings that go with it

_YEAR_SECONDS = 365 * 24 * 3600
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


def build_app(
    config: Config,
    assets: Path,
    install: Callable[[Dash], None],
    self_test: Callable[[], object] = lambda: None,
) -> Dash:
    """A Dash app with the pages that `install` adds. `self_test` raises if they cannot work."""
    # Windows takes these from its registry, where they are often wrong; browsers then refuse them.
    for suffix, kind in {
        ".js": "text/javascript",
        ".css": "text/css",
        ".svg": "image/svg+xml",
    }.items():
        mimetypes.add_type(kind, suffix)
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
        add_log_handler=False,
        shared_storage=None,
        enable_mcp=False,
    )
    server = app.server
    server.debug = False
    server.config["COMPRESS_LEVEL"] = 2  # on an intranet, harder work costs more time than it saves
    server.register_error_handler(Exception, _plain_error)
    limit_bodies(server, MAX_REQUEST_BYTES)
    _check_callbacks(app)
    add_health(server, self_test)
    install(app)
    _add_headers(app)
    _accept_prefix(server, config.prefix)
    return app


def _plain_error(error: Exception) -> Response | HTTPException:
    if isinstance(error, HTTPException):
        return error
    log.error("A request failed", exc_info=error)
    doubt()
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
        elif "m" in request.args and response.status_code == 200:  # which changes with the file
            response.headers["Cache-Control"] = f"max-age={_YEAR_SECONDS}"
        return response


def _check_callbacks(app: Dash) -> None:
    """Dash takes a malformed request for a fault of the server's."""

    @app.server.before_request
    def check() -> None:
        if request.method == "POST" and request.path == "/_dash-update-component":
            body = request.get_json()
            known = isinstance(body, dict) and app.callback_map.get(str(body.get("output")))
            if not known:
                abort(400, "The planner has no such callback. Reload the page.")
            for part in ("inputs", "state"):
                sent = body.get(part, [])
                if not isinstance(sent, list) or len(sent) != len(known[part]):
                    abort(400, "The callback has other inputs. Reload the page.")


def _accept_prefix(server: Flask, prefix: str) -> None:
    """Answer with or without the base path, so that a proxy may keep it or strip it."""
    inner = server.wsgi_app

    def strip(environ: dict[str, Any], start_response: Any) -> Iterable[bytes]:
        if environ.get("PATH_INFO", "").startswith(prefix):
            environ["PATH_INFO"] = environ["PATH_INFO"][len(prefix) - 1 :]
        return inner(environ, start_response)

    server.wsgi_app = strip  # type: ignore[method-assign]
