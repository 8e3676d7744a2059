"""What the headings of absence records tell, and which columns are safe to show."""

from dataclasses import replace

from delivery_model.files.cells import kind_of, share_of
from delivery_model.files.reading import AND, any_of, folded, says
from delivery_model.files.staff.headings import PEOPLE, headed, is_personal
from delivery_model.files.table import Table
from delivery_model.files.timeline import DATE, are_serials

START = any_of(r"start\w*|from|first|beg[ia]n\w*|onset|von|debut|inicio|desde|inizio|van")
END = any_of(r"end|ende[d]?|enddat\w+|finish\w*|to|until|last|bis|fin|hasta|fine|eind\w*|tot")
RETURN = any_of(r"return\w*|back|rtw|resum\w+|reprise|retour|ruckkehr")
DURATION = any_of(r"duration|length|days|hours|hrs|shifts|\w*dauer|\w*tage|duree|jours|dias|dagen")
HOURS = any_of(r"hours|hrs|\w*stunden|heures|horas")
REASON = any_of(
    r"reasons?|types?|categor\w+|kind|cause|code|diagnos\w+|policy|\w*grund|\w*sart|motif|motivo"
    r"|reden|soort"
)
WEEK = any_of(r"week\w*|w [ce]|\w*woche|semaine")
# Dates that are about the person or the paperwork, and not about the absence.
NOT_OF_ABSENCE = any_of(
    r"birth\w*|dob|hire\w*|join\w*|employment|contract|created|modified|updated|approved|requested"
    r"|interview|certificate|note"
)
HEADER_WORDS = ("date", "week", "start", "start date", "from", "name", "employee", "reason")


def day_columns(table: Table) -> list[str]:
    """Those that are headed by dates, if there are several."""
    dated = [name for name in table.columns if kind_of(name) == "date" or are_serials([name])]
    return dated if len(dated) > 2 else []


def people_columns(table: Table) -> list[str]:
    """Those that say who was off. Numbers under "Staff" or "Employee" may be a count."""
    ids = headed(table, "id", "bare id")
    named = [name for name in headed(table, *PEOPLE) if share_of(table[name], "number") < 0.5]
    return list(dict.fromkeys(named + ids))


def with_safe_headings(table: Table) -> Table:
    """A header with no heading for dates or people may be someone's row: number its columns."""
    dated = [name for name in table.columns if share_of(table[name], "text") < 0.5]
    dated = [name for name in dated if table[name].any()]
    knows_dates = any(says(kind, name) for kind in (DATE, START, WEEK) for name in dated)
    is_a_row = any(kind_of(name) == "date" for name in table.columns)
    if day_columns(table) or ((knows_dates or headed(table, *PEOPLE)) and not is_a_row):
        return table
    names = {name: f"Column {place}" for place, name in enumerate(table.columns, 1)}
    typed, given = {folded(old): new for old, new in names.items()}, table.reading.given
    for option in [option for option in given if option.endswith("column")]:
        given[option] = AND.join(typed.get(folded(it), it) for it in given[option].split(AND))
    return replace(table, cells=table.cells.rename(columns=names))


def show_figures(table: Table, *columns: str | None) -> None:
    """Let the preview show these columns, unless a slipped row has put words in one."""
    top = table.reading.first_rows
    table.reading.harmless |= {
        name
        for name in columns
        if name in top
        and name is not None
        and not (is_personal(table, name) or says(REASON, name) or says(NOT_OF_ABSENCE, name))
        and all(kind_of(cell) != "text" for cell in top[name])
    }
