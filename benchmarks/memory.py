"""A worker's peak memory under hard files and large questions, against the bound that it states.

Each case has a new server, and fails if it passes the bound or takes too long.
"""

import base64
import gzip
import io
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import xlsxwriter

from benchmarks.timing import show
from components.forms.form import Form
from components.reports.questions import QUESTIONS
from components.server.config import Config
from components.shell.routing import pages
from delivery_model.contacts.daily import MAX_CONTACTS, DailyContacts
from delivery_model.core.memory import MEGABYTE
from tests.harness import Dashboard, loopback_session

User = Callable[[str], str]  # from the server's address to how it went

_MOST_SECONDS = 900


def log(megabytes: int, dated: bool = True) -> bytes:
    """Dated rows each have a time of their own. The others are as short as rows come."""
    rows = min(megabytes * MEGABYTE // (30 if dated else 10), 5_000_000)
    steps = np.arange(rows)
    times = (np.datetime64("2025-03-03T06:00:00") + steps).astype(str) if dated else steps // 5001
    people = np.random.default_rng(1).integers(0, 2000 if dated else 99, (2, rows)).tolist()
    lines = map(("{},P{},P{}" if dated else "{},{},{}").format, times.tolist(), *people)
    text = "\n".join([f"{'time' if dated else 'day'},person_a,person_b", *lines]).encode()
    return text[: text.rindex(b"\n", 0, megabytes * MEGABYTE)]


def wide_log() -> bytes:
    """Near the limit on what a file unpacks to."""
    return log(120).replace(b"\n", b",North building second floor\n").replace(b"P", b"PP")


def with_stray_cell() -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        for row, line in enumerate(log(1).decode().splitlines()[:30]):
            sheet.write_row(row, 0, line.split(","))
        sheet.write("XFD1048576", "x")
    return file.getvalue()


def upload(data: bytes, url: str) -> str:
    """Send a contact log as the page does."""
    http = loopback_session()
    callbacks = http.get(f"{url}/_dash-dependencies").json()
    (callback,) = [found for found in callbacks if "log-reply.data" in found["output"]]
    file = {"name": "log", "contents": f"data:,{base64.b64encode(data).decode()}"}
    body = {
        "output": callback["output"],
        "outputs": {"id": "log-reply", "property": "data"},
        "inputs": [item | {"value": {}} for item in callback["inputs"]],
        "state": [item | {"value": file} for item in callback["state"]],
    }
    reply = http.post(f"{url}/_dash-update-component", json=body)
    if not reply.ok:
        return str(reply.status_code)
    return "read" if reply.json()["response"]["log-reply"]["data"].get("result") else "refused"


def question(name: str, changes: dict[str, Any], url: str, kept: Any = None) -> str:
    """Poll as the page does, with changes to the question's first form and any upload it kept."""
    values = [item.default if isinstance(item, Form) else None for item in QUESTIONS[name].inputs]
    values[0] = values[0] and values[0].with_values(changes)
    inputs = [value and value.model_dump(mode="json") for value in values]
    if kept:
        inputs[1] = {"name": "log", "result": kept}
    body, http = {"visitor": str(changes), "inputs": inputs}, loopback_session()
    while True:
        reply = http.post(f"{url}/_answer/{name}", json=body).json()
        if reply["error"] or reply["final"]:
            return reply["error"] or "answered"
        body["seen"] = reply["seen"]
        time.sleep(0.2)


def uploads(data: bytes, count: int = 1) -> list[User]:
    return [partial(upload, data)] * count


def analyses(count: int = 1) -> list[User]:
    """Of the most contacts that a log may have, nearly all between different pairs."""
    one, apart, day = np.random.default_rng(1).integers(
        0, [[2000], [1999], [57]], (3, MAX_CONTACTS)
    )
    counts = DailyContacts.tally(one, (one + apart + 1) % 2000, day, 2000, 57).to_bytes()
    kept = {"counts": base64.b64encode(counts).decode(), "ids": [], "notes": []}
    return [partial(question, "contacts", {"seed": seed}, kept=kept) for seed in range(count)]


def many_runs() -> list[User]:
    changes = [{"simulation.runs": 100_000, "simulation.seed": seed} for seed in range(5)]
    return [partial(question, "details", change) for change in changes]


def large_regions() -> list[User]:
    changes = [{"workers": 100_000, "runs": 4, "seed": seed} for seed in range(3)]
    return [partial(question, "hybrid", change) for change in changes]


CASES: dict[str, tuple[Callable[[], list[User]], set[str]]] = {
    "a workbook with a stray cell": (lambda: uploads(with_stray_cell()), {"read"}),
    "a gzip of 249 million commas": (
        lambda: uploads(gzip.compress(b"," * 249_000_000)),
        {"refused"},
    ),
    "one 48 MB log": (lambda: uploads(log(48)), {"read"}),
    "four 48 MB logs": (lambda: uploads(log(48), 4), {"read"}),
    "two logs of 5 million rows": (lambda: uploads(log(50, dated=False), 2), {"read"}),
    "a gzip of a 145 MB log": (lambda: uploads(gzip.compress(log(145), 1)), {"read"}),
    "a gzip of a 240 MB log": (lambda: uploads(gzip.compress(wide_log(), 1)), {"read"}),
    "the analysis of 5 million contacts": (analyses, {"answered"}),
    "two analyses of them": (lambda: analyses(2), {"answered"}),
    "five questions of 100,000 runs": (many_runs, {"answered"}),
    "three regions of 100,000, and two logs": (
        lambda: large_regions() + uploads(log(48), 2),
        {"answered", "read"},
    ),
}


def measure(name: str, folder: Path) -> bool:
    make_users, expected = CASES[name]
    users, bound = make_users(), Config().memory_mb
    with ThreadPoolExecutor(len(users)) as pool, Dashboard(folder) as server:
        (worker,) = server.workers()
        began, peak = time.monotonic(), 0.0
        visits = [pool.submit(user, server.url) for user in users]
        while True:
            unfinished = wait(visits, 0.01).not_done
            peak = max(peak, worker.memory_info().rss / MEGABYTE)
            took = time.monotonic() - began
            if not unfinished or peak > bound or took > _MOST_SECONDS:
                break
    outcomes = {"stopped"} if unfinished else {visit.result() for visit in visits}
    show(name, f"{peak:,.0f} MB, {took:.0f} s, {', '.join(sorted(outcomes))}", f"{bound:,} MB")
    return peak <= bound and outcomes == expected


def main(words: list[str]) -> int:
    """Run the cases whose names hold any of the words, or else all."""
    pages()  # which declare their questions
    names = [name for name in CASES if not words or any(word in name for word in words)]
    with tempfile.TemporaryDirectory() as temporary:
        held = [measure(name, Path(temporary, str(turn))) for turn, name in enumerate(names)]
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
