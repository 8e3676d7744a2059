"""`delivery-model fit`: the model, fitted to a site's own records of absence or cases."""

from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

from delivery_model.analysis.fit import Fit, fit, wording
from delivery_model.cli import files, options
from delivery_model.cli.files import asking_by_flag, file_option, given_options, read_pairs
from delivery_model.cli.output import print_json, print_table, progress
from delivery_model.cli.templates import template_option
from delivery_model.core.compute import Compute
from delivery_model.files.absence import TEMPLATE, figures, read, reasons, spells
from delivery_model.files.absence.counts import GAPS, REPEATS, WEEKLY
from delivery_model.files.reading import Reading
from delivery_model.files.timeline import INTERVALS
from delivery_model.files.unpack import read_bytes
from delivery_model.scenario import Scenario

Text = str | None
Texts = list[str] | None


def _column(name: str, help: str) -> Any:
    return file_option(f"--{name}-column", "NAME", help)


def _choice(flag: str, help: str, choices: Iterable[str]) -> Any:
    return file_option(flag, "KIND", f"{help}: {', '.join(choices)}.")


def _rows(found: Fit) -> list[list[str]]:
    return [
        [wording.LABELS[key], *(wording.range_words(key, it) for it in (each.before, each.after))]
        for key, each in wording.as_shown(found).items()
    ]


@options.takes_scenario
@files.takes(files.SERIES)
def command(
    context: typer.Context,
    scenario: Scenario,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="CSV or Excel, zipped or not.")],
    save: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write a scenario with the fit, and not the records."),
    ] = None,
    start: Annotated[
        Text, typer.Option("--from", metavar="YYYY-MM-DD", help="The first day to use.")
    ] = None,
    end: Annotated[
        Text, typer.Option("--to", metavar="YYYY-MM-DD", help="The last day to use.")
    ] = None,
    threads: options.Threads = None,
    template: Annotated[bool, template_option(TEMPLATE)] = False,
    as_json: options.AsJson = False,
    layout: Annotated[Text, _choice("--layout", "What a row is", read.LAYOUTS)] = None,
    covers: Annotated[Text, _choice("--covers", "Which illness", read.COVERS)] = None,
    location: Annotated[
        Texts, file_option("--location", "NAME", "The site to read, or all. May be repeated.")
    ] = None,
    date_column: Annotated[
        Texts, _column("date", "The dates, or each absence's first day.")
    ] = None,
    end_column: Annotated[Text, _column("end", "Each absence's end, or none.")] = None,
    ends: Annotated[Text, _choice("--ends", "What that end is", spells.ENDS)] = None,
    duration_column: Annotated[Text, _column("duration", "Each absence's length.")] = None,
    duration_unit: Annotated[Text, _choice("--duration-unit", "Its unit", spells.UNITS)] = None,
    open_ended: Annotated[Text, _choice("--open-ended", "With no end", spells.OPEN)] = None,
    person_column: Annotated[Texts, _column("person", "Tells people apart, or none.")] = None,
    reason_column: Annotated[Text, _column("reason", "Tells sickness from leave, or none.")] = None,
    kinds: Annotated[
        Texts,
        file_option("--reason", "ROW=KIND", "A row's reason, or the rest: sickness or other."),
    ] = None,
    column: Annotated[
        Texts, file_option("--column", "NAME", "The counts. Repeat it to add several.")
    ] = None,
    counts: Annotated[Text, _choice("--counts", "What they are", figures.COUNTS)] = None,
    staff_column: Annotated[Text, _column("staff", "The headcount, or none.")] = None,
    row: Annotated[Text, file_option("--row", "N", "With a column a day: a row, or add.")] = None,
    interval: Annotated[Text, _choice("--interval", "What a figure covers", INTERVALS)] = None,
    weekly: Annotated[Text, _choice("--weekly", "A week's people off", WEEKLY)] = None,
    gaps: Annotated[Text, _choice("--gaps", "Dates with no figure", GAPS)] = None,
    repeats: Annotated[Text, _choice("--repeats", "Rows of one date", REPEATS)] = None,
) -> None:
    """Fit spread at work, local risk and ordinary sickness to your site's own records."""
    given = given_options(context) | read_pairs("--reason", "ROW=KIND", kinds, reasons.REASON_IN)
    reading = Reading(file.name, {**given, "from": start, "to": end})
    with asking_by_flag(reading):
        records = read.read_records(read_bytes(file), reading, scenario.site)
    with progress("Fitting") as report:
        found = fit(scenario, records, Compute(threads, report))
    saved = []
    if save and found.scenario:
        files.save_scenario(found.scenario, save, file, "the records")
        saved = [f"Saved the scenario as {save}."]
    elif save:
        saved = [f"There is no fit, so {save} was not written."]
    notes = [*found.notes, *reading.notes, *saved]
    if as_json:
        estimates = {key: asdict(each) for key, each in found.estimates.items()}
        print_json(file=str(file), fits=found.fits, **estimates, notes=[found.headline, *notes])
        return
    print(found.headline)
    if found.fits:
        print_table(["Nine chances in ten", "Before your records", "After"], _rows(found))
    print("\n".join(notes))
