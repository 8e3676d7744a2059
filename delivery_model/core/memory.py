"""Saying how much memory work is about to take, so that a server can delay or refuse it."""

import ctypes
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

MEGABYTE = 2**20

_account: ContextVar[tuple[dict[str, int], Callable[[int], None]]] = ContextVar("account")


def claim(purpose: str, size: float) -> None:
    """Call before taking `size` bytes. It replaces any earlier claim for the same purpose."""
    if account := _account.get(None):
        claims, grant = account
        claims[purpose] = int(size)
        grant(sum(claims.values()))


@contextmanager
def granted_by(grant: Callable[[int], None]) -> Iterator[None]:
    """Tell `grant` each new total of this thread's claims. It may wait, or raise an error."""
    token = _account.set(({}, grant))
    try:
        yield
    finally:
        _account.reset(token)


def give_back() -> None:
    """Return freed memory to the system. glibc would keep it, for the same thread alone to use."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def make_room() -> None:
    """`give_back`, if claims are being counted. Work that is alone would only fetch it again."""
    if _account.get(None):
        give_back()
