"""The share of the processors that Linux's control groups allow, as `docker run --cpus` sets it."""

import math
from contextlib import suppress
from functools import cache
from pathlib import Path, PurePosixPath

_FILES = (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"])  # of versions 2 and 1


@cache
def cpu_quota(root: Path = Path("/")) -> float:
    """In cores: the least of this process's group and those above it. Infinite if there is none."""
    groups = {("", "/"), ("cpu", "/")}  # a container may see only its own group, at the top
    with suppress(OSError, ValueError):
        for line in (root / "proc/self/cgroup").read_text("utf-8").splitlines():
            _, controllers, group = line.split(":", 2)
            if not controllers or "cpu" in controllers.split(","):
                levels = PurePosixPath(group), *PurePosixPath(group).parents
                groups |= {(controllers, str(level)) for level in levels}
    return min(_quota(root / "sys/fs/cgroup" / mount / group[1:]) for mount, group in groups)


def _quota(group: Path) -> float:
    for names in _FILES:
        with suppress(OSError, ValueError):  # "max" is no number, and no limit
            text = " ".join((group / name).read_text("utf-8") for name in names)
            time, period = map(int, text.split())
            if time > 0 and period > 0:
                return time / period
    return math.inf
