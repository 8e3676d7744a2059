"""Joining a roster to a log, in groups too large to point at any one person."""

from dataclasses import replace

import numpy as np
import pandas as pd

from delivery_model.contacts.daily import MAX_PEOPLE, DailyContacts
from delivery_model.core.errors import InputError
from delivery_model.files.contacts.roster import Roster, as_in_log

SMALLEST_GROUP = 5  # people with a contact in the log
MOST_GROUPS = 30
POOLED = "Others (pooled)"
NOT_ON_ROSTER = "Not on the roster"
NO_DEPARTMENT = "No department given"


def add_roster(
    log: DailyContacts, ids: np.ndarray, roster: Roster, notes: list[str]
) -> DailyContacts:
    """The log with everyone on the roster counted, and each person in a department."""
    listed = pd.Index(as_in_log(pd.Series(roster.ids), ids))
    if listed.has_duplicates:
        raise InputError("The roster lists a person twice")
    place = listed.get_indexer(pd.Index(ids))
    strangers = int((place < 0).sum())
    if strangers == len(ids):
        raise InputError("No id on the roster is in the log; check the roster's id column")
    absent = np.setdiff1d(np.arange(len(roster.ids)), place)
    if len(ids) + len(absent) > MAX_PEOPLE:
        raise InputError(f"The log and roster hold more than the limit of {MAX_PEOPLE:,} people")
    notes.append(f"People on the roster: {len(roster.ids):,}.")
    if len(absent):
        notes.append(f"On the roster but not in the log, and so meeting nobody: {len(absent):,}.")
    if strangers:
        notes.append(f"In the log but not on the roster, and counted too: {strangers:,}.")
    if roster.departments is None:
        return replace(log, department=np.zeros(len(ids) + len(absent), np.int32))
    named = np.where(roster.departments == "", NO_DEPARTMENT, roster.departments)
    labels = np.concatenate([np.where(place < 0, NOT_ON_ROSTER, named[place]), named[absent]])
    shown = _large_enough(labels[np.union1d(log.first, log.second)], set(labels))
    if pooled := len(set(labels) - shown):
        notes.append(
            f"Pooled {pooled:,} departments, so that every group shown has at least "
            f"{SMALLEST_GROUP} people in the log."
        )
    department, names = pd.factorize(
        np.array([label if label in shown else POOLED for label in labels]), sort=True
    )
    departments = tuple(map(str, names)) if len(names) > 1 else ()
    return replace(log, department=department.astype(np.int32), departments=departments)


def _large_enough(active: np.ndarray, everyone: set[str]) -> set[str]:
    """The departments that can be shown, given the department of each person with a contact."""
    sizes = (
        pd.Series(active).value_counts().sort_index().sort_values(ascending=False, kind="stable")
    )
    shown = sizes[sizes >= SMALLEST_GROUP].head(MOST_GROUPS)
    if len(shown) < len(everyone) and len(active) - shown.sum() < SMALLEST_GROUP:
        shown = shown.iloc[:-1]  # a tiny pool would give its members away just the same
    return set(shown.index)
