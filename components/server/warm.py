"""Running each compiled model once, on a case too small to be worth caching."""

from delivery_model.contacts import model as contacts
from delivery_model.network import simulate as network
from delivery_model.workplace import simulate as depot


def warm_models() -> None:
    """Compile every kernel or load it from disk, whichever results are cached already."""
    depot.warm_up()
    network.warm_up()
    contacts.warm_up()
