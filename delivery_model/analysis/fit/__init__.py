"""Fitting spread at work, local risk and ordinary sickness to a site's own records."""

from __future__ import annotations

from dataclasses import replace
from datetime import date, timedelta
from statistics import NormalDist
from typing import TYPE_CHECKING, Any

import numpy as np

from delivery_model.analysis.fit import wording
from delivery_model.analysis.fit.local_cases import FEWEST_WEEKS, local_cases
from delivery_model.analysis.fit.nearest import Table
from delivery_model.analysis.fit.result import Band, Estimate, Fit, Forecast, Range
from delivery_model.analysis.fit.table import PRIOR_SD, Pretender
from delivery_model.analysis.fit.use import (
    compacted,
    description_key,
    local_cases_key,
    with_fit,
    without_fit,
)
from delivery_model.analysis.fit.weeks import Weeks, in_weeks
from delivery_model.analysis.fit.wording import caveats
from delivery_model.core.compute import DEFAULT_COMPUTE, Compute
from delivery_model.core.settings import changed
from delivery_model.scenario import Scenario
from delivery_model.scenario.fitted import Fitted

if TYPE_CHECKING:
    from delivery_model.files.absence.records import Records

__all__ = ["Band", "Estimate", "Fit", "Forecast", "Range", "fit", "with_fit", "without_fit"]

LEVELS = (0.05, 0.5, 0.95)
FORECAST_WEEKS = 16  # the fewest that are split
_TABLE, _AFTER, _FORECAST = range(3)  # streams of luck


def pretender_for(scenario: Scenario, records: Records) -> Pretender:
    """The site as it was while the records were kept."""
    # A response's days are those of the period that is planned for.
    undated = {f"baseline.response.{end}_day": None for end in ("from", "to")}
    today = scenario.baseline.response
    always = today.is_dated and (today.from_day or 1) == 1 and today.to_day is None
    then = scenario if always else changed(scenario, undated)
    local = local_cases(then, in_weeks(records, scenario.site.days_open))
    return Pretender(local, records.counted == "new", records.covers == "all_sickness")


def table_for(pretender: Pretender, compute: Compute) -> tuple[np.ndarray, np.ndarray]:
    """The logs of the multipliers of each pretend site, and its weekly figures."""
    logs = pretender.prior(pretender.runs, _TABLE)
    return logs, pretender.weekly(logs, _TABLE, compute)


def _estimates(pretender: Pretender, draws: np.ndarray | None) -> dict[str, Any]:
    before = np.outer([NormalDist().inv_cdf(level) for level in LEVELS], PRIOR_SD)
    after = before.copy() if draws is None else np.quantile(draws, LEVELS, axis=0)
    if not pretender.all_sickness:
        after[:, 2] = before[:, 2]
    factors = np.exp([before, after])
    values = {
        "transmissibility": factors[..., 0] * pretender.local.scenario.disease.transmissibility,
        "local_risk": factors[..., 1],
        "other_absence": pretender.sickness(factors[..., 2]),
    }
    return {key: Estimate(*(Range(*it) for it in both.tolist())) for key, both in values.items()}


def _calendar(weeks: Weeks) -> list[date]:
    count = (weeks.starts[-1] - weeks.starts[0]).days // 7 + 1 if weeks.starts else 0
    return [weeks.starts[0] + timedelta(7 * week) for week in range(count)]


def _with_gaps(weeks: Weeks, values: np.ndarray, first: int = 0) -> list[float | None]:
    known = dict(zip(weeks.starts[first:], values[first:].round(6).tolist(), strict=True))
    return [known.get(start) for start in _calendar(weeks)]


def _band(weeks: Weeks, runs: np.ndarray, first: int = 0) -> Band:
    ends = np.quantile(runs, LEVELS, axis=0, method="inverted_cdf")
    return Band(*(_with_gaps(weeks, each, first) for each in ends))


def _forecast(
    pretender: Pretender, logs: np.ndarray, values: np.ndarray, compute: Compute
) -> Forecast | None:
    """The last third, from the same table with those weeks hidden."""
    weeks = pretender.local.weeks
    if len(weeks.starts) < FORECAST_WEEKS:
        return None
    early = 2 * len(weeks.starts) // 3
    table = Table(logs, values[:, :early])
    if table.misfit(weeks.values[:early]):
        return None
    runs = pretender.weekly(table.draws(weeks.values[:early]), _FORECAST, compute)
    band = _band(weeks, runs, early)
    later = [
        low <= seen <= high
        for low, seen, high in zip(band.q05, _with_gaps(weeks, weeks.values), band.q95, strict=True)
        if low is not None and seen is not None and high is not None
    ]
    return Forecast(weeks.starts[early], band, len(later), sum(later))


def _fitted(scenario: Scenario, pretender: Pretender, draws: np.ndarray, found: Fit) -> Fitted:
    site, local = scenario.site, pretender.local
    sickness = site.other_absence, float(f"{found.other_absence.after.median:.2g}")
    return Fitted(
        draws=compacted(np.exp(draws[:, :2])),
        first_date=local.weeks.first_date,
        last_date=local.weeks.last_date,
        other_absence=sickness if pretender.all_sickness else None,
        kind=site.kind,
        roles=tuple(site.roles),
        virus=scenario.disease.virus,
        transmissibility=scenario.disease.transmissibility,
        local_cases=local_cases_key(scenario.outbreak, local.source),
        checksum=description_key(scenario),
    )


def fit(scenario: Scenario, records: Records, compute: Compute = DEFAULT_COMPUTE) -> Fit:
    """Under today's measures, over the records' own dates. Any earlier fit plays no part."""
    scenario = without_fit(scenario)
    pretender = pretender_for(scenario, records)
    weeks = pretender.local.weeks
    found = Fit(
        fits=False,
        headline="",
        notes=[],
        **_estimates(pretender, None),
        quantity=wording.quantity(records),
        weeks=_calendar(weeks),
        recorded=_with_gaps(weeks, weeks.values),
    )
    if len(weeks.starts) < FEWEST_WEEKS:
        return replace(found, headline=wording.too_short(weeks))
    if not scenario.disease.transmissibility:
        return replace(found, headline=wording.NO_SPREAD)
    logs, values = table_for(pretender, compute.part(0, 0.85))
    table = Table(logs, values)
    given = caveats.what_was_assumed(scenario, records, pretender.local)
    found = replace(
        found,
        local_cases=caveats.local_cases_words(pretender.local),
        runs=len(logs),
        before=_band(weeks, values),
    )
    if misfit := table.misfit(weeks.values):
        compute.report(1.0)
        headline, advice = wording.unlike(misfit, pretender, values)
        warnings = [advice, *caveats.doubts(pretender)]
        return replace(found, headline=headline, notes=warnings + given, warnings=warnings)
    draws = table.draws(weeks.values)
    del table
    found = replace(
        found,
        fits=True,
        **_estimates(pretender, draws),
        after=_band(weeks, pretender.weekly(draws, _AFTER, compute.part(0.88, 0.93))),
        forecast=_forecast(pretender, logs, values, compute.part(0.95, 1)),
    )
    compute.report(1.0)
    using = with_fit(scenario, _fitted(scenario, pretender, draws, found))
    notes = [*wording.what_was_learnt(found, pretender), *given, *wording.what_carries(using)]
    warnings = caveats.doubts(pretender, found.forecast) + wording.doubt_adds_cases(found)
    found = replace(found, notes=warnings + notes, warnings=warnings, scenario=using)
    return replace(found, headline=wording.headline(found))
