"""Sites for tests: the templates with the study's virus, small hand-made ones, and random ones."""

import random

from delivery_model import preset
from delivery_model.scenario.response import SWITCHED
from delivery_model.scenario.scenario import with_virus
from delivery_model.scenario.templates import KINDS

DEPOTS = ("parcel", "large_item")
OTHER_KINDS = tuple(kind for kind in KINDS if kind not in DEPOTS)
# Short, so that many runs are cheap, and high, so that each has cases.
WAVE = {"curve": "outlook", "prevalence": 0.04, "r": 1, "days": 21, "lead_in_days": 0}
DECEMBER = {"season": "bad", "winter": 2026, "from_month": "dec", "to_month": "dec"}


def template(kind):
    return preset(kind) if kind in DEPOTS else preset("parcel").with_values({"site.kind": kind})


def custom(roles, spaces, **site):
    """With no shared homes or cars, unless they are asked for."""
    given = {"kind": "custom", "roles": roles, "spaces": spaces, "house_share": 0, "car_share": 0}
    return preset("parcel").with_values({"site": given | site})


def _space(one_of):
    air = one_of(
        {},
        {"air_changes_per_hour": one_of(0, 0.5, 4)},
        {"litres_per_second_each": one_of(3, 12)},
        {"co2_ppm": one_of(700, 1800)},
    )
    return air | {
        "floor_m2": one_of(60, 150, 400),
        "height_m": one_of(2.4, 3, 6),
        "rooms": one_of(1, 1, 2, 3, 7),
        "sittings": one_of(1, 1, 2, 4),
        "use": one_of("by_hours", "by_hours", "work", "breaks"),
        "room_per_cohort": one_of(False, False, False, False, True),
    }


def _role(one_of, stays, others, goods):
    return {
        "staff": one_of(6, 7, 10, 15),
        "activity": one_of("seated", "seated", "standing", "light", "moderate"),
        "talking": one_of(0, 0.1, 0.33, 1),
        "days_a_week": one_of(3, 5, 5, 6),
        "shifts": one_of(1, 1, 2, 3),
        "hours": {space: one_of(0, longest / 3, longest, longest) for space, longest in stays},
        "public_contacts": one_of(0, 0, 40),
        "public_minutes": one_of(0.25, 2),
        "in_pairs": one_of(False, False, True),
        "pair_minutes": one_of(120, 400) if goods == "none" else one_of(2, 10),
        "pair_minutes_outdoors": one_of(0, 20),
        "can_work_from_home": goods == "none",
        "team_minutes": one_of(15, 60, 180),
        "mixing": one_of(0, 0.3, 1, 1),
        "goods": goods,
        "supervised_by": one_of("", *others),
    }


def _measures(one_of, site):
    def maybe():
        return one_of(False, True)

    at_desks = [name for name, role in site.roles.items() if role.can_work_from_home]
    switches = ("staggered_breaks", "fixed_pairs", "windows_open", "test_mandatory")
    contacts = ("isolate_housemates", "isolate_car_share", "isolate_cohort")
    return {name: maybe() for name in (*switches, *contacts)} | {
        "cohort_size": {name: one_of(1, 3, 4, 20) for name in site.roles},
        "days_at_home": {name: one_of(0, 0, 0, 1, 2, 7) for name in at_desks},
        "air_cleaners": {name: one_of(0, 0, 400) for name in site.spaces},
        "air_changes_per_hour": one_of(None, None, 0.5, 3),
        "distance_m": one_of(0.5, 1, 2),
        "mask_share": one_of(0, 0.5, 1),
        "mask": one_of("cloth", "surgical", "ffp2"),
        "test": one_of("none", "none", "lfd", "pcr"),
        "test_every_days": one_of(2, 7),
        "test_delay_days": one_of(0, 2),
        "adherence": one_of(0.1, 0.5, 0.9),
        "isolation_days": one_of(0, 4, 10, 10),
    }


def _chooser(seed):
    stream = random.Random(seed)

    def one_of(*choices):
        return choices[int(stream.random() * len(choices))]  # `choice` may change between Pythons

    return one_of


def random_site(seed):
    """A scenario in which every setting of a role, a space and a plan is drawn."""
    one_of = _chooser(seed)
    stays = [("hall", 6), ("canteen", 0.9), ("annex", 3)][: one_of(1, 2, 3, 3)]
    names = ["a", "b", "c", "d"][: one_of(2, 3, 4)]
    goods = one_of({}, {}, {"a": "delivers"}, {"a": "loads", "b": "delivers"})
    scenario = custom(
        {
            name: _role(one_of, stays, [it for it in names if it != name], goods.get(name, "none"))
            for name in names
        },
        {name: _space(one_of) for name, _ in stays},
        days_open=one_of(5, 6, 7),
        depot=one_of("none", "none", "none", "none", *DEPOTS),
        deliveries_per_day=one_of(None, 150),
        house_share=one_of(0, 0.3),
        car_share=one_of(0, 0.8),
        cohort_changes=one_of(0, 1, 4),
        immune_share=one_of(0, 0.2),
    )
    return scenario.with_values(
        {
            "baseline": _measures(one_of, scenario.site),
            "plan": _measures(one_of, scenario.site),
            "outbreak": WAVE
            | {"source": one_of("community", "community", "single")}
            | {"lead_in_days": one_of(0, 9), "index_role": one_of("any", "a")},
            "disease": {
                "transmissibility": one_of(1, 2, 4),
                "spread_between_cases": one_of(0, 0.5, 1),
                "fomite_rate": one_of(0.0001, 0.002),
                "random_contacts": one_of(2, 12),
                "mask_effect": one_of(0.5, 1, 1.3),
                "household_when_absent": one_of(False, True),
            },
        }
    )


def _winter_measures(one_of, site):
    drawn = _measures(one_of, site) | {"test_for": one_of("all", "flu", "covid", "rsv")}
    response = {name: drawn[name] for name in SWITCHED if one_of(False, True)}
    response["mask_share"] = drawn["mask_share"]  # a response must have a measure
    by_cases = {"cases": one_of(1, 2, 3), "within_days": one_of(3, 14), "quiet_days": one_of(2, 7)}
    by_dates = one_of({"from_day": 5}, {"to_day": 9}, {"from_day": 4, "to_day": 12})
    return {
        "response": response | one_of({}, by_cases, by_cases, by_dates, by_cases | by_dates),
        "test_for": one_of("all", "flu", "covid_flu", "rsv"),
        "sick_pay": one_of(False, True),
        "vaccinated_share": one_of(0, 0.5, 1),
        "vaccine": one_of("flu", "covid", "all"),
        "isolation_days": one_of(0, 3, 4, 7),
    }


def random_winter(seed):
    """A random site, with its viruses, vaccines, sick pay and responses drawn too."""
    one_of = _chooser(f"winter {seed}")
    name = one_of("flu", "covid", "rsv", "winter", "winter", "winter")
    scenario = with_virus(random_site(seed), name)
    return scenario.with_values(
        {
            "baseline": _winter_measures(one_of, scenario.site),
            "plan": _winter_measures(one_of, scenario.site),
            "outbreak": DECEMBER if name == "winter" else WAVE | {"lead_in_days": one_of(0, 9)},
            "site.other_absence": one_of(0, 0.02, 0.2),
            "disease": {
                "transmissibility": one_of(2, 4),
                "symptomatic_share": one_of(0.3, 0.67, 0.9),
                "days_ill": one_of(1, 4, 8),
                "covid_course": one_of("symptoms", "viral_load"),
                "vaccine_effect": one_of(1, 1.8),
                "vaccine_waning": one_of(0, 1, 5),
                "test_specificity": one_of(0.99, 0.999),
            },
        }
    )
