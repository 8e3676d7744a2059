"""`delivery-model validate`."""

from dataclasses import asdict
from typing import Annotated

import typer

from delivery_model.analysis.validate import models, real_life, validate, wording
from delivery_model.analysis.validate.checks import Check
from delivery_model.analysis.validate.wording import real_life as in_real_life
from delivery_model.cli.options import AsJson, Threads
from delivery_model.cli.output import print_json, print_table, progress
from delivery_model.core.compute import Compute
from delivery_model.core.errors import InputError

UNEXPLAINED_MISS = 1

Names = Annotated[
    list[str] | None,
    typer.Option("--model", metavar="NAME", help="Only this model. May be repeated."),
]
Whole = Annotated[
    bool, typer.Option("--all", help="Every figure of the slow models too, not just a selection.")
]
AsMarkdown = Annotated[bool, typer.Option("--markdown", help="Print the tables as Markdown.")]


def _as_json(model: str, check: Check) -> dict:
    low, high = check.interval or (None, None)
    return {
        "model": model,
        "group": check.group,
        "figure": check.figure,
        "compared_with": check.basis,
        "published": check.published,
        "direction": check.direction or None,
        "ours": check.ours,
        "low": low,
        "high": high,
        "tolerance": asdict(check.tolerance),
        "verdict": check.verdict,
        "reason": check.known_difference if check.verdict == "known difference" else None,
        "chance": check.tail.chance if check.tail else None,
    }


def _print_tables(name: str, checks: list[Check]) -> None:
    model = models()[name]
    print(f"{model.title.upper()}, against {wording.compared_with(model, checks)}\n")
    for group, members in wording.groups(checks):
        print(group)
        print_table(wording.headers(members), map(wording.cells, members))
        for reason in wording.reasons(members):
            print(f"{reason}\n")


def _print_summary(checks: list[Check]) -> None:
    found = real_life.RealLife.among(checks)
    print(in_real_life.headline(found))
    for heading, sentence in in_real_life.sentences(found).items():
        print(f"{heading}: {sentence}")
    print()


def command(
    names: Names = None,
    whole: Whole = False,
    threads: Threads = None,
    as_json: AsJson = False,
    as_markdown: AsMarkdown = False,
) -> int:
    """Recompute the published figures. Exit with 1 on a miss that is not a known difference."""
    if as_json and as_markdown:
        raise InputError("choose --json or --markdown, not both")
    with progress("Validating") as told:
        results = validate(names, whole, Compute(threads, told))
    everything = [check for checks in results.values() for check in checks]
    passed = all(check.verdict != "miss" for check in everything)
    if as_json:
        rows = [_as_json(name, check) for name, checks in results.items() for check in checks]
        print_json(models=list(results), all=whole, passed=passed, checks=rows)
    elif as_markdown:
        sections = (wording.markdown(models()[name], checks) for name, checks in results.items())
        print("\n".join(sections), end="")
    else:
        for name, checks in results.items():
            _print_tables(name, checks)
        if results.keys() >= set(real_life.MODELS):
            _print_summary(everything)
        print(f"{wording.CHART_NOTE}\n{wording.tally(everything)}")
    return 0 if passed else UNEXPLAINED_MISS
