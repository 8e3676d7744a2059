"""The 41 sectors: their shares of the workforce, workplace sizes, contacts and risks."""

import csv
import difflib
import re
from pathlib import Path

import numpy as np

from delivery_model.core.errors import InputError
from delivery_model.core.settings import quoted
from delivery_model.network.parameters import MAX_CONTACTS
from delivery_model.network.tables import TABLE_LENGTH, rounded_lognormal, table_of

_FIGURES = (
    "workforce_share",
    "nu_attending_share",
    "static_meanlog",
    "static_sdlog",
    "static_risk",
    "dynamic_risk",
)
_SECTOR = np.dtype(
    [
        *((name, np.float64) for name in _FIGURES),
        ("size_band", np.float64, TABLE_LENGTH),
        ("dynamic_contacts", np.float64, TABLE_LENGTH),
    ]
)

# Everyday words that lead to a sector whose name does not hold them.
_ALSO_KNOWN_AS = {
    "manufacturing_other": "factory",
    "retail": "shop supermarket",
    "transport_support": "warehouse logistics",
    "postal": "delivery courier",
    "accommodation": "hotel",
    "it": "software",
    "banking_accounting": "finance insurance",
    "public_admin_defence": "government council",
    "education": "school university",
}


def _key(name: str) -> str:
    return "_".join(re.findall(r"[a-z0-9]+", name.lower()))


def _record(row: dict[str, str]) -> tuple:
    size_band = table_of([float(share) for name, share in row.items() if name.startswith("size_")])
    meanlog, sdlog = float(row["dynamic_meanlog"]), float(row["dynamic_sdlog"])
    dynamic = rounded_lognormal(meanlog, sdlog, MAX_CONTACTS)
    return (*(float(row[name]) for name in _FIGURES), size_band, dynamic)


_ROWS = list(csv.DictReader(Path(__file__).with_name("sectors.csv").read_text().splitlines()))

SECTORS = {_key(row["name"]): row["name"] for row in _ROWS}
SECTOR_TABLE = np.array([_record(row) for row in _ROWS], _SECTOR)
EVERYONE = len(SECTORS)  # results are by group: each sector in turn, and then everyone


def sector_number(key: str) -> int:
    """The sector's row in the table."""
    return list(SECTORS).index(key)


def find_sector(name: object) -> str:
    """The key of a sector, however its name was spelt, or an error with the nearest names."""
    wanted = _key(name[:100]) if isinstance(name, str) else ""
    if wanted in SECTORS:
        return wanted

    def likeness(key: str) -> float:
        occupation = _key(_ROWS[sector_number(key)]["survey_occupation"])
        words = key.split("_") + _ALSO_KNOWN_AS.get(key, "").split()
        weights = {occupation: 0.9} | dict.fromkeys(words, 0.95) | {key: 1.0}
        return max(
            weight * difflib.SequenceMatcher(None, wanted, word).ratio()
            for word, weight in weights.items()
        )

    nearest = ", ".join(SECTORS[key] for key in sorted(SECTORS, key=likeness, reverse=True)[:3])
    raise InputError(
        f"sector must be one of the model's {len(SECTORS)} sectors; got {quoted(name)}. "
        f"The nearest names are {nearest}",
        "sector",
    )


def headcounts(workers: int) -> np.ndarray:
    """Workers by sector. The last sector takes up the rounding error."""
    counts = np.rint(workers * SECTOR_TABLE["workforce_share"]).astype(np.int64)
    counts[-1] = max(1, workers - counts[:-1].sum())
    counts[counts.argmax()] += workers - counts.sum()  # if that would have left it with nobody
    return counts
