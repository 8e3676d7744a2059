"""The workplace model against real outbreaks of 2020, with every input fixed before any run."""

from delivery_model.analysis.validate.checks import Assumption, Check, Model
from delivery_model.analysis.validate.outbreaks.cases import RULES
from delivery_model.analysis.validate.outbreaks.famous import famous
from delivery_model.analysis.validate.outbreaks.misses import owned_up
from delivery_model.analysis.validate.outbreaks.typical import contacts, sectors
from delivery_model.core.compute import Compute
from delivery_model.core.settings import ASSUMPTION


def _checks(compute: Compute, whole: bool) -> list[Check]:
    checks = [*sectors(compute.part(0, 0.5)), *contacts(compute.part(0.5, 0.55))]
    return [owned_up(check) for check in (*checks, *famous(compute.part(0.55, 1)))]


MODEL = Model(
    title="Real outbreaks",
    source="published outbreak reports",
    checks=_checks,
    limits=(
        "All are of the virus of 2020. Many figures were read second-hand, and where a report "
        "gives no room, air or activity, we assumed them.",
        "How England's sites responded is our assumption, and at a large site it decides the "
        "answer. Shops and restaurants agree with a response or without, so they are a weak test.",
        "England's table counts confirmed cases at sites that reported an outbreak. As ours start "
        "at two, its medians of 3 or 4 can show that the model is too high, but not too low.",
        "Tracing in Singapore found 1.3% of work contacts infected. We compare with its estimate "
        "of about 5%, which allows for missed cases. Our teams only stand in for its contacts.",
        "The choir and the meat line are entered as light work, which gives six times the dose of "
        "sitting. No setting stands for singing or for chilled air.",
        "That a famous event is possible says little about how often it happens. With even cases "
        "the model usually infects the whole of Seoul's larger wing, where 58% were infected.",
    ),
    fixed=(
        Assumption(
            "An outbreak", f"{RULES['least_known']} or more known cases", ASSUMPTION, "high"
        ),
        Assumption(
            "The source of a famous event",
            "is there on their most infectious days, and spreads it by room air alone",
            ASSUMPTION,
            "high",
        ),
    ),
)
