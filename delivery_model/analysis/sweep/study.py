"""Figures 9 to 14 and 16 of Whitfield et al. 2022, as sweeps of the study's own depots.

We read the paper without its pictures. Its text and captions give each figure's site and outcome,
and the first case of all but Figure 11. The values along each axis are our choice.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from delivery_model.analysis.sweep.axes import Axis, axis_of
from delivery_model.analysis.validate.study import single_case
from delivery_model.scenario import Scenario

Varied = tuple[str, tuple[Any, ...]]

SIDE = "baseline"  # it has the study's measures
CASES = {"driver": "a driver", "picker": "a picker", "office": "an office worker"}

_AS_STATED = {"disease.quanta_per_hour": 4}  # the other figures were made with the default
_OVER_THREE = {"outbreak.threshold": 3 / 69}
_FIXED_PAIRS = {"baseline.fixed_pairs": True}
_PAIRS: Varied = "baseline.fixed_pairs", (False, True)
_WINDOWS: Varied = "baseline.windows_open", (False, True)
_ADHERENCE: Varied = "baseline.adherence", (0, 0.25, 0.5, 0.75, 1)
_HOMES: Varied = "site.house_share", (0.05, 0.5, 1)
_PACKAGES: Varied = "disease.fomite_rate", (0.0001, 0.001, 0.01)
_COHORTS = {"office": (12, 6, 4), "picker": (10, 5, 3), "driver": (13, 7, 4)}
_PAIRS_DIFFER = "Fixed pairs protect drivers somewhat more here than in the paper: see Evidence."


@dataclass(frozen=True)
class Panel:
    """One chart of a figure. With nothing varied, it shows who infects whom."""

    title: str
    site: str
    role: str
    along: Varied | None = None
    by: Varied | None = None
    outcome: str = "outbreak"
    changes: Mapping[str, Any] = field(default_factory=dict)

    @property
    def scenario(self) -> Scenario:
        """The study's measures are the baseline's."""
        found = single_case(self.site, self.role).with_values(self.changes)
        return found.with_values({"plan": found.baseline})

    def axes(self, scenario: Scenario) -> tuple[Axis, Axis | None]:
        """What lies along the axis, and what makes the lines."""
        assert self.along
        return axis_of(scenario, *self.along), self.by and axis_of(scenario, *self.by)


@dataclass(frozen=True)
class Figure:
    """One of the paper's figures."""

    label: str
    finding: str  # what the paper's text makes of it
    panels: tuple[Panel, ...]
    caveat: str = ""


def _after(role: str) -> str:
    return f"After one case in {CASES[role]}"


def _by_route(site: str) -> tuple[Panel, ...]:
    return tuple(Panel(_after(role), site, role) for role in CASES)


FIGURES = {
    "9": Figure(
        "Moves between teams (cohorts)",
        "moving between teams matters very little, and their size matters most in the office",
        tuple(
            Panel(
                _after(role),
                "parcel",
                role,
                ("site.cohort_changes", (0, 1, 2, 5, 10)),
                (f"baseline.cohort_size.{role}", sizes),
                changes=_AS_STATED | _OVER_THREE,
            )
            for role, sizes in _COHORTS.items()
        ),
    ),
    "10": Figure(
        "Pairs and cab windows",
        "fixed pairs do much after a driver’s case, and less once cab windows are open",
        (
            *(
                Panel(_after(role), "large-item", role, _PAIRS, _WINDOWS, changes=_AS_STATED)
                for role in CASES
            ),
            Panel(
                "Customers infected, after one case in a driver",
                *("large-item", "driver", _PAIRS, _WINDOWS, "customers_infected", _AS_STATED),
            ),
        ),
        f"{_PAIRS_DIFFER} Customers infected are well above the paper’s own figure.",
    ),
    "11": Figure(
        "Isolation and shared homes",
        "outbreaks fall in a straight line as more people isolate, and by a larger share where "
        "few share a home",
        (
            Panel("After one case in anyone", "parcel", "any", _ADHERENCE, _HOMES),
            *(Panel(_after(role), "parcel", role, _ADHERENCE, _HOMES) for role in CASES),
        ),
        "After a case in anyone, this differs from the paper: isolation cuts much the same share "
        "of outbreaks however many share a home. The paper does not say whose case it follows, so "
        "each role is shown too: see Evidence.",
    ),
    "12": Figure(
        "Isolation and fixed pairs",
        "isolation and fixed pairs gain from each other, but only after a driver’s case",
        tuple(Panel(_after(role), "large-item", role, _ADHERENCE, _PAIRS) for role in CASES),
        _PAIRS_DIFFER,
    ),
    "13": Figure(
        "Who infects whom, parcels",
        "a case in the office leads to the most infections, and one in a driver to the fewest",
        _by_route("parcel"),
    ),
    "14": Figure(
        "Who infects whom, large items",
        "after a driver’s case, most is passed on within pairs",
        _by_route("large-item"),
    ),
    "16": Figure(
        "Demand and packages",
        "ten times the risk from a package changes little, and a hundred times changes much",
        tuple(
            Panel(
                f"{name}, after one case in a picker",
                site,
                "picker",
                ("site.deliveries_per_day", tuple(usual * halves // 2 for halves in (1, 2, 3, 4))),
                _PACKAGES,
                "secondary_cases",
                changes,
            )
            for name, site, usual, changes in (
                ("Parcels", "parcel", 3000, {}),
                ("Large items in fixed pairs", "large-item", 210, _FIXED_PAIRS),
            )
        ),
    ),
}
