"""Which rows are sickness. A reason is spoken of by the row where it first is, never quoted."""

import re

import pandas as pd

from delivery_model.core.wording import counted
from delivery_model.files.absence.headings import REASON, people_columns
from delivery_model.files.cells import is_missing, sample, share_of
from delivery_model.files.reading import NONE, Reading, any_of, folded, plain, says
from delivery_model.files.staff.headings import headed, is_personal
from delivery_model.files.table import Table

REASON_IN = "reason:"  # with a row's number or REST, the option that says what a reason is
REST = "rest"
ROLE = "Reason"
KINDS = {"sickness": "sickness, which is counted", "other": "not sickness, so left out"}

INFECTION = any_of(
    r"covid\w*|corona\w*|sars|flu|influenza|gripp?e|griep|rsv|(self )?isolat\w+|quarant\w+"
)
SICKNESS = any_of(
    r"sick\w*|ill|illness|unwell|ssp|\w*krank\w*|arbeitsunfahig\w*|malad\w+|enferm\w+|malattia"
    r"|ziek\w*|colds?|coughs?|fever|virus|viral|infect\w+|respiratory|chest|throat|asthma|pneumonia"
    r"|stomach|gastro\w*|vomit\w*|diarrh\w+|nausea|poisoning|\w*aches?|migraine|pain|back problems?"
    r"|injur\w+|musculo\w+|stress|anxiety|depress\w+|mental|surgery|operation|cancer|medical leave"
)
LEAVE = any_of(
    r"holidays?|vacation|annual|al|a l|pto|[mp]aternity|parental|adoption|bereave\w+|funeral|jury"
    r"|compassionate|training|study|course|sabbatical|toil|lieu|unpaid|strike|suspen\w+|military"
    r"|furlough\w*|wedding|business|travel|unauthori[sz]ed|awol|late|lateness|rest|present|worked"
    r"|\w*urlaub|ferien|feiertag|elternzeit|mutterschutz|\w*bildung|conges? (payes?|annuels?)|rtt"
    r"|[mp]aternite|formation|vacaciones|[mp]aternidad|ferie|vakantie"
)
# These speak of illness, but not of the absent person's being ill.
_NOT_THEIR_OWN = any_of(
    r"child\w*|kind(er)?(krank\w*)?|enfant|son|daughter|depend[ae]nts?|carers?|caring|family"
    r"|appointments?|appt|vaccin\w+|shielding|wfh|remote\w*|work\w* (from|at) home|home ?office"
)
_DENIED = any_of(r"not|non|no|nicht|excl\w*|except|other than")
_CALLED_OFF = r"denied|declined|rejected|refused|cancell?ed|deleted|superseded|withdrawn|void"
_MOST_LISTED = 8


def in_force(table: Table) -> Table:
    """Without requests that were refused, withdrawn or replaced."""
    for name in table.columns:
        if says(any_of("status|state|approval"), name):
            gone = [it for it in table[name].unique() if re.fullmatch(_CALLED_OFF, folded(it))]
            table = table.keep(~table[name].isin(gone), "cancelled, refused or replaced")
    return table


def kind_of_reason(text: str) -> str | None:
    """One of KINDS, if the words leave no doubt."""
    is_sick, is_leave = says(SICKNESS, text) or says(INFECTION, text), says(LEAVE, text)
    if says(_DENIED, text):
        return None
    if says(_NOT_THEIR_OWN, text):
        return "other"
    return None if is_sick == is_leave else "sickness" if is_sick else "other"


def choose_reasons(table: Table, spare: list[str], needed: bool) -> str | None:
    """The column that best tells sickness from other leave. If `needed`, having none is flagged."""
    places = headed(table, "role", "department", "location") + people_columns(table)
    spare = [name for name in spare if name not in table.reading.roles and table[name].any()]

    def understood(name: str) -> float:
        known = [kind_of_reason(cell) is not None for cell in sample(table[name])]
        return sum(known) / max(1, len(known))

    def is_named(name: str) -> bool:
        is_text = share_of(table[name], "text") > 0.5
        is_reason = says(REASON, name) and not is_personal(table, name) and (is_text or needed)
        return is_reason or (is_text and says(SICKNESS, name))

    shares = {name: understood(name) for name in spare if name not in places}
    likely = [name for name in shares if shares[name] > 0.1 or is_named(name)]
    # A column that is filled in only for sickness says less than one that is always filled in.
    told = {name: round(shares[name] * (table[name] != "").mean(), 1) for name in likely}
    likely.sort(key=lambda name: (-told[name], not is_named(name), table[name].nunique()))
    if not (likely or needed or "reason_column" in table.reading.given):
        return None
    why = "" if likely else "no column gives a reason, so every row counts as sickness"
    chosen = table.choose(
        "reason_column", ROLE, likely[:1] or [NONE], [*spare, NONE], why, assumed=not likely
    )
    return None if chosen == NONE else chosen


def only_sickness(table: Table, column: str | None) -> tuple[Table, bool]:
    """The rows of sickness, and whether every one of them names the infection."""
    if column is None:
        return table, False
    is_sick, of_infection = find_sickness(table[column], table.reading)
    return table.keep(is_sick, "not sickness"), of_infection


def find_sickness(cells: pd.Series, reading: Reading) -> tuple[pd.Series, bool]:
    """The same, for reasons that are indexed by where they are in the file."""
    cells = cells.map({cell: "" if is_missing(cell) else plain(cell) for cell in cells.unique()})
    is_sick = cells.map(_kinds(cells, reading)) == "sickness"
    if not is_sick.any():
        raise reading.error("no row is of sickness.")
    named = [says(INFECTION, it) and not says(_DENIED, it) for it in cells[is_sick].unique()]
    return is_sick, all(named)


def _kinds(cells: pd.Series, reading: Reading) -> dict[str, str | None]:
    """A short list of reasons can each be changed. Of a long one, the unknown are asked about."""
    sizes = cells.value_counts()
    kinds = {str(text): kind_of_reason(str(text)) for text in sizes.index}
    rows = {text: row for row, text in cells.drop_duplicates().items()}
    for option in [it for it in reading.given if it.startswith(REASON_IN)]:
        named = cells[cells.index.astype(str) == option.removeprefix(REASON_IN)]
        if named.empty and option != REASON_IN + REST:
            raise reading.error(f"row {option.removeprefix(REASON_IN)[:12]} has no reason to set.")
        rows |= {text: row for row, text in named.head(1).items()}
    unknown = [text for text in kinds if kinds[text] is None]
    listed = list(kinds) if len(kinds) <= _MOST_LISTED else unknown[:_MOST_LISTED]
    listed += [text for text in kinds if f"{REASON_IN}{rows[text]}" in reading.given]
    rest = [text for text in unknown if text not in listed]
    for_all = reading.given.get(REASON_IN + REST)
    if rest or (for_all and unknown):
        rest = [text for text in unknown if f"{REASON_IN}{rows[text]}" not in reading.given]
        listed = [text for text in listed if text not in rest]
    if rest:
        why = (
            f"{counted(int(sizes[rest].sum()), 'row')}, such as row {rows[rest[0]]}, have reasons "
            "that could be sickness or other leave"
        )
        kind = reading.choose(REASON_IN + REST, "Reasons that are not known", KINDS, why=why)
        kinds |= dict.fromkeys(rest, kind)
    for text in dict.fromkeys(listed):
        like = f" and {sizes[text] - 1:,} like it" if sizes[text] > 1 else ""
        option, label = f"{REASON_IN}{rows[text]}", f"Reason in row {rows[text]}{like}"
        doubt = "could be sickness or other leave" if text else "is empty"
        why = "" if kinds[text] else f"the reason in row {rows[text]} {doubt}"
        kinds[text] = reading.choose(option, label, KINDS, kinds[text], why)
    return kinds
