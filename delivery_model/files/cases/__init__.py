"""Local case counts: from a user's file to the curve that drives both models."""

from delivery_model.files.cases.curve import Scaling, choose_period, to_series, with_series
from delivery_model.files.cases.read import LocalCases, read_cases
from delivery_model.files.cases.template import TEMPLATE

__all__ = [
    "TEMPLATE",
    "LocalCases",
    "Scaling",
    "choose_period",
    "read_cases",
    "to_series",
    "with_series",
]
