"""What the page says of its shaded bands."""

from collections.abc import Mapping

from components.pages.community.form import FORM
from components.reports.report import Table
from delivery_model.community import plausible
from delivery_model.community.plausible import Spread
from delivery_model.community.settings import POOLE, CommunitySettings
from delivery_model.community.strategies import Strategy
from delivery_model.core import wording
from delivery_model.core.compute import Compute
from delivery_model.core.settings import SHARE

_SURE_ENOUGH = 0.9
_FIRST_LOOK = 10  # cases


def stages(*values: object) -> tuple[int, ...]:
    """The plausible cases behind a first answer, and behind the last."""
    return _FIRST_LOOK, plausible.CASES


def spreads(
    settings: CommunitySettings, strategies: list[Strategy], cases: int, compute: Compute
) -> dict[Strategy, Spread]:
    """Every strategy meets the same cases."""
    count = len(strategies)
    return {
        it: plausible.spread(settings, it, cases, compute.part(at / count, (at + 1) / count))
        for at, it in enumerate(strategies if cases else [])
    }


def note(found: Mapping[Strategy, Spread], featured: Strategy) -> str:
    """For under the chart."""
    if not found:
        return ""
    low, high = map(wording.percent, found[featured].peak_range)
    return (
        f"Shaded: the middle {plausible.HELD:.0%} of {len(found[featured].peaks)} plausible cases. "
        f"With {featured.label.lower()}, their peaks run from {low} to {high}."
    )


def warnings(found: Mapping[Strategy, Spread], featured: Strategy, limit: float) -> list[str]:
    """For a strategy that is enough on the user's own figures, but often not on others."""
    if not found or (share := found[featured].holding(limit)) >= _SURE_ENOUGH:
        return []
    return [
        f"Your figures are uncertain: with {featured.label.lower()}, the peak passes your limit in "
        f"about {max(1, round(10 * (1 - share)))} in 10 plausible cases."
    ]


def ranges(settings: CommunitySettings) -> Table:
    """What the plausible cases vary."""
    rows = []
    for key in plausible.FACTORS:
        item = FORM.settings[key]
        show = wording.percent if item.unit == SHARE else wording.number
        low, high = (
            show(plausible.moved(key, settings.value(key), at), figures=2) for at in (-1, 1)
        )
        label = f"{item.label} (days)" if item.unit == "days" else item.label
        rows.append([label, show(settings.value(key), figures=4), low, high])
    told = (
        f"Each case draws all of these at once, most often near your value. {POOLE} advise this, "
        "but give no ranges: these are our assumptions."
    )
    return Table("What the plausible cases vary", ["Setting", "Yours", "From", "To"], rows, told)
