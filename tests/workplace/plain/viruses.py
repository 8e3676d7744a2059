"""What each virus does to those who catch it, and what tests and vaccines do about it."""

from collections import namedtuple
from datetime import date, timedelta

Usual = namedtuple("Usual", "symptomatic staying_home days_off days_of_symptoms")
USUAL = {
    "flu": Usual(0.67, 0.40, 4, 7),
    "covid": Usual(0.68, 0.40, 4, 7),
    "rsv": Usual(0.84, 0.38, 2, 9),
}


def names(disease):
    return list(USUAL) if disease.virus == "winter" else [disease.virus]


def own_share(disease, name, field, given):
    """In a winter the settings are flu's. Another's share meets them at none and at all."""
    if disease.virus != "winter":
        return given
    flu, own = (getattr(USUAL[it], field) for it in ("flu", name))
    return given * own / flu if given <= flu else 1 - (1 - given) * (1 - own) / (1 - flu)


def own_days(disease, name, given):
    """More days than flu's usual hold for every virus."""
    if disease.virus != "winter" or given > USUAL["flu"].days_off:
        return given
    return min(given, USUAL[name].days_off)


def days_of_symptoms(disease, name):
    usual = USUAL[name].days_of_symptoms if name in USUAL else 0
    return max(usual, own_days(disease, name, disease.days_ill))


def staying_home(disease, name, measures):
    working = 1 - own_share(disease, name, "staying_home", measures.adherence)
    return 1 - working * (1 - disease.sick_pay_effect if measures.sick_pay else 1)


def effective_test(name, measures):
    kit = name.removesuffix("_2020")
    blind = measures.test == "lfd" and measures.test_for != "all" and kit not in measures.test_for
    return "none" if blind else measures.test


def vaccinated_share(disease, name, measures):
    chosen = disease.virus != "winter" or measures.vaccine in (name, "all")
    return measures.vaccinated_share * chosen


def protection(scenario, name, curve, day):
    """On a day of the period, from 0. Doses are given on 15 October, or as the period starts."""
    disease, age = scenario.disease, day
    if curve and scenario.outbreak.curve == "season":
        doses = date(scenario.outbreak.winter, 10, 15)
        if doses > curve.first_date:
            age = (curve.first_date + timedelta(day) - doses).days
            if age < 0:
                return 0
    age = max(0, age) * disease.vaccine_waning
    effect = 0
    if name == "flu":
        effect = max(0, 0.54 * (1 - age / 235))
    elif name == "covid":
        effect = 0.44 if age < 61 else 0.24 if age < 122 else 0
    return min(1, effect * disease.vaccine_effect)
