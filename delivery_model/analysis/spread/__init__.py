"""Where it spreads: infections at work by room and route, and by role."""

from collections.abc import Sequence

from delivery_model.analysis.compare import Comparison
from delivery_model.core.summary import Summary
from delivery_model.core.wording import lowered
from delivery_model.scenario import Site
from delivery_model.workplace.results import ROUTES

Pair = Sequence[Summary]  # today's, and the plan's
_BY_ROOM = ("office_air", "break_room")  # these routes are shown room by room


def both_sides(result: Comparison, name: str) -> Pair:
    """One metric, today and with the plan."""
    return result.baseline.summary(name), result.plan.summary(name)


def by_route(site: Site, result: Comparison) -> dict[str, Pair]:
    """Each room's air and every other route that any run shows, the plan's busiest first."""
    names = {f"Air in {lowered(site.space_title(it))}": f"in_{it}" for it in site.spaces}
    names |= {label: key for key, label in ROUTES.items() if key not in _BY_ROOM}
    pairs = {label: both_sides(result, f"cases_{name}") for label, name in names.items()}
    shown = [(label, pair) for label, pair in pairs.items() if any(side.mean for side in pair)]
    return dict(sorted(shown, key=lambda item: [-(side.mean or 0) for side in item[1]][::-1]))
