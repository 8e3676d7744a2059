"""A scenario as records. Their arrays have one size for every site, so that one compile serves."""

from collections import namedtuple

import numpy as np

from delivery_model.workplace.courses import course_bank, positive_chance
from tests.workplace.plain import air, week
from tests.workplace.plain.records import MOST, NOBODY, PERSON

MASKS = {"cloth": (0.35, 0.225), "surgical": (0.75, 0.5), "ffp2": (0.81, 0.865)}  # out, in

Outside = namedtuple("Outside", "incidence prevalence demand")
Courses = namedtuple("Courses", "infectiousness onset duration positive")  # the last by rules


def _records(*rows):
    kinds = [(name, np.float64, np.shape(value)) for name, value in rows[0].items()]
    return np.array([tuple(row.values()) for row in rows], kinds)


def _padded(values, *shape):
    values, found = np.array(values, float), np.zeros(shape or MOST)
    if values.size:
        found[tuple(map(slice, values.shape))] = values
    return found


def _picked(settings, names):
    return {name: getattr(settings, name) for name in names.split()}


def _weeks(site, days_at_home):
    roles = site.roles.items()
    rows = [week.patterns(site, role, days_at_home.get(name, 0)) for name, role in roles]
    return _padded([_padded(each, 7, 7) for each in rows], MOST, 7, 7)


def site_record(scenario, curve):
    site, index_role = scenario.site, scenario.outbreak.index_role
    roles, spaces = site.roles.values(), site.spaces.values()
    own = "in_pairs mixing team_minutes public_contacts public_minutes"
    own += " pair_minutes pair_minutes_outdoors"
    return _records(
        _picked(site, "house_share car_share cohort_changes")
        | {name: _padded([getattr(role, name) for role in roles]) for name in own.split()}
        | {it: _padded([role.goods == it for role in roles]) for it in ("loads", "delivers")}
        | {
            "depot": site.depot != "none",
            "spaces": len(spaces),
            "rooms": _padded([0 if it.room_per_cohort else it.rooms for it in spaces]),
            "for_breaks": _padded([air.for_breaks(site, name) for name in site.spaces]),
            "due": _weeks(site, {}),
            "attendance": week.ATTENDANCE[site.depot],
            "deliveries": week.deliveries(site),
            "random_contacts": scenario.disease.random_contacts,
            "single": curve is None,
            "index_role": NOBODY if index_role == "any" else list(site.roles).index(index_role),
            "lead_in": len(curve.earlier_incidence) if curve else 0,
            "first_weekday": curve.first_date.weekday() if curve and curve.first_date else 0,
        }
    )


def virus_record(scenario):
    names = (
        "transmissibility symptomatic_share too_ill_share days_ill face_to_face_rate fomite_rate "
        "quanta_per_hour spread_between_cases household_when_absent"
    )
    return _records(_picked(scenario.disease, names) | _picked(scenario.site, "immune_share"))


def _rules(scenario, measures):
    site, disease, roles = scenario.site, scenario.disease, scenario.site.roles.values()
    names = (
        "distance_m fixed_pairs windows_open mask_share test_every_days test_mandatory adherence "
        "isolation_days isolate_housemates isolate_car_share isolate_cohort"
    )
    on_site, testing = _weeks(site, measures.days_at_home), measures.test != "none"
    doses = [
        [
            [air.dose(scenario, name, measures, one, other) for name in site.spaces]
            for other in roles
        ]
        for one in roles
    ]
    stops_out, stops_in = MASKS[measures.mask]
    return (
        _picked(measures, names)
        | _picked(disease, "missed_tests test_specificity")
        | {
            "testing": testing,
            "delay": measures.test_delay_days * testing,
            "pause": 90 if measures.test == "pcr" else 21,
            "mask_out": max(0, 1 - stops_out * disease.mask_effect),
            "mask_in": max(0, 1 - stops_in * disease.mask_effect),
            "cohort_size": _padded([measures.cohort_size[name] for name in site.roles]),
            "on_site": on_site,
            "at_home": ~on_site.any(axis=(1, 2)),
            "dose": _padded(doses, MOST, MOST, MOST),
            "same_sitting": _padded([air.same_sitting(site, it, measures) for it in site.spaces]),
        }
    )


def rule_records(scenario, measure_sets):
    return _records(*(_rules(scenario, measures) for measures in measure_sets))


def courses(scenario, measure_sets):
    bank = course_bank()
    positive = [positive_chance(each.test, scenario.disease.lfd_curve) for each in measure_sets]
    return Courses(bank.infectiousness, bank.onset, bank.duration, np.array(positive))


def outside(curve):
    if curve is None:
        return Outside(*np.zeros((3, 0)))
    return Outside(
        np.array([*curve.earlier_incidence, *curve.incidence], float),
        np.array([*curve.earlier_prevalence, *curve.prevalence], float),
        np.array([curve.demand[0]] * len(curve.earlier_incidence) + list(curve.demand), float),
    )


def staff(site):
    """Everyone, with what is the same in every run."""
    people, crews, first = np.zeros(site.staff, PERSON), {}, 0
    for index, (name, role) in enumerate(site.roles.items()):
        for shift, size in enumerate(filter(None, week.crew_sizes(role))):
            crew, crews[name, shift] = people[first : first + size], first
            crew["role"], crew["shift"], crew["crew"], crew["crew_size"] = index, shift, first, size
            unit = np.arange(size) // (2 if role.in_pairs else 1)
            crew["pattern"] = unit % len(week.patterns(site, role))
            first += size
    for (name, shift), first in crews.items():
        crew = people[first : first + people["crew_size"][first]]
        crew["seniors"] = crews.get((site.roles[name].supervised_by, shift), NOBODY)
        # Goods go out with the same shift, or with the last before it that delivers.
        crew["carriers"] = NOBODY
        for (other, theirs), carriers in crews.items():
            if site.roles[other].goods == "delivers" and theirs <= shift:
                crew["carriers"] = carriers
    return people
