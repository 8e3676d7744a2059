"""`delivery-model cases`."""

from pathlib import Path
from typing import Annotated

import typer

from delivery_model.cli import files, options
from delivery_model.cli.files import asking_by_flag, file_option, given_options, read_pairs
from delivery_model.cli.output import print_json, print_table
from delivery_model.cli.templates import template_option
from delivery_model.core import wording
from delivery_model.core.errors import InputError
from delivery_model.files.cases import (
    TEMPLATE,
    Scaling,
    choose_period,
    read_cases,
    to_series,
    with_series,
)
from delivery_model.files.cases.curve import describe, doubts
from delivery_model.files.cases.meaning import COUNTS, UNITS
from delivery_model.files.cases.records import WHERE
from delivery_model.files.reading import Reading
from delivery_model.files.timeline import INTERVALS
from delivery_model.files.unpack import read_bytes

Text = str | None
Texts = list[str] | None


@files.takes(files.SERIES)
def command(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="CSV or Excel, zipped or not.")],
    region: Annotated[
        Texts, typer.Option(metavar="NAME", help="The region to read. Repeat it to add several.")
    ] = None,
    column: Annotated[
        Texts, typer.Option(metavar="NAME", help="The column of cases. Repeat it to add several.")
    ] = None,
    start: Annotated[
        Text, typer.Option("--from", metavar="YYYY-MM-DD", help="The curve's first day.")
    ] = None,
    end: Annotated[
        Text, typer.Option("--to", metavar="YYYY-MM-DD", help="The curve's last day.")
    ] = None,
    population: Annotated[
        Text, typer.Option(metavar="N", help="The region's population, if the file lacks it.")
    ] = None,
    reported_share: Annotated[
        str, typer.Option(metavar="SHARE", help="The share of infections that get reported.")
    ] = "100%",
    height: Annotated[
        Text,
        typer.Option(
            metavar="SHARE",
            help="Use only the shape, with this share of people infected in the worst week.",
        ),
    ] = None,
    save: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a scenario that uses the curve.")
    ] = None,
    preset: options.Preset = options.USUAL_PRESET,
    scenario: options.ScenarioFile = None,
    virus: options.Virus = None,
    template: Annotated[bool, template_option(TEMPLATE)] = False,
    as_json: options.AsJson = False,
    date_column: Annotated[
        Texts, file_option("--date-column", "NAME", "The dates. Repeat it for a year and a week.")
    ] = None,
    region_column: Annotated[
        Text, file_option("--region-column", "NAME", "The regions, or none.")
    ] = None,
    population_column: Annotated[
        Text, file_option("--population-column", "NAME", "The population, or none.")
    ] = None,
    where: Annotated[
        Texts,
        file_option("--where", "COLUMN=VALUE", "Keep one group, or 'add up'. May be repeated."),
    ] = None,
    counts: Annotated[Text, file_option("--counts", "KIND", f"{', '.join(COUNTS)}.")] = None,
    unit: Annotated[Text, file_option("--unit", "UNIT", f"{', '.join(UNITS)}.")] = None,
    interval: Annotated[Text, file_option("--interval", "KIND", f"{', '.join(INTERVALS)}.")] = None,
    gaps: Annotated[
        Text, file_option("--gaps", "RULE", "Days with no figure: spread, zero or estimate.")
    ] = None,
    repeats: Annotated[
        Text, file_option("--repeats", "RULE", "Rows of the same date: add, or last.")
    ] = None,
) -> None:
    """Read a file of local cases, and make the curve that drives both models."""
    given = given_options(context, "region", "column", "height")
    given |= read_pairs("--where", "COLUMN=VALUE", where, WHERE)
    scaling = Scaling(population=population, reported_share=reported_share, height=height)
    # A scenario is slow to load, so only one that is to be saved, or was chosen, is checked.
    is_wanted = save or scenario or virus is not None or preset != options.USUAL_PRESET
    base = options.read_scenario(preset, scenario, virus=virus) if is_wanted else None
    reading = Reading(file.name, given)
    with asking_by_flag(reading):
        cases = read_cases(read_bytes(file), reading)
    series = None
    try:
        series = to_series(cases, choose_period(cases, start, end), scaling)
        reading.remarks += [describe(cases, series, scaling), *doubts(series)]
    except InputError as error:
        problem = f"{str(error).rstrip('.')} (--{(error.key or '').replace('_', '-')})."
        if save or start or end or population or height:
            raise InputError(problem, error.key) from None
        reading.note(f"No curve yet. {problem}")
    if save and base and series:
        files.save_scenario(with_series(base, series), save, file, "the cases")
    total = cases.total_cases(scaling.population)
    if total is None and not cases.is_shape:
        reading.note("The file holds rates, so a total of cases needs --population.")
    if as_json:
        print_json(
            file=str(file),
            name=cases.name,
            first_date=str(cases.first_date),
            last_date=str(cases.last_date),
            total_cases=total,
            notes=reading.notes,
            curve=series and series.model_dump(mode="json"),
        )
        return
    row = [cases.name, str(cases.first_date), str(cases.last_date), wording.count(total)]
    print_table(["Local cases", "First date", "Last date", "Total cases"], [row], labels=3)
    print("\n".join(reading.notes + ([f"Saved the scenario as {save}."] if save else [])))
