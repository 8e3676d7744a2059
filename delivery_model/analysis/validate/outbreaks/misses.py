"""Where the model missed a real outbreak, and why. Written after the runs, and changing none."""

from dataclasses import replace

from delivery_model.analysis.validate.checks import Check
from delivery_model.analysis.validate.outbreaks.famous import EVEN
from delivery_model.analysis.validate.outbreaks.typical import CONTACTS, NO_MEASURES, RESPONDING

_FOUND_BY_TESTS = (
    "Weekly tests of so many staff add 3 or 4 false positives, which the model counts as known "
    "cases. The rest of the gap goes if room air is left out. We assumed the sites' response."
)
_NOTHING_STOPS_IT = (
    "Real sites had 2020's measures, and these runs have none. They show how much the response "
    "decides: do not read a large outbreak with no response as a forecast."
)
_AT_HOME = (
    "We keep the depot study's rate at home, and have not found why it is higher than tracing "
    "finds. Shared homes are under a tenth of the cases caught from colleagues at England's sites."
)
_WELL_MIXED = (
    "Mixed through the whole space, the air is too dilute. Entered as the part in which people "
    "worked, or with uneven cases, the event is possible."
)

# Each figure is ours when the miss was found, so that its reason excuses no other.
_MISSES: dict[str, tuple[str, dict[str, float]]] = {
    RESPONDING: (_FOUND_BY_TESTS, {"Warehouses": 13, "Distribution": 12}),
    NO_MEASURES: (_NOTHING_STOPS_IT, {"Food plants": 101, "Warehouses": 133, "Distribution": 48}),
    CONTACTS: (_AT_HOME, {"Housemates, Singapore": 0.42, "Housemates, pooled studies": 0.42}),
    EVEN: (_WELL_MIXED, {"Tönnies, as one hall": 14, "Zurich, as one floor": 6}),
}


def owned_up(check: Check) -> Check:
    """The check, with its reason if it is one of these."""
    reason, figures = _MISSES.get(check.group, ("", {}))
    if check.figure not in figures:
        return check
    found = figures[check.figure]
    return replace(check, known_difference=reason, explained=found, cause_known=reason != _AT_HOME)
