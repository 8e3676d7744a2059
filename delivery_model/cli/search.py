"""The options that set up a search for the best plan."""

from collections.abc import Callable
from functools import partial
from typing import Annotated

import typer

from delivery_model.analysis.recommend import Possible, Search
from delivery_model.cli.options import Command, made_by
from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted

Goal = Annotated[
    str,
    typer.Option(
        "--goal",
        metavar="NAME",
        help="value: the lowest cost with illness priced in. spending or budget: the fewest "
        "infections within new spending, or a total cost. infections, absence or cover: the "
        "cheapest plan under a limit on infections, lost shifts or the chance that the site stops.",
    ),
]
Limit = Annotated[
    str | None,
    typer.Option(
        "--limit",
        metavar="X",
        help="The goal's limit. By default, the better of today and your plan.",
    ),
]
Allowed = Annotated[
    list[str] | None,
    typer.Option(
        "--measures",
        metavar="A,B",
        help=f"The measures that are possible: all, or any of {', '.join(Possible.model_fields)}.",
    ),
]
Relaxing = Annotated[
    bool,
    typer.Option("--allow-relaxing", help="Today's measures may be dropped. Never adherence."),
]


_HOME_WORKING = ("days_at_home", "home_working")  # other names for the tick


def _ticks(lists: list[str]) -> dict[str, bool]:
    names = {name.strip().lower().replace("-", "_") for name in ",".join(lists).split(",")} - {""}
    names = {"office_from_home" if name in _HOME_WORKING else name for name in names}
    known = list(Possible.model_fields)
    if unknown := sorted(names - {*known, "all"}):
        raise InputError(
            f"--measures takes all, or any of {', '.join(known)}; got {quoted(unknown[0])}"
        )
    return {name: name in names or "all" in names for name in known}


def read_search(
    goal: Goal, limit: Limit = None, measures: Allowed = None, relaxing: Relaxing = False
) -> Search:
    """The search that the options ask for."""
    search = Search().with_values(
        {"goal": goal, "allow_relaxing": relaxing, "possible": _ticks(measures) if measures else {}}
    )
    if search.aim.limit_setting:
        return search.with_values({search.aim.limit_setting: limit})
    if limit is not None:
        raise InputError("--goal value takes no --limit; for a budget, use --goal spending")
    return search


def takes_search(usual_goal: str) -> Callable[[Command], Command]:
    """Gives a command the options of `read_search` in place of its `search` argument."""
    return made_by("search", partial(read_search, goal=usual_goal))
