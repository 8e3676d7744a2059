"""What is known of each person and each infection, and what is counted."""

import numpy as np

MOST = 12  # roles, or spaces
NOBODY = -1
SINGLE_CASE_DAYS = 92
ROUTES = ("cohort", "random", "office_air", "break_room", "pair", "car", "household", "packages")
COHORT, RANDOM, WORK_AIR, BREAK_AIR, PAIR, CAR, HOUSEHOLD, PACKAGES, CUSTOMER, OUTSIDE = range(10)


def _fields(kind, names, *shape):
    return [(name, kind, shape) for name in names.split()]


# A crew is one shift of one role. It goes by the number of its first person, and its cohorts by
# the numbers from there on.
PERSON = np.dtype(
    _fields(np.int64, "role shift crew crew_size patterns pattern seniors carriers")
    + _fields(np.int64, "house car seat cohort fixed_partner partner back_on positive_on")
    + _fields(np.int64, "positive_for known_on")
    + _fields(np.float64, "reluctance mask_reluctance vaccine_reluctance cohort_lot room_lot")
    + _fields(np.bool_, "at_work awaiting"),
    align=True,
)
COHORT_RECORD = np.dtype(
    _fields(np.int64, "supervisor members") + _fields(np.float64, "lot"), align=True
)
# Today's people at work in a crew, and the pairs or single workers that they make.
TURNOUT = np.dtype(_fields(np.int64, "people units"))
INFECTION = np.dtype(
    _fields(np.int64, "day course source route space rivals")
    + _fields(np.float64, "emission")
    + _fields(np.bool_, "immune symptomatic shielded"),
    align=True,
)

TOTALS = (
    "introductions customer_introductions secondary_cases direct_cases cases_ill "
    "customers_infected tests_used false_positives isolation_days lost_shifts peak_absence "
    "shifts_worked_ill known_cases response_days"
)
TALLY = np.dtype(
    _fields(np.float64, TOTALS + " response_tests")
    + _fields(np.float64, "by_route by_role by_space by_virus role_peak", MOST)
    + _fields(np.int16, "passed_on", MOST, MOST, len(ROUTES))
)


def metrics(tallies, days_off, site):
    """Each run's values, under the engine's names. `days_off` is by run, role and week."""
    found = {name: tallies[name] for name in (*TOTALS.split(), "response_tests")}
    for prefix, names, field in (
        ("cases_", ROUTES, "by_route"),
        ("cases_", site.roles, "by_role"),
        ("cases_in_", site.spaces, "by_space"),
        ("peak_absence_", site.roles, "role_peak"),
    ):
        found |= {prefix + name: tallies[field][:, at] for at, name in enumerate(names)}
    found["infections_by_virus"] = tallies["by_virus"]
    found["passed_on"] = tallies["passed_on"][:, : len(site.roles), : len(site.roles)]
    found["days_off"] = np.concatenate([days_off, days_off.sum(axis=1, keepdims=True)], axis=1)
    return found
