"""The server's settings. Each is read from an environment variable: `port` from `PLANNER_PORT`."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Self

from pydantic import model_validator

from delivery_model.core.compute import MAX_THREADS
from delivery_model.core.errors import InputError
from delivery_model.core.memory import MEGABYTE
from delivery_model.core.settings import Settings, declared, quoted, setting
from delivery_model.scenario import Scenario
from delivery_model.scenario.storage import load_scenario


class Config(Settings):
    host: str = setting("127.0.0.1", "Host", "The address to listen on.", high=255)
    port: int = setting(8050, "Port", "The port to listen on.", low=1, high=65_535)
    base_path: str = setting("/", "Base path", "The sub-path that a proxy serves it at.", high=200)
    workers: int = setting(1, "Workers", "Worker processes.", low=1, high=64)
    cores: int | None = setting(
        None, "Cores", "Simulation threads in each worker.", low=1, high=MAX_THREADS
    )
    max_jobs: int = setting(
        64, "Most jobs", "Unfinished jobs of ordinary size in each worker.", low=1, high=1000
    )
    heavy_jobs: int = setting(
        2, "Heavy jobs", "Heavy jobs that run at once in each worker.", low=1, high=64
    )
    heavy_queue: int = setting(
        8, "Heavy queue", "Heavy jobs that may wait their turn.", low=0, high=1000
    )
    memory_mb: int = setting(
        1500, "Memory", "Megabytes that each worker stays within.", low=900, high=1_000_000
    )
    cache_mb: int = setting(
        500, "Cache size", "Megabytes of results kept on disk.", low=0, high=1_000_000
    )
    redis_url: str = setting("", "Redis address", "Keep results in Redis.", high=10_000)
    scenario: str = setting("", "Opening scenario", "A file that every page opens on.", high=4096)

    @model_validator(mode="after")
    def _check_addresses(self) -> Self:
        if not re.fullmatch(r"/?([\w~-][\w.~-]*(/|$))*", self.base_path, re.ASCII):
            raise InputError(
                f"PLANNER_BASE_PATH must be a path such as /planner/; got {quoted(self.base_path)}"
            )
        # The address may hold a password, so the message does not repeat it.
        if self.redis_url and not self.redis_url.startswith(("redis://", "rediss://", "unix://")):
            raise InputError("PLANNER_REDIS_URL must begin with redis://, rediss:// or unix://")
        return self

    def opening(self) -> Scenario | None:
        """The scenario that a visitor with no link starts from, if a file is named."""
        try:
            return load_scenario(self.scenario) if self.scenario else None
        except InputError as error:
            raise InputError(f"{variable('scenario')}: {error}") from None

    @property
    def memory_bytes(self) -> int:
        return self.memory_mb * MEGABYTE

    @property
    def address(self) -> str:
        """The host and port, as a URL has them."""
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"

    @property
    def prefix(self) -> str:
        """The base path, with a slash at each end."""
        return f"/{self.base_path.strip('/')}/".replace("//", "/")


def variable(name: str) -> str:
    """The environment variable of a setting."""
    return f"PLANNER_{name.upper()}"


def read_config(environment: Mapping[str, str] = os.environ) -> Config:
    """The settings in the environment. An empty variable counts as unset."""
    return Config(
        **{
            name: replace(item, key=variable(name)).read(text)
            for name, item in declared(Config).items()
            if (text := environment.get(variable(name), "").strip())
        }
    )
