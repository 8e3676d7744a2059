"""What absence and measures cost."""

from delivery_model.core.settings import Settings


class Costs(Settings):
    """Prices, in the user's own currency."""
