"""Reading and analysing a contact log: a million rows and 2,000 people, and how that scales."""

import json
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from delivery_model.contacts.example import synthetic_log

ROWS = (10_000, 250_000, 500_000, 1_000_000)
PEOPLE = 2_000


def _write(path: Path, rows: int) -> None:
    synthetic_log(rows, PEOPLE / 180)[0].to_csv(path, index=False)


def _analyse(path: Path, rows: int) -> tuple[float, float, float]:
    """The whole command's seconds, CPU seconds and peak memory in GB."""
    command = [sys.executable, "-m", "delivery_model.cli", "contacts", str(path), "--json"]
    start = time.perf_counter()
    with subprocess.Popen([*command, "--masks", "0.5"], stdout=subprocess.PIPE) as process:
        assert process.stdout
        output = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    seconds = time.perf_counter() - start
    if json.loads(output)["contacts"] < 0.99 * rows:
        raise RuntimeError("The log was not read whole")
    return seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1e6


def main() -> None:
    """Print each figure beside its target."""
    found: dict[int, tuple[float, float, float]] = {}
    # Another process writes the logs, since a child's peak memory starts from its parent's.
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(1) as writer:
        path = Path(folder, "log.csv")
        for rows in ROWS:
            writer.submit(_write, path, rows).result()
            if not found:
                _analyse(path, rows)  # compiles the kernels, if they are not on disk
            seconds, cpu, memory = found[rows] = _analyse(path, rows)
            target = " (target: 4 s, under 1 GB)" if rows == ROWS[-1] else ""
            print(f"{rows:>9,} rows: {seconds:.1f} s, {cpu:.1f} CPU s, {memory:.2f} GB{target}")
    least, quarter, _, whole = (found[rows][1] for rows in ROWS)
    growth = (whole - least) / (quarter - least)
    print(f"Four times the rows, less start-up: {growth:.1f} times as long (target: about 4)")


if __name__ == "__main__":
    main()
