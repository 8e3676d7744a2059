"""The one theme. `assets/theme.css` has the same colours for the page around the charts."""

from typing import Any

FONT = "Inter, 'Segoe UI', system-ui, Arial, sans-serif"
INK = "#17212f"
MUTED = "#556274"
GRID = "#e7ebf0"
AXIS = "#b6bfcb"
WARNING = "#9a3412"

# Orange against blue stays distinct in every common kind of colour blindness.
BASELINE = "#d9730d"
PLAN = "#1763b8"
COMMUNITY = "#7b8797"
SERIES = ("#00836c", "#8f4a9c", "#3f4a5a", "#56b4e9", "#b89b00", "#cc79a7")
_BETWEEN = "#74849a"

_BLUES = ["#edf4fc", "#d9e7f8", "#b1cdf0", "#85b1e6", "#5994d9", "#3479c9"]
MANTINE: dict[str, Any] = {
    "fontFamily": FONT,
    "black": INK,
    "colors": {"plan": [*_BLUES, PLAN, "#12529a", "#0e427c", "#0a325e"]},
    "primaryColor": "plan",
    "defaultRadius": 6,
    "cursorType": "pointer",
    "respectReducedMotion": True,
    "fontSizes": {"xs": "12.5px", "sm": "13.5px", "md": "14px"},
}


def ramp(count: int) -> list[str]:
    """A colour for each step: today's first, the plan's last, and a neutral one between."""
    return [BASELINE, *[_BETWEEN] * (count - 2), PLAN][:count]


def tint(colour: str, strength: float) -> str:
    """The colour mixed with white. It is opaque, so nested shapes do not darken each other."""
    channels = (round(255 - strength * (255 - value)) for value in bytes.fromhex(colour[1:]))
    return f"#{bytes(channels).hex()}"


def translucent(colour: str, opacity: float) -> str:
    """The colour, with what lies under it showing through."""
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"
