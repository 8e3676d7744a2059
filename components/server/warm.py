"""Running each compiled model once, on a case too small to be worth caching."""

import numpy as np

from delivery_model.contacts.daily import DailyContacts
from delivery_model.contacts.model import Exposure
from delivery_model.network import simulate as network
from delivery_model.workplace import simulate as depot


def warm_models() -> None:
    """Compile every kernel or load it from disk, whichever results are cached already."""
    depot.warm_up()
    network.warm_up()
    one_meeting = DailyContacts.tally(np.array([0]), np.array([1]), np.array([0]), people=2, days=1)
    exposure = Exposure(one_meeting, days=1)
    exposure.secondary(0.5)
    exposure.chances_by_dose(np.ones(2), most=1)
