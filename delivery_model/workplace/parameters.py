"""The fixed figures of the workplace model, from Whitfield et al. 2022 unless they say otherwise.

Where the paper's tables do not give its own results, these are the values that do; the model's page
in the docs lists the differences. Figures that a user can change are in `scenario`.
"""

import math

MINUTE = 1 / 60  # durations are in hours

# Modifiers of the face-to-face rate.
OUTDOORS = 0.2
NOT_TALKING = 0.2


RANDOM_CONTACT_HOURS = 0.25
CAR_HOURS = 0.5
HOUSEHOLD_WEIGHT = 0.07

BREAK_ROOM_COMPANY = 20  # in a depot. An extension: the study's sites are too small to fill a room
STAGGERED_SITTINGS = 3  # an assumption
DEPOT_AIR_CHANGES = 2.0  # an hour, where nothing says otherwise
USUAL_AIR_CHANGES = 1.0  # the same elsewhere: an assumption, between shut windows and open ones

BREATHING_RATE = 0.7  # cubic metres an hour, seated
AIRBORNE_DECAY = 0.76  # an hour
SPEECH = 17.0  # virus given out, against quiet breathing (the MIT guideline)
# Against seated (CAiMIRA), and litres of CO₂ a second (Persily and de Jonge 2017, second-hand).
BREATHING = {"seated": 1.0, "standing": 0.57 / 0.51, "light": 1.25 / 0.51, "moderate": 1.78 / 0.51}
CO2 = {"seated": 0.0047, "standing": 0.0054, "light": 0.0101, "moderate": 0.0135}

PACKAGE_HALF_LIFE = 3.0
LOADING_HOURS = 4.0
ROUND_HOURS = 8.0

# The shares stopped going out and coming in. Surgical: the microCOVID project. Others: CAiMIRA.
MASKS = {"cloth": (0.35, 0.225), "surgical": (0.75, 0.5), "ffp2": (0.81, 0.865)}

TESTING_PAUSE = {"none": 0, "lfd": 21, "pcr": 90}  # days without tests after a positive one


def package_survival(window: float) -> float:
    """The virus left on a package, on average, after a wait of anything up to `window` hours."""
    decay = math.log(2) * window / PACKAGE_HALF_LIFE
    return -math.expm1(-decay) / decay
