"""Plans side by side, in words."""

from collections.abc import Sequence

from delivery_model.analysis.effect.wording import NO_DIFFERENCE, stoppage, warning_lines
from delivery_model.analysis.fit.wording.use import fit_words
from delivery_model.analysis.side_by_side import CASES, COST, OUTBREAK, Option, leaders_in
from delivery_model.analysis.wording import captions
from delivery_model.analysis.wording.cautions import cautions
from delivery_model.analysis.wording.circumstances import site_words, source_words
from delivery_model.analysis.wording.measures import measures_words
from delivery_model.core import wording
from delivery_model.core.summary import summarise
from delivery_model.core.wording import joined, money

_SHARES = (OUTBREAK, "short_staffed")
_NAMED_IN_HEADLINE = 3


def in_per_cent(option: Option, other: Option, outcome: str) -> str:
    """Such as "−47%". It is empty unless the runs make sure of the change and of its base."""
    change, base = option.less(other, outcome), summarise(other.values[outcome])
    if change.holds_zero or base.holds_zero or not change.mean or not base.mean or base.mean < 0:
        return ""
    share = change.mean / base.mean
    if -1 < share <= -0.995:  # some is left, so it is not rounded to all
        return "−99%"
    return f"{'+' * (share > 0)}{wording.number(100 * share, figures=2)}%"


def difference(option: Option, other: Option, outcome: str) -> tuple[str, float | None]:
    """The difference in words, with its 95% interval, and as a number."""
    if outcome == COST and option.currency != other.currency:
        return ("Different currencies", None)
    change = option.less(other, outcome)
    if change.mean is None or change.low is None or change.high is None:
        return (NO_DIFFERENCE, change.mean)
    if change.low == change.high == 0:
        return ("Always the same", 0.0)
    scale = 100 if outcome in _SHARES else 1
    doubt = scale * change.margin / 5  # a digit more, so that the interval's ends differ from it

    def signed(value: float) -> str:
        if outcome == COST:
            return "+" * (value > 0) + money(value, option.currency, doubt)
        return "+" * (value > 0) + wording.number(scale * value, doubt, 4)

    size = signed(change.mean) + " points" * (outcome in _SHARES)
    share = "" if outcome in _SHARES else in_per_cent(option, other, outcome)
    size = f"{share}: {size}" if share else size
    interval = f"({signed(change.low)}\u00a0to\u00a0{signed(change.high)})"
    return (f"{NO_DIFFERENCE if change.holds_zero else size} {interval}", change.mean)


def average(options: Sequence[Option], option: Option, outcome: str) -> str:
    """Rounded as in the headline and the warnings. Today goes with the plan that leads."""
    summary = summarise(option.values[outcome])
    if outcome in _SHARES and 0.1 <= (summary.mean or 0) <= 0.9:  # or a clear gap may not show
        return wording.percent(summary.mean)
    plans = [it for it in options if it.today is option] or [option]
    return leaders_in(plans, CASES)[0].effect.beside(outcome, summary, option.currency)


def _names(options: Sequence[Option]) -> str:
    return joined([f"“{option.name}”" for option in options])


def warnings(options: Sequence[Option]) -> list[str]:
    """What each plan makes worse, and then each caution once."""
    doubts = (
        line
        for it in options
        for line in cautions(it.scenario, [it.measures], it.effect.baseline.__getitem__)
    )
    worse = [
        line
        for plan in options
        for line in warning_lines(plan.effect.drawbacks(plan.currency), _names([plan]))
    ]
    return [*worse, *dict.fromkeys(doubts)]


def headline(options: Sequence[Option], unlike: Sequence[str], pinned: bool) -> str:
    """Which plan does most. `unlike` has the labels of the circumstances that differ."""
    if unlike:
        labels = list(unlike[:_NAMED_IN_HEADLINE])
        labels += [f"{len(unlike) - len(labels)} more"] * (len(unlike) > len(labels))
        return (
            f"These plans were pinned for different sites or assumptions ({'; '.join(labels)}), "
            "so they are not like for like. Each is set against its own today."
        )
    today, *plans = options
    fewest, cheapest = leaders_in(plans, CASES), leaders_in(plans, COST)
    before, after, _ = fewest[0].effect.figures(CASES)
    share = in_per_cent(fewest[0], today, CASES)
    figures = f"{after}, against {before} today" + f" ({share})" * bool(share)
    catch = stoppage(fewest[0].effect, _names(fewest[:1]))
    if len(plans) == 1:
        name = _names(plans) if pinned else "the plan now in the planner"
        unclear = ": no clear difference" * plans[0].less(today, CASES).holds_zero
        return f"With {name}, infections caught at work average {figures}{unclear}.{catch}"
    if len(fewest) == 1:
        first = f"{_names(fewest)} has the fewest infections caught at work: {figures}."
    else:
        first = (
            f"{_names(fewest)} have the fewest infections caught at work, with no clear "
            f"difference between them: about {figures}."
        )
    others = (stoppage(it.effect, _names([it])) for it in plans if it is not fewest[0])
    catch += "".join(it.removeprefix(" But") for it in others)  # no catch in the leader
    if catch or len(cheapest) > 1 or cheapest[0].effect.avoided < 0:  # working ill is no saving
        return first + catch
    which = "It also" if cheapest == fewest else _names(cheapest)
    return f"{first} {which} costs the least of these plans."


def caption(options: Sequence[Option], runs: int) -> str:
    """Each plan's measures, any other sites in brief, and then the first site in full."""
    measures = [
        f"{option.name}: {measures_words(option.scenario, option.measures)}"
        for option in options
        if option.today or option is options[0]
    ]
    first, *others = [option for option in options if option.today is None]
    whole = captions.caption(first.scenario, runs, measures=False)
    briefs = [
        f"{other.name}: {site_words(other.scenario.site)}, "
        + ". ".join(filter(None, [source_words(other.scenario), fit_words(other.scenario)]))
        for other in others
    ]
    if first.scenario.site.is_depot and not all(it.scenario.site.is_depot for it in others):
        whole += f" {captions.ONLY_DEPOTS}"
    return " · ".join([*measures, *briefs, f"{first.name}: {whole}" if others else whole])
