"""Taking any page's answer to a meeting: a link, a slide, a report, a workbook or a file.

A page puts `toolbar(question)` in its page bar. To add sheets of runs to its workbook, it marks a
function with `@runs_behind(question)`, as the Planner does.
"""

from components.exports.routes import install
from components.exports.sources import inputs_behind, main_runs, runs_behind
from components.exports.toolbar import toolbar

__all__ = ["inputs_behind", "install", "main_runs", "runs_behind", "toolbar"]
