"""Taking any page's answer to a meeting: a link, a slide, a report, a workbook or a file."""

from components.exports.routes import install
from components.exports.sources import depot_runs, inputs_behind, runs_behind
from components.exports.toolbar import toolbar

__all__ = ["depot_runs", "inputs_behind", "install", "runs_behind", "toolbar"]
