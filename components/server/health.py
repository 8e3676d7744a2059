"""What `/healthz` says. After any unexpected failure, it tries the models before it answers OK."""

import logging
import threading
from collections.abc import Callable

from flask import Flask, Response

log = logging.getLogger(__name__)

_in_doubt = threading.Event()


def doubt() -> None:
    """Something has failed that should not have. It may be one odd input, or every request."""
    _in_doubt.set()


def add_health(server: Flask, self_test: Callable[[], object]) -> None:
    """Answer OK, or 503 for as long as `self_test` raises."""
    testing = threading.Lock()

    def health() -> Response:
        with testing:
            if _in_doubt.is_set():
                _in_doubt.clear()
                try:
                    self_test()
                except Exception as error:
                    doubt()
                    log.exception("The self-test failed")
                    words = f"Not working: the self-test raised {type(error).__name__}"
                    return Response(words, 503, mimetype="text/plain")
        return Response("OK", mimetype="text/plain")

    server.add_url_rule("/healthz", "health", health)
