"""The page's two answers: the model beside real life, and then every check."""

from components.pages.evidence.charts import seen_against_predicted
from components.reports.report import Cell, Chart, Report, Table, Tile
from delivery_model.analysis.validate import models, validate, wording
from delivery_model.analysis.validate.checks import Check, Model
from delivery_model.analysis.validate.real_life import real_life
from delivery_model.analysis.validate.wording.real_life import headline, sentences
from delivery_model.core.compute import Compute
from delivery_model.core.version import __version__

TITLE, CHECKS = "Evidence", "Every check"


def opening(*, compute: Compute, runs: int) -> Report:
    """Three sentences and one picture."""
    found = real_life(compute)
    chart = Chart(
        "seen", "Seen against predicted", seen_against_predicted(found), wide=True, height=372
    )
    return Report(
        TITLE,
        headline(found),
        "Typical outbreaks are England’s in 2020, with a response that we assumed. All but the flu "
        "checks had their inputs and rules fixed before they were run. With uneven cases a few "
        "people breathe out most of the virus, as the planner assumes for this winter’s viruses.",
        [Tile(heading, sentence) for heading, sentence in sentences(found).items()],
        [chart],
    )


def _row(check: Check) -> list[str | Cell]:
    figure, published, ours, *details, verdict = wording.cells(check)
    figures = [Cell(published, check.published), Cell(ours, check.ours)]
    return [figure, *figures, *(Cell(it, None) for it in details), verdict.capitalize()]


def _tile(model: Model, checks: list[Check]) -> Tile:
    agreeing = sum(check.verdict == "agrees" for check in checks)
    detail = f"Against {wording.compared_with(model, checks)}"
    if missed := sum(check.verdict == "miss" for check in checks):
        detail = f"{missed} missed. {detail}"
    value = f"{agreeing} of {len(checks)} agree"
    return Tile(model.title, value, detail=detail, tone="bad" if missed else "")


def _differences(results: dict[str, list[Check]]) -> Table:
    """Figures that share a reason share a row."""
    alike: dict[tuple[str, str], list[Check]] = {}
    for name, checks in results.items():
        for check in checks:
            if check.verdict != "agrees":
                reason = "Unexplained miss." if check.verdict == "miss" else check.known_difference
                group = f"{models()[name].title} · {check.group.rstrip('*')}"
                alike.setdefault((group, reason), []).append(check)
    rows: list[list[str | Cell]] = []
    for (group, reason), checks in alike.items():
        figures, expected, ours, *_ = map("; ".join, zip(*map(wording.cells, checks), strict=True))
        rows.append([f"{group} · {figures}", Cell(expected, None), Cell(ours, None), reason])
    return Table("Where we differ", ["Figure", "Expected", "Ours", "Reason"], rows)


def _tables(model: Model, checks: list[Check]) -> list[Table]:
    return [
        Table(
            f"{model.title} · {group}",
            wording.headers(members),
            [_row(check) for check in members],
            note=wording.CHART_NOTE if group.endswith("*") else "",
        )
        for group, members in wording.groups(checks)
    ]


def every_check(*, compute: Compute, runs: int) -> Report:
    """The checks of the first `runs` models, so that the quick ones need not wait for the slow."""
    results = validate(list(models())[:runs], compute=compute)
    tally = wording.tally(check for checks in results.values() for check in checks)
    tables = [table for name in results for table in _tables(models()[name], results[name])]
    return Report(
        CHECKS,
        tally if runs == len(models()) else f"So far, {tally}",
        f"Computed on this server by version {__version__}. The command delivery-model validate "
        "gives the same table, and with --all the rest of the slow models' figures.",
        [_tile(models()[name], checks) for name, checks in results.items()],
        tables=[_differences(results), *tables],
    )
