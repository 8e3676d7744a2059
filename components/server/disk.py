"""Flask-Caching's file backend, held to a number of bytes. By itself it counts only entries."""

import os
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from flask import Flask
from flask_caching.backends import FileSystemCache

_BLOCK = 4096  # a file takes whole blocks, however small it is
_EXPIRY_BYTES = 4  # with which the backend starts each file
_KEPT = 0.9  # the share of the bound that a sweep leaves; the rest is written before the next


def _footprint(size: int) -> int:
    return max(1, -(-size // _BLOCK)) * _BLOCK


class DiskCache(FileSystemCache):
    """Forgets the least recently used. Each process that shares the folder can add a tenth."""

    def __init__(self, folder: Path, max_bytes: int) -> None:
        super().__init__(str(folder), threshold=0, default_timeout=0)
        self._folder = folder
        self._max_bytes = max_bytes
        self._room = 0.0
        self._lock = threading.Lock()

    @classmethod
    def factory(
        cls, app: Flask, config: dict[str, Any], args: list[Any], kwargs: dict[str, Any]
    ) -> "DiskCache":
        return cls(config["CACHE_DIR"], config["CACHE_MAX_BYTES"])

    def get(self, key: str) -> Any:
        with suppress(OSError):  # a read-only disk can still be read
            os.utime(self._get_filename(key))
        return super().get(key)

    def set(self, key: str, value: bytes, *args: Any, **kwargs: Any) -> bool:
        size = _footprint(_EXPIRY_BYTES + len(value))
        if size > self._max_bytes * _KEPT:
            return False
        self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)  # it may have been cleared
        with self._lock:
            self._room -= size
            if self._room < 0:
                self._sweep(keep=self._max_bytes * _KEPT - size)
                self._room = self._max_bytes * (1 - _KEPT)
        if super().set(key, value, *args, **kwargs):
            return True
        for draft in self._folder.glob(f"*{self._fs_transaction_suffix}"):
            draft.unlink(missing_ok=True)  # or they would take the last of a full disk
        raise OSError("The result could not be written")

    def _run_safely(self, fn: Callable[..., Any], *args: Any, **kwargs: Any) -> Any:
        """Once, where the backend would retry a file that it may not use for ten seconds."""
        return fn(*args, **kwargs)

    def _sweep(self, keep: float) -> None:
        files = []
        for entry in os.scandir(self._folder):
            with suppress(FileNotFoundError):  # another process is sweeping too
                found = entry.stat()
                files.append((found.st_mtime_ns, _footprint(found.st_size), entry.path))
        for _, size, path in sorted(files, reverse=True):
            keep -= size
            if keep < 0:
                Path(path).unlink(missing_ok=True)
