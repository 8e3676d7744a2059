"""The store of results: Flask-Caching, on disk or in Redis. Any failure is only a miss."""

import hashlib
import logging
import time
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any

from cachelib.serializers import BaseSerializer
from flask import Flask
from flask_caching import Cache

from components.server.config import Config
from delivery_model.core.errors import InputError
from delivery_model.core.folders import cache_folder
from delivery_model.core.memory import MEGABYTE

log = logging.getLogger(__name__)

REST_SECONDS = 10.0  # after a failure, so that a hanging Redis delays one request, not each
REDIS_PATIENCE_SECONDS = 0.5
_REDIS_KEEPS_SECONDS = 30 * 24 * 3600
_CHECKSUM_BYTES = hashlib.sha256().digest_size


class _AsIs(BaseSerializer):
    """In place of pickle, which would run whatever was put in the cache."""

    def dumps(self, value: bytes, protocol: int = 0) -> bytes:
        return value

    def loads(self, bvalue: bytes) -> bytes:
        return bvalue

    def dump(self, value: Any, f: IO[bytes], protocol: int = 0) -> None:
        f.write(value)

    def load(self, f: IO[bytes]) -> bytes:
        return f.read()


def _checksum(key: str, value: bytes) -> bytes:
    found = hashlib.sha256(key.encode())
    found.update(value)
    return found.digest()


def _disk(config: Config) -> dict[str, Any]:
    folder = cache_folder("results")
    with suppress(OSError):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if not (config.cache_mb and folder.is_dir()):
        return {"CACHE_TYPE": "NullCache", "CACHE_NO_NULL_WARNING": True}
    return {
        "CACHE_TYPE": "components.server.disk.DiskCache",
        "CACHE_DIR": folder,
        "CACHE_MAX_BYTES": config.cache_mb * MEGABYTE,
        "CACHE_SERIALIZER": _AsIs,
    }


def _redis(config: Config) -> dict[str, Any]:
    from redis import Redis  # slow to import, and most servers do without it
    from redis.backoff import NoBackoff
    from redis.retry import Retry

    try:
        client = Redis.from_url(
            config.redis_url,
            socket_timeout=REDIS_PATIENCE_SECONDS,
            socket_connect_timeout=REDIS_PATIENCE_SECONDS,
            retry=Retry(NoBackoff(), 0),
        )
    except ValueError:
        raise InputError("PLANNER_REDIS_URL must be such as redis://host:6379/0") from None
    return {
        "CACHE_TYPE": "RedisCache",
        "CACHE_REDIS_HOST": client,
        "CACHE_KEY_PREFIX": "planner:",
        "CACHE_DEFAULT_TIMEOUT": _REDIS_KEEPS_SECONDS,
        "CACHE_SERIALIZER": _AsIs,
    }


class ResultStore:
    """A `Store` whose entries carry a checksum of their key and contents."""

    def __init__(self, config: Config) -> None:
        # An app of its own, since jobs use the cache outside any request.
        self._app = Flask(__name__)
        options = _redis(config) if config.redis_url else _disk(config)
        self._cache = Cache(self._app, with_jinja2_ext=False, config=options)
        self._rests_until = {"read": 0.0, "write": 0.0}

    def get(self, key: str) -> bytes | None:
        entry = self._attempt("read", lambda: self._cache.get(key))
        if not entry:
            return None
        value = entry[_CHECKSUM_BYTES:]
        return value if entry[:_CHECKSUM_BYTES] == _checksum(key, value) else None

    def set(self, key: str, value: bytes) -> None:
        self._attempt("write", lambda: self._cache.set(key, _checksum(key, value) + value))

    def _attempt(self, action: str, operation: Callable[[], Any]) -> Any:
        """Reading and writing rest apart, since a full disk can still be read."""
        if time.monotonic() < self._rests_until[action]:
            return None
        try:
            with self._app.app_context():
                return operation()
        except Exception as error:
            self._rests_until[action] = time.monotonic() + REST_SECONDS
            log.warning("Could not %s the cache (%s); carrying on", action, type(error).__name__)
            return None
