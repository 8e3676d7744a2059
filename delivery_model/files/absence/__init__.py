"""A site's own records of absence or cases. No name or reason leaves this package."""

from delivery_model.files.absence.read import TEMPLATE, read_records
from delivery_model.files.absence.records import Records

__all__ = ["TEMPLATE", "Records", "read_records"]
