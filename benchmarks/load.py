"""Many users on one dashboard: each moves a slider every five seconds, while one runs searches.

The users speak to the server as the page's script does, but draw nothing. Afterwards each answer's
step-by-step means are worked out again by `delivery-model ladder`, which takes about as long again.
"""

import argparse
import io
import json
import random
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np
import requests

from components.charts.base import rounded
from components.forms import controls
from components.forms.form import Stored
from components.pages import best_plan
from components.pages.planner.form.view import View
from delivery_model import cli
from delivery_model.core.memory import MEGABYTE
from delivery_model.core.settings import Settings
from delivery_model.scenario import Scenario
from delivery_model.scenario.scenario import setting_of
from tests.harness import Dashboard, loopback_session

_MOVE_SECONDS = 5.0
_LULL_SECONDS = 2.5  # before the page asks for what is below the first screen
_SLIDERS: dict[str, list[float]] = {
    "site.roles.driver.staff": list(range(30, 80)),
    "plan.cohort_size.picker": list(range(1, 20)),
    "plan.test_every_days": list(range(1, 15)),
    "plan.adherence": [step / 20 for step in range(21)],
}
_PLOTTED = ("secondary_cases", "isolation_days")

Means = list[list[float | None]]  # of each step, for each plotted metric


def _stored(settings: Settings) -> Stored:
    return settings.model_dump(mode="json")


def heavy_question(turn: int) -> tuple[str, list[Stored]]:
    """What the heavy user asks: a search, with a new seed each turn so that it is never cached."""
    scenario_form, search_form = best_plan.ANSWER.forms
    scenario = scenario_form.default.with_values({"simulation.seed": turn})
    return best_plan.ANSWER.name, [_stored(scenario), _stored(search_form.default)]


@dataclass
class Record:
    """What the users met."""

    first_seconds: list[float] = field(default_factory=list)  # infinite where none came
    answers: list[tuple[str, int, Means]] = field(default_factory=list)  # changes, runs, means
    finals: list[float] = field(default_factory=list)
    heavy_seconds: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)


class User:
    def __init__(self, name: str, url: str, record: Record) -> None:
        self._name = name
        self._url = url
        self._record = record
        self._http = loopback_session()
        self._held = _stored(Scenario())

    def _post(self, path: str, body: dict[str, Any], until: float) -> dict[str, Any] | None:
        """Nothing once the time is up, for a page does not wait for its last poll to move on."""
        if (left := until - time.monotonic()) <= 0:
            return None
        try:
            response = self._http.post(f"{self._url}/{path}", json=body, timeout=left)
            response.raise_for_status()
            reply = response.json()
        except requests.RequestException as error:
            reply = {"error": type(error).__name__} if time.monotonic() < until else None
        if reply and (reply.get("error") or reply.get("errors") or reply.get("busy")):
            self._record.errors.append(str(reply.get("error") or reply.get("errors") or "busy"))
            time.sleep(2)
            return None
        return reply

    def ask(self, question: str, inputs: list[Stored], until: float) -> Iterator[dict[str, Any]]:
        """Each new answer, until the final one or the time runs out."""
        body: dict[str, Any] = {"visitor": self._name, "inputs": inputs}
        while reply := self._post(f"_answer/{question}", body, until):
            if "shown" in reply:
                yield reply["shown"]
            if reply["final"]:
                return
            body["seen"] = reply["seen"]
            time.sleep(0.05)

    def move_sliders(self, end: float) -> None:
        luck, changes = random.Random(self._name), {}
        due = time.monotonic() + luck.uniform(0, _MOVE_SECONDS)
        while due + _MOVE_SECONDS <= end:
            time.sleep(max(0, due - time.monotonic()))
            key = luck.choice(list(_SLIDERS))
            changes[key] = luck.choice(_SLIDERS[key])
            self._follow(changes, key, due)
            due += _MOVE_SECONDS

    def _follow(self, changes: dict[str, float], key: str, moved: float) -> None:
        record, first, until = self._record, np.inf, moved + _MOVE_SECONDS
        entries = {key: controls.shown(setting_of(key), changes[key])}
        if checked := self._post(
            "_form/scenario", {"values": self._held, "entries": entries}, until
        ):
            self._held = checked["values"]
        for shown in self.ask("main", [self._held, _stored(View())], until):
            first = min(first, time.monotonic() - moved)
            record.answers.append((json.dumps(changes), shown["runs"], plotted_means(shown)))
            if shown["final"]:
                record.finals.append(time.monotonic() - moved)
        record.first_seconds.append(first)
        if time.monotonic() + _LULL_SECONDS < until:
            time.sleep(_LULL_SECONDS)
            list(self.ask("details", [self._held], until))

    def work_heavily(self, end: float) -> None:
        for turn in count(1):
            if (began := time.monotonic()) >= end:
                return
            if any(shown["final"] for shown in self.ask(*heavy_question(turn), end)):
                self._record.heavy_seconds.append(time.monotonic() - began)


def plotted_means(shown: dict[str, Any]) -> Means:
    traces = shown["charts"][0]["figure"]["data"]
    return [trace["x"] for trace in traces if trace.get("marker", {}).get("symbol") == "diamond"]


def command_line_means(changes: str, runs: int) -> Means:
    sets = [f"--set={key}={value}" for key, value in json.loads(changes).items()]
    with redirect_stdout(io.StringIO()) as printed, redirect_stderr(io.StringIO()):
        cli.main(["ladder", "--json", f"--runs={runs}", *sets])
    steps = json.loads(printed.getvalue())["steps"]
    return [rounded(step["metrics"][name]["mean"] for step in steps) for name in _PLOTTED]


def apply_load(dashboard: Dashboard, users: int, seconds: float) -> tuple[Record, list[float]]:
    """What the users met, and the worker's megabytes each second."""
    record, megabytes = Record(), []
    end = time.monotonic() + seconds
    (worker,) = dashboard.workers()
    with ThreadPoolExecutor(users + 1) as pool:
        people = [User(f"user {number}", dashboard.url, record) for number in range(users + 1)]
        visits = [pool.submit(person.move_sliders, end) for person in people[1:]]
        visits.append(pool.submit(people[0].work_heavily, end))
        while time.monotonic() < end:
            megabytes.append(worker.memory_info().rss / MEGABYTE)
            time.sleep(1)
        for visit in visits:
            visit.result()
    return record, megabytes


def _median(seconds: list[float]) -> str:
    return f", in a median of {statistics.median(seconds):.1f} s" if seconds else ""


def print_figures(record: Record, megabytes: list[float]) -> None:
    first = np.array(record.first_seconds)
    slow = np.quantile(first, 0.95, method="higher")
    quarters = ", ".join(f"{np.median(part):.0f}" for part in np.array_split(megabytes, 4))
    print(f"  errors and refusals       {len(record.errors)} (target 0)", *set(record.errors))
    print(f"  first answers within 1 s  {np.mean(first <= 1):.1%} of {len(first)} (target 95%)")
    print(f"  first answers             median {np.median(first):.2f} s, 95% within {slow:.2f} s")
    print(f"  final before next move    {len(record.finals)}{_median(record.finals)}")
    searches = f"{len(record.heavy_seconds)}{_median(record.heavy_seconds)}"
    print(f"  searches finished         {searches} (target 90 s each)")
    print(f"  memory by quarter         {quarters} MB (target flat)")
    print(f"  peak memory               {max(megabytes):.0f} MB (target under 500 MB)", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=120, help="600 shows if memory is flat")
    parser.add_argument("--users", type=int, default=20)
    options = parser.parse_args()
    if options.seconds < 2 * _MOVE_SECONDS or options.users < 1:
        parser.error("it needs at least 10 seconds and 1 user")
    with tempfile.TemporaryDirectory() as folder, Dashboard(Path(folder)) as dashboard:
        print(f"{options.users} users and one searching, for {options.seconds} s:", flush=True)
        record, megabytes = apply_load(dashboard, options.users, options.seconds)
    print_figures(record, megabytes)
    equal = sum(means == command_line_means(asked, runs) for asked, runs, means in record.answers)
    print(f"  equal to the command line {equal} of {len(record.answers)} answers (target all)")
    return 0 if equal == len(record.answers) > 0 and not record.errors else 1


if __name__ == "__main__":
    sys.exit(main())
