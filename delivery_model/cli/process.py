"""Behaving well as a process: on a console of any encoding, and as a container's process 1."""

import atexit
import codecs
import ctypes
import gc
import io
import os
import signal
import socket
import sys
import threading
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager

_PLAIN = {"−": "-", "–": "-", "—": "-", "×": "x", "’": "'", "“": '"', "”": '"', "·": "-"}
_PLAIN |= {"≤": "<=", "≥": ">=", "≈": "~", "±": "+/-", "→": "->"}

_TRIM_THRESHOLD, _MMAP_THRESHOLD, _ARENA_MAX = -1, -3, -8  # glibc's numbers for its options
_NO_HUGE_PAGES = 41  # Linux's PR_SET_THP_DISABLE


def _plainly(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    bare = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
    return _PLAIN.get(letter) or bare or ascii(letter)[1:-1], error.start + 1


def print_any_text() -> None:
    """Have a character that the output's encoding lacks written as its nearest, or as its code."""
    codecs.register_error("plainly", _plainly)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="plainly")


@contextmanager
def loading() -> Iterator[None]:
    """Seldom search for garbage, while making things that last as long as the process."""
    usual = gc.get_threshold()[0]
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)  # nor search them all on the way out
    try:
        yield
    finally:
        if not gc.get_freeze_count():
            gc.freeze()  # thawed, they count as old, which spares them the next search
            gc.unfreeze()
        gc.set_threshold(usual)


def rest_idle_threads() -> None:
    """Call before NumPy loads. Its threads for algebra would spin, on cores that others need."""
    os.environ.setdefault("OPENBLAS_THREAD_TIMEOUT", "4")  # the least: 2⁴ cycles


def reuse_memory() -> None:
    """Keep freed memory for any thread's next large array, since fresh pages are slow to get."""
    if sys.platform == "linux" and (set_option := getattr(ctypes.CDLL(None), "mallopt", None)):
        set_option(_TRIM_THRESHOLD, 2**28)
        set_option(_MMAP_THRESHOLD, 2**25)
        set_option(_ARENA_MAX, 1)
        # NumPy asks for huge pages, which a virtual machine is slower still to find.
        ctypes.CDLL(None).prctl(_NO_HUGE_PAGES, *map(ctypes.c_ulong, (1, 0, 0, 0)))


@contextmanager
def exit_on_sigterm(code: int) -> Iterator[None]:
    """End at once on SIGTERM, which process 1 would otherwise ignore.

    A thread does it, since a Python handler waits for the compiler, which can take many seconds.
    """
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    bell, ear = socket.socketpair()
    bell.setblocking(False)

    def listen() -> None:
        while heard := ear.recv(1):
            if heard[0] == signal.SIGTERM:
                os._exit(code)

    listener = threading.Thread(target=listen, name="sigterm", daemon=True)
    listener.start()
    usual_bell = signal.set_wakeup_fd(bell.fileno())
    usual = signal.signal(signal.SIGTERM, lambda *_: os._exit(code))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, usual)
        signal.set_wakeup_fd(usual_bell)
        bell.close()
        listener.join()
        ear.close()
