"""What a plan does, and what it makes worse, in words."""

from collections.abc import Sequence
from typing import Literal

from delivery_model.analysis.compare import Comparison
from delivery_model.analysis.effect import WORRYING_RISE, Drawback, Effect
from delivery_model.analysis.wording.circumstances import when_words
from delivery_model.core import wording
from delivery_model.core.summary import Summary
from delivery_model.scenario import Scenario

Tone = Literal["", "good", "bad"]

NO_DIFFERENCE = "No clear difference"

# Each watched outcome in a word or two, and the wider one that speaks for it if both are worse.
_MORE_OF = {
    "secondary_cases": ("infections", None),
    "cases_ill": ("illness", "secondary_cases"),
    "outbreak": ("outbreaks", "secondary_cases"),
    "customers_infected": ("risk to customers", "secondary_cases"),
    "shifts_worked_ill": ("working while ill", None),
    "lost_shifts": ("absence", None),
    "short_staffed": ("risk of stopping", "lost_shifts"),
    "isolation_days": ("isolation", "lost_shifts"),
    "peak_absence": ("absence at the peak", "lost_shifts"),
    "cost": ("cost", None),
    "cost_with_illness": ("cost with illness", "cost"),
}


def infections_words(effect: Effect, when: str = "") -> str:
    """What follows "This plan"."""
    before, after, _ = effect.figures("secondary_cases")
    if effect.difference["secondary_cases"].holds_zero:
        level = "no run shows any" if before == after == "0" else f"about {after}"
        return f"makes no clear difference to infections caught at work ({level}{when})"
    verb = "cuts" if effect.avoided > 0 else "raises"
    return f"{verb} infections caught at work from {before} to {after}{when}"


def stoppage(effect: Effect, plan: str = "it") -> str:
    """A sentence to end a headline with, if the plan sends so many home that the site stops."""
    before, after, _ = effect.figures("short_staffed")
    if (effect.difference["short_staffed"].low or 0) < WORRYING_RISE or before == after:
        return ""
    return f" But {plan} raises the chance that the site stops from {before} to {after}."


def drawback_figures(drawbacks: Sequence[Drawback]) -> str:
    """Such as "lost shifts 38 → 57; total cost £6,300 → £21,100"."""
    return "; ".join(
        f"{wording.lowered(it.label)} {it.before}\u00a0→\u00a0{it.after}" for it in drawbacks
    )


def warning_lines(drawbacks: Sequence[Drawback], plan: str = "") -> list[str]:
    """All the drawbacks in one line, or no line if there are none.

    It stands under a headline that may be good news, so it opens with what there is more of.
    """
    if not drawbacks:
        return []
    worse = {it.metric for it in drawbacks}
    kinds = (_MORE_OF[it.metric] for it in drawbacks)
    named = [word for word, wider in kinds if wider not in worse]
    more = wording.joined(sorted(named, key=lambda word: " " in word))  # phrases read best last
    lead = f"{plan} brings more" if plan else "More"
    return [f"{lead} {more} than today: {drawback_figures(drawbacks)}."]


def tone_of(change: Summary) -> Tone:
    """Less is better."""
    if change.holds_zero:
        return ""
    return "good" if (change.mean or 0) < 0 else "bad"


def change_words(change: Summary, size: str) -> tuple[str, Tone]:
    """A tile's line about a change of that size, and its tone."""
    if not (tone := tone_of(change)):
        return NO_DIFFERENCE, tone
    return f"{size.lstrip('+−')} {'fewer' if tone == 'good' else 'more'}", tone


def _isolation(effect: Effect) -> str:
    tone, size = tone_of(effect.difference["isolation_days"]), effect.figures("isolation_days")[2]
    days = f"{size} isolation day{'s' * (size != '1')}"
    if not tone:
        return "with no clear difference in isolation days"
    if tone == "good" and tone_of(effect.difference["shifts_worked_ill"]) == "bad":
        return f"and saves {days} by having ill people work"
    return f"and {'saves' if tone == 'good' else 'adds'} {days}"


def headline(scenario: Scenario, result: Comparison, effect: Effect, same: bool) -> str:
    """What the plan does, in a sentence. `same` says that it changes no measure in force."""
    when = when_words(scenario, result.plan.days)
    if same:
        cases, days = (effect.figures(name)[0] for name in ("secondary_cases", "isolation_days"))
        return (
            f"This plan is the same as today: {cases} infections caught at work and {days} "
            f"isolation days{when}. Change a measure to see what it does."
        )
    return f"This plan {infections_words(effect, when)}, {_isolation(effect)}.{stoppage(effect)}"
