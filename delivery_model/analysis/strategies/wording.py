"""The strategies in words."""

from collections.abc import Mapping

from delivery_model.analysis.strategies import UNTESTED, Study
from delivery_model.analysis.wording.captions import signed
from delivery_model.analysis.wording.settings import in_words
from delivery_model.community import isolation, plausible
from delivery_model.community.plausible import Spread
from delivery_model.community.settings import POOLE, CommunitySettings
from delivery_model.community.strategies import Strategy
from delivery_model.core import wording
from delivery_model.core.settings import declared
from delivery_model.core.wording import amount

_ALWAYS_TOLD = (
    *("workforce", "workplace_r0", "time_at_work", "days", "isolation_days"),
    *("community_size", "community_prevalence", "community_r0"),
    *("mitigation_threshold", "mitigated_r0"),
)
NOTES = (
    "The strategies add up: each percentage is of staff without symptoms, on top of testing "
    "everyone at the start and anyone with symptoms. At 20%, everyone is tested weekly.",
    "Testing at work cannot stop infections caught outside it, so the community’s level sets a "
    "floor. A strategy that only delays spread can even raise the peak, by meeting the local wave.",
    isolation.ASSUMPTION,
    "The curves dip at first because, as in the paper, nobody is incubating on the first day.",
)
_SURE_ENOUGH = 0.9


def peak_words(study: Study, value: float) -> str:
    """A peak, with enough digits to tell which side of the limit it is on."""
    for figures in range(2, 6):
        if (float(f"{value:.{figures}g}") > study.limit) == (value > study.limit):
            break
    return wording.percent(value, figures=figures)


def limit_words(study: Study) -> str:
    """As the user gave it."""
    return wording.percent(study.limit, figures=6)


def _action(strategy: Strategy) -> str:
    if share := strategy.asymptomatic_testing:
        return f"testing {share:.0%} of staff each work day, and anyone with symptoms,"
    if strategy.symptomatic_testing:
        return "testing everyone at the start, then anyone with symptoms,"
    return "testing everyone once at the start"


def _verdict(study: Study, kind: str) -> str:
    place, limit = f"At this {kind}", limit_words(study)
    epidemic = study.epidemics[study.featured]
    peak = peak_words(study, epidemic.peak_workplace_prevalence)
    untested = peak_words(study, study.epidemics[UNTESTED].peak_workplace_prevalence)
    if study.exact is None:
        return (
            f"{place}, no amount of testing holds the peak to {limit} of staff infected at once. "
            f"It is {untested} with no testing, and {peak} with {study.featured.label}."
        )
    if study.featured == UNTESTED:
        return (
            f"{place}, the peak is {peak} of staff infected at once even with no testing, "
            f"within your limit of {limit}."
        )
    return (
        f"{place}, {_action(study.featured)} cuts the peak infected from {untested} to {peak}, "
        f"within your limit of {limit}, for {amount(epidemic.tests_used)} tests."
    )


def _still_rising(study: Study) -> str:
    *_, before, last = study.epidemics[study.featured].workplace_prevalence
    if last <= 1.001 * before:
        return ""
    but = "Cases" if study.exact is None else "But cases"
    return f"{but} are still rising on day {study.settings.days}."


def caption(settings: CommunitySettings) -> str:
    """The settings that matter most, and any other that the user has changed."""

    def share(value: float) -> str:
        return wording.percent(value, figures=4)

    facts = [
        f"{settings.workforce:,} staff, R {settings.workplace_r0:g} at work for "
        f"{share(settings.time_at_work)} of their time",
        f"community of {settings.community_size:,}, {share(settings.community_prevalence)} "
        f"infectious, R {settings.community_r0:g}",
        f"{settings.days} days",
        f"{settings.isolation_days:g}-day isolation, assuming that nobody comes back infectious",
    ]
    if (threshold := settings.mitigation_threshold) is not None:
        facts.append(f"precautions at {share(threshold)} (R {settings.mitigated_r0:g})")
    facts += [
        f"{item.label.lower()}: {in_words(item, settings.value(key))}"
        for key, item in declared(CommunitySettings).items()
        if key not in _ALWAYS_TOLD and settings.value(key) != item.default
    ]
    return signed([*facts, f"Community-Workplace model ({POOLE})"])


def headline(study: Study, typed: CommunitySettings, kind: str) -> str:
    """The least testing that is enough. `typed` has the isolation that the user gave."""
    said = [_verdict(study, kind), _still_rising(study)]
    said.insert(0 if isolation.is_short(typed) else len(said), isolation.warning(typed))
    return " ".join(filter(None, said))


def band_note(found: Mapping[Strategy, Spread], featured: Strategy) -> str:
    """For under the chart."""
    if not found:
        return ""
    low, high = map(wording.percent, found[featured].peak_range)
    return (
        f"Shaded: the middle {plausible.HELD:.0%} of {len(found[featured].peaks)} plausible cases. "
        f"With {featured.label.lower()}, their peaks run from {low} to {high}."
    )


def band_warnings(found: Mapping[Strategy, Spread], featured: Strategy, limit: float) -> list[str]:
    """For a strategy that is enough on the user's own figures, but often not on others."""
    if not found or (share := found[featured].holding(limit)) >= _SURE_ENOUGH:
        return []
    return [
        f"Your figures are uncertain: with {featured.label.lower()}, the peak passes your limit in "
        f"about {max(1, round(10 * (1 - share)))} in 10 plausible cases."
    ]
