"""Small contact logs for tests, and reading them."""

from datetime import datetime, timedelta

from delivery_model.contacts.counting import count_contacts
from delivery_model.contacts.settings import Counting
from delivery_model.files.contacts.log import read_contact_log
from delivery_model.files.reading import Reading

ZERO = datetime(2024, 3, 13)
UNIX = 1_710_288_000
# Seconds from the first midnight, and two people. Day 2 is empty.
ROWS = [
    (28_820, 11, 12),
    (28_840, 11, 12),
    (28_860, 11, 12),
    (40_000, 12, 13),
    (118_000, 11, 13),
    (118_400, 11, 13),
    (290_000, 14, 12),
    (300_000, 13, 14),
]
COUNTS = [(0, 1, 0, 3), (0, 2, 1, 2), (1, 2, 0, 1), (1, 3, 3, 1), (2, 3, 3, 1)]


def written(header, row, rows=ROWS):
    lines = [row(t, a, b, ZERO + timedelta(seconds=t)) for t, a, b in rows]
    return "\n".join([header] * bool(header) + lines).encode()


def read(data, given=None, **rules):
    reading = Reading("log.csv", given)
    log, notes = count_contacts(read_contact_log(data, reading), Counting(**rules))
    return log, " ".join(reading.notes + notes)


def counts(log):
    return list(zip(log.first, log.second, log.day, log.count, strict=True))


TICKS = written("", lambda t, a, b, at: f"{t} {a} {b}")
STAMPS = written("time,person_a,person_b", lambda t, a, b, at: f"{at},P{a},P{b}")


# 240 meetings over four days, far enough apart that each is its own.
MANY = [(28_800 + n // 60 * 86_400 + n % 60 * 481, 11 + n % 7, 21 + n % 5) for n in range(240)]


def stamped(t, a, b, at):
    return f"{at},{a},{b}"
