"""`delivery-model contacts`: super-spreading risk from a contact log."""

from pathlib import Path
from typing import Annotated, Any

import typer

from delivery_model.cli import files, options
from delivery_model.cli.files import asking_by_flag, file_option, given_options, read_pairs
from delivery_model.cli.meanwhile import meanwhile
from delivery_model.cli.output import print_json
from delivery_model.cli.process import loading, reuse_memory
from delivery_model.cli.templates import template_option
from delivery_model.contacts.counting import count_contacts
from delivery_model.contacts.daily import DailyContacts
from delivery_model.contacts.settings import PATHOGENS, Counting, Pathogen, Spread
from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.files.contacts import log as contact_log
from delivery_model.files.contacts import roster
from delivery_model.files.contacts.units import UNITS
from delivery_model.files.reading import Reading
from delivery_model.files.unpack import read_bytes

Text = str | None

_LONG_LOG = 2_000_000  # bytes: from here on, a second process to read it saves time


def _option(flag: str, metavar: str, help: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=help)


def _rule(flag: str, metavar: str, help: str) -> Any:
    return typer.Option(
        flag, metavar=metavar, help=help, rich_help_panel="What counts as a contact"
    )


def _column(flag: str, help: str) -> Any:
    return file_option(flag, "NAME", help)


@files.takes(files.DATED)
def command(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="CSV or Excel, zipped or not.")],
    pathogen: Annotated[str, _option("--pathogen", "NAME", f"{', '.join(PATHOGENS)}.")] = "covid",
    r: Annotated[Text, _option("--r", "R", "The workplace R, in place of the pathogen's.")] = None,
    p: Annotated[Text, _option("--p", "P", "The chance of infection at each contact.")] = None,
    days: Annotated[Text, _option("--days", "N", "Infectious days.")] = None,
    masks: Annotated[Text, _option("--masks", "SHARE", "The risk that masks cut.")] = None,
    distancing: Annotated[Text, _option("--distancing", "SHARE", "Contacts avoided.")] = None,
    threshold: Annotated[
        Text, _option("--threshold", "N", "Cases that make super-spreading; 10 by default.")
    ] = None,
    seed: options.Seed = None,
    roster_file: Annotated[
        Path | None, _option("--roster", "FILE", "Everyone's id and department.")
    ] = None,
    template: Annotated[bool, template_option(contact_log.TEMPLATE)] = False,
    roster_template: Annotated[bool, template_option(roster.TEMPLATE, "--roster-template")] = False,
    as_json: options.AsJson = False,
    merge: Annotated[bool, _rule("--merge", "", "Join a pair's consecutive records.")] = False,
    merge_gap: Annotated[Text, _rule("--merge-gap", "SECONDS", "The longest gap to join.")] = None,
    day_starts: Annotated[Text, _rule("--day-starts", "HOUR", "From 0 to 24, such as 5.5.")] = None,
    max_distance: Annotated[Text, _rule("--max-distance", "N", "In the log's own unit.")] = None,
    min_signal: Annotated[Text, _rule("--min-signal", "N", "Such as -75.")] = None,
    both_sides: Annotated[Text, _rule("--both-sides", "RULE", "auto, once or twice.")] = None,
    first_weekday: Annotated[Text, _rule("--first-weekday", "DAY", "If it has no dates.")] = None,
    start: Annotated[Text, _rule("--from", "YYYY-MM-DD", "The first day to use.")] = None,
    end: Annotated[Text, _rule("--to", "YYYY-MM-DD", "The last day to use.")] = None,
    person_a: Annotated[Text, _column("--person-a", "The first person's column.")] = None,
    person_b: Annotated[Text, _column("--person-b", "The second person's column.")] = None,
    time_column: Annotated[Text, _column("--time-column", "When each record starts.")] = None,
    time_unit: Annotated[
        Text, file_option("--time-unit", "UNIT", f"{', '.join(UNITS)}, or any step such as 90s.")
    ] = None,
    clock_column: Annotated[Text, _column("--clock-column", "Times of day, or none.")] = None,
    end_column: Annotated[Text, _column("--end-column", "End times, or none.")] = None,
    duration_column: Annotated[Text, _column("--duration-column", "Durations, or none.")] = None,
    duration_unit: Annotated[
        Text, file_option("--duration-unit", "UNIT", "Such as seconds or minutes.")
    ] = None,
    distance_column: Annotated[Text, _column("--distance-column", "Distances, or none.")] = None,
    signal_column: Annotated[Text, _column("--signal-column", "Signals, or none.")] = None,
    roster_options: Annotated[
        list[str] | None,
        file_option(
            "--roster-option", "KEY=VALUE", "Such as department-column=Team or sheet=2024."
        ),
    ] = None,
) -> None:
    """Estimate the risk of super-spreading from a log of close contacts."""
    given = {name: value for name, value in context.params.items() if value is not None}
    spread = _read_spread(pathogen, {key: given[key] for key in Spread.model_fields & given.keys()})
    rules = {key: given[key] for key in Counting.model_fields & given.keys()}
    counting = Counting(**rules | {"merge": merge or merge_gap is not None})
    answers = given_options(context, "max_distance", "min_signal") | {"from": start, "to": end}
    reading = Reading(file.name, answers | {"merge": "yes" if counting.merge else None})
    data = read_bytes(file)

    def count() -> tuple[DailyContacts, list[str]]:
        with asking_by_flag(reading):
            records = contact_log.read_contact_log(data, reading)
        staff, roster_notes = _read_roster(roster_file, roster_options or [], records)
        log, counting_notes = count_contacts(records, counting, staff)
        return log, reading.notes + roster_notes + counting_notes

    reuse_memory()
    with loading():
        log, notes = meanwhile(count, _load_model) if len(data) > _LONG_LOG else count()
        from delivery_model.analysis.superspreading import super_spreading
        from delivery_model.cli import contact_results

        result = super_spreading(log, spread)
    if as_json:
        inputs = {"spread": spread.model_dump(), "counting": counting.model_dump()}
        print_json(file=str(file), **inputs, **contact_results.fields(result), notes=notes)
    else:
        is_own = given.keys() & {"r", "p", "days"}
        print(f"{file.name}; {'a custom infection' if is_own else _pathogen(pathogen).label}")
        contact_results.show(result)
        print("\n".join(notes))


def _load_model() -> None:
    """This takes about half as long as reading a million rows."""
    import scipy.optimize  # noqa: F401

    from delivery_model.contacts.model import warm_up

    warm_up()


def _pathogen(name: str) -> Pathogen:
    pathogen = PATHOGENS.get(name.lower().replace(".", ""))
    if pathogen is None:
        raise InputError(f"--pathogen must be one of {', '.join(PATHOGENS)}; got {quoted(name)}")
    return pathogen


def _read_spread(name: str, given: dict[str, Any]) -> Spread:
    pathogen = _pathogen(name)
    if "r" in given and "p" in given:
        raise InputError("Give --r or --p, not both: each is worked out from the other")
    return Spread(**{"r": pathogen.r, "days": pathogen.days} | given)


def _read_roster(
    file: Path | None, corrections: list[str], records: contact_log.Records
) -> tuple[roster.Roster | None, list[str]]:
    if file is None:
        if corrections:
            raise InputError("--roster-option needs --roster")
        return None, []
    pairs = read_pairs("--roster-option", "KEY=VALUE", corrections)
    given = {key.replace("-", "_"): value for key, value in pairs.items()}
    if given.keys() - set(roster.OPTIONS):
        keys = ", ".join(roster.OPTIONS).replace("_", "-")
        raise InputError(f"--roster-option takes KEY=VALUE, with a key from {keys}")
    reading = Reading(file.name, given)
    with asking_by_flag(reading, "--roster-option"):
        found = roster.read_roster(read_bytes(file), reading, records.ids)
    return found, [f"Roster: {note}" for note in reading.notes]
