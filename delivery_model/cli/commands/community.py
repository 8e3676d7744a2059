"""`delivery-model community`."""

from typing import Annotated, Any

import typer

from delivery_model.cli.options import AsJson, Changes, read_changes
from delivery_model.cli.output import print_json, print_table
from delivery_model.community import isolation
from delivery_model.community.model import Epidemic, simulate
from delivery_model.community.settings import CASES, CommunitySettings, case
from delivery_model.core import wording

Case = Annotated[
    str, typer.Option("--case", metavar="NAME", help=f"Start from {', '.join(CASES)}.")
]

_RESULTS = {
    "peak_workplace_prevalence": ("Most staff infected at once", True),
    "workplace_infections": ("Staff infected in all", False),
    "peak_community_prevalence": ("Most of the community infectious at once", True),
    "community_infections": ("Infected in the community", False),
    "share_from_workplace": ("Share of those infected by staff", True),
    "tests_used": ("Tests used", False),
}


def _shown(value: float | None, is_share: bool) -> str:
    return wording.percent(value, figures=3) if is_share else wording.number(value, figures=4)


def _print(name: str, settings: CommunitySettings, epidemic: Epidemic) -> None:
    print(
        f"{name.title()}: {settings.workforce:,} staff in a community of "
        f"{settings.community_size:,}, over {settings.days} days; {settings.infection}"
    )
    if warning := isolation.warning(settings):
        print(warning)
    rows = [
        (label, _shown(getattr(epidemic, key), is_share))
        for key, (label, is_share) in _RESULTS.items()
    ]
    if settings.mitigation_threshold is not None:
        day = epidemic.mitigated_from
        rows.append(("Precautions begin", "never" if day is None else f"day {day + 1}"))
    print_table(("Result", "Value"), rows)
    print(isolation.ASSUMPTION)


def _results(epidemic: Epidemic) -> dict[str, Any]:
    return {key: getattr(epidemic, key) for key in _RESULTS}


def _json_warning(settings: CommunitySettings) -> list[str]:
    warning = isolation.warning(settings)
    if isolation.is_short(settings):
        warning = f"Read with_full_isolation, as the lower peak beside it is no saving. {warning}"
    return [warning] if warning else []


def command(name: Case = "office", changes: Changes = None, as_json: AsJson = False) -> None:
    """Run the Community-Workplace model for an office, a factory or a university."""
    settings = case(name).with_values(read_changes(changes))
    name, in_full = name.strip().lower(), simulate(isolation.in_full(settings))
    if as_json:
        print_json(
            case=name,
            settings=settings.model_dump(),
            **_results(simulate(settings)),
            with_full_isolation=_results(in_full) if isolation.is_short(settings) else None,
            notes=[isolation.ASSUMPTION, *_json_warning(settings)],
        )
    else:
        _print(name, settings, in_full)
