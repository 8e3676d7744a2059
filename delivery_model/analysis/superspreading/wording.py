"""What a contact log says, for the page and the command line, and no more exactly than it can."""

import math
from statistics import NormalDist

from delivery_model.analysis.superspreading.assumptions import SPREADS
from delivery_model.analysis.superspreading.risk import Group, SuperSpreading
from delivery_model.contacts.settings import PAPER, PATHOGENS
from delivery_model.core import wording

RAREST = 1e-5  # below this chance, what the model leaves out matters more than what it holds

LIMITS = (
    "A log shows how the risk is shared out, not how large it is: that follows from the workplace "
    "R, which is assumed. To compare two logs, give both the same chance at each contact. Only "
    "logged contacts count, so shared air and people without a device add to the risk shown."
)

_STANDS_OUT = 1.15  # times the average
_FEW_WEEKS = 21  # days
TERMS = (
    "The workplace R is the average number of colleagues whom one case infects. The S-index is the "
    "number of cases in each 1,000 that super-spread."
)


def one_in(s_index: float) -> str:
    """An S-index as odds, to one figure, such as "1 in 400"."""
    chance = s_index / 1000
    if chance == 0:
        return "none"
    if chance < RAREST:
        return f"under 1 in {1 / RAREST:,.0f}"
    if chance > 0.25:
        return "over 9 in 10" if chance >= 0.95 else f"{round(10 * chance)} in 10"
    return f"1 in {wording.number(1 / chance, figures=1)}"


def per_thousand(s_index: float) -> str:
    """An S-index to one figure, which never shows a small risk as none."""
    least = 1000 * RAREST
    return f"under {least:g}" if 0 < s_index < least else wording.number(s_index, figures=1)


def times(multiple: float | None) -> str:
    """A multiple of the average, such as "1.6"."""
    if multiple is None:
        return wording.MISSING
    return "under 0.1" if 0 < multiple < 0.05 else f"{multiple:.1f}"


def riskiest(groups: list[Group]) -> tuple[str, str] | None:
    """Whose cases infect the most, and how many times the average, if they stand out from it."""
    most = max((group.times_average or 0 for group in groups), default=0)
    if most < _STANDS_OUT:
        return None
    first, *tied = (group.label for group in groups if times(group.times_average) == times(most))
    if len(tied) > 1:
        return f"{first} or {len(tied)} others", times(most)
    return " or ".join([first, *tied]), times(most)


def index_is_readable(groups: list[Group]) -> bool:
    """Whether any group's S-index is large enough to be given as a figure."""
    return any(group.s_index >= 1000 * RAREST for group in groups)


def measures(result: SuperSpreading) -> str:
    """The measures in force, by name."""
    spread = result.spread
    return wording.joined(["masks"] * bool(spread.masks) + ["distancing"] * bool(spread.distancing))


def cut(result: SuperSpreading) -> str:
    """The share of infections that the measures prevent, however much cases differ."""

    def rough(share: float) -> str:
        near_an_end = not 0.1 <= share <= 0.95
        return wording.percent(share if near_an_end else round(20 * share) / 20, 0.005)

    least, most = (rough(max(0.0, round(end(result.cuts), 9))) for end in (min, max))
    return least if least == most else f"{least.removesuffix('%')}–{most}"


def odds_range(result: SuperSpreading) -> tuple[str, str]:
    """The commonest and the rarest that super-spreading is, on the assumptions tried."""
    indices = [item.as_logged.s_index(result.spread.threshold) for item in result.supposing]
    return one_in(max(indices)), one_in(min(indices))


def _who_and_when(result: SuperSpreading) -> str:
    department, day = riskiest(result.departments), riskiest(result.weekdays)
    found = []
    if department:
        name, multiple = department
        found.append(f"a case in {name} infects {multiple} times the average")
    elif result.departments:
        found.append("no department stands out")
    elif result.from_busiest_fifth is not None:
        share = wording.percent(result.from_busiest_fifth)
        found.append(f"the fifth of people who mix most pass on {share} of infections")
    if day:
        named = result.log.first_weekday is not None
        when = day[0] if named else f"{day[0].lower()} of its week"
        found.append(f"cases starting on {when} spread most")
    elif len(result.weekdays) > 1:
        found.append("no day stands out")
    return f"{wording.raised('; '.join(found))}." if found else ""


def _super_spreading(result: SuperSpreading) -> str:
    threshold = result.spread.threshold
    if result.potential.s_index(threshold) == 0:
        most = wording.counted(len(result.potential.chances) - 1, "colleague")
        return (
            f"Nobody is logged meeting more than {most} while infectious, so the log cannot show "
            f"a case infecting {threshold}. Lower the threshold to compare."
        )
    commonest, rarest = odds_range(result)
    if commonest == rarest:
        return f"On every assumption tried, {commonest} cases infect {threshold} or more."
    return f"The log cannot say how many cases infect {threshold} or more."


def headline(result: SuperSpreading) -> str:
    """First what the log supports, and last what it does not."""
    if result.as_logged.mean == 0:
        return "At this chance of infection, no case would infect anyone."
    change = ""
    if result.has_measures:
        change = f"{measures(result).capitalize()} would cut infections by {cut(result)}."
    return " ".join(filter(None, [_who_and_when(result), change, _super_spreading(result)]))


def assumed_odds(result: SuperSpreading) -> list[tuple[str, list[float]]]:
    """A label and an S-index for each spread: at each R, and then with the measures."""
    threshold = result.spread.threshold
    rows: dict[float, tuple[str, list[float]]] = {}
    for item in result.supposing:
        label = wording.number(item.times_r * result.as_logged.mean, figures=2)
        label += " (as set)" * (item.times_r == 1)
        rows.setdefault(item.times_r, (label, []))[1].append(item.as_logged.s_index(threshold))
    found = list(rows.values())
    if result.has_measures:
        lowered = [item.with_measures for item in result.supposing if item.with_measures]
        found.append((f"As set, with {measures(result)}", [c.s_index(threshold) for c in lowered]))
    return found


def spreads_note() -> str:
    """What it means for cases to differ."""
    top_tenth = NormalDist(NormalDist().inv_cdf(0.9))
    some, wide = (wording.percent(top_tenth.cdf(sd * math.log(10))) for sd in SPREADS if sd)
    return (
        f"The most infectious tenth of cases give off {some} of all the virus if cases differ, and "
        f"{wide} if they differ widely. Both are assumptions; the paper takes cases to be alike."
    )


def short_log_note(result: SuperSpreading) -> str:
    """Nothing, unless one unusual day could decide which weekday looks worst."""
    if result.log.days >= _FEW_WEEKS:
        return ""
    return "The log covers under three weeks, so one unusual day can decide the worst weekday."


def for_scale(name: str) -> list[str]:
    """The paper's own figure for that infection."""
    pathogen = PATHOGENS.get(name, PATHOGENS["covid"])
    index = pathogen.published_s_index
    return [
        f"For scale: with cases all alike, {one_in(index)} cases of {pathogen.label} would "
        f"infect 10 or more at the 605-person site of {PAPER}, an S-index of {index:g}. That log "
        "is private, so the figure is the paper’s own."
    ]
