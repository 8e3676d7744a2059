"""`delivery-model roster`: a site's roles from a staff list or rota."""

from pathlib import Path
from typing import Annotated, Any

import typer

from delivery_model.analysis.sites.staffing import LIKE, ROOMS, role_rows, with_staffing
from delivery_model.cli import files, options
from delivery_model.cli.files import asking_by_flag, file_option, given_options, read_pairs
from delivery_model.cli.output import print_json, print_table
from delivery_model.cli.templates import template_option
from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.files.reading import Reading, listed, plain
from delivery_model.files.staff import TEMPLATE, read_staff
from delivery_model.files.staff.clock import CODE, MEANINGS
from delivery_model.files.staff.read import LAYOUTS
from delivery_model.files.staff.repeats import REPEATS
from delivery_model.files.unpack import read_bytes
from delivery_model.scenario import Scenario

Text = str | None
Texts = list[str] | None


def _column(name: str, help: str) -> Any:
    return file_option(f"--{name}-column", "NAME", help)


@options.takes_scenario
@files.takes(files.DATED)
def command(
    context: typer.Context,
    scenario: Scenario,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="CSV or Excel, zipped or not.")],
    save: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a scenario that has these roles.")
    ] = None,
    like: Annotated[
        Texts,
        typer.Option(metavar="ROLE=OTHER", help="Whose rooms a role takes. May be repeated."),
    ] = None,
    rooms: Annotated[
        Text, typer.Option(metavar="RULE", help=f"How rooms stay: {' or '.join(ROOMS)}.")
    ] = None,
    workplace: Annotated[
        Text, typer.Option(metavar="KIND", help="At a depot, for a roster with no depot's roles.")
    ] = None,
    threads: options.Threads = None,
    template: Annotated[bool, template_option(TEMPLATE)] = False,
    as_json: options.AsJson = False,
    layout: Annotated[Text, file_option("--layout", "KIND", f"{', '.join(LAYOUTS)}.")] = None,
    location: Annotated[
        Texts, file_option("--location", "NAME", "The site to read, or all. May be repeated.")
    ] = None,
    person_column: Annotated[
        Texts, _column("person", "Tells people apart. May be repeated.")
    ] = None,
    role_column: Annotated[Text, _column("role", "The roles, or none.")] = None,
    count_column: Annotated[Text, _column("count", "People in each row, or none.")] = None,
    days_column: Annotated[Text, _column("days", "Days a week, or none.")] = None,
    date_column: Annotated[Text, _column("date", "Each shift's day.")] = None,
    start_column: Annotated[Text, _column("start", "Start times, or none.")] = None,
    end_column: Annotated[Text, _column("end", "End times, or none.")] = None,
    shift_column: Annotated[Text, _column("shift", "Shifts' names or times, or none.")] = None,
    repeats: Annotated[
        Text,
        file_option("--repeats", "KIND", f"A name's later rows: {', '.join(REPEATS)}."),
    ] = None,
    codes: Annotated[
        Texts, file_option("--code", "N=KIND", f"An unknown kind of cell: {', '.join(MEANINGS)}.")
    ] = None,
) -> None:
    """Read a staff list or rota into the site's roles. Names, addresses and pay are dropped."""
    given = given_options(context, "rooms", "workplace")
    reading = Reading(file.name, given | read_pairs("--code", "N=KIND", codes, CODE))
    with asking_by_flag(reading):
        staffing = read_staff(read_bytes(file), reading)
        roles = {plain(name): name for name in staffing.roles}
        for name, other in read_pairs("--like", "ROLE=OTHER", like).items():
            if plain(name) not in roles:
                raise InputError(f"--like: {quoted(name)} is none of {listed(staffing.roles)}")
            reading.given[LIKE + roles[plain(name)]] = other
        scenario = with_staffing(scenario, staffing, reading)
    if save:
        files.save_scenario(scenario, save, file, "the roster")
    if as_json:
        site = scenario.model_dump(mode="json")["site"]
        print_json(file=str(file), roles=site["roles"], notes=reading.notes)
        return
    print_table(*role_rows(scenario.site), labels=2)
    print("\n".join(reading.notes + ([f"Saved the scenario as {save}."] if save else [])))
