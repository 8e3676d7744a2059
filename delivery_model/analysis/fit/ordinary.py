"""Ordinary sickness as spells, which the engine holds at its average.

Real absence is lumpier than chance alone would make it, and rises in winter with colds. How much
is not known, so each run draws its own. Otherwise every lump would be taken for an outbreak.
All the ranges are assumptions.
"""

from datetime import date

import numpy as np

_SHORT_SPELL = (2.0, 6.0)  # mean days
_LONG_SPELL = 40.0
_IN_LONG_SPELLS = (0.0, 0.6)  # share of the days off
_WEEK_TO_WEEK = (0.0, 0.4)  # SD of the log of the rate at which short spells start
_LASTING = 0.6  # correlation of one week's rate with the next
_MIDWINTER = (0.0, 0.3)  # how far that log is above the year's mean on 1 January
_WINTER_DAYS = np.arange(-122, 123)  # September to April, which the setting is the average of


def _height(days_from_new_year: np.ndarray) -> np.ndarray:
    return np.cos(2 * np.pi * days_from_new_year / 365.25)


def _pace(first: date, days: int, runs: int, luck: np.random.Generator) -> np.ndarray:
    """[day, run]: a factor on the rate at which short spells start. Its mean in a winter is 1."""
    drift = luck.standard_normal((days // 7 + 1, runs))
    for week in range(1, len(drift)):
        drift[week] = _LASTING * drift[week - 1] + np.sqrt(1 - _LASTING**2) * drift[week]
    spread, rise = luck.uniform(*_WEEK_TO_WEEK, runs), luck.uniform(*_MIDWINTER, runs)
    midweek = first.timetuple().tm_yday + 2 + 7 * np.arange(len(drift))
    season = np.exp(np.outer(_height(midweek), rise))
    season /= np.exp(np.outer(_height(_WINTER_DAYS), rise)).mean(axis=0)
    return np.repeat(season * np.exp(spread * drift - spread**2 / 2), 7, axis=0)[:days]


def ordinary_sickness(
    usually_off: np.ndarray, first: date, days: int, new: bool, luck: np.random.Generator
) -> np.ndarray:
    """[run, day]: the people off, or the `new` spells. Each run has its own average number off."""
    runs = len(usually_off)
    long = luck.uniform(*_IN_LONG_SPELLS, runs)
    lengths = np.array([luck.uniform(*_SHORT_SPELL, runs), np.full(runs, _LONG_SPELL)])
    short_rate, long_rate = usually_off * np.array([1 - long, long]) / lengths
    pace = _pace(first, days, runs, luck)
    if new:
        return luck.poisson(short_rate * pace + long_rate).T
    found, rates = np.empty((days, runs), np.int64), np.array([short_rate * pace[0], long_rate])
    off = luck.poisson(rates * lengths)
    for day in range(days):
        rates[0] = short_rate * pace[day]
        off += luck.poisson(rates) - luck.binomial(off, 1 / lengths)
        found[day] = off.sum(axis=0)
    return found.T
