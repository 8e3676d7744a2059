"""A second process that serves the page's scripts during the warm-up.

A browser takes about as long to load them as the server takes to start, and each has a core.
"""

import os
import socket
import threading
import time
from collections.abc import Callable, Iterable
from typing import Any

from flask import Flask
from werkzeug import Request, Response
from werkzeug.serving import WSGIRequestHandler, make_server

_POLL_SECONDS = 0.01
_LINGER_SECONDS = 10.0  # for a script that is on its way


class _Unlogged(WSGIRequestHandler):
    def log(self, *_: object) -> None:
        """An address holds a scenario."""


def _front(shell: Flask, closed: threading.Event) -> Callable[..., Iterable[bytes]]:
    @Request.application
    def answer(request: Request) -> Any:
        name = request.path.rpartition("/")[2]
        if name == "healthz" and not closed.is_set():
            return Response("Starting", 503)
        if request.method == "GET" and not (name.startswith("_") or closed.is_set()):
            return shell
        closed.wait()
        # The same address, however a proxy has rewritten it. The server itself will answer.
        query = request.query_string.decode("latin-1") or "again"
        return Response(status=307, headers={"Location": f"?{query}"})

    return answer


def _serve(listener: socket.socket, shell: Flask, parent: int) -> None:
    closed, (host, port, *_) = threading.Event(), listener.getsockname()
    front = _front(shell, closed)
    server = make_server(host, port, front, True, request_handler=_Unlogged, fd=listener.fileno())
    listener.close()
    threading.Thread(target=server.serve_forever, args=[_POLL_SECONDS], daemon=True).start()
    os.read(parent, 1)  # nothing is written: it returns when the parent lets go, or dies
    server.shutdown()
    closed.set()
    deadline = time.monotonic() + _LINGER_SECONDS
    for thread in set(threading.enumerate()) - {threading.current_thread()}:
        thread.join(max(0, deadline - time.monotonic()))


def open_lobby(listener: socket.socket, build_shell: Callable[[], Flask]) -> Callable[[], None]:
    """Start it, and give the function that closes it. Call both before forking any worker."""
    parent, held = os.pipe()
    if child := os.fork():
        os.close(parent)
        os.waitpid(child, 0)
        return lambda: os.close(held)
    try:
        os.close(held)
        if not os.fork():  # again, so that gunicorn has no children but its workers
            _serve(listener, build_shell(), parent)
    finally:
        os._exit(0)
