"""Running on a fit, for as long as it means what it meant."""

import json
import zlib
from dataclasses import replace

import numpy as np

from delivery_model.scenario import Outbreak, Scenario
from delivery_model.scenario.curve import Curve
from delivery_model.scenario.fitted import LEAST_FACTOR, MOST_FACTOR, Fitted
from delivery_model.scenario.site import CUSTOM
from delivery_model.scenario.versions import whole

DRAWS = 64

_GOLDEN = (5**0.5 - 1) / 2


def _checksum(values: object) -> str:
    return f"{zlib.crc32(json.dumps(values).encode()):08x}"


def local_cases_key(outbreak: Outbreak, source: str | None = None) -> str:
    """Text that is the same wherever a multiplier on local risk means the same."""
    source = source or outbreak.curve
    if source == "own" and outbreak.series:
        return f"own {_checksum(outbreak.series.daily_incidence)}"
    return f"season {outbreak.outside_share:.6g}" if source == "season" else source


def description_key(scenario: Scenario) -> str:
    """Text that changes with whatever else the fit took as given."""
    site, disease = whole(scenario.site), whole(scenario.disease)
    del site["name"], site["other_absence"], disease["transmissibility"]
    for each in (*site["roles"].values(), *site["spaces"].values()):
        each.pop("absence_limit", None)
        del each["label"]
    return _checksum([site, disease, whole(scenario.baseline)])


def same_workplace(scenario: Scenario, fitted: Fitted) -> bool:
    """A template becomes custom as its roles are edited, and is the same while most remain."""
    site = scenario.site
    if site.kind != CUSTOM:
        return site.kind == fitted.kind
    return 2 * sum(name in site.roles for name in fitted.roles) > len(fitted.roles)


def in_use(scenario: Scenario) -> Fitted | None:
    """The scenario's fit, unless it is set aside for being of another workplace or infection."""
    fitted = scenario.fitted
    applies = fitted and fitted.virus == scenario.disease.virus and same_workplace(scenario, fitted)
    return fitted if applies else None


def uses_local_risk(scenario: Scenario) -> bool:
    """Only with local cases of the kind that it was fitted against."""
    fitted, outbreak = in_use(scenario), scenario.outbreak
    return bool(
        fitted and outbreak.source != "single" and fitted.local_cases == local_cases_key(outbreak)
    )


def factors(scenario: Scenario) -> np.ndarray | None:
    """[draw, 2]: the multipliers that the runs take in turn, the same for every plan."""
    if not (fitted := in_use(scenario)):
        return None
    found = np.array(fitted.draws)
    if not uses_local_risk(scenario):
        found[:, 1] = 1
    return found


def compacted(draws: np.ndarray) -> tuple[tuple[float, float], ...]:
    """A few pairs with the same quantiles and ranks. Any first few of them span the range."""
    levels = (np.arange(DRAWS) + 0.5) / DRAWS
    picked = draws[np.argsort(draws[:, 0])[(levels * len(draws)).astype(int)]]
    ranks = np.argsort(np.argsort(picked[:, 1]))
    picked[:, 1] = np.quantile(draws[:, 1], levels)[ranks]
    order = np.argsort(np.argsort((0.5 + _GOLDEN * np.arange(DRAWS)) % 1))
    return rounded(picked[order])


def rounded(pairs: np.ndarray) -> tuple[tuple[float, float], ...]:
    """As a scenario keeps them."""
    allowed = np.clip(pairs, LEAST_FACTOR, MOST_FACTOR)
    return tuple((float(f"{spread:.3g}"), float(f"{local:.3g}")) for spread, local in allowed)


def with_fit(scenario: Scenario, fitted: Fitted) -> Scenario:
    """The scenario on that fit, in place of any other."""
    sickness = {"site.other_absence": fitted.other_absence[1]} if fitted.other_absence else {}
    return without_fit(scenario).with_values({"fitted": fitted} | sickness)


def uses_sickness(scenario: Scenario) -> bool:
    """Whether ordinary sickness is still at the figure that the fit gave it."""
    shares = scenario.fitted and scenario.fitted.other_absence
    return bool(shares and shares[1] == scenario.site.other_absence)


def without_fit(scenario: Scenario) -> Scenario:
    """Ordinary sickness goes back too, unless the user has changed it since."""
    if scenario.fitted is None:
        return scenario
    shares = scenario.fitted.other_absence
    sickness = {"site.other_absence": shares[0]} if shares and uses_sickness(scenario) else {}
    return scenario.with_values({"fitted": None} | sickness)


def at_the_middle(scenario: Scenario, curve: Curve | None) -> tuple[Scenario, Curve | None]:
    """For a model with no runs to spread the draws over: the fit's medians, as plain values."""
    if (drawn := factors(scenario)) is None:
        return scenario, curve
    spread, local = np.median(drawn, axis=0).tolist()
    most = scenario.listed()["disease.transmissibility"].high
    changes = {"disease.transmissibility": min(most, spread * scenario.disease.transmissibility)}
    return scenario.with_values(changes | {"fitted": None}), curve and _scaled(curve, local)


def _scaled(curve: Curve, factor: float) -> Curve:
    incidence, earlier = (
        1 - (1 - np.asarray(it)) ** factor for it in (curve.incidence, curve.earlier_incidence)
    )
    parts = [_scaled(part, factor) for part in curve.parts]
    return replace(curve, incidence=incidence, earlier_incidence=earlier.tolist(), parts=parts)
