"""An assumption and its values, with a meaning for someone who has never seen the setting."""

import math
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any

from delivery_model.analysis.sensitivity.assumptions import (
    ADHERENCE_GAIN,
    PRICE,
    SITE_SIZE,
    Assumption,
)
from delivery_model.analysis.wording.settings import unit_after
from delivery_model.analysis.wording.terms import plainly
from delivery_model.core import wording
from delivery_model.core.settings import SHARE, declared
from delivery_model.scenario import Scenario
from delivery_model.workplace.layout import shared_among

USUAL = "“The usual” is the value that the planner starts with."


@dataclass(frozen=True)
class _Words:
    """What takes the place of a setting's own label and unit, and its part in a sentence."""

    title: str = ""
    unit: str = ""
    supposing: str = ""


_WORDS = {
    "disease.transmissibility": _Words(
        "How easily the virus spreads", supposing="a virus that spreads {} as easily as usual"
    ),
    "disease.mask_effect": _Words(supposing="masks that work {} as well as usual"),
    "disease.vaccine_effect": _Words(supposing="vaccines that work {} as well as usual"),
    "disease.vaccine_waning": _Words(supposing="vaccines that wane {} as fast as usual"),
    "disease.rapid_test_limit": _Words(supposing="rapid tests that need {} as much virus as usual"),
    "disease.random_contacts": _Words(unit="a day each"),
    "site.house_share": _Words(
        "Live with a colleague", "of staff", "{} of staff living with a colleague"
    ),
    "site.car_share": _Words("In a car pool", "of staff", "{} of staff in a car pool"),
    "disease.spread_between_cases": _Words(
        "The most infectious tenth",
        "of virus in the air",
        "a tenth of those infected breathing out {} of the virus",
    ),
    "disease.symptomatic_share": _Words(
        "Get symptoms", "of those infected", "{} of those infected getting symptoms"
    ),
    "disease.too_ill_share": _Words(
        "", "of those with symptoms", "{} of those with symptoms too ill to work"
    ),
    "disease.sick_pay_effect": _Words(
        "Kept home by sick pay",
        "of those working ill",
        "sick pay keeping home {} of those who work ill",
    ),
    "disease.missed_tests": _Words("", "of tests", "{} of voluntary tests missed"),
    "disease.covid_course": _Words("COVID-19 spreads most", supposing="COVID-19 spreading most {}"),
    "disease.lfd_curve": _Words(
        "Rapid tests work as when", supposing="rapid tests as good as when {}"
    ),
    "outbreak.outside_share": _Words(
        "Caught outside work", "of local infections", "{} of local infections caught outside work"
    ),
    "outbreak.prevalence": _Words("", "of local people", "{} of local people infectious today"),
    "outbreak.r": _Words(
        "Each local case infects", "people", "each local case infecting {} on average"
    ),
    ADHERENCE_GAIN: _Words(
        unit="of the planned rise", supposing="{} of the planned rise in staying home when ill"
    ),
}
_CHOICES = {
    "symptoms": "as illness starts",
    "viral_load": "at peak virus",
    "self_test": "self-swabbed",
    "high_sensitivity": "supervised",
}
# Their own units mean nothing to a manager, so they are said as multiples of the default.
_RATES = ("disease.face_to_face_rate", "disease.quanta_per_hour", "disease.fomite_rate")


def _sharing(members: int, extra: float) -> float:
    """The share who are not alone, once every group has one and the rest are dealt at random."""
    count = shared_among(members, extra)
    return 1 - count * (1 - 1 / count) ** (members - count) / members


def _from_the_top_tenth(log10_deviation: float) -> float:
    """Their share of a log-normal total."""
    normal = NormalDist()
    return normal.cdf(log10_deviation * math.log(10) - normal.inv_cdf(0.9))


def _times(assumption: Assumption, value: Any) -> float | None:
    """So many times the usual, if that is how it is said."""
    item = declared(Scenario).get(assumption.key)
    if item is None:
        return None if assumption.key == ADHERENCE_GAIN else value
    if assumption.key in _RATES:
        return round(value / item.default, 9)
    return value if item.unit == "times" else None


def _figure(assumption: Assumption, value: Any) -> str:
    """A value, without the unit that follows it."""
    if assumption.currency is not None:
        return wording.money(value, assumption.currency)
    if (times := _times(assumption, value)) is not None:
        return wording.multiple(times)
    if isinstance(value, str):
        return _CHOICES[value]
    if assumption.among:
        return wording.percent(round(_sharing(assumption.among, value), 2))
    if assumption.key == "disease.spread_between_cases":
        return wording.percent(_from_the_top_tenth(value))
    item = declared(Scenario).get(assumption.key)
    is_share = item is None or item.unit == SHARE
    return wording.percent(value, figures=3) if is_share else wording.number(value)


def _unit(assumption: Assumption) -> str:
    if unit := _WORDS.get(assumption.key, _Words()).unit:
        return unit
    unit = declared(Scenario)[assumption.key].unit
    if assumption.currency is None:
        return "" if unit == SHARE else unit
    if unit.split()[-1] in assumption.label.split():  # the price of a test is plainly for a test
        return ""
    return unit if unit.startswith("a") else f"for {unit}"


def title(assumption: Assumption) -> str:
    """The name that goes with `in_full` and `span`."""
    return _WORDS.get(assumption.key, _Words()).title or plainly(assumption.label)


def in_full(assumption: Assumption, value: Any) -> str:
    """A value that can be read alone, such as "a quarter of the usual" or "9% of staff"."""
    text, times = _figure(assumption, value), _times(assumption, value)
    if times is None:
        return f"{text} {unit_after(value, _unit(assumption))}".strip()
    whole = "your own" if assumption.key == SITE_SIZE else "the usual"
    return whole if times == 1 else f"{text}{' of' * (times < 1 and text != 'half')} {whole}"


def span(assumption: Assumption) -> str:
    """The range, with its unit."""
    low, times = _figure(assumption, assumption.low), _times(assumption, assumption.low)
    if times is not None and low.endswith("%"):
        low = wording.number(times, figures=2)  # to go with the "times" of the other end
    word = "or" if isinstance(assumption.low, str) else "to"
    return f"{low} {word} {in_full(assumption, assumption.high)}"


def span_as_set(assumption: Assumption) -> str:
    """The range in the setting's own figures, where they are not the ones said."""
    key = assumption.key
    if not (assumption.among or key in (*_RATES, "disease.spread_between_cases")):
        return ""
    low, high = wording.number(assumption.low), wording.number(assumption.high)
    return f"{low} to {high} {declared(Scenario)[key].unit}".strip()


def supposing(assumption: Assumption, value: Any) -> str:
    """An assumption at another value, for the middle of a sentence."""
    name, said = title(assumption), in_full(assumption, value)
    if assumption.currency is not None:
        return f"a price of {said} for {name.removeprefix(PRICE)}"
    sentence = _WORDS.get(assumption.key, _Words()).supposing
    if sentence and _times(assumption, value) != 1:
        return sentence.format(_figure(assumption, value))
    return f"{wording.lowered(name)} at {said}"
