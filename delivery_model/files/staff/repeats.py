"""One name at work twice at once: a later week, or two people whom the file does not tell apart."""

import numpy as np
import pandas as pd

from delivery_model.core.wording import counted
from delivery_model.files.reading import Reading

REPEATS = {"weeks": "later weeks", "people": "other people", "same": "the same person and week"}

_MANY = 0.2  # of people


def _clashes(duties: pd.DataFrame, in_grid: bool) -> pd.DataFrame:
    """The shifts that begin before that person's last has ended. A grid's cell is a whole day."""
    worked = duties[duties["worked"]].rename_axis("row").sort_values(["start", "row"])
    by_day = worked.assign(end=worked["start"] + worked["hours"].fillna(1)).groupby(
        ["person", "day"]
    )
    return worked[by_day.cumcount() > 0 if in_grid else worked["start"] < by_day["end"].shift()]


def told_apart(duties: pd.DataFrame, reading: Reading, in_grid: bool) -> pd.DataFrame:
    """Many such people are asked about, and a few are noted. `duties` is by the file's row."""
    clashes = _clashes(duties, in_grid)
    twice, row = clashes["person"].nunique(), clashes.index.min()
    why = f"it has {counted(twice, 'name')} at work twice at once, first in row {row}"
    are_many = twice > _MANY * duties["person"].nunique()
    if twice and in_grid and (are_many or "repeats" in reading.given):
        meaning = reading.choose("repeats", "Repeated names", REPEATS, why=why)
        person = duties["person"].groupby(level=0).first()
        turn = person.groupby(person).cumcount()[duties.index].to_numpy()
        if meaning == "weeks":
            weeks = np.ptp(duties["day"].to_numpy()) // 7 + 1
            return duties.assign(day=duties["day"] + 7 * weeks * turn)
        return duties.assign(person=duties.index) if meaning == "people" else duties
    if are_many and "person_column" not in reading.given:
        asked = reading.choices["person_column"]
        why += ", so it is unclear which columns tell people apart"
        reading.choose(asked.option, asked.label, asked.choices, why=why, several=True)
    if twice:
        reading.note(f"{why.capitalize()}. Each counts as one person: give namesakes an id.")
    return duties
