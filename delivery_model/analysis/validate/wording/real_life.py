"""What the checks against real life come to, in sentences that a manager can repeat."""

from collections.abc import Iterator, Sequence

from delivery_model.analysis.validate.checks import Check
from delivery_model.analysis.validate.outbreaks.cases import RULES
from delivery_model.analysis.validate.real_life import RealLife
from delivery_model.core.wording import joined, lowered, number, percent, raised

_WAYS = {"high": "overstates", "low": "understates"}
_NOT_CHECKED = (  # a test holds this to the checks that there are
    "We have not checked against any real site what masks, cleaner air, tests or home working "
    "gain, what they cost, or how large an outbreak of flu, RSV or today’s COVID-19 grows."
)


def _agreeing(checks: Sequence[Check]) -> list[Check]:
    return [check for check in checks if check.verdict == "agrees"]


def _missed(checks: Sequence[Check], way: str) -> list[Check]:
    return [it for it in checks if it.verdict != "agrees" and (it.ratio > 1) == (way == "high")]


def _span(ends: Sequence[str]) -> str:
    return " to ".join(dict.fromkeys((ends[0], ends[-1])))


def _times(checks: Sequence[Check]) -> str:
    if not all(check.ratio for check in checks):
        return "far"
    factors = sorted(max(check.ratio, 1 / check.ratio) for check in checks)
    return f"{_span([number(it, figures=1 if 1.95 < it < 10 else 2) for it in factors])} times"


def _right(found: RealLife) -> str:
    near, claims, agreeing = [], [], _agreeing(found.sectors)
    if agreeing:
        near.append(f"2020’s typical outbreak in {len(agreeing)} of {len(found.sectors)} sectors")
    if _agreeing(found.teams) == found.teams:
        near.append("the risk to close colleagues")
        agreeing += found.teams
    if near:
        high = ", though on the high side" * all(check.ratio > 1 for check in agreeing)
        claims.append(
            f"it is within a factor of {RULES['factor']} of {' and of '.join(near)}{high}"
        )
    if possible := len(_agreeing(found.famous_uneven)):
        tried = len(found.famous_uneven)
        which = "every famous event" if possible == tried else f"{possible} of {tried} events"
        claims.append(f"if some people are far more infectious it can reach {which} we tried")
    return f"{raised(', and '.join(claims) or 'none of the outbreaks that we tried agrees')}."


def _faults(found: RealLife, way: str) -> Iterator[str]:
    """What the model has too high, or too low, and by how much."""
    if missed := _missed(found.sectors, way):
        yield f"outbreaks in {joined([lowered(it.figure) for it in missed])} ({_times(missed)})"
    for subject, checks in (
        ("the risk to close colleagues", found.teams),
        ("the risk to housemates", found.housemates),
        ("flu absence at a depot", found.flu_absence),
        ("what flu jabs saved in one trial", found.flu_jabs),
    ):
        if missed := _missed(checks, way):
            yield f"{subject} ({_times(missed)})"
    if missed := _missed(found.flu_at_work, way):
        ours = _span([percent(it) for it in sorted(check.ours or 0 for check in missed)])
        seen = _span([percent(end) for end in missed[0].tolerance.within or ()])
        templates = f"{len(missed)} of {len(found.flu_at_work)} templates"
        yield f"the share of flu caught at work ({ours} in {templates}, against {seen})"
    if missed := _missed(found.famous_uneven, way):
        yield f"how bad {len(missed)} of the famous events could be"


def _wrong(found: RealLife) -> str:
    faults = {verb: [*_faults(found, way)] for way, verb in _WAYS.items()}
    claims = [f"it {verb} {joined(subjects)}" for verb, subjects in faults.items() if subjects]
    return f"{raised(', and '.join(claims) or 'none of these checks misses')}."


def headline(found: RealLife) -> str:
    """How the everyday figures came out."""
    everyday = found.everyday
    misses = [f"too {way} on {len(it)}" for way in _WAYS if (it := _missed(everyday, way))]
    agrees = f"The model agrees with {len(_agreeing(everyday))} of {len(everyday)} everyday figures"
    return f"{agrees} from real life." + (f" It is {joined(misses)}." if misses else "")


def sentences(found: RealLife) -> dict[str, str]:
    """Each under its heading."""
    return {
        "What it gets right": _right(found),
        "What it gets wrong": _wrong(found),
        "What has not been checked": _NOT_CHECKED,
    }
