import math
import os

import pytest

from delivery_model.core import compute
from delivery_model.core.quota import cpu_quota

V1 = {"cpu,cpuacct/cpu.cfs_quota_us": "300000\n", "cpu,cpuacct/cpu.cfs_period_us": "100000\n"}


@pytest.mark.parametrize(
    ("group", "files", "cores"),
    [
        ("0::/", {"cpu.max": "150000 100000\n"}, 1.5),
        ("0::/", {"cpu.max": "max 100000\n"}, math.inf),
        ("0::/a/b", {"a/b/cpu.max": "400000 100000", "a/cpu.max": "50000 100000"}, 0.5),
        ("5:memory:/x\n4:cpu,cpuacct:/docker/unseen", V1, 3),
        ("4:cpu,cpuacct:/", V1 | {"cpu,cpuacct/cpu.cfs_quota_us": "-1\n"}, math.inf),
        ("nonsense", {"cpu.max": ""}, math.inf),
    ],
)
def test_the_quota_is_read_from_either_version_of_control_groups(tmp_path, group, files, cores):
    paths = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (paths | {"proc/self/cgroup": group}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert cpu_quota(tmp_path) == cores


@pytest.mark.parametrize(
    ("host", "quota", "threads"),
    [(64, 1.5, 2), (64, 0.2, 1), (4, 16, 4), (4, math.inf, 4), (384, math.inf, 256)],
)
def test_threads_follow_the_quota(monkeypatch, host, quota, threads):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(host), raising=False)
    monkeypatch.setattr(compute, "cpu_quota", lambda: quota)
    assert compute.usable_cores() == threads
