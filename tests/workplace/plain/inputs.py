"""A scenario as records. Their arrays have one size for every site, so that one compile serves."""

from collections import namedtuple

import numpy as np

from delivery_model.workplace.courses import course_bank, positive_chance
from tests.workplace.plain import air, viruses, week
from tests.workplace.plain.records import MOST, NOBODY, PERSON, SINGLE_CASE_DAYS

MASKS = {"cloth": (0.35, 0.225), "surgical": (0.75, 0.5), "ffp2": (0.81, 0.865)}  # out, in

Outside = namedtuple("Outside", "incidence prevalence protection demand")  # by virus and day
Courses = namedtuple(
    "Courses", "infectiousness onset duration positive"
)  # by virus; the last by rules too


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
            "present": 1 - site.other_absence,
            "single": curve is None,
            "days": len(curve.incidence) if curve else SINGLE_CASE_DAYS,
            "index_role": NOBODY if index_role == "any" else list(site.roles).index(index_role),
            "lead_in": len(curve.earlier_incidence) if curve else 0,
            "first_weekday": curve.first_date.weekday() if curve and curve.first_date else 0,
        }
    )


def virus_records(scenario):
    disease = scenario.disease
    shared = "transmissibility too_ill_share face_to_face_rate fomite_rate quanta_per_hour"
    shared += " spread_between_cases household_when_absent"

    def record(name):
        return _picked(disease, shared) | {
            "immune_share": scenario.site.immune_share,
            "symptomatic_share": viruses.own_share(
                disease, name, "symptomatic", disease.symptomatic_share
            ),
            "days_ill": viruses.own_days(disease, name, disease.days_ill),
            "days_of_symptoms": viruses.days_of_symptoms(disease, name),
        }

    return _records(*map(record, viruses.names(disease)))


def while_responding(measures):
    """With each value that the response does not leave empty."""
    changes = {}
    for name, value in measures.response.model_dump().items():
        if isinstance(value, dict):
            changes |= {f"{name}.{key}": it for key, it in value.items() if it is not None}
        elif value is not None and hasattr(measures, name):
            changes[name] = value
    return measures.with_values(changes)


def trigger_records(*measure_sets):
    def record(response):
        dated = (response.from_day, response.to_day) != (None, None)
        last = np.inf if response.to_day is None else response.to_day
        return _picked(response, "within_days quiet_days") | {
            "cases": response.cases or 0,
            # One that is on from day 1 has been on through the lead-in.
            "from_day": response.from_day if (response.from_day or 0) > 1 else -np.inf,
            "to_day": last if dated else -np.inf,
        }

    return _records(*(record(measures.response) for measures in measure_sets))


def _rules(scenario, measures):
    site, disease, roles = scenario.site, scenario.disease, scenario.site.roles.values()
    names = (
        "distance_m fixed_pairs windows_open mask_share test_every_days test_mandatory adherence "
        "isolation_days isolate_housemates isolate_car_share isolate_cohort"
    )
    on_site, testing = _weeks(site, measures.days_at_home), measures.test != "none"

    def by_roles_and_space(figure, of):
        found = [
            [[figure(of, it, measures, a, b) for it in site.spaces] for b in roles] for a in roles
        ]
        return _padded(found, MOST, MOST, MOST)

    present = viruses.names(disease)
    stops_out, stops_in = MASKS[measures.mask]
    return (
        _picked(measures, names)
        | _picked(disease, "missed_tests test_specificity")
        | {
            "contacts": 4 * measures.isolate_cohort
            + 2 * measures.isolate_car_share
            + measures.isolate_housemates,
            "staying_home": _padded(
                [viruses.staying_home(disease, it, measures) for it in present]
            ),
            "days_off": _padded(
                [viruses.own_days(disease, it, measures.isolation_days) for it in present]
            ),
            "vaccinated": _padded(
                [viruses.vaccinated_share(disease, it, measures) for it in present]
            ),
            "testing": testing,
            "delay": measures.test_delay_days * testing,
            "pause": 90 if measures.test == "pcr" else 21,
            "mask_out": max(0, 1 - stops_out * disease.mask_effect),
            "mask_in": max(0, 1 - stops_in * disease.mask_effect),
            "cohort_size": _padded([measures.cohort_size[name] for name in site.roles]),
            "on_site": on_site,
            "at_home": ~on_site.any(axis=(1, 2)),
            "dose": by_roles_and_space(air.dose, scenario),
            "same_sitting": by_roles_and_space(air.same_sitting, site),
        }
    )


def rule_records(scenario, measure_sets):
    """The sets are in pairs: with the response off, and on."""
    rules = {measures: _rules(scenario, measures) for measures in set(measure_sets)}
    return _records(*(rules[it] | {"responding": at % 2} for at, it in enumerate(measure_sets)))


def courses(scenario, measure_sets):
    disease, names = scenario.disease, viruses.names(scenario.disease)
    banks = [course_bank(name, disease.covid_course) for name in names]
    positive = [
        [
            positive_chance(
                viruses.effective_test(name, each),
                disease.lfd_curve,
                name,
                disease.covid_course,
                disease.rapid_test_limit,
            )
            for name in names
        ]
        for each in measure_sets
    ]
    by_virus = (np.array([getattr(it, field) for it in banks]) for field in Courses._fields[:3])
    return Courses(*by_virus, np.array(positive))


def outside(scenario, curve):
    """From the first day of the lead-in. A single case has only protection, for a year."""
    names = viruses.names(scenario.disease)
    days = range(-len(curve.earlier_incidence), len(curve.incidence)) if curve else range(366)
    protection = np.array(
        [[viruses.protection(scenario, name, curve, day) for day in days] for name in names], float
    )
    if curve is None:
        return Outside(np.zeros((0, 0)), np.zeros((0, 0)), protection, np.zeros(0))
    parts, prevalence = curve.parts or [curve], []
    for name, part in zip(names, parts, strict=True):
        # The study's customers are of unit infectiousness for ten days.
        own = course_bank(name, scenario.disease.covid_course).infectiousness
        level = own.sum(dtype=float) / course_bank().infectiousness.sum(dtype=float)
        level *= 10 / part.infectious_days
        prevalence.append(level * np.array([*part.earlier_prevalence, *part.prevalence]))
    return Outside(
        np.array([[*part.earlier_incidence, *part.incidence] for part in parts], float),
        np.array(prevalence),
        protection,
        np.array([curve.demand[0]] * len(curve.earlier_incidence) + list(curve.demand), float),
    )


def staff(site):
    """Everyone, with what is the same in every run."""
    people, crews, first = np.zeros(site.staff, PERSON), {}, 0
    for index, (name, role) in enumerate(site.roles.items()):
        for shift, size in enumerate(filter(None, week.crew_sizes(role))):
            crew, crews[name, shift] = people[first : first + size], first
            crew["role"], crew["shift"], crew["crew"], crew["crew_size"] = index, shift, first, size
            crew["patterns"] = len(week.patterns(site, role))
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
