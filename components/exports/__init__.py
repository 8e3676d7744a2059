"""Taking any page's answer to a meeting: a link, a slide, a report, a workbook or a file."""

from components.exports.routes import install
from components.exports.sources import inputs_behind, main_runs, runs_behind
from components.exports.toolbar import toolbar

__all__ = ["inputs_behind", "install", "main_runs", "runs_behind", "toolbar"]
