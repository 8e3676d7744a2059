"""Receiving a request's body within bounds on its size, its depth, memory and time."""

import io
import json
import socket
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any, NoReturn

from flask import Flask, Request, abort, g, request
from werkzeug.exceptions import ClientDisconnected

from components.server.budget import BODY_BYTES, Budget, Share
from components.server.jobs import scheduler
from delivery_model.core.memory import MEGABYTE

LARGE_REQUEST_BYTES = MEGABYTE // 4  # smaller ones are bounded by the number of threads
MAX_LARGE_REQUESTS = 32
MAX_DEPTH = 100
WAIT_SECONDS = 100.0
STALL_SECONDS = 30.0  # for each piece
STALL_SECONDS_IF_WANTED = 5.0  # while another request waits for its memory

_PIECE = 2**16
_ROOM_TO_PARSE = 4 * MEGABYTE
_VALUE_BYTES = 80  # of a small list or object, once it is parsed


class _Request(Request):
    """Holds its JSON only as values, since the text of an upload would double its memory."""

    parsed: tuple[Any, ...] = ()

    def get_json(self, *args: Any, **options: Any) -> Any:
        return self.parsed[0] if self.parsed else super().get_json(*args, **options)


def limit_bodies(server: Flask, most_bytes: int) -> None:
    """Receive each body before its route sees it."""
    server.request_class = _Request
    server.config["MAX_CONTENT_LENGTH"] = most_bytes
    budget, places = Budget(BODY_BYTES), threading.Semaphore(MAX_LARGE_REQUESTS)

    @server.before_request
    def admit() -> None:
        size = request.content_length or 0
        if size > most_bytes:
            abort(413)
        if request.content_encoding:  # its true size cannot be known before it is unpacked
            abort(415)
        if "Transfer-Encoding" in request.headers:  # browsers always state the length
            abort(411)
        if not size:
            return
        g.held = held = ExitStack()
        if size > LARGE_REQUEST_BYTES:
            if not places.acquire(blocking=False):
                _busy()
            held.callback(places.release)
        deadline = time.monotonic() + WAIT_SECONDS

        def check() -> None:
            if time.monotonic() > deadline:
                _busy()

        share = held.enter_context(budget.share(check))
        body = _receive(size, share, budget)
        if request.is_json:
            request.parsed = (_parse(body, share, budget, check),)  # type: ignore[attr-defined]
        else:
            request.stream = io.BytesIO(body)

    @server.teardown_request
    def release(_: BaseException | None) -> None:
        request.parsed = ()  # type: ignore[attr-defined]
        g.pop("held", ExitStack()).close()


def _busy() -> NoReturn:
    abort(503, "The planner is busy with other uploads. Try again shortly.")


def _receive(size: int, share: Share, budget: Budget) -> bytearray:
    """Bytes count as they arrive, so an upload that stalls keeps no room from the others."""
    body = bytearray()
    with _cut_off_if_stalled(budget) as read:
        while len(body) < size:
            if size > LARGE_REQUEST_BYTES:
                share.take(min(size, len(body) + _PIECE), on_the_way_to=size + _ROOM_TO_PARSE)
            body += read() or abort(408)
    return body


@contextmanager
def _cut_off_if_stalled(budget: Budget) -> Iterator[Callable[[], bytes]]:
    """A way to read the next piece. A socket's own timeout would start again at every byte."""
    connection = request.environ.get("gunicorn.socket")
    done, since = threading.Event(), None

    def read() -> bytes:
        nonlocal since
        since = time.monotonic()
        try:
            return request.stream.read(_PIECE)
        except ClientDisconnected:
            return b""
        finally:
            since = None

    def watch(connection: socket.socket) -> None:
        while not done.wait(STALL_SECONDS_IF_WANTED / 5):
            patience = STALL_SECONDS_IF_WANTED if budget.waiting else STALL_SECONDS
            if (began := since) and time.monotonic() - began > patience:
                with suppress(OSError):
                    connection.shutdown(socket.SHUT_RD)

    if connection:
        threading.Thread(target=watch, args=(connection,), name="stall", daemon=True).start()
    try:
        yield read
    finally:
        done.set()


def _parse(body: bytearray, share: Share, budget: Budget, check: Callable[[], None]) -> Any:
    """It empties `body`."""
    size = len(body) + _VALUE_BYTES * sum(map(body.count, b",[{"))
    if size > budget.most:
        abort(413)
    memory = scheduler().memory
    with memory.share(check) as passing:
        if size > 4 * LARGE_REQUEST_BYTES:
            share.take(size)
            # For a moment it is held as a string too, which one wide character widens throughout.
            passing.take(min(len(body) * (1 if body.isascii() else 5), memory.most))
        try:
            text = body.decode("utf-8-sig" if body.startswith(b"\xef") else "utf-8")
            body.clear()
            values = json.loads(text)
        except RecursionError:
            abort(400, "The request is nested too deeply.")
        except ValueError:
            abort(400, "The request is not JSON.")
    if _is_too_deep(values):  # the parser can go deeper than the code that walks its result
        abort(400, "The request is nested too deeply.")
    return values


def _is_too_deep(values: Any) -> bool:
    level = [values]
    for _ in range(MAX_DEPTH):
        level = [
            inner
            for outer in level
            if isinstance(outer, dict | list)
            for inner in (outer.values() if isinstance(outer, dict) else outer)
        ]
        if not level:
            return False
    return True
