"""The worker-network model against Tables S4 to S9 and Figures S6 and S7 of Hill et al. (2021)."""

import csv
import math
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.resources import files
from typing import TYPE_CHECKING

import numpy as np
from scipy.special import bdtr

from delivery_model.analysis.validate.checks import Assumption, Check, Model, Tolerance
from delivery_model.core.compute import Compute
from delivery_model.network.settings import STUDY, Policy

if TYPE_CHECKING:
    from delivery_model.network.results import GroupRuns

RUNS = 200
WORKERS = 10_000
SEED = 1
_RARE_HITS = 4  # a rare event gets runs enough to expect it this often
_BAD_LUCK = 0.001

_TITLES = {
    "S4": "home working and adherence, medians",
    "S5": "home working and adherence, chances",
    "S6": "days on site, medians",
    "S7": "days on site, chances",
    "S8": "teams and risk at work, with 70% adherence",
    "S9": "teams and risk at work, with no adherence",
}
_CHANCE_TOLERANCE = Tolerance(absolute=0.1)
_MEDIAN_TOLERANCES = {
    "infectious_from_day15": Tolerance(absolute=0.03),
    "peak_daily_incidence": Tolerance(absolute=0.007),  # 0.005 of it is the tables' rounding
    "total_isolation_days": Tolerance(relative=0.1),
    "duration_days": Tolerance(relative=0.1),
    "peak_isolating": Tolerance(absolute=0.03),
}

# Between them, these appear in all six tables.
QUICK_POLICIES = (
    Policy(home_share=0.5),
    Policy(days_on_site=3, schedule="staggered"),
    Policy(team_size=5, risk_scale=0.75),
    Policy(team_size=5, risk_scale=0.5, adherence=0),
)


@dataclass(frozen=True)
class Cell:
    """One published figure."""

    table: str
    label: str
    policy: Policy
    metric: str
    published: float


def _column(scenario: str, value: str) -> tuple[str, Policy]:
    """A column of a table, in words and as a policy."""
    if value == "N-U":
        return "Home working by sector", Policy(home_by_sector=True)
    if scenario == "wfh_share":
        return f"{float(value):.0%} at home", Policy(home_share=float(value))
    if scenario == "adherence":
        return f"{float(value):.0%} adherence", Policy(adherence=float(value))
    if scenario == "sync_days":
        return f"Same days, {value} a week", Policy(days_on_site=int(value))
    if scenario == "async_days":
        return f"Staggered, {value} a week", Policy(days_on_site=int(value), schedule="staggered")
    size, risk = (part.partition("=")[2] for part in value.split(";"))
    adherence = float(scenario.removeprefix("covid_secure_adherence_"))
    policy = Policy(team_size=int(size), risk_scale=float(risk), adherence=adherence)
    return f"Teams of {size}, {float(risk):.0%} of the risk", policy


def published_cells() -> list[Cell]:
    """Every cell of the six tables."""
    lines = files("delivery_model.network").joinpath("published.csv").read_text().splitlines()
    return [
        Cell(
            row["table"],
            *_column(row["scenario"], row["setting"]),
            row["statistic"],
            float(row["median"]),
        )
        for row in csv.DictReader(lines)
    ]


def _median_interval(values: np.ndarray) -> tuple[float, float]:
    """The two runs between which the true median lies at 95%, whatever the distribution."""
    ordered = np.sort(values)
    outside = int((bdtr(np.arange(len(values)), len(values), 0.5) <= 0.025).sum())
    return float(ordered[max(0, outside - 1)]), float(ordered[-max(1, outside)])


def _chance_tolerance(published: float, runs: int) -> Tolerance:
    """A rare event must come at least once, and as often as all but the worst luck would give.

    The usual factor of two is no more than the luck of so few events.
    """
    if not 0 < published <= _CHANCE_TOLERANCE.absolute:
        return _CHANCE_TOLERANCE
    fewest = max(1, int((bdtr(np.arange(runs), runs, published) < _BAD_LUCK).sum()))
    return Tolerance.between(fewest / runs, published + _CHANCE_TOLERANCE.absolute)


def _runs_for(cell: Cell) -> int:
    is_chance = cell.metric not in _MEDIAN_TOLERANCES and cell.published > 0
    return max(RUNS, math.ceil(_RARE_HITS / cell.published)) if is_chance else RUNS


def _check(cell: Cell, runs: "GroupRuns") -> Check:
    from delivery_model.network.results import METRICS

    metric, values = METRICS[cell.metric], runs.metric(cell.metric)
    names = f"Table {cell.table}: {_TITLES[cell.table]}", f"{cell.label}: {metric.label.lower()}"
    if cell.metric not in _MEDIAN_TOLERANCES:
        chance = runs.summary(cell.metric)
        tolerance = _chance_tolerance(cell.published, len(values))
        return Check.of(*names, cell.published, chance, tolerance, is_share=True)
    median, tolerance = float(np.median(values)), _MEDIAN_TOLERANCES[cell.metric]
    return Check(
        *names, cell.published, median, tolerance, _median_interval(values), metric.is_share
    )


def check_cells(cells: Sequence[Cell], compute: Compute) -> list[Check]:
    """Simulate the policies of those cells, and set our figures beside them."""
    # Imported here, so that listing the models does not load the compiler.
    from delivery_model.analysis.hybrid.outlook import group_runs, run_policies
    from delivery_model.network.sectors import EVERYONE
    from delivery_model.network.simulate import Study

    needed: dict[Policy, int] = {}
    for cell in cells:
        needed[cell.policy] = max(needed.get(cell.policy, 0), _runs_for(cell))
    study, total, done = Study(WORKERS, SEED), sum(needed.values()), 0
    tallies: dict = {}
    for count in sorted(set(needed.values())):
        policies = [policy for policy in needed if needed[policy] == count]
        start, done = done, done + count * len(policies)
        found = run_policies(study, policies, count, compute.part(start / total, done / total))
        tallies |= dict(zip(policies, found, strict=True))
    return [_check(cell, group_runs(study, tallies[cell.policy], EVERYONE)) for cell in cells]


def check_uncontrolled(compute: Compute) -> list[Check]:
    """Figures S6 and S7."""
    from delivery_model.analysis.hybrid.uncontrolled import uncontrolled
    from delivery_model.analysis.validate.network import uncontrolled as network_uncontrolled
    from delivery_model.network.simulate import Study

    found = uncontrolled(Study(WORKERS, SEED), network_uncontrolled.RUNS, compute)
    return network_uncontrolled.checks(found, WORKERS)


def _checks(compute: Compute, whole: bool) -> list[Check]:
    cells = [cell for cell in published_cells() if whole or cell.policy in QUICK_POLICIES]
    return [*check_cells(cells, compute.part(0, 0.9)), *check_uncontrolled(compute.part(0.9, 1))]


_SURVEY = f"Warwick Social Contact Survey, as fitted by {STUDY}"

MODEL = Model(
    title="Worker-network model",
    source=STUDY,
    checks=_checks,
    limits=(
        "It is a region of workers whose employers all follow the policy. It cannot show what one "
        "employer gains by acting alone.",
        "Everyone in it is a worker. There are no children, no retired people and no infections "
        "from outside, so an outbreak that dies out never comes back.",
        "It follows one outbreak of the 2020 virus from ten cases, with nobody immune or "
        "vaccinated. Use it to rank policies, not to forecast a season.",
        "Contacts come from a British survey made before the pandemic. Sectors with the same kind "
        "of occupation share one pattern, and a sector of under 100 workers is too small to read.",
        "A worker can infect customers and visitors, but is not infected by them. So the risk to "
        "staff who face the public is understated.",
        "Any job can be done from home, unless home working is set by sector, and those at home do "
        "not make up for lost contacts with other colleagues.",
        "Staggered days are drawn from all seven, so part of their gain comes from weekend work.",
        "Absence counts everyone who isolates, on any day, even if they could work from home.",
    ),
    settings=(Policy,),
    fixed=(
        Assumption("Infections without symptoms", "50% to 80%, drawn for each run", STUDY, "high"),
        Assumption("Their infectiousness", "30% to 70%, drawn for each run", STUDY, "high"),
        Assumption("Infectious period", "14 days, 4 of them before symptoms", STUDY, "moderate"),
        Assumption("Contacts at work and their risk", "by sector", _SURVEY, "high"),
        Assumption("Friends", "37 each, of whom about 6 are met a day", _SURVEY, "high"),
        Assumption("Workplace sizes", "by sector", "Office for National Statistics 2020", "low"),
        Assumption("Workers to a household", "1.7 on average", STUDY, "low"),
        Assumption("Isolation", "10 days for a case, 14 for a contact", STUDY, "low"),
        Assumption("Wait for a test result", "2 days", STUDY, "moderate"),
        Assumption("Start of the policy", "day 15 of the outbreak", STUDY, "moderate"),
    ),
    slow=True,
)
