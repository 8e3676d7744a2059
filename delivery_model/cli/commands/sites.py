"""`delivery-model sites`: the same plan at each of a company's sites."""

import sys
import time
from contextlib import nullcontext
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

from delivery_model.analysis.costs import uses_placeholders
from delivery_model.analysis.sites import wording
from delivery_model.analysis.sites.cluster import cluster
from delivery_model.analysis.sites.company import (
    TOTAL_LABELS,
    Company,
    compare_sites,
    site_scenarios,
)
from delivery_model.analysis.sites.workbook import workbook
from delivery_model.cli import files, options
from delivery_model.cli.depot import source_words
from delivery_model.cli.files import asking_by_flag, file_option, given_options, read_pairs
from delivery_model.cli.output import print_json, print_table, progress
from delivery_model.cli.templates import template_option
from delivery_model.core.compute import Compute
from delivery_model.core.errors import InputError
from delivery_model.core.wording import count, counted, interval, mean
from delivery_model.files.reading import Reading
from delivery_model.files.site_columns import COLUMN
from delivery_model.files.sites import ROW, TEMPLATE, read_sites
from delivery_model.files.unpack import read_bytes
from delivery_model.scenario import Scenario
from delivery_model.workplace.simulate import warm_up


@options.takes_scenario
@files.takes(files.TABLE)
def command(
    context: typer.Context,
    scenario: Scenario,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="One row a site: CSV or Excel.")],
    threads: options.Threads = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    workbook_file: Annotated[
        Path | None, typer.Option("--workbook", metavar="FILE", help="Also write an .xlsx file.")
    ] = None,
    template: Annotated[bool, template_option(TEMPLATE)] = False,
    as_json: options.AsJson = False,
    name_column: Annotated[
        str | None, file_option("--name-column", "NAME", "The sites' names.")
    ] = None,
    columns: Annotated[
        list[str] | None,
        file_option("--column", "HEADING=KEY", "A column's setting, or none. May be repeated."),
    ] = None,
    rows: Annotated[
        list[str] | None,
        file_option("--row", "N=KIND", "Whether a row is a site or a total. May be repeated."),
    ] = None,
) -> None:
    """Compare the plan with today at every site in a spreadsheet."""
    given = given_options(context) | read_pairs("--column", "HEADING=KEY", columns, COLUMN)
    reading = Reading(file.name, given | read_pairs("--row", "N=KIND", rows, ROW))
    with asking_by_flag(reading):
        listed = read_sites(read_bytes(file), reading)
    if workbook_file:
        _check_destination(workbook_file, file)
    for row in site_scenarios(scenario, listed)[1]:
        print(f"{reading.name}: {row}", file=sys.stderr)
    with cluster(scheduler) if scheduler else nullcontext() as executor:
        with progress("Simulating sites") as report:
            compute = Compute(threads, report, executor=executor)
            if executor is None:
                warm_up()
            start = time.perf_counter()
            company = compare_sites(scenario, listed, compute)
        seconds = time.perf_counter() - start
    notes = reading.notes + wording.notes(company)
    if any(uses_placeholders(site.scenario) for site in company.sites):
        notes.append("Costs use placeholder prices.")
    sites = counted(len(company.sites), "site")
    subject = f"{sites}, {company.staff:,} staff; {source_words(scenario)}"
    if as_json:
        inputs = {"file": str(file), "scenario": scenario.model_dump(mode="json")}
        print_json(
            **inputs, **_fields(company), notes=notes + wording.cautions(company), seconds=seconds
        )
    else:
        print(subject)
        _print(company)
        print("\n".join([*map(str, company.bad_rows), *notes]))
    if workbook_file:
        try:
            workbook_file.write_bytes(workbook(company, [subject, *notes]))
        except OSError as error:
            raise InputError(f"{workbook_file}: it cannot be written ({error.strerror})") from None


def _check_destination(path: Path, source: Path) -> None:
    """Before the work, so that a slip does not waste it."""
    if path.exists() and path.samefile(source):
        raise InputError(f"--workbook would overwrite {source}, which lists the sites")
    if path.is_dir() or not path.parent.is_dir():
        raise InputError(f"--workbook needs a file in a folder that exists; got {path}")


def _fields(company: Company) -> dict[str, Any]:
    sites = [
        {
            "rank": rank,
            "name": site.name,
            "row": site.row,
            "staff": site.scenario.site.staff,
            **asdict(site.effect),
            "scenario": site.scenario.model_dump(mode="json"),
        }
        for rank, site in enumerate(company.sites, 1)
    ]
    bad_rows = [asdict(row) for row in company.bad_rows]
    return {"sites": sites, "totals": asdict(company.totals), "bad_rows": bad_rows}


def _print(company: Company) -> None:
    cases, changed = "secondary_cases", ("secondary_cases", "isolation_days", "cost")
    print(wording.headline(company), *wording.warnings(company), sep="\n")
    print_table(
        ["", "Site", "Staff", "Caught today", "With plan", "Change", "Isolation days", "Cost"],
        [
            [str(rank), site.name, count(site.scenario.site.staff)]
            + [mean(side[cases]) for side in (site.effect.baseline, site.effect.plan)]
            + [wording.change(company, name, site.effect) for name in changed]
            for rank, site in enumerate(company.sites, 1)
        ],
        labels=2,
    )
    totals = company.totals
    print_table(
        ["Company", "Today", "Plan", "Change", "95% interval"],
        [
            [
                label,
                *(
                    wording.shown(company, name, side[name])
                    for side in (totals.baseline, totals.plan)
                ),
                wording.change(company, name, totals),
                interval(totals.difference[name]),
            ]
            for name, label in TOTAL_LABELS.items()
        ],
    )
