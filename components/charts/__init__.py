"""Charts as plain dictionaries, which are far quicker to build than Plotly's own objects."""

from components.charts.bar_chart import Bars, bars
from components.charts.base import axis, escape, figure
from components.charts.boxen import Panel, boxen
from components.charts.line_chart import Line, lines

__all__ = ["Bars", "Line", "Panel", "axis", "bars", "boxen", "escape", "figure", "lines"]
