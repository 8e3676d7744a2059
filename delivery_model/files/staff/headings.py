"""What a roster's headings tell, and which of them are safe to show."""

import re
from dataclasses import replace

from delivery_model.files.cells import kind_of
from delivery_model.files.reading import AND, any_of, folded, says, words
from delivery_model.files.table import Table

_WHO = "(employee|emp|staff|user|worker|person|member|teammember|payroll|personnel|personal|badge)"
# Each is matched against a whole heading, folded.
_KINDS = {
    "id": rf"{_WHO}(export)?(id|no|nr|number|nummer|code|ref)|matricule",
    "email": rf"({_WHO}|work)?e?mail(address)?|courriel|correo",
    "name": rf"({_WHO}|full|display)?names?|{_WHO}|mitarbeiter(in)?|nom|nombre|nome|naam|salarie"
    r"|(last|sur|family|nach|achter)na(me|am)|apellidos?|cognome|empleado|medewerker",
    "first name": r"(first|given|fore|vor|voor)na(me|am)|prenom",
    "bare id": r"id",
    "role": r"(job|primary|main)?(roles?|positions?)(name|title)?|job(title)?s?|occupation|rolle"
    r"|designation|fun[ck]tion|tatigkeit|poste|fonction|puesto|cargo|functie|ruolo|mansione|stanowisko",
    "department": r"(department|dept|area|group|team|section|division)(name)?|abteilung|bereich"
    r"|service|departamento|afdeling|reparto",
    "location": r"(work)?(location|site|branch|depot|store|schedule)s?(name)?|standort|filiale",
    "headcount": r"headcount|count|staff(count)?|people|employees|(number|no)of(staff|people"
    r"|employees)|anzahl|effectif",
    "days": r"(work(ing)?)?days(worked)?((a|per)?(week|wk))?|(arbeits)?tage(prowoche)?",
    "date": r"(shift|work)?(start)?date|day|weekday|datum|tag|jour|fecha|data",
    "start": r"(shift|scheduled)?(start|begin)s?(time|tijd|zeit|datetime|at)?|(time)?from|beginn"
    r"|(clock|time)?in|von|(heure(de)?)?debut|(hora(de)?)?(inicio|entrada)|inizio",
    "end": r"(shift|scheduled)?(end|finish)s?(time|zeit|datetime|at)?|(time)?to|ende|bis|saida"
    r"|(clock|time)?out|((heure|hora)(de)?)?(fin|salida)|eind(tijd)?|fine",
    "shift": r"(work)?shifts?(name|type|pattern|times?)?|schicht|turno|dienst|horaires?",
    "status": r"(employment|employee|shift)?status|active",
    "left": r"(leaving|leave|termination|exit)date|date(left|ofleaving)|austritt(sdatum)?",
    "open": r"open(shift)?",
}
_PERSONAL = any_of(
    r"\w*name|\w*mail|\w*addres+e?|street|stra(ss|ß)e|city|town|post ?code|zip|phone|mobile|tel"
    r"|\w*pay|salary|wages?|rate|costs?|gehalt|lohn|salaire|birth\w*|dob|manager|supervisor"
    r"|reports|contact|by|notes?|comments?"
)
_WEEKDAYS = (
    "monday tuesday wednesday thursday friday saturday sunday",
    "montag dienstag mittwoch donnerstag freitag samstag sonntag",
    "lundi mardi mercredi jeudi vendredi samedi dimanche",
    "lunes martes miercoles jueves viernes sabado domingo",
    "lunedi martedi mercoledi giovedi venerdi sabato domenica",
    "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
)
PEOPLE = ("id", "email", "name", "first name", "bare id")
GROUPS = ("role", "department", "location")


class HeaderWords:
    """For the table reader: every folded heading that this module knows."""

    def __contains__(self, name: object) -> bool:
        return any(re.fullmatch(pattern, str(name)) for pattern in _KINDS.values())


def headed(table: Table, *kinds: str) -> list[str]:
    """The columns with headings of these kinds, in the order of the kinds."""
    return [
        name
        for kind in kinds
        for name in table.columns
        if re.fullmatch(_KINDS[kind], folded(re.sub(r"\(.*\)", "", name)))
    ]


def is_personal(table: Table, column: str) -> bool:
    """Whether a heading speaks of people's names, addresses or pay, or of free text."""
    if column in headed(table, *GROUPS, "shift"):
        return False
    return says(_PERSONAL, column) or column in headed(table, *PEOPLE)


def weekdays(texts: list[str]) -> dict[str, int]:
    """Those texts that start with a day's name, and its number, in the language that fits most."""

    def in_language(days: str) -> dict[str, int]:
        firsts = {text: "".join(words(text)[:1]).replace("weds", "wed") for text in texts}
        return {
            text: number
            for text, first in firsts.items()
            for number, day in enumerate(days.split())
            if len(first) > 1 and day.startswith(first)
        }

    return max(map(in_language, _WEEKDAYS), key=len)


def day_columns(table: Table) -> list[str]:
    """A grid's columns: those headed by dates, or else by days of the week."""
    dated = [name for name in table.columns if kind_of(name) == "date"]
    named = weekdays(table.columns)
    return dated if len(dated) > 2 else list(named) if len(set(named.values())) > 2 else []


def with_safe_headings(table: Table) -> Table:
    """Unless the header is plainly one, its cells may be people's names: number unknown ones."""
    known = headed(table, *_KINDS) + day_columns(table)
    if len(known) > 1 and headed(table, *PEOPLE, "role"):
        return table
    places = enumerate(table.columns, 1)
    names = {name: name if name in known else f"Column {place}" for place, name in places}
    typed, given = {folded(old): new for old, new in names.items()}, table.reading.given
    for option in [option for option in given if option.endswith("_column")]:
        given[option] = AND.join(typed.get(folded(it), it) for it in given[option].split(AND))
    return replace(table, cells=table.cells.rename(columns=names))
