"""A Flask-Caching backend that keeps bytes in files, and forgets the least recently used.

The stock file backend bounds the number of entries, not their size, and retries a folder that it
may not write to for ten seconds at a time.
"""

import hashlib
import os
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any

from flask import Flask
from flask_caching.backends.base import BaseCache

from delivery_model.core.folders import write_whole

_BLOCK = 4096  # a file takes whole blocks, however small it is
_KEPT = 0.9  # the share of the bound that a sweep leaves; the rest is written before the next


def _footprint(size: int) -> int:
    return max(1, -(-size // _BLOCK)) * _BLOCK


class DiskCache(BaseCache):
    """Several processes may share the folder: each adds at most a tenth between its sweeps."""

    def __init__(self, folder: Path, max_bytes: int) -> None:
        super().__init__()
        self._folder = folder
        self._max_bytes = max_bytes
        self._room = 0.0
        self._lock = threading.Lock()

    @classmethod
    def factory(
        cls, app: Flask, config: dict[str, Any], args: list[Any], kwargs: dict[str, Any]
    ) -> "DiskCache":
        return cls(config["CACHE_DIR"], config["CACHE_MAX_BYTES"])

    def get(self, key: str) -> bytes | None:
        file = self._file(key)
        with suppress(OSError):  # a read-only disk can still be read
            os.utime(file)
        try:
            return file.read_bytes()
        except FileNotFoundError:
            return None

    def set(self, key: str, value: bytes, timeout: Any = None) -> bool:
        size = _footprint(len(value))
        if size > self._max_bytes * _KEPT:
            return False
        self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)  # it may have been cleared
        with self._lock:
            self._room -= size
            if self._room < 0:
                self._sweep(keep=self._max_bytes * _KEPT - size)
                self._room = self._max_bytes * (1 - _KEPT)
        write_whole(self._file(key), value)
        return True

    def _file(self, key: str) -> Path:
        return self._folder / hashlib.sha256(key.encode()).hexdigest()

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
