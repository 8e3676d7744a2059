"""What the model cannot say about the length of isolation.

In the paper's equations everyone leaves isolation recovered, however soon. So a shorter isolation
costs no infections, and lowers the peak, which counts those who are isolating.
"""

from delivery_model.community.settings import CommunitySettings

ASSUMPTION = (
    "The model assumes that nobody comes back from isolation infectious, so it cannot weigh one "
    "length of isolation against another."
)


def _days(days: float) -> str:
    return f"{days:g} day{'s' * (days != 1)}"


def _days_left(settings: CommunitySettings) -> float:
    """How long a case stays infectious, on average, once symptoms begin."""
    return round(settings.infectious_days - settings.presymptomatic_days, 9)


def is_short(settings: CommunitySettings) -> bool:
    """Whether isolation ends before the average case stops being infectious."""
    return settings.isolation_days < _days_left(settings)


def in_full(settings: CommunitySettings) -> CommunitySettings:
    """The settings with an isolation long enough for the assumption, so none is a false saving."""
    days = max(settings.isolation_days, _days_left(settings))
    return settings.model_copy(update={"isolation_days": days})


def warning(settings: CommunitySettings) -> str:
    """Nothing, unless the length of isolation would mislead."""
    asked, left = _days(settings.isolation_days), _days(_days_left(settings))
    if is_short(settings):
        return (
            f"Isolating for {asked} would send people back infectious, which this model cannot "
            f"show. These figures are for {left}, so expect more infections."
        )
    if settings.isolation_days > _days_left(settings):
        return (
            f"Isolating for {asked} gives a higher peak than {left} only because it counts people "
            "at home: the model cannot show the infections that it prevents."
        )
    return ""
