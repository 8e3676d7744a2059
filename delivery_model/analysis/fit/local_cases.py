"""The level of infection around the site on the records' own dates.

Local risk is fitted as a multiple of it. A winter with no figures may have been mild or bad, and
early or late. That doubt is drawn afresh for each batch of runs, so that it is taken neither for
spread at work nor for a lasting trait of the site.
"""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Literal

import numpy as np

from delivery_model.analysis.curves import community_curve, in_mid_wave, periods, summed
from delivery_model.analysis.fit.weeks import Weeks
from delivery_model.scenario import Scenario, seasons
from delivery_model.scenario.curve import Curve
from delivery_model.scenario.outbreak import EARLIER_DAYS
from delivery_model.scenario.viruses import STUDY_VIRUS, Virus, virus

FEWEST_WEEKS = 8
MOST_WEEKS = 104
LEAD_IN = 21

# Assumptions, as standard deviations.
_EARLY_OR_LATE = 10  # days, between a site's wave and its country's
_MILD_OR_BAD = 0.3  # of the log of a season's size; that of the eleven flu seasons is 0.28

_JULY = 7


def _with_seasons(one: Virus) -> Virus:
    return one if one.seasons else virus("covid")


def _seasons_of(one: Virus) -> list[str]:
    return [it for it in seasons.seasons() if it.startswith(f"{_with_seasons(one).name}_")]


def _winter_of(day: date) -> int:
    return day.year - (day.month < _JULY)


@dataclass(frozen=True, eq=False)
class LocalCases:
    """Where the figures come from, and the weeks of the records that they cover."""

    source: Literal["own", "uk_spring_2020", "season"]
    scenario: Scenario  # with that source chosen, unless it is the seasons
    weeks: Weeks

    @property
    def winters(self) -> range:
        """Each is played on its own, from July to June, since immunity does not last."""
        return range(_winter_of(self.weeks.first_date), _winter_of(self.weeks.last_date) + 1)

    @property
    def first_date(self) -> date:
        """Runs start with the wave, so that those who caught it before the records are immune."""
        if self.source == "season":
            return min(self.weeks.first_date, seasons.first_monday(self.winters[0]))
        first = community_curve(self.scenario).first_date
        assert first
        return first

    @property
    def days(self) -> int:
        """Those played, to the end of the records."""
        return (self.weeks.last_date - self.first_date).days + 1

    def real_seasons(self, one: Virus, winter: int) -> list[str]:
        """Those of that virus in that winter: the scenario's own choice, if it is one of them."""
        found = [it for it in _seasons_of(one) if it.split("_")[2] == str(winter)]
        return [it for it in found if it == self.scenario.outbreak.season] or found

    def draw(self, luck: np.random.Generator) -> list[tuple[Scenario, Curve]]:
        """One way that things may have gone: periods that follow one another."""
        if self.source != "season":
            return [(self.scenario, community_curve(self.scenario))]
        return [self._winter(winter, luck) for winter in self.winters]

    def _rates(self, one: Virus, winter: int, luck: np.random.Generator) -> np.ndarray:
        known = seasons.seasons()
        typical, real = known[_with_seasons(one).seasons["typical"]], self.real_seasons(one, winter)
        names = real or _seasons_of(one)
        rates = known[names[luck.integers(len(names))]]
        whole = np.array(rates + typical[len(rates) :])
        return (
            whole if real else whole * sum(typical) / whole.sum() * luck.lognormal(0, _MILD_OR_BAD)
        )

    def _winter(self, winter: int, luck: np.random.Generator) -> tuple[Scenario, Curve]:
        first = max(self.first_date, date(winter, _JULY, 1))
        end = min(self.weeks.last_date + timedelta(1), date(winter + 1, _JULY, 1))
        days, outbreak = (end - first).days, self.scenario.outbreak
        of_season = np.arange(-EARLIER_DAYS, days) + (first - seasons.first_monday(winter)).days
        parts = []
        for one in virus(self.scenario.disease.virus).members:
            rates = self._rates(one, winter, luck)
            midweek = 7 * np.arange(len(rates)) + 3 + luck.normal(0, _EARLY_OR_LATE)
            daily = outbreak.outside_share * np.interp(of_season, midweek, rates)
            infectious = round(periods(one).infectious_days)
            parts.append(in_mid_wave("", first, daily, days, LEAD_IN, infectious))
        # Unchecked, for the virus of 2020 has no seasons. Only the day of the jabs follows from it.
        dated = outbreak.model_copy(update={"curve": "season", "winter": winter})
        scenario = self.scenario.model_copy(update={"outbreak": dated})
        return scenario, summed(parts) if len(parts) > 1 else parts[0]


def local_cases(scenario: Scenario, weeks: Weeks) -> LocalCases:
    """The user's own series or the spring of 2020, if it covers enough weeks. Else the seasons."""
    chosen = virus(scenario.disease.virus)
    dated: dict[Literal["own", "uk_spring_2020"], bool] = {
        "own": scenario.outbreak.curve == "own" and not chosen.together,
        "uk_spring_2020": chosen.name == STUDY_VIRUS,
    }
    for source in filter(dated.__getitem__, dated):
        trial = scenario.with_values({"outbreak": {"source": "community", "curve": source}})
        curve = community_curve(trial)
        assert curve.first_date
        covered = weeks.within(curve.first_date, curve.first_date + timedelta(curve.days - 1))
        if len(covered.starts) >= FEWEST_WEEKS:
            return LocalCases(source, trial, covered)
    latest = weeks.within(weeks.last_date - timedelta(7 * MOST_WEEKS - 1), weeks.last_date)
    return LocalCases("season", scenario, latest)
